//! A feed and a reader against the oracle, however their input is cut.

use crate::generate::{any_grammar, text, tiny_grammar};
use crate::harness::{config, load};
use crate::spec::Rule;
use crate::streaming::{Outcome, check_stream, drain, fed, read};
use lexer_automata::Encoding;
use lexer_runtime::{ErrorKind, Feed};
use proptest::collection::vec;
use proptest::prelude::*;

/// Every text of at most six of the characters of [`tiny_grammar`], the short ones first.
fn continuations() -> impl Iterator<Item = String> {
    let word = |length, number: usize| {
        (0..length).map(|place| ['a', 'b', ' ', '-'][number >> (2 * place) & 3]).collect()
    };
    (0..=6).flat_map(move |length| (0..1 << (2 * length)).map(move |number| word(length, number)))
}

/// The manual's exception for a run of errors, where a rule looks ahead.
fn may_wait_for_a_match(rules: &[Rule]) -> bool {
    let looks_ahead = |rule: &Rule| {
        let conditions = [&rule.followed_by, &rule.not_followed_by, &rule.until];
        rule.pattern.contains(r"\b") || conditions.iter().any(|condition| condition.is_some())
    };
    rules.iter().any(|rule| rule.unmatched.is_some()) && rules.iter().any(looks_ahead)
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn a_stream_gives_the_same_however_it_is_cut(rules in any_grammar(Encoding::Utf8), text in text(0..150), sizes in vec(0..7usize, 0..5)) {
        check_stream(&load(&rules, Encoding::Utf8)?, text.as_str(), &sizes);
    }

    #[test]
    fn whether_the_limit_is_passed_does_not_depend_on_the_cuts(rules in any_grammar(Encoding::Utf8), text in text(0..80), sizes in vec(1..30usize, 1..5), limit in 1..24usize) {
        let (bytes, oracle) = (text.as_bytes(), load(&rules, Encoding::Utf8)?);
        let (expected, whole) = (oracle.items(bytes), fed(bytes, &[bytes.len()], limit));
        assert!(if whole.1.is_some() { expected.starts_with(&whole.0) } else { expected == whole.0 });
        assert!(whole.0.iter().all(|(_, span)| span.len() <= limit));
        for other in [fed(bytes, &[1], limit), fed(bytes, &sizes, limit), read(bytes, &sizes, limit)] {
            assert_eq!(other, whole);
        }
        assert_eq!(fed(bytes, &sizes, bytes.len()), (expected, None));
    }

    #[test]
    fn a_token_waits_only_if_what_follows_can_change_it(rules in tiny_grammar(), text in "[ab ]{1,7}") {
        let oracle = load(&rules, Encoding::Utf8)?;
        let (mut feed, mut outcome) = (Feed::new(), Outcome::default());
        for end in 1..=text.len() {
            feed.push(&text.as_bytes()[end - 1..end]);
            drain(&mut feed, &mut outcome);
            let next = |more: String| oracle.lex((text[..end].to_owned() + &more).as_bytes()).nth(outcome.0.len());
            let mut all = continuations().map(next);
            let first = all.next().unwrap();
            let is_excused = may_wait_for_a_match(&rules) && matches!(first, Some((_, (Err(ErrorKind::Unmatched), _))));
            assert!(first.is_none() || is_excused || all.any(|other| other != first), "{first:?} waits after {end} bytes");
        }
    }
}
