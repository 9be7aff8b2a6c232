//! What the properties share: their cases, and the checks of a lexer on every scan path.

use crate::calls::{Call, parse};
use crate::dynamic::{self, Text, Token};
use crate::model::{Model, UNSPECIFIED};
use crate::oracle::Oracle;
use crate::spec::{Hooks, Item, Rule};
use lexer_automata::Encoding;
use lexer_runtime::__private::{Path, force_path};
use lexer_runtime::{Lexer, Tokens};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// `SCAN_SEED` and `SCAN_FACTOR` choose other cases, and more of them. `SCAN_PERCENT` takes a
/// part of them, for an emulator.
pub fn config(cases: u32) -> Config {
    let number = |name, usual| std::env::var(name).map_or(usual, |value| value.parse().unwrap());
    let rng_seed = RngSeed::Fixed(number("SCAN_SEED", 1));
    Config {
        cases: (u64::from(cases) * number("SCAN_FACTOR", 1) * number("SCAN_PERCENT", 100))
            .div_ceil(100) as u32,
        rng_seed,
        failure_persistence: None,
        ..Config::default()
    }
}

/// With `Scalar` an iterator or a stream makes no batch, as in a grammar that has few states.
/// `Tokens` still does.
pub const PATHS: [Option<Path>; 2] = [Some(Path::Scalar), None];

/// A lexer on each path, and one that chooses for itself.
fn lexers<S: Text + ?Sized, D>(
    text: &S,
) -> impl Iterator<Item = (Option<Path>, Lexer<'_, Token<S, D>>)> {
    Path::available().map(Some).chain([None]).map(|path| {
        dynamic::PATH.set(path);
        let mut lex = Lexer::with_extras(text, ());
        path.inspect(|&path| force_path(&mut lex, path));
        (path, lex)
    })
}

fn next<S: Text + ?Sized>(lex: &mut Lexer<Token<S>>) -> Option<Item> {
    Some((lex.next()?.map(|token| token.0), lex.span()))
}

pub fn check_paths<S: Text + ?Sized>(oracle: &Oracle, text: &S) {
    let expected = oracle.items(text.as_ref());
    for (path, mut lex) in lexers(text) {
        for (index, item) in expected.iter().map(Some).chain([None]).enumerate() {
            assert_eq!(next(&mut lex).as_ref(), item, "item {index} on the path {path:?}");
        }
    }
    let expected = errors_last(expected);
    for path in PATHS {
        dynamic::PATH.set(path);
        assert_eq!(stored::<S, ()>(text), expected);
    }
}

/// The tokens of `Tokens`, and then its errors.
pub fn stored<S: Text + ?Sized, D>(text: &S) -> Vec<Item> {
    let tokens = Tokens::<Token<S, D>>::new(text);
    let kept = tokens.iter().zip(0..).map(|(token, at)| (Ok(token.0.clone()), tokens.span(at)));
    kept.chain(tokens.errors().iter().map(|(kind, span)| (Err(*kind), span.clone()))).collect()
}

/// The items in the order of [`stored`].
pub fn errors_last(mut items: Vec<Item>) -> Vec<Item> {
    items.sort_by_key(|(item, _)| item.is_err());
    items
}

pub fn check_calls(oracle: &Oracle, hooks: &Hooks, text: &str, calls: &[Call]) {
    dynamic::HOOKS.set(hooks.clone());
    let expected = parse(Model::new(oracle, hooks, text), calls);
    let bare = lexers::<_, ()>(text).map(|(path, lex)| (path, parse(lex, calls)));
    let owning = lexers::<_, String>(text).map(|(path, lex)| (path, parse(lex, calls)));
    for (path, seen) in bare.chain(owning.take(1)) {
        let same =
            seen.iter().zip(&expected).take_while(|(seen, expected)| seen == expected).count();
        if expected.get(same).is_some_and(|line| line == UNSPECIFIED) {
            continue;
        }
        let before = &expected[same.saturating_sub(12)..same];
        assert_eq!(seen.get(same), expected.get(same), "on the path {path:?}, after {before:#?}");
    }
}

/// The model and the scripts of calls take far more stack than a lexer does.
pub fn on_a_large_stack<R: Send + 'static>(check: impl FnOnce() -> R + Send + 'static) -> R {
    let thread = std::thread::Builder::new().stack_size(64 << 20).spawn(check).unwrap();
    thread.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload))
}

/// The oracle of `rules`, which the lexer now has too. Or a rejection, if they are too large.
pub fn load(rules: &[Rule], encoding: Encoding) -> Result<Oracle, TestCaseError> {
    prop_assume!(dynamic::load(rules, encoding));
    Ok(Oracle::new(rules, encoding))
}
