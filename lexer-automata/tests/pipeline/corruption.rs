//! `verify` rejects each change to the tables that alters what they do.
//!
//! What they do is decided by the interpreter, over all short inputs.

use crate::interpreter::{Interpreter, Section, Slots};
use crate::specs::{ALPHABET, Spec, any_spec, rule};
use crate::{Token, chars, seeded, words};
use lexer_automata::tables::Tables;
use lexer_automata::{Encoding, Grammar, ModeId, RuleId, compile, verify};
use proptest::prelude::*;
use proptest::sample::Index;
use std::collections::BTreeSet;

/// The tokens that the readings claim in each input and mode, and the groups of each rule in it.
type Behaviour = (Vec<Vec<(usize, Token)>>, Vec<Option<Slots>>);

struct Subject {
    grammar: Grammar,
    tables: Tables,
    inputs: Vec<Vec<u8>>,
}

impl Subject {
    fn new(spec: &Spec, alphabet: &str, longest: usize) -> Self {
        let grammar = spec.grammar();
        let inputs =
            words(&chars(alphabet), longest).iter().map(|word| spec.encode(word)).collect();
        Self { tables: compile(&grammar).unwrap().tables, grammar, inputs }
    }

    fn behaviour(&self, bytes: &[u8]) -> Option<Behaviour> {
        let interpreter = Interpreter::new(&self.grammar, bytes)?;
        let (mut tokens, mut groups) = Behaviour::default();
        for text in &self.inputs {
            for mode in (0..self.grammar.modes).map(ModeId::new) {
                tokens.push(interpreter.claims(mode, text)?);
            }
            for (id, rule) in (0..).map(RuleId).zip(&self.grammar.rules) {
                if !rule.groups.is_empty() {
                    groups.push(interpreter.groups(id, text, 0..text.len())?);
                }
            }
        }
        Some((tokens, groups))
    }

    /// The place and the width of each number in the header and in each section, padding aside.
    fn numbers(&self) -> Vec<Vec<(usize, usize)>> {
        use Section::*;
        let interpreter = Interpreter::new(&self.grammar, &self.tables.bytes).unwrap();
        let [cell, columns] = [1, 2].map(|word| interpreter.header[word]);
        let each =
            |section, width| interpreter.extent(section).step_by(width).map(move |at| (at, width));
        let cells: Vec<_> = each(Rows, cell).collect();
        let is_used = |row: &&[(usize, usize)]| row.iter().any(|at| self.tables.bytes[at.0] != 0);
        let rows = cells.chunks(columns.next_multiple_of(8)).filter(is_used);
        let mut numbers: Vec<Vec<_>> = vec![
            (0..32).map(|word| (4 * word, 4)).collect(),
            rows.flat_map(|row| &row[..columns]).copied().collect(),
            each(WideColumns, 2).collect(),
        ];
        numbers.extend([ByteColumns, Kinds, Runs, Nested].map(|at| each(at, 1).collect()));
        numbers.extend([Starts, Verdicts, Contexts, Facts, Groups].map(|at| each(at, 4).collect()));
        numbers.retain(|section| !section.is_empty());
        numbers
    }

    fn read(&self, (at, width): (usize, usize)) -> u32 {
        self.tables.bytes[at..at + width].iter().rfold(0, |sum, &byte| sum << 8 | u32::from(byte))
    }

    /// Makes each change alone, and gives the number of those that `verify` rejects.
    fn rejected(&self, changes: impl Iterator<Item = ((usize, usize), u32)>) -> usize {
        assert_eq!(verify(&self.grammar, &self.tables), Ok(()));
        let expected = self.behaviour(&self.tables.bytes).unwrap();
        let is_rejected = |&((at, width), value): &((usize, usize), u32)| {
            let mut tables = self.tables.clone();
            tables.bytes[at..at + width].copy_from_slice(&value.to_le_bytes()[..width]);
            if let Err(error) = verify(&self.grammar, &tables) {
                assert!(error.to_string().starts_with("`verify` failed"), "{error}");
                assert!(error.rule().is_none_or(|rule| rule.index() < self.grammar.rules.len()));
                return true;
            }
            let (tokens, groups) =
                self.behaviour(&tables.bytes).expect("out of bounds, and passed");
            // A lane may leave more or fewer tokens to the careful scan, whose claims are all there.
            assert!(
                (tokens, groups) == expected,
                "{value} at byte {at} alters behaviour, and passed"
            );
            false
        };
        changes.filter(|&(place, value)| self.read(place) != value).filter(is_rejected).count()
    }

