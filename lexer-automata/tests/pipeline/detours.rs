//! Which grammars get a small DFA for detours.

use crate::specs::Spec;
use lexer_automata::compile;

#[test]
fn the_detours_of_many_rules_take_no_more_room_than_those_of_eight() {
    let bytes = |rules: usize| {
        let patterns: Vec<_> = (0..rules).map(|number| format!("{number}:(a|bcd)*;")).collect();
        let spec = Spec::of(&patterns.iter().map(String::as_str).collect::<Vec<_>>());
        compile(&spec.grammar()).unwrap().tables.detours.len()
    };
    assert_eq!([bytes(8), bytes(40)], [8 * bytes(1); 2]);
    assert_ne!(bytes(1), 0);
}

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
