//! Lexers on every scan path, and readers, against the oracle and the model.

use crate::calls::Call;
use crate::dynamic::Token;
use crate::generate::{
    Features, any_grammar, callback, calls, grammar, input, text, with_callbacks,
};
use crate::harness::{check_calls, check_paths, config, load, on_a_large_stack};
use crate::spec::{Change, Hooks, Rule};
use crate::streaming::check_stream;
use lexer_automata::Encoding;
use lexer_runtime::Lex;
use proptest::collection::vec;
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn regular_rules_give_the_oracles_tokens(rules in grammar(Encoding::Utf8, Features::Regular), texts in vec(text(0..40), 6)) {
        let oracle = load(&rules, Encoding::Utf8)?;
        texts.iter().for_each(|text| check_paths(&oracle, text.as_str()));
    }

    #[test]
    fn all_features_together_give_the_oracles_tokens(rules in grammar(Encoding::Utf8, Features::All), texts in vec(text(0..40), 6)) {
        let oracle = load(&rules, Encoding::Utf8)?;
        texts.iter().for_each(|text| check_paths(&oracle, text.as_str()));
    }

    #[test]
    fn lexers_of_bytes_give_the_oracles_tokens(rules in any_grammar(Encoding::Bytes), bytes in input(Encoding::Bytes, 0..300), sizes in vec(0..9usize, 4)) {
        let oracle = load(&rules, Encoding::Bytes)?;
        check_paths(&oracle, &bytes[..]);
        check_stream(&oracle, &bytes[..], &sizes);
    }

    #[test]
    fn a_stream_gives_the_same_however_it_is_cut(rules in any_grammar(Encoding::Utf8), text in text(0..150), sizes in vec(0..7usize, 0..5)) {
        check_stream(&load(&rules, Encoding::Utf8)?, text.as_str(), &sizes);
    }

    #[test]
    #[cfg_attr(panic = "abort", ignore = "it catches panics")]
    fn a_parser_may_make_any_call_at_any_time(rules in any_grammar(Encoding::Utf8), text in text(0..500), calls in calls(1..60)) {
        check_calls(&load(&rules, Encoding::Utf8)?, &Hooks::default(), &text, &calls);
    }

    #[test]
    #[cfg_attr(panic = "abort", ignore = "it catches panics")]
    fn callbacks_may_make_any_call_too((rules, hooks) in with_callbacks(any_grammar(Encoding::Utf8), callback), text in text(0..120), calls in calls(1..40)) {
        on_a_large_stack(move || load(&rules, Encoding::Utf8).map(|oracle| check_calls(&oracle, &hooks, &text, &calls)))?;
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn inputs_of_several_batches_give_the_oracles_tokens(rules in any_grammar(Encoding::Utf8), parts in vec(text(300..900), 3), sizes in vec(500..9000usize, 3)) {
        // Rules that read far ahead make the oracle quadratic.
        prop_assume!(rules.iter().all(|rule| !format!("{rule:?}").contains("[^a]")));
        let (oracle, text) = (load(&rules, Encoding::Utf8)?, parts.concat().repeat(7));
        check_paths(&oracle, text.as_str());
        check_stream(&oracle, text.as_str(), &sizes);
    }
}

