//! Hopcroft's result against the DFA that it came from, and against Moore's algorithm.

use crate::seeded;
use crate::specs::{Spec, any_spec};
use lexer_automata::alphabet::Symbol;
use lexer_automata::dfa::{Dfa, StateId};
use lexer_automata::look::Kind;
use lexer_automata::{ModeId, compile};
use proptest::prelude::*;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;

/// Numbers the keys so that equal ones get one number.
fn blocks<Key: Eq + Hash>(keys: impl Iterator<Item = Key>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    keys.enumerate().map(|(index, key)| *numbers.entry(key).or_insert(index)).collect()
}

/// The number of states that some input tells apart.
fn moore(dfa: &Dfa, symbols: usize) -> usize {
    let states = || (0..dfa.len()).map(StateId::new);
    let mut block = blocks(states().map(|state| dfa.accept(state)));
    loop {
        let key = |state: StateId| {
            let targets = (0..symbols).map(|symbol| dfa.next(state, Symbol::new(symbol)));
            targets.chain([state]).map(|state| block[state.index()]).collect::<Vec<_>>()
        };
        let refined = blocks(states().map(key));
        if refined == block {
            return block.into_iter().collect::<HashSet<_>>().len();
        }
        block = refined;
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_minimal_dfa_accepts_what_the_dfa_does(spec in any_spec()) {
        let grammar = spec.grammar();
        let compiled = compile(&grammar).unwrap();
        let both = [&compiled.dfa, &compiled.minimal];
        let starts = |mode| Kind::ALL.map(|kind| both.map(|dfa| dfa.start(ModeId::new(mode), kind)));
        let mut stack: Vec<_> = (0..grammar.modes).flat_map(starts).collect();
        let mut seen = HashSet::new();
        while let Some([large, small]) = stack.pop() {
            if seen.insert([large, small]) {
                prop_assert_eq!(both[0].accept(large), both[1].accept(small));
                let symbols = (0..compiled.alphabet.size()).map(Symbol::new);
                stack.extend(symbols.map(|at| [both[0].next(large, at), both[1].next(small, at)]));
            }
        }
    }

    #[test]
    fn the_minimal_dfa_has_as_many_states_as_moores_algorithm_leaves(spec in any_spec()) {
        let compiled = compile(&spec.grammar()).unwrap();
        prop_assert_eq!(compiled.minimal.len(), moore(&compiled.dfa, compiled.alphabet.size()));
    }

    /// Each hash table of a build has its own random keys, and each pattern a new address.
    #[test]
    fn every_build_gives_the_same_output(spec in any_spec()) {
        let grammars = [spec.grammar(), spec.grammar()];
        let [first, second] = grammars.each_ref().map(|grammar| compile(grammar).unwrap());
        prop_assert_eq!(first.tables, second.tables);
        prop_assert_eq!(first.useless, second.useless);
        prop_assert_eq!(format!("{:?}", first.minimal), format!("{:?}", second.minimal));
    }
}

#[test]
fn the_sixth_character_from_the_end_takes_two_to_the_sixth_states() {
    let compiled = compile(&Spec::of(&["[ab]*a[ab]{5}"]).grammar()).unwrap();
    let dead = 1;
    assert_eq!(compiled.minimal.len(), 64 + dead);
}

#[test]
fn states_with_different_winners_stay_apart() {
    let states = |patterns| compile(&Spec::of(patterns).grammar()).unwrap().minimal.len();
    assert_eq!((states(&["ax|bx"]), states(&["ax", "bx"])), (4, 6));
}
