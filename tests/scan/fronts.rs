//! `Tokens` and the streams against the iterator, where rules call back.

use crate::calls::{Call, logged};
use crate::dynamic::{HOOKS, PATH, Token};
use crate::generate::{any_grammar, callback, stream_callback, text, with_callbacks};
use crate::harness::{PATHS, config, errors_last, load, on_a_large_stack, stored};
use crate::spec::Item;
use crate::streaming::{fed, read};
use lexer_automata::Encoding;
use lexer_runtime::Lexer;
use proptest::collection::vec;
use proptest::prelude::*;

fn iterated(text: &str) -> Vec<Item> {
    let items = Lexer::<Token<str>>::new(text).spanned();
    items.map(|(item, span)| (item.map(|token| token.0), span)).collect()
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
                let expected = logged(|| errors_last(iterated(&text)));
                prop_assert!(logged(|| stored(&*text)) == expected, "on the path {path:?}");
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