/// Rules whose runs end only at two bytes in a row, and near misses of that.
fn delimited() -> impl Strategy<Value = Rule> {
    let until = |pattern, stop: &str| Rule { until: Some(stop.into()), ..Rule::token(pattern) };
    let closed = |closer: &str| Rule { closed_by: Some(closer.into()), ..Rule::token("c") };
    let patterns = [
        "c([^a]|a+[^ab])*a+b",
        "c(?s:.)*?ab",
        "c(?s:.)*?aa",
        "c(?s:.)*?aab",
        "c[^a]*a",
        "c([^a]|a+[^ab])*a+",
        "c([^a]|a[^b])*",
    ];
    let others = [
        until("(?s:.)+", "ab"),
        until("(?s:.)+", "aa"),
        until("c(?s:.)*", "a+b"),
        Rule { followed_by: Some("ab".into()), ..until("(?s:.)+", "ab") },
        closed("ab"),
        closed("aab"),
        closed("b"),
        Rule { closer: Some("ab".into()), ..Rule::token("ca") },
    ];
    proptest::sample::select([&patterns.map(Rule::token)[..], &others].concat())
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn long_texts_before_a_delimiter_give_the_oracles_tokens(
        rule in delimited(),
        parts in vec((0..70usize, proptest::sample::select(vec!["a", "a", "aa", "ab", "aaab", "b", "c", "c", "ca", "aé"])), 0..9),
        sizes in vec(1..200usize, 3),
    ) {
        let oracle = load(&[rule, Rule::token("[ab]")], Encoding::Utf8)?;
        let text: String = parts.iter().map(|(length, mark)| "-".repeat(*length) + mark).collect();
        check_paths(&oracle, format!("c{text}").as_str());
        check_stream(&oracle, format!("c{text}").as_str(), &sizes);
    }

    #[test]
    fn escapes_in_a_row_give_the_oracles_tokens(
        pattern in proptest::sample::select(vec![
            r"c([^ac]|ab|a-[0-9b]{3})*c",
            r"c([^ac]|a[^c]{2})*c?",
            r"c([^ac]|a-(b{1,12}-|é))*c",
            r"c[b-]*(a-?b[b-]*)*",
        ]),
        parts in vec((1..12usize, proptest::sample::select(vec!["a-bbb", "a-bbb", "a-b-", "ab", "a-é", "-", "b", "a", "c"])), 0..12),
        sizes in vec(1..200usize, 3),
    ) {
        let oracle = load(&[Rule::token(pattern), Rule::token("[ab]")], Encoding::Utf8)?;
        let text: String = parts.iter().map(|(times, part)| part.repeat(*times)).collect();
        check_paths(&oracle, format!("c{text}c").as_str());
        check_stream(&oracle, format!("c{text}c").as_str(), &sizes);
    }

    #[test]
    fn long_blanks_and_numbers_give_the_oracles_tokens(
        blank in proptest::sample::select(vec![r"[ \t\n]+", r"[ \t\n]", r"\s+"]),
        parts in vec((1..40usize, proptest::sample::select(vec![" ", " ", "\t", " \n", "\u{a0}", "7", "7", "x"]), proptest::sample::select(vec!["", ".", "e", "-"])), 0..12),
        sizes in vec(1..200usize, 3),
    ) {
        let number = Rule::token(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?");
        let oracle = load(&[Rule::skip(blank), number, Rule::token("[a-z]+")], Encoding::Utf8)?;
        let text: String = parts.iter().map(|(times, part, mark)| part.repeat(*times) + mark).collect();
        check_paths(&oracle, text.as_str());
        check_stream(&oracle, text.as_str(), &sizes);
    }
}

fn code_rules() -> [Rule; 7] {
    let [space, line, block] = [r"\s+", r"//[^\n]*", r"/\*(?s:.)*?\*/"].map(Rule::skip);
    let [word, number, string, other] =
        [r"\p{L}\w*", r"\d+(?:\.\d+)?", r#""(?:[^"\\]|\\.)*""#, "[./*;=]"].map(Rule::token);
    [space, line, block, word, number, string, other]
}

const CODE: &str =
    "let é = 1.x; // \"a\n/* b\n\" */ f=\"//\\\"\n中\" ? 2.5;\n                    x1 🦀";

#[test]
fn a_dropped_peek_gives_back_the_blanks_before_a_token_that_its_batch_does_not_know() {
    let blank = Rule { modes: vec![0], ..Rule::skip(" +") };
    let others =
        [r"\w+", "a", " "].map(|pattern| Rule { modes: vec![0, 1], ..Rule::token(pattern) });
    let [word, letter, space] = others;
    let oracle = load(&[letter, blank, word, space], Encoding::Utf8).unwrap();
    for dropping in [Call::Morph, Call::Change(Change::Push(1))] {
        let calls = [Call::Next(1), Call::Peek, dropping, Call::Next(2)];
        check_calls(&oracle, &Hooks::default(), "a aéa", &calls);
    }
}

#[test]
fn every_length_and_alignment_of_a_short_batch_gives_the_oracles_tokens() {
    let oracle = load(&code_rules(), Encoding::Utf8).unwrap();
    let text = CODE.repeat(10);
    for length in 0..text.len() - CODE.len() {
        // A copy of its own, so that a read past the end is one that valgrind sees.
        let text: Box<str> = text
            [text.floor_char_boundary(length % 67)..text.floor_char_boundary(length % 67 + length)]
            .into();
        check_paths(&oracle, &*text);
    }
}

#[test]
fn every_token_may_lie_across_the_edge_of_a_full_batch() {
    let oracle = load(&code_rules(), Encoding::Utf8).unwrap();
    for shift in 0..CODE.len() {
        check_paths(&oracle, format!("{}{}", ";".repeat(shift), CODE.repeat(170)).as_str());
    }
}

#[test]
fn a_batch_may_be_all_tokens_of_one_byte() {
    check_paths(&load(&code_rules(), Encoding::Utf8).unwrap(), ";".repeat(20_000).as_str());
}

#[test]
fn more_than_256_classes_of_characters_give_the_oracles_tokens() {
    let letter = |index: u32| char::from_u32(0x4E00 + index % 400).unwrap();
    let rules: Vec<_> =
        (0..300).map(|index| Rule::token(&format!("{}a?", letter(index)))).collect();
    let text: String = (0..900)
        .flat_map(|index| [letter(index * 7), ['a', 'b', letter(index)][index as usize % 3]])
        .collect();
    check_paths(&load(&rules, Encoding::Utf8).unwrap(), text.as_str());

    let rules: Vec<_> = (0..=255).map(|byte| Rule::token(&format!(r"\x{byte:02X}+"))).collect();
    let bytes: Vec<u8> = (0..1500u32).map(|index| (index / 2 * 7) as u8).collect();
    check_paths(&load(&rules, Encoding::Bytes).unwrap(), &bytes[..]);
}

#[test]
#[cfg(not(feature = "forbid-unsafe"))]
#[should_panic = "a cell is out of range"]
fn tables_with_a_cell_out_of_range_are_refused() {
    let pattern = lexer_automata::Parser::new(Encoding::Utf8, Default::default())
        .literal(b"a", lexer_automata::pattern::Case::Sensitive);
    let grammar = lexer_automata::Grammar::new(
        Encoding::Utf8,
        vec![lexer_automata::Rule::new(pattern.unwrap())],
    );
    let mut tables = lexer_automata::compile(&grammar).unwrap().tables;
    tables.rows[2 * 6 + 1] = 0x01;
    crate::dynamic::leak(tables);
}

#[test]
fn a_lazy_quantifier_counts_even_where_it_changes_no_match() {
    for pattern in ["a{1}?|ab", r"\b+?a|ab"] {
        load(&[Rule::token(pattern)], Encoding::Utf8).unwrap();
        assert_eq!(Token::<str>::scan("ab").1, "b");
    }
}

#[test]
fn a_grammar_with_many_loops_gives_the_oracles_tokens() {
    let rule = |c: char| Rule { skip: "cmw".contains(c), ..Rule::token(&format!("{c}+")) };
    let rules: Vec<_> = ('a'..='z').map(rule).collect();
    let text: String = (0..400)
        .map(|n| char::from(b'a' + (n * 7 % 26) as u8).to_string().repeat(1 + n % 5))
        .collect();
    check_paths(&load(&rules, Encoding::Utf8).unwrap(), text.as_str());
}

#[test]
fn indentation_of_any_depth_gives_the_oracles_tokens() {
    let exact = [Rule::token(" {4}"), Rule::skip(r"\s"), Rule::token(r"\S+")];
    for rules in [&code_rules()[..], &exact] {
        let oracle = load(rules, Encoding::Utf8).unwrap();
        for deepest in [9, 30, 70, 200, 9_000] {
            let line = |n: usize| {
                format!(
                    "{}{}",
                    " ".repeat(n * n % deepest),
                    &CODE[..CODE.floor_char_boundary(n * 7 % 60)]
                )
            };
            let lines = (0..).map(line).scan(0, |size, line| {
                (*size < 30_000).then(|| *size += line.len()).and(Some(line))
            });
            check_paths(&oracle, lines.collect::<Vec<_>>().join("\n").as_str());
        }
    }
}
