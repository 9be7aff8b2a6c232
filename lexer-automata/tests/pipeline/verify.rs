//! `verify` passes what the pipeline builds, and explains tables that were built for other rules.

use crate::specs::{RuleSpec, Spec, any_spec, plain_spec, rule};
use crate::{chars, seeded, words};
use lexer_automata::reference::{Regexp, hettler};
use lexer_automata::tables::Cell;
use lexer_automata::{Encoding, Grammar, ModeId, RuleId, VerifyError, compile, verify};
use proptest::prelude::*;

fn against(rules: &Spec, tables_of: &Spec) -> Result<(), VerifyError> {
    verify(&rules.grammar(), &compile(&tables_of.grammar()).unwrap().tables)
}

fn assert_passes(spec: &Spec) {
    against(spec, spec).unwrap_or_else(|error| panic!("{error}"));
}

/// The input of the mismatch between two grammars.
fn witness(rules: &[RuleSpec], tables_of: &[RuleSpec]) -> String {
    let [rules, tables_of] = [rules, tables_of].map(|rules| Spec::utf8(rules.to_vec()));
    let error = against(&rules, &tables_of).unwrap_err();
    String::from_utf8(rules.encode(&error.witness().unwrap().input)).unwrap()
}

/// The first rule that matches all of `word`.
fn winner(grammar: &Grammar, word: &[u32]) -> Option<usize> {
    let mut regexps = grammar.rules.iter().map(|rule| Regexp::from_pattern(&rule.pattern).unwrap());
    regexps.position(|regexp| hettler::matches(&regexp, word))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_tables_of_any_grammar_pass(spec in any_spec()) {
        assert_passes(&spec);
    }

    #[test]
    fn a_mismatch_comes_with_a_shortest_input(spec in plain_spec(), extra in plain_spec()) {
        let mut other = spec.clone();
        other.rules[0].pattern += &format!("|[ab]{}", extra.rules[0].pattern);
        let grammars = [spec.grammar(), other.grammar()];
        let differ = |word: &[u32]| winner(&grammars[0], word) != winner(&grammars[1], word);
        let shortest = words(&chars("abc"), 3).into_iter().skip(1).find(|word| differ(word));
        let shown = against(&spec, &other).err().map(|error| error.witness().unwrap().input.clone());
        prop_assert!(shown.as_ref().is_none_or(|input| differ(input)));
        prop_assert_eq!(shown.map(|input| input.len()).filter(|&n| n <= 3), shortest.map(|w| w.len()));
    }
}

#[test]
fn tables_of_an_equivalent_grammar_pass() {
    assert_eq!(against(&Spec::of(&["(a|b)*", "c"]), &Spec::of(&["(a*b*)+", "[a-c]"])), Ok(()));
    let by_anchor = Spec::of(&[r"if\b"]);
    assert_eq!(against(&by_anchor, &Spec::utf8([rule("if").not_followed_by(r"\w")])), Ok(()));
}

#[test]
fn the_message_gives_the_input_the_mode_and_both_verdicts() {
    let spec = |word| Spec::utf8([rule(word).modes(&[1]), rule("[a-zé]+").modes(&[0, 1])]);
    let error = against(&spec("été"), &spec("étés")).unwrap_err();
    assert_eq!((error.rule(), error.witness().unwrap().mode), (Some(RuleId(0)), ModeId(1)));
    let message = error.to_string();
    let expected = "`verify` failed: the rules give \"été\" to rule 1, but the tables give it to rule 2\n\
                    input: \"été\", in mode 2\n";
    assert!(message.starts_with(expected), "{message}");
}

#[test]
fn a_difference_in_any_feature_is_found() {
    let a = || rule("a");
    assert_eq!(witness(&[a(), RuleSpec { priority: 1, ..a() }], &[a(), a()]), "a");
    assert_eq!(witness(&[a().skip()], &[a()]), "a");
    assert_eq!(witness(&[a()], &[a().skip()]), "a");
    assert_eq!(witness(&[rule("<[<>]*?>")], &[rule("<[<>]*>")]), "<>>");
    assert_eq!(witness(&[a().followed_by("b*c")], &[a().followed_by("b{0,3}c")]), "abbbbc");
    let text = || rule("[ab]+");
    assert_eq!(witness(&[text().until("bb")], &[text().until("bbb")]), "bb");
    assert_eq!(witness(&[text().until("bc")], &[text()]), "bc");
    assert_eq!(witness(&[a().not_followed_by("bc")], &[a().not_followed_by("b")]), "ab");
    assert_eq!(witness(&[rule("a(?m:$)")], &[rule(r"a\z")]), "a\n");
    assert_eq!(witness(&[rule(r"a\b")], &[rule(r"a(?-u:\b)")]), "aª");
    assert_eq!(witness(&[rule("(?<x>a*)a*")], &[rule("a*(?<x>a*)")]), "a");
}

