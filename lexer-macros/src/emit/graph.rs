//! `Token::DOT`

use super::emitter::Emitter;
use crate::model::{Fate, Lexer, Matcher, ModeChange, Rule};
use lexer_automata::Gather;
use lexer_automata::ModeId;
use lexer_automata::dot::{Names, Painter, RuleName};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

impl Emitter<'_> {
    pub(super) fn graph(&self) -> TokenStream {
        let Self { lexer, token, .. } = self;
        if lexer.options.graph.is_none() {
            return TokenStream::new();
        }
        let dot = self.compiled.automaton.as_ref().map_or_else(String::new, |(grammar, stages)| {
            Painter::new(grammar, stages, &names(lexer)).dfa(&stages.minimal).to_string()
        });
        let (generics, bounds) = lexer.input.generics.for_impl();
        let visibility = &lexer.input.visibility;
        quote! {
            impl #generics #token #bounds {
                /// The lexer's minimal automaton, in the language of Graphviz.
                #visibility const DOT: &'static __lex::str = {
                    // Rustdoc would print a bare literal in full.
                    const TEXT: &__lex::str = #dot;
                    TEXT
                };
            }
        }
    }
}

fn names(lexer: &Lexer) -> Names {
    let modes = lexer.options.modes().iter().map(|mode| mode.unraw().to_string()).gather();
    let mut patterns = lexer.options.pieces.iter().map(|(_, text)| text.value()).gather();
    for rule in &lexer.rules {
        patterns.push(rule.text.shown());
        rule.conditions().map(|(_, text)| text.value()).append_to(&mut patterns);
    }
    Names {
        rules: lexer.rules.iter().map(|rule| rule_name(lexer, rule, &modes)).gather(),
        patterns,
        modes,
    }
}

fn rule_name(lexer: &Lexer, rule: &Rule, modes: &[String]) -> RuleName {
    let mode = |mode: ModeId| modes.get(mode.index()).map_or("", String::as_str);
    let effects = [
        matches!(rule.matcher, Matcher::Nested { .. }).then(|| "nested".into()),
        rule.closed_by.as_ref().map(|closer| format!("closed by {}", closer.shown())),
        (rule.fate == Fate::Skipped && rule.variant.is_some()).then(|| "skip".into()),
        rule.change.map(|change| match change {
            ModeChange::Push(target) => format!("push {}", mode(target)),
            ModeChange::Switch(target) => format!("switch {}", mode(target)),
            ModeChange::Pop => "pop".into(),
        }),
    ];
    let effects = effects.iter().filter_map(Option::as_deref).gather().join(", ");
    let conditions =
        rule.conditions().map(|(words, text)| format!("{words} {}", text.value())).gather();
    let label = lexer.label(rule);
    RuleName {
        label: if effects.is_empty() { label } else { format!("{label} ({effects})") },
        condition: (!conditions.is_empty()).then(|| conditions.join(" and ")),
    }
}
