//! Which grammars get a small DFA for detours.

use crate::specs::Spec;
use lexer_automata::compile;

#[test]
fn only_a_way_back_through_several_states_is_a_detour() {
    for (pattern, expected) in [
        (r#""([^"\\]|\\u[0-9a-f]{4})*""#, true),
        (r#""([^"\\]|\\.)*""#, false),
        (r"[0-9]+(\.\.\.[a-z]+)?", false),
        ("abcd", false),
    ] {
        let compiled = compile(&Spec::of(&[pattern]).grammar()).unwrap();
        assert_eq!(!compiled.tables.detours.is_empty(), expected, "{pattern}");
    }
}