#[test]
fn a_difference_in_the_character_behind_is_found() {
    let error = against(&Spec::of(&["(?m:^)a"]), &Spec::of(&[r"\Aa"])).unwrap_err();
    assert_eq!(error.witness().unwrap().behind, Some('\n'.into()));
}

#[test]
fn one_character_in_a_million_is_found() {
    for c in ['\u{80}', '\u{D7FF}', '\u{E000}', '\u{54321}', char::MAX] {
        let (all, but_one) = ([rule("[^a]")], [rule(&format!("[^a{c}]"))]);
        assert_eq!(witness(&all, &but_one), c.to_string());
        assert_eq!(witness(&but_one, &all), c.to_string());
    }
}

#[test]
fn other_delimiters_are_found() {
    let spec = |close| Spec::utf8([rule("a"), rule("<").nested("<", close)]);
    assert_eq!(against(&spec(">"), &spec("]")).unwrap_err().rule(), Some(RuleId(1)));
}

#[test]
fn a_language_with_unicode_identifiers_passes() {
    let keywords = "as break const continue else enum fn for if impl in let loop match mod while";
    let others = [
        rule(r"\s+|//.*").skip(),
        rule(r"/\*").nested("/*", "*/"),
        rule(r"[_\p{XID_Start}]\p{XID_Continue}*"),
        rule(r"'[_\p{XID_Start}]\p{XID_Continue}*").not_followed_by("'"),
        rule(r"'([^'\\]|\\.)'"),
        rule(r#"b?"([^"\\]|\\(?s:.))*""#),
        rule(r##"r#"(?s:.)*?"#"##),
        rule(r"(?<digits>[0-9][0-9_]*)(?<suffix>[iu](8|16|32|64))?\b"),
        rule(r"[0-9]+\.[0-9]*").not_followed_by(r"[._\p{XID_Start}]"),
        rule(r"(?m:^)#!.*"),
        rule(r"[-+*/<>=!&|]=?|\.\.=?|[.,;(){}]"),
    ];
    assert_passes(&Spec::utf8(keywords.split(' ').map(rule).chain(others)));
}

#[test]
fn seven_hundred_keywords_that_ignore_case_pass() {
    let keyword = |n: u64| {
        let bits = n.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 8;
        let letter = |place: u64| char::from(b'a' + ((bits >> (4 * place)) % 26) as u8);
        rule(&format!("(?i){}", (0..4 + n % 9).map(letter).collect::<String>()))
    };
    let others = [rule(r"\p{XID_Start}\p{XID_Continue}*"), rule(r"\s+").skip(), rule("[0-9]+")];
    assert_passes(&Spec::utf8((1..=700).map(keyword).chain(others)));
}

#[test]
fn a_bytes_lexer_with_more_columns_than_a_byte_can_name_passes() {
    let rules = (0..=255).map(|byte| rule(&format!(r"\x{byte:02X}+"))).collect();
    assert_passes(&Spec { encoding: Encoding::Bytes, rules });
}

#[test]
fn tables_with_four_byte_cells_pass() {
    let others = ('c'..='z').chain('A'..='Z').map(|c| rule(&c.to_string()));
    let grammar = Spec::utf8(others.chain([rule("[ab]*a[ab]{13}")])).grammar();
    let tables = compile(&grammar).unwrap().tables;
    assert_eq!(tables.cell, Cell::Wide);
    assert_eq!(verify(&grammar, &tables), Ok(()));
}

#[test]
fn a_grammar_with_no_rules_passes() {
    assert_passes(&Spec::of(&[]));
}

#[test]
fn a_proof_that_is_too_large_says_how_to_raise_the_limit() {
    // Both match any word, but the residuals of the first remember 40 characters.
    let error = against(&Spec::of(&["[ab]+|[ab]*a[ab]{40}"]), &Spec::of(&["[ab]+"])).unwrap_err();
    assert!(error.to_string().contains("`#[lexer(max_states = 100000)]`"), "{error}");
    assert_eq!(error.witness(), None);
}
