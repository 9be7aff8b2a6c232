//! The DFA and its tables against `regex-automata`, with every feature.

use crate::interpreter::Interpreter;
use crate::specs::{Spec, any_inputs, any_spec};
use crate::{Token, dfa_token, seeded};
use lexer_automata::{Encoding, Grammar, ModeId, RuleId, compile};
use proptest::prelude::*;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{captures::Captures, syntax};
use regex_automata::{Anchored, Input, MatchKind};
use std::cmp::Reverse;
use std::ops::Range;

fn regex(spec: &Spec, pattern: &str, kind: MatchKind) -> PikeVM {
    let utf8 = spec.encoding == Encoding::Utf8;
    PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .syntax(syntax::Config::new().unicode(utf8).utf8(utf8))
        .thompson(thompson::Config::new().utf8(utf8))
        .build(pattern)
        .unwrap()
}

fn search(regex: &PikeVM, text: &[u8], span: Range<usize>) -> Captures {
    let mut captures = regex.create_captures();
    let input = Input::new(text).span(span).anchored(Anchored::Yes);
    regex.search(&mut regex.create_cache(), &input, &mut captures);
    captures
}

/// A lexer that asks `regex-automata` about each rule and each prefix. Places count bytes.
pub struct Peer {
    grammar: Grammar,
    /// For each rule: its pattern, and its conditions with the answer that each must give.
    regexes: Vec<(PikeVM, Vec<(PikeVM, bool)>)>,
}

impl Peer {
    pub fn new(spec: &Spec) -> Self {
        let grammar = spec.grammar();
        let regexes = spec.rules.iter().zip(&grammar.rules).map(|(text, rule)| {
            let kind =
                if rule.pattern.is_lazy() { MatchKind::LeftmostFirst } else { MatchKind::All };
            let conditions = [(&text.followed_by, true), (&text.not_followed_by, false)];
            let built = conditions.into_iter().filter_map(|(pattern, wanted)| {
                Some((regex(spec, pattern.as_ref()?, MatchKind::All), wanted))
            });
            (regex(spec, &text.pattern, kind), built.collect())
        });
        Self { regexes: regexes.collect(), grammar }
    }

    /// The end of the match that a rule offers.
    pub fn offer(&self, rule: RuleId, text: &[u8], start: usize) -> Option<usize> {
        let (pattern, conditions) = &self.regexes[rule.index()];
        let mut limit = text.len();
        loop {
            let end = search(pattern, text, start..limit).get_match()?.end();
            let answers =
                |(re, wanted): &(_, bool)| search(re, text, end..text.len()).is_match() == *wanted;
            if end == start {
                return None;
            } else if conditions.iter().all(answers) {
                return Some(end);
            } else if self.grammar.rules[rule.index()].pattern.is_lazy() {
                return None;
            }
            limit = end - 1;
        }
    }

    pub fn token(&self, mode: ModeId, text: &[u8], start: usize) -> Token {
        let rules = (0..).map(RuleId).zip(&self.grammar.rules);
        let offers =
            rules.filter(|(_, rule)| rule.modes.contains(&mode)).filter_map(|(id, rule)| {
                Some((self.offer(id, text, start)?, rule.priority, Reverse(id)))
            });
        offers.max().map(|(end, _, Reverse(rule))| (end, rule))
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn both_dfas_find_the_tokens_of_regex_automata(spec in any_spec(), inputs in any_inputs()) {
        let (peer, compiled) = (Peer::new(&spec), compile(&spec.grammar()).unwrap());
        for mut input in inputs {
            input.iter_mut().filter(|_| spec.encoding == Encoding::Bytes).for_each(|c| *c &= 0xFF);
            let (text, offset) = (spec.encode(&input), |at| spec.encode(&input[..at]).len());
            for mode in (0..peer.grammar.modes).map(ModeId::new) {
                for start in 0..input.len() {
                    let expected = peer.token(mode, &text, offset(start));
                    for dfa in [&compiled.dfa, &compiled.minimal] {
                        let token = dfa_token(&compiled, dfa, mode, &input, start);
                        let token = token.map(|(end, rule)| (offset(end), rule));
                        prop_assert_eq!(token, expected, "{:?} from {} in {:?}", input, start, mode);
                    }
                }
            }
        }
    }

    #[test]
    fn each_reading_of_the_tables_finds_the_tokens_of_regex_automata(
        spec in any_spec(),
        inputs in any_inputs(),
    ) {
        let peer = Peer::new(&spec);
        let tables = compile(&peer.grammar).unwrap().tables;
        let interpreter = Interpreter { grammar: &peer.grammar, tables: &tables };
        for text in inputs.iter().map(|input| spec.encode(input)) {
            for mode in (0..peer.grammar.modes).map(ModeId::new) {
                for (start, token) in interpreter.claims(mode, &text).unwrap() {
                    prop_assert_eq!(token, peer.token(mode, &text, start), "{:?} from {}", text, start);
                }
            }
        }
    }

    #[test]
    fn group_programs_find_the_groups_of_regex_automata(spec in any_spec(), inputs in any_inputs()) {
        let grammar = spec.grammar();
        let tables = compile(&grammar).unwrap().tables;
        let interpreter = Interpreter { grammar: &grammar, tables: &tables };
        for (index, rule) in grammar.rules.iter().enumerate().filter(|at| !at.1.groups.is_empty()) {
            let pattern = format!(r"(?:{})\z", spec.rules[index].pattern);
            let regex = regex(&spec, &pattern, MatchKind::LeftmostFirst);
            for input in &inputs {
                for text in (1..=input.len()).map(|end| spec.encode(&input[..end])) {
                    let found = search(&regex, &text, 0..text.len());
                    let ends = |name: &String| {
                        let span = found.get_group_by_name(name);
                        [span.map(|span| span.start), span.map(|span| span.end)]
                    };
                    let expected = found.is_match().then(|| rule.groups.iter().flat_map(ends).collect());
                    let groups = interpreter.groups(RuleId::new(index), &text, 0..text.len());
                    prop_assert_eq!(groups, Some(expected), "rule {} on {:?}", index, text);
                }
            }
        }
    }
}
