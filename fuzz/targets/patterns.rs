//! Any text as pieces and patterns: each is an error that can be shown, or gives tables that
//! `verify` accepts.
//!
//! A line is a piece `name:=pattern`, or a rule: its pattern, `followed_by` and `not_followed_by`,
//! with tabs between them. A first line `bytes` makes a lexer of bytes.
#![no_main]

use lexer_automata::pattern::Case;
use lexer_automata::{Encoding, Grammar, Limits, Parser, Rule, compile, verify};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (encoding, text) = match text.strip_prefix("bytes\n") {
        Some(rest) => (Encoding::Bytes, rest),
        None => (Encoding::Utf8, text),
    };
    let limits = Limits { max_states: 300 };
    let mut parser = Parser::new(encoding, limits);
    let pieces = text.lines().filter_map(|line| line.split_once(":="));
    pieces.clone().for_each(|(name, pattern)| parser.define(name, pattern));
    for (name, _) in pieces {
        drop(parser.check_piece(name).map_err(|error| error.to_string()));
    }

    let rule = |line: &str| {
        let parse = |text| parser.regex(text, Case::Sensitive).map_err(|error| error.to_string());
        let mut patterns = line.split('\t').map(parse).map(Result::ok);
        let pattern = patterns.next()??;
        Some(Rule {
            followed_by: patterns.next().flatten(),
            not_followed_by: patterns.next().flatten(),
            groups: pattern.group_names().into_iter().map(String::from).collect(),
            ..Rule::new(pattern)
        })
    };
    let rules = text.lines().filter(|line| !line.contains(":=")).filter_map(rule).collect();
    let grammar = Grammar { limits, ..Grammar::new(encoding, rules) };
    if let Ok(compiled) = compile(&grammar)
        && let Err(error) = verify(&grammar, &compiled.tables)
    {
        assert!(error.to_string().starts_with("`verify` takes more than"), "{error}");
    }
});
