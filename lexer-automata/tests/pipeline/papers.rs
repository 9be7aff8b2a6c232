//! The minimal DFA against the algorithms of the papers.

use crate::specs::{GREEDY, LETTERS, Spec, pattern, plain_spec};
use crate::{chars, dfa_token, seeded, words};
use lexer_automata::reference::{Regexp, harper, hettler, marche, nipkow};
use lexer_automata::{Compiled, ModeId, RuleId, compile};
use proptest::prelude::*;
use proptest::sample::select;

fn build(spec: &Spec) -> (Compiled, Vec<Regexp>) {
    let grammar = spec.grammar();
    let regexps = grammar.rules.iter().map(|rule| Regexp::from_pattern(&rule.pattern).unwrap());
    (compile(&grammar).unwrap(), regexps.collect())
}

/// The length and the rule of each token before the first error, and the rest.
fn dfa_scan<'s>(compiled: &Compiled, mut input: &'s [u32]) -> hettler::ScanResult<'s> {
    let mut tokens = Vec::new();
    while let Some(token) = dfa_token(compiled, &compiled.minimal, ModeId(0), input, 0) {
        tokens.push(token);
        input = &input[token.0..];
    }
    hettler::ScanResult { tokens, unprocessed: input }
}

fn assert_accepts_as(spec: &Spec, matches: impl Fn(&Regexp, &[u32]) -> bool) {
    let (compiled, regexps) = build(spec);
    for word in &words(&chars("abc"), 4)[1..] {
        let token = dfa_token(&compiled, &compiled.minimal, ModeId(0), word, 0);
        let winner = token.filter(|token| token.0 == word.len()).map(|token| token.1);
        let first = regexps.iter().position(|regexp| matches(regexp, word));
        assert_eq!(winner, first.map(RuleId::new), "on {word:?}");
    }
}

fn nullable_under_a_star() -> impl Strategy<Value = Spec> {
    let part = || pattern(select(LETTERS), GREEDY.into(), 1);
    (part(), select(&["|", ")*(", ")?("][..]), part(), part())
        .prop_map(|(a, join, b, c)| Spec::of(&[&format!("(({a}{join}{b})?)*{c}")]))
}

fn is_standard(regexp: &Regexp) -> bool {
    match regexp {
        Regexp::Zero | Regexp::One | Regexp::Char(_) => true,
        Regexp::Plus(a, b) | Regexp::Times(a, b) => is_standard(a) && is_standard(b),
        Regexp::Star(body) => !marche::accepts_epsilon(body) && is_standard(body),
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_dfa_accepts_what_marches_residuals_do(spec in plain_spec()) {
        assert_accepts_as(&spec, |regexp, word| marche::decide_mem(word, regexp));
    }

    #[test]
    fn the_dfa_accepts_what_harpers_continuations_do(spec in plain_spec()) {
        assert_accepts_as(&spec, harper::accept);
    }

    #[test]
    fn all_matchers_agree_on_rules_nullable_under_a_star(spec in nullable_under_a_star()) {
        assert_accepts_as(&spec, |regexp, word| marche::decide_mem(word, regexp));
        assert_accepts_as(&spec, harper::accept);
        assert_accepts_as(&spec, hettler::matches);
    }

    #[test]
    fn harpers_standard_form_is_standard_and_keeps_the_language(spec in nullable_under_a_star()) {
        let regexp = &build(&spec).1[0];
        let standard = harper::standardize(regexp);
        prop_assume!(!is_standard(regexp));
        prop_assert!(is_standard(&standard));
        for word in words(&chars("ab"), 3) {
            prop_assert_eq!(hettler::matches(&standard, &word), hettler::matches(regexp, &word));
        }
    }

    #[test]
    fn the_dfa_scans_as_hettler_specifies(spec in plain_spec()) {
        let (compiled, regexps) = build(&spec);
        for input in words(&chars("abc"), 4) {
            prop_assert_eq!(dfa_scan(&compiled, &input), hettler::scan(&input, &regexps));
        }
    }

    #[test]
    fn the_dfa_cuts_where_nipkows_chop_does(spec in plain_spec()) {
        let (compiled, regexps) = build(&spec);
        let is_lexeme = |word: &[u32]| regexps.iter().any(|regexp| hettler::matches(regexp, word));
        for input in words(&chars("abc"), 4) {
            let (lexemes, rest) = nipkow::lex(&regexps, &input);
            let scanned = dfa_scan(&compiled, &input);
            prop_assert!(lexemes.iter().map(|word| word.len()).eq(scanned.tokens.iter().map(|t| t.0)));
            prop_assert_eq!(rest, scanned.unprocessed);
            prop_assert_eq!(nipkow::chop(|xs| nipkow::maxsplit(is_lexeme, xs), &input), (lexemes, rest));
        }
    }

    #[test]
    fn fill_makes_each_line_as_long_as_fits(
        words in prop::collection::vec(select(&["a", "éé", "ccc", "ddddddd"][..]), 0..12),
        width in 0..12usize,
    ) {
        let fits = |line: &[&str]| line.join(" ").chars().count() <= width;
        let expected = nipkow::chop(|xs| nipkow::maxsplit(fits, xs), &words);
        prop_assert_eq!(nipkow::fill(width, &words), expected);
    }
}

#[test]
fn hettlers_example_has_no_longest_prefix_solution() {
    let (compiled, regexps) = build(&Spec::of(&["a*", "ab"]));
    let input = chars("aaaab");
    let expected = hettler::ScanResult { tokens: vec![(4, RuleId(0))], unprocessed: &input[4..] };
    assert_eq!(hettler::scan(&input, &regexps), expected);
    assert_eq!(dfa_scan(&compiled, &input), expected);
}

#[test]
fn harpers_counterexample_ends() {
    let endless = Regexp::Star(Regexp::One.into());
    assert!(harper::accept(&endless, &[]));
    assert!(!harper::accept(&endless, &chars("a")));
}

#[test]
fn a_pattern_with_an_anchor_is_no_regexp_of_the_papers() {
    assert!(Regexp::from_pattern(&Spec::of(&[r"(a\b)*"]).grammar().rules[0].pattern).is_none());
}
