//! `Tokens` and the streams against the iterator, where rules call back and a parser changes the mode.

use crate::calls::{Call, logged};
use crate::dynamic::{HOOKS, PATH};
use crate::generate::{
    any_grammar, callback, changes, long_text, stream_callback, text, with_callbacks,
};
use crate::harness::{PATHS, config, errors_last, load, on_a_large_stack, stored};
use crate::spec::{Hooks, Rule};
use crate::streaming::{Changes, NO_CHANGES, fed, iterated, read};
use lexer_automata::Encoding;
use proptest::collection::vec;
use proptest::prelude::*;

fn calm_callback() -> impl Strategy<Value = Vec<Call>> {
    callback().prop_filter("`Tokens` ends at a panic", |calls| {
        !calls.iter().any(|call| matches!(call, Call::Panic))
    })
}

/// Both sides have the same token, since its size decides how deep callbacks may go through clones.
fn check_tokens<D>(text: &str) -> Result<(), TestCaseError> {
    for path in PATHS {
        PATH.set(path);
        let expected = logged(|| errors_last(iterated::<_, D>(text, NO_CHANGES).items));
        prop_assert!(logged(|| stored::<_, D>(text)) == expected, "on the path {path:?}");
    }
    Ok(())
}

fn check_streams(
    (rules, hooks): (Vec<Rule>, Hooks),
    text: &str,
    sizes: &[usize],
    changes: &Changes,
) -> Result<(), TestCaseError> {
    load(&rules, Encoding::Utf8)?;
    HOOKS.set(hooks);
    for path in PATHS {
        PATH.set(path);
        let expected = logged(|| iterated::<_, ()>(text, changes));
        assert_eq!(logged(|| fed(text, sizes, usize::MAX, changes)), expected);
        assert_eq!(logged(|| read(text, sizes, usize::MAX, changes)), expected);
        if text.len() < 2_000 {
            assert_eq!(logged(|| fed(text, &[1], usize::MAX, changes)), expected);
        }
    }
    Ok(())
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
            check_tokens::<()>(&text).and_then(|()| check_tokens::<String>(&text))
        })?;
    }

    #[test]
    fn a_stream_calls_back_and_changes_modes_as_the_iterator_does(grammar in with_callbacks(any_grammar(Encoding::Utf8), stream_callback), text in text(0..400), sizes in vec(1..300usize, 1..4), changes in changes(100)) {
        check_streams(grammar, &text, &sizes, &changes)?;
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn a_stream_does_so_in_the_middle_of_a_batch_too(grammar in with_callbacks(any_grammar(Encoding::Utf8), stream_callback), text in long_text(), sizes in vec(1_500..5_000usize, 1..4), changes in changes(1_500)) {
        check_streams(grammar, &text, &sizes, &changes)?;
    }
}
