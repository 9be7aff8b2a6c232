//! Holds the pipeline against the papers, `regex-automata` and brute force, and tests `verify`.
//!
//! The properties are seeded. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer or another run.

mod classes;
mod corruption;
mod detours;
mod interpreter;
mod likely;
mod minimal;
mod papers;
mod peer;
mod specs;
mod useless;
mod verify;

use lexer_automata::context::ContextId;
use lexer_automata::dfa::{Accept, Dfa};
use lexer_automata::look::Kind;
use lexer_automata::{Compiled, ModeId, RuleId};
use proptest::test_runner::{Config, RngSeed};

/// A token's end and its rule, or `None` where no rule matches.
type Token = Option<(usize, RuleId)>;

fn seeded(cases: u32) -> Config {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}

fn chars(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

/// Every word over `alphabet` of at most `longest` characters, the shorter first.
fn words(alphabet: &[u32], longest: usize) -> Vec<Vec<u32>> {
    let mut all = vec![Vec::new()];
    let mut done = 0;
    while all[done].len() < longest {
        let word = all[done].clone();
        all.extend(alphabet.iter().map(|&c| [&word[..], &[c]].concat()));
        done += 1;
    }
    all
}

/// The token that `dfa` finds at `input[start]`. Its end counts characters.
fn dfa_token(compiled: &Compiled, dfa: &Dfa, mode: ModeId, input: &[u32], start: usize) -> Token {
    let symbol = |at: usize| input.get(at).map(|&c| compiled.alphabet.symbol(c));
    let holds = |context, from: usize| {
        let rest = (from..input.len()).map(symbol).chain([None]);
        rest.fold(context, |context, ahead| dfa.contexts.next(context, ahead)) == ContextId::HOLDS
    };
    let behind = match start.checked_sub(1).and_then(|at| char::from_u32(input[at])) {
        None => Kind::Edge,
        Some('\n') => Kind::LineFeed,
        Some('\r') => Kind::Return,
        Some('_' | '0'..='9' | 'A'..='Z' | 'a'..='z') => Kind::AsciiWord,
        Some(c) if c.is_alphabetic() => Kind::UnicodeWord,
        Some(_) => Kind::Other,
    };
    let (mut state, mut token) = (dfa.start(mode, behind), None);
    for end in start + 1..=input.len() {
        state = dfa.next(state, symbol(end - 1).unwrap());
        let winner = match dfa.accept(state) {
            Accept::Never => None,
            Accept::Always(rule) => Some(*rule),
            Accept::Depends(lists) => {
                let list = &lists[symbol(end).map_or(lists.len() - 1, |symbol| symbol.index())];
                list.iter().find(|asks| holds(asks.context, end + 1)).map(|asks| asks.rule)
            }
        };
        token = winner.map(|rule| (end, rule)).or(token);
    }
    token
}
