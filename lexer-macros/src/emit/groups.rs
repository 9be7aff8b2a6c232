//! The code that reads a rule's groups, for its fields or for `lex.group()`.

use super::emitter::{Emitter, variable};
use crate::closer::BODY;
use lexer_automata::Gather;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// A statement that searches `the_lexeme`, and then an `Option` of the text for each name.
    pub(super) fn groups(&self, rule: usize, names: &[String]) -> (TokenStream, Vec<TokenStream>) {
        let (lexeme, found) = (variable("the_lexeme"), variable("__groups"));
        let known = self.searched(rule);
        let place = |name: &String| known.iter().position(|own| own == name);
        let text = |name| match place(name) {
            Some(place) => quote!(#found[#place]),
            None => quote!(#lexeme.body()),
        };
        let automaton = self.compiled.automaton.as_ref();
        let words = automaton.map_or(0, |(_, automaton)| automaton.tables.group_words[rule]);
        let (count, number) = (known.len(), rule as u32);
        let search = quote!(let #found = #lexeme.groups::<Self, #count, #words>(#number););
        let search = names.iter().find_map(place).map(|_| search).unwrap_or_default();
        (search, names.iter().map(text).gather())
    }

    /// The groups that the tables can find.
    fn searched(&self, rule: usize) -> &[String] {
        self.compiled.automaton.as_ref().map_or(&[], |(grammar, _)| &grammar.rules[rule].groups)
    }

    /// What the callback of `rule` can ask for.
    fn offered(&self, rule: usize) -> Vec<String> {
        let source = &self.lexer.rules[rule];
        match (&source.callback, &source.closed_by) {
            (None, _) => Vec::new(),
            (_, None) => self.searched(rule).to_vec(),
            (_, Some(_)) => [self.searched(rule), &[BODY.into()]].concat(),
        }
    }

    /// Whether reading the groups of `rule` takes more than the token's span.
    pub(super) fn needs_match(&self, rule: usize) -> bool {
        let is_part = self.lexer.has_more() || self.lexer.rules[rule].closed_by.is_some();
        let fills = self.compiled.plans[rule].as_ref().is_some_and(|plan| !plan.groups.is_empty());
        is_part && fills || !self.offered(rule).is_empty()
    }

    /// The function behind `lex.group()`, if any callback has a group.
    pub(super) fn group_function(&self) -> Option<TokenStream> {
        let Self { lifetime, source, .. } = self;
        let (rule, name, lexeme) = (variable("__rule"), variable("__name"), variable("the_lexeme"));
        let arm = |index: usize| {
            let (number, names) = (Literal::usize_unsuffixed(index), self.offered(index));
            let (search, texts) = self.groups(index, &names);
            let body = quote!(#search match #name { #(#names => #texts,)* _ => __lex::None });
            (!names.is_empty()).then(|| quote!(#number => { #body }))
        };
        let arms = (0..self.lexer.rules.len()).filter_map(arm).gather();
        (!arms.is_empty()).then(|| quote! {
            #[inline]
            fn __group(#rule: __lex::u32, #name: &__lex::str, #lexeme: __lex::Lexeme<#lifetime, #source>) -> __lex::Option<&#lifetime #source> {
                match #rule {
                    #(#arms)*
                    _ => __lex::None,
                }
            }
        })
    }
}
