//! The code that reads a rule's groups, for its fields or for `lex.group()`.

use super::emitter::{Emitter, variable};
use crate::closer::BODY;
use lexer_automata::Gather;
use lexer_automata::tables::{GroupPlan, GroupSearch, SlotPlace};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// A statement that searches `the_lexeme`, and then an `Option` of the text for each name.
    pub(super) fn groups(&self, rule: usize, names: &[String]) -> (TokenStream, Vec<TokenStream>) {
        let (lexeme, found) = (variable("the_lexeme"), variable("__slots"));
        let none = GroupPlan::default();
        let automaton = self.compiled.automaton.as_ref();
        let plan = automaton.map_or(&none, |(_, automaton)| &automaton.tables.group_plans[rule]);
        let mut is_searched = false;
        let mut offset = |slot: usize| match plan.slots[slot] {
            SlotPlace::AfterStart(bytes) => quote!(#lexeme.after_start(#bytes)),
            SlotPlace::BeforeEnd(bytes) => quote!(#lexeme.before_end(#bytes)),
            SlotPlace::Searched => {
                is_searched = true;
                quote!(#found[#slot])
            }
        };
        let text = |name| match self.searched(rule).iter().position(|own| own == name) {
            Some(group) => {
                let (start, end) = (offset(2 * group), offset(2 * group + 1));
                match plan.slots[2 * group + 1] {
                    SlotPlace::Searched => quote!(#lexeme.group(#start, #end)),
                    _ => quote!(#lexeme.sure_group(#start, #end)),
                }
            }
            None => quote!(#lexeme.body()),
        };
        let texts = names.iter().map(text).gather();
        let (slots, words, number) = (plan.slots.len(), plan.nfa_words, rule as u32);
        let method = match plan.search.filter(|_| is_searched) {
            None => return (quote!(), texts),
            Some(GroupSearch::OnePass) => quote!(by_one_pass::<Self, #slots>),
            Some(GroupSearch::Nfa) => quote!(by_nfa::<Self, #slots, #words>),
        };
        (quote!(let #found = #lexeme.#method(#number);), texts)
    }

    /// The groups that the tables can find.
    fn searched(&self, rule: usize) -> &[String] {
        self.compiled.automaton.as_ref().map_or(&[], |(grammar, _)| &grammar.rules[rule].groups)
    }

    /// What the callback of `rule` can ask for.
    fn offered(&self, rule: usize) -> Vec<String> {
        let source = &self.lexer.rules[rule];
        match &source.closed_by {
            _ if !source.calls_back() => Vec::new(),
            None => self.searched(rule).to_vec(),
            Some(_) => [self.searched(rule), &[BODY.into()]].concat(),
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
        let mut arms = quote!();
        for index in 0..self.lexer.rules.len() {
            let (number, names) = (Literal::usize_unsuffixed(index), self.offered(index));
            if !names.is_empty() {
                let (search, texts) = self.groups(index, &names);
                let body = quote!(#search match #name { #(#names => #texts,)* _ => __lex::None });
                arms.extend(quote!(#number => { #body }));
            }
        }
        (!arms.is_empty()).then(|| quote! {
            #[inline]
            fn __group(#rule: __lex::u32, #name: &__lex::str, #lexeme: __lex::Lexeme<#lifetime, #source>) -> __lex::Option<&#lifetime #source> {
                match #rule {
                    #arms
                    _ => __lex::None,
                }
            }
        })
    }
}
