//! `Tokens` and the streams against the iterator, where rules call back.

use crate::calls::{Call, logged};
use crate::dynamic::{HOOKS, PATH, Token};
use crate::generate::{callback, stream_callback, with_callbacks};
use crate::properties::{any_grammar, config, load, on_a_large_stack, text};
use crate::spec::Item;
use crate::streams::{fed, read};
use lexer_automata::Encoding;
use lexer_runtime::__private::Path;
use lexer_runtime::{Lexer, Tokens};
use proptest::collection::vec;
use proptest::prelude::*;

/// With `Scalar` the iterator makes no batch, as in a grammar that has few states. `Tokens` still does.
const PATHS: [Option<Path>; 2] = [Some(Path::Scalar), None];

fn iterated(text: &str) -> Vec<Item> {
    let items = Lexer::<Token<str>>::new(text).spanned();
    items.map(|(item, span)| (item.map(|token| token.0), span)).collect()
}

/// The tokens, and then the errors.
fn stored(text: &str) -> Vec<Item> {
    let tokens = Tokens::<Token<str>>::new(text);
    let kept = tokens.iter().zip(0..).map(|(token, at)| (Ok(token.0.clone()), tokens.span(at)));
    kept.chain(tokens.errors().iter().map(|(kind, span)| (Err(*kind), span.clone()))).collect()
}

fn calm_callback() -> impl Strategy<Value = Vec<Call>> {
    callback().prop_filter("`Tokens` ends at a panic", |calls| {
        !calls.iter().any(|call| matches!(call, Call::Panic))
    })
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    #[cfg_attr(target_family = "wasm", ignore = "it needs a thread")]
    fn tokens_hold_what_the_iterator_gives((rules, hooks) in with_callbacks(any_grammar(Encoding::Utf8), calm_callback), part in text(200..400)) {
        on_a_large_stack(move || {
            load(&rules, Encoding::Utf8)?;
            HOOKS.set(hooks);
            // Less text gets no batch.
            let text = part.repeat(2_000 / part.len() + 1);
            for path in PATHS {
                PATH.set(path);
                let (mut items, log) = logged(|| iterated(&text));
                items.sort_by_key(|(item, _)| item.is_err());
                prop_assert!(logged(|| stored(&text)) == (items, log), "on the path {path:?}");
            }
            Ok(())
        })?;
    }

    #[test]
    fn a_stream_calls_back_as_the_iterator_does((rules, hooks) in with_callbacks(any_grammar(Encoding::Utf8), stream_callback), text in text(0..400), sizes in vec(1..300usize, 1..4)) {
        load(&rules, Encoding::Utf8)?;
        HOOKS.set(hooks);
        for path in PATHS {
            PATH.set(path);
            let expected = logged(|| (iterated(&text), None));
            assert_eq!(logged(|| fed(text.as_bytes(), &[1], usize::MAX)), expected);
            assert_eq!(logged(|| fed(text.as_bytes(), &sizes, usize::MAX)), expected);
            assert_eq!(logged(|| read(text.as_bytes(), &sizes, usize::MAX)), expected);
        }
    }
}
