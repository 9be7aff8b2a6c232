//! A stream's limit: which tokens pass it, and that the cuts have no say in that.

use crate::dynamic::Text;
use crate::generate::{Features, any_grammar, grammar, input, long_text, text};
use crate::harness::{config, load};
use crate::oracle::Oracle;
use crate::spec::{Item, MODES, Rule, unmatched_span};
use crate::streaming::{NO_CHANGES, Outcome, fed, iterated, read};
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
use proptest::collection::vec;
use proptest::prelude::*;

/// What a stream with this limit gives, which must not depend on the cuts.
fn limited<S: Text + ?Sized>(text: &S, sizes: &[usize], limit: usize) -> Outcome {
    let whole = fed(text, &[usize::MAX], limit, NO_CHANGES);
    assert_eq!(fed(text, &[1], limit, NO_CHANGES), whole);
    assert_eq!(fed(text, sizes, limit, NO_CHANGES), whole);
    assert_eq!(read(text, sizes, limit, NO_CHANGES), whole);
    assert!(whole.items.iter().all(|(_, span)| span.len() <= limit));
    whole
}

fn assert_begins(expected: &[Item], Outcome { items, error, .. }: Outcome) {
    assert!(if error.is_some() { expected.starts_with(&items) } else { expected == items });
}

fn check_any_limit<S: Text + ?Sized>(oracle: &Oracle, text: &S, sizes: &[usize], limit: usize) {
    let expected = oracle.items(text.as_ref());
    assert_begins(&expected, limited(text, sizes, limit));
    let Outcome { items, error, .. } = fed(text, sizes, text.as_ref().len(), NO_CHANGES);
    assert_eq!((items, error), (expected, None));
}

/// The most that a match reads is enough, and a byte less is not.
fn check_exact_limit<S: Text + ?Sized>(
    rules: &[Rule],
    encoding: Encoding,
    text: &S,
    sizes: &[usize],
) -> Result<(), TestCaseError> {
    let oracle = load(rules, encoding)?;
    let limit = oracle.most_read(text.as_ref());
    let Outcome { items, error, .. } = limited(text, sizes, limit);
    assert_eq!((error, items), (None, oracle.items(text.as_ref())), "with the limit {limit}");
    if unmatched_span(rules) != UnmatchedSpan::Run {
        let below = fed(text, sizes, limit - 1, NO_CHANGES);
        assert!(below.error.is_some(), "a limit below {limit} passes");
    }
    Ok(())
}

/// A stream makes batches only under a high limit. So these have one long match, amid much text.
fn with_a_long_match(
    grammar: impl Strategy<Value = Vec<Rule>>,
) -> impl Strategy<Value = (Vec<Rule>, String, usize)> {
    let parts = (grammar, any::<bool>(), long_text(), 1_400..1_800usize, 300..3_000usize);
    parts.prop_map(|(mut rules, skip, mut text, length, at)| {
        rules.push(Rule { skip, modes: (0..MODES).collect(), ..Rule::token("~+") });
        text.insert_str(text.floor_char_boundary(at), &"~".repeat(length));
        (rules, text, length)
    })
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn whether_the_limit_is_passed_does_not_depend_on_the_cuts(rules in any_grammar(Encoding::Utf8), text in text(0..80), sizes in vec(1..30usize, 1..5), limit in 1..24usize) {
        check_any_limit(&load(&rules, Encoding::Utf8)?, text.as_str(), &sizes, limit);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn nor_does_it_in_a_lexer_of_bytes(rules in any_grammar(Encoding::Bytes), bytes in input(Encoding::Bytes, 0..80), sizes in vec(1..30usize, 1..5), limit in 1..24usize) {
        check_any_limit(&load(&rules, Encoding::Bytes)?, &bytes[..], &sizes, limit);
    }

    #[test]
    fn a_match_of_exactly_the_limit_passes(rules in grammar(Encoding::Utf8, Features::Regular), text in text(1..40), sizes in vec(1..30usize, 1..5)) {
        check_exact_limit(&rules, Encoding::Utf8, text.as_str(), &sizes)?;
    }

    #[test]
    fn a_match_of_exactly_the_limit_passes_in_a_lexer_of_bytes(rules in grammar(Encoding::Bytes, Features::Regular), bytes in input(Encoding::Bytes, 1..40), sizes in vec(1..30usize, 1..5)) {
        check_exact_limit(&rules, Encoding::Bytes, &bytes[..], &sizes)?;
    }
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn the_cuts_have_no_say_among_batches((rules, text, length) in with_a_long_match(any_grammar(Encoding::Utf8)), sizes in vec(1_500..5_000usize, 1..4), beyond in -2..3isize) {
        load(&rules, Encoding::Utf8)?;
        let outcome = limited(text.as_str(), &sizes, length.saturating_add_signed(beyond));
        assert_begins(&iterated::<_, ()>(text.as_str(), NO_CHANGES).items, outcome);
    }

    #[test]
    fn a_match_of_exactly_the_limit_passes_among_batches((rules, text, _) in with_a_long_match(grammar(Encoding::Utf8, Features::Regular)), sizes in vec(1_500..5_000usize, 1..4)) {
        check_exact_limit(&rules, Encoding::Utf8, text.as_str(), &sizes)?;
    }
}