    /// Changes each number: up by one, and to each other value in its section. In a long section
    /// it takes only the lowest two of those, and thins out the stretches of equal numbers.
    fn sweep(&self) {
        for section in self.numbers() {
            let long = section.len() > 250;
            let values: BTreeSet<_> = section.iter().map(|&place| self.read(place)).collect();
            let stretches = section.chunk_by(|&a, &b| self.read(a) == self.read(b));
            let places =
                stretches.flat_map(|equal| equal.iter().step_by(if long { 31 } else { 1 }));
            let rejected = self.rejected(places.flat_map(|&place| {
                let others = values.iter().copied().take(if long { 2 } else { usize::MAX });
                others.chain([self.read(place) + 1]).map(move |value| (place, value))
            }));
            // The kinds have no effect in a grammar with no anchor.
            assert!(rejected > 0 || section.iter().all(|&place| self.read(place) == 0));
        }
    }
}

#[test]
fn each_harmful_change_to_runs_zones_and_restarts_is_rejected() {
    let spec = Spec::utf8([rule(" +").skip(), rule("ab"), rule("[ab]+"), rule("'[^'\n]*'")]);
    Subject::new(&spec, "ab 'é", 3).sweep();
}

#[test]
fn each_harmful_change_to_the_trie_and_wide_moves_is_rejected() {
    Subject::new(&Spec::of(&["[aé]+", "€"]), "aé€", 3).sweep();
}

#[test]
fn each_harmful_change_to_modes_anchors_and_delimiters_is_rejected() {
    let rules = [
        rule("(?m:^)a+").modes(&[0, 1]),
        rule("a\n?").skip(),
        rule("b").nested("b", "a").modes(&[1]),
    ];
    Subject::new(&Spec::utf8(rules), "ab\n", 3).sweep();
}

#[test]
fn each_harmful_change_to_conditions_and_facts_is_rejected() {
    let rules = [rule("a").followed_by("[ab]*c"), rule("a+b+?").not_followed_by("ca"), rule("b*c")];
    Subject::new(&Spec { encoding: Encoding::Bytes, rules: rules.into() }, "abc", 4).sweep();
}

#[test]
fn each_harmful_change_to_which_states_share_a_fact_is_rejected() {
    Subject::new(&Spec::of(&["a[ab]*c", "b[ab]*d"]), "abcd", 3).sweep();
}

#[test]
fn each_harmful_change_to_which_contexts_share_a_fact_is_rejected() {
    let spec = Spec::utf8([rule("a").followed_by("a*b"), rule("a").followed_by("a*c")]);
    Subject::new(&spec, "abc", 4).sweep();
}

#[test]
fn each_harmful_change_to_the_lost_state_after_a_wide_character_is_rejected() {
    Subject::new(&Spec::of(&["(?m:^)a", "bbé?"]), "abé", 4).sweep();
}

#[test]
fn each_harmful_change_to_group_programs_is_rejected() {
    let spec = Spec::of(&[r"(?<x>[ab ]*?)(?-u:\b)(?<y>b+| )?"]);
    Subject::new(&spec, "ab ", 3).sweep();
}

#[test]
fn every_other_start_state_is_rejected() {
    // The string gives these tables a second lost state, which does not restart.
    let subject = Subject::new(&Spec::of(&["a", "'[^'\n]*'"]), "a'", 2);
    let interpreter = Interpreter::new(&subject.grammar, &subject.tables.bytes).unwrap();
    let start = (interpreter.extent(Section::Starts).start, 4);
    assert_eq!(subject.rejected((0..64).map(|state| (start, state))), 63);
}

#[test]
fn tables_that_are_cut_short_are_rejected() {
    let Subject { grammar, mut tables, .. } = Subject::new(&Spec::of(&["(?<x>a+)", "é"]), "a", 0);
    assert_eq!(verify(&grammar, &tables), Ok(()));
    while tables.bytes.pop().is_some() {
        assert!(verify(&grammar, &tables).is_err());
    }
}

#[test]
fn too_little_room_for_facts_is_rejected() {
    let Subject { grammar, tables, .. } = Subject::new(&Spec::of(&["a", "a*b"]), "a", 0);
    assert_eq!(verify(&grammar, &tables), Ok(()));
    assert!(verify(&grammar, &Tables { fact_words: 0, ..tables }).is_err());
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn harmful_changes_to_the_tables_of_any_grammar_are_rejected(
        spec in any_spec(),
        picks in prop::collection::vec((any::<[Index; 3]>(), prop::option::weighted(0.2, any::<u32>())), 40),
    ) {
        let subject = Subject::new(&spec, ALPHABET, 2);
        let numbers = subject.numbers();
        subject.rejected(picks.iter().map(|([section, place, other], wild)| {
            let section = section.get(&numbers);
            (*place.get(section), wild.unwrap_or(subject.read(*other.get(section))))
        }));
    }
}
