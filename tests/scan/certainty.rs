//! A token comes as soon as it is certain, and no sooner.

use crate::dynamic::Token;
use crate::harness::{config, load};
use crate::oracle::Oracle;
use crate::spec::{Change, Item, Rule, unmatched_span};
use crate::streaming::{NO_CHANGES, Outcome, drain};
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
use lexer_runtime::{ErrorKind, Feed};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

/// Those that the rules name, and one that they do not.
const CHARACTERS: [char; 5] = ['a', 'b', ' ', 'é', '-'];

/// So short that a few characters decide whatever can be decided.
fn tiny_rule() -> impl Strategy<Value = Rule> {
    let patterns = select(
        &[
            "a",
            "b",
            " ",
            "ab",
            "aa",
            "ba",
            "a+",
            "[ab]+",
            "a*b",
            "ab?",
            "(?:ab)+",
            r"a\b",
            r"\Bb",
            "a +?b",
            "(?<x>a)(?<y>b)?",
            "(?s:.)",
            "é",
            "aé?",
            "[aé]+",
        ][..],
    );
    let looks =
        || option::weighted(0.25, select(&["b", "ab", " *b", "[^b]*b", r"a*\z", "aa", "é"][..]));
    let modes = select(vec![vec![0], vec![0], vec![0, 1], vec![0, 1], vec![1]]);
    let change = option::weighted(
        0.25,
        select(&[Change::Push(1), Change::Switch(1), Change::Switch(0), Change::Pop][..]),
    );
    let parts = (patterns, [looks(), looks(), looks()], modes, change, 0..12u8);
    parts.prop_map(|(pattern, [followed_by, not_followed_by, until], modes, change, kind)| {
        let placed = |pattern| Rule { modes: modes.clone(), change, ..Rule::token(pattern) };
        let rule = Rule {
            followed_by: followed_by.map(String::from),
            not_followed_by: not_followed_by.map(String::from),
            until: until.map(String::from).filter(|_| !pattern.contains("+?")),
            ..placed(pattern)
        };
        match kind {
            0 => Rule { closed_by: Some("b ".into()), ..rule },
            1 => Rule { more: true, ..rule },
            2 => Rule { skip: true, ..rule },
            3 => Rule { closed_by: Some("X".into()), ..placed("(?<x>[aé]b?)(?<y> )?") },
            4 => Rule {
                closer: Some(if until.is_some() { "ab" } else { "b" }.into()),
                ..placed("a")
            },
            _ => rule,
        }
    })
}

fn tiny_grammar() -> impl Strategy<Value = Vec<Rule>> {
    let unmatched =
        option::weighted(0.3, select(&[UnmatchedSpan::Run, UnmatchedSpan::Attempt][..]));
    (vec(tiny_rule(), 1..5), unmatched).prop_map(|(mut rules, unmatched)| {
        // The oracle can tell how far an attempt reads only where there are no anchors or conditions.
        if unmatched == Some(UnmatchedSpan::Attempt) {
            for rule in &mut rules {
                (rule.followed_by, rule.not_followed_by, rule.until) = (None, None, None);
                rule.pattern = rule.pattern.replace(r"\b", "").replace(r"\B", "");
            }
        }
        rules[0].unmatched = unmatched;
        rules
    })
}

/// `text` with each continuation of up to `most` characters, the short ones first.
fn continued(text: &str, most: u32) -> impl Iterator<Item = String> {
    let base = CHARACTERS.len();
    let word = move |length, number: usize| {
        let more = (0..length).map(|place| CHARACTERS[number / base.pow(place) % base]);
        text.chars().chain(more).collect()
    };
    (0..=most).flat_map(move |length| (0..base.pow(length)).map(move |number| word(length, number)))
}

/// The manual's exception for a run of errors, where a rule looks ahead.
fn may_wait_for_a_match(rules: &[Rule]) -> bool {
    let looks_ahead = |rule: &Rule| {
        let conditions = [&rule.followed_by, &rule.not_followed_by, &rule.until];
        rule.pattern.contains(r"\b") || conditions.iter().any(|condition| condition.is_some())
    };
    unmatched_span(rules) == UnmatchedSpan::Run && rules.iter().any(looks_ahead)
}

fn assert_certain(oracle: &Oracle, text: &str, items: &[Item]) {
    for text in continued(text, 2) {
        assert!(
            oracle.items(text.as_bytes()).starts_with(items),
            "{items:?} came, but {text:?} differs"
        );
    }
}

/// Asserts that what follows `text` can change the item of this index.
fn assert_uncertain(rules: &[Rule], oracle: &Oracle, text: &str, index: usize) {
    let mut all = continued(text, 6).map(|text| oracle.lex(text.as_bytes()).nth(index));
    let first = all.next().unwrap();
    let is_unmatched = matches!(first, Some((.., (Err(ErrorKind::Unmatched), _))));
    let is_excused = is_unmatched && may_wait_for_a_match(rules);
    assert!(
        first.is_none() || is_excused || all.any(|other| other != first),
        "{first:?} waits after {text:?}"
    );
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_token_waits_just_if_what_follows_can_change_it(rules in tiny_grammar(), text in "(a|a|b|b| |é){1,7}", sizes in vec(select(&[1, 1, 1, 2, 3, 9][..]), 1..4)) {
        let oracle = load(&rules, Encoding::Utf8)?;
        let (mut feed, mut outcome, mut end) = (Feed::<Token<str>>::new(), Outcome::default(), 0);
        for size in sizes.into_iter().cycle() {
            let (piece, taken) = (end..text.len().min(end + size), outcome.items.len());
            if piece.is_empty() {
                break;
            }
            end = piece.end;
            feed.push(&text.as_bytes()[piece]);
            drain(&mut feed, NO_CHANGES, &mut outcome);
            assert_eq!(outcome.error, None);
            // A character counts only once all its bytes have come.
            let so_far = &text[..text.floor_char_boundary(end)];
            if outcome.items.len() > taken {
                assert_certain(&oracle, so_far, &outcome.items);
            }
            assert_uncertain(&rules, &oracle, so_far, outcome.items.len());
        }
        feed.close();
        drain(&mut feed, NO_CHANGES, &mut outcome);
        assert_eq!((outcome.items, outcome.error), (oracle.items(text.as_bytes()), None));
    }
}
