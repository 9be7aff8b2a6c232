//! The rules that the pipeline calls useless, against a search through all short inputs.

use crate::peer::Peer;
use crate::specs::{GREEDY, LETTERS, RuleSpec, Spec, any_spec, pattern, rule};
use crate::{chars, dfa_token, seeded, words};
use lexer_automata::useless::Reason;
use lexer_automata::{Compiled, Encoding, ModeId, RuleId, compile};
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use std::collections::BTreeSet;

/// The rules that give a token on some input, at its first or its second character.
fn winners(compiled: &Compiled, modes: usize, inputs: &[Vec<u32>]) -> BTreeSet<RuleId> {
    let places = (0..modes).flat_map(|mode| [0, 1].map(|start| (ModeId::new(mode), start)));
    let tokens = places.flat_map(|(mode, start)| {
        let long_enough = inputs.iter().filter(move |input| start < input.len());
        long_enough.filter_map(move |input| dfa_token(compiled, &compiled.dfa, mode, input, start))
    });
    tokens.map(|(_, rule)| rule).collect()
}

/// Rules so small that one that can win does so on a short input.
fn small_spec() -> impl Strategy<Value = Spec> {
    let leaf = prop_oneof![12 => select(LETTERS), 1 => select(&[r"\b", r"\z", r"\A"][..])];
    let counts = [&GREEDY[..4], &["+?", "??"]].concat();
    let text = |depth| pattern(leaf.clone(), counts.clone(), depth);
    let rule = (text(2), weighted(0.3, text(1)), weighted(0.3, text(1)), 0..2).prop_map(
        |(text, followed_by, not_followed_by, priority)| RuleSpec {
            followed_by,
            not_followed_by,
            priority,
            ..rule(&text)
        },
    );
    prop::collection::vec(rule, 1..4).prop_map(Spec::utf8)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_rule_is_useless_exactly_if_it_wins_on_no_input(spec in small_spec()) {
        let compiled = compile(&spec.grammar()).unwrap();
        let useless: BTreeSet<_> = compiled.useless.iter().map(|useless| useless.rule).collect();
        let losers = |longest| {
            let winners = winners(&compiled, 1, &words(&chars("abc "), longest));
            (0..spec.rules.len()).map(RuleId::new).filter(|rule| !winners.contains(rule)).collect()
        };
        let mut found: BTreeSet<_> = losers(4);
        if found != useless {
            found = losers(7);
        }
        prop_assert_eq!(useless, found);
    }

    #[test]
    fn no_useless_rule_wins_whatever_the_features(spec in any_spec()) {
        let grammar = spec.grammar();
        let compiled = compile(&grammar).unwrap();
        let alphabet = if spec.encoding == Encoding::Utf8 { "ab \né€" } else { "ab \n\ré" };
        let winners = winners(&compiled, grammar.modes, &words(&chars(alphabet), 3));
        prop_assert!(compiled.useless.iter().all(|useless| !winners.contains(&useless.rule)));
    }

    #[test]
    fn a_beaten_rule_matches_the_input_shown_and_loses_it_to_the_winner_named(spec in small_spec()) {
        let peer = Peer::new(&spec);
        for useless in compile(&spec.grammar()).unwrap().useless {
            let Reason::Beaten { by, input, winner, .. } = useless.reason else { continue };
            let shows = |before: &str| {
                let text = [before.as_bytes(), &spec.encode(&input)].concat();
                peer.offer(useless.rule, &text, before.len()).is_some()
                    && peer.token(ModeId(0), &text, before.len()).is_some_and(|at| at.1 == winner)
            };
            prop_assert!(by.contains(&winner));
            prop_assert!(["", "a", " "].into_iter().any(shows), "{:?} on {:?}", useless.rule, input);
        }
    }
}

#[test]
fn a_rule_that_a_longer_conditional_match_always_beats_is_useless() {
    let spec = Spec::utf8([rule("[ab]+").not_followed_by("a"), rule("a")]);
    let useless = compile(&spec.grammar()).unwrap().useless;
    assert_eq!(useless.iter().map(|useless| useless.rule).collect::<Vec<_>>(), [RuleId(1)]);
}
