//! What the tables take to be likely, which decides the speed of a scan and not its tokens.

use crate::specs::{Spec, rule};
use lexer_automata::compile;

#[test]
fn only_states_after_a_letter_count_as_inside_keywords() {
    let count = |spec: Spec| compile(&spec.grammar()).unwrap().tables.keyword_states;
    assert_eq!(count(Spec::of(&["[0-9]{4}-[0-9]{2}-[0-9]{2}", "<<=", "[a-z]+"])), 0);
    assert_eq!(count(Spec::of(&["while", "[a-z]+"])), 5);
    assert_eq!(count(Spec::of(&["WHILE", "if"])), 7);

    let mut two_modes = Spec::of(&["while", "if"]);
    two_modes.rules[1] = rule("if").modes(&[1]);
    assert_eq!(count(two_modes), 5);
}

#[test]
fn only_a_run_of_all_letters_without_the_space_counts_as_names() {
    let has_names = |pattern| compile(&Spec::of(&[pattern]).grammar()).unwrap().tables.has_names;
    assert_eq!([r"\w+", "[A-Za-z_][A-Za-z0-9_]*", r"\S+"].map(has_names), [true; 3]);
    assert_eq!(["[A-Za-z]", "[0-9a-fA-F]+", "'[^']*'", "true|false"].map(has_names), [false; 4]);
}

#[test]
fn a_run_with_too_many_ranges_passes_the_underscore_and_not_the_dollar() {
    let tables = compile(&Spec::of(&["[$0-9A-Z_a-z]+"]).grammar()).unwrap().tables;
    let stops = |byte: u8| {
        let mut ranges = tables.runs.chunks(32).take(4);
        ranges.any(|range| byte.wrapping_add(range[0]) as i8 > range[16] as i8)
    };
    assert_eq!(
        b"09AZaz_$ ".map(stops),
        [false, false, false, false, false, false, false, true, true]
    );
}
