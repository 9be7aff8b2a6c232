//! `verify` rejects each change to the tables that alters what they do.
//!
//! What they do is decided by the interpreter, over all short inputs.

use crate::interpreter::{Interpreter, Slots};
use crate::specs::{ALPHABET, Spec, any_spec, rule};
use crate::{Token, chars, seeded, words};
use lexer_automata::tables::{Cell, GroupPlan, GroupSearch, SlotPlace, Tables, Zones};
use lexer_automata::{Encoding, Grammar, ModeId, RuleId, compile, verify};
use proptest::prelude::*;
use proptest::sample::Index;
use std::collections::BTreeSet;

/// The tokens that the readings claim in each input and mode, and the groups of each rule in it.
type Behaviour = (Vec<Vec<(usize, Token)>>, Vec<Option<Slots>>);

/// A number in the tables.
#[derive(Clone, Copy, Debug)]
enum Place {
    /// One of those that [`fields`] lists.
    Field(usize),
    /// One of the sections that [`sections`] lists, and an index.
    Section(usize, usize),
}

const ROWS: usize = 0;
const STARTS: usize = 1;
const RUNS: usize = 6;

/// Each section, with the width of its numbers.
fn sections(tables: &mut Tables) -> [(&mut Vec<u8>, usize); 14] {
    [
        (&mut tables.rows, tables.cell.bytes()),
        (&mut tables.starts, 4),
        (&mut tables.byte_columns, 1),
        (&mut tables.wide_columns, 2),
        (&mut tables.kinds, 1),
        (&mut tables.first_moves, 4),
        (&mut tables.runs, 1),
        (&mut tables.verdicts, 4),
        (&mut tables.contexts, 4),
        (&mut tables.memo_states, 4),
        (&mut tables.memo_contexts, 4),
        (&mut tables.closers, 1),
        (&mut tables.groups, 4),
        (&mut tables.detours, 4),
    ]
}

/// The fields that are no section, as numbers.
fn fields(tables: &Tables) -> [u32; 12] {
    let Zones { quit, accelerated, skip, restart_skip, restart } = tables.zones;
    let [utf8, wide] =
        [tables.encoding == Encoding::Utf8, tables.cell == Cell::Wide].map(u32::from);
    let (behind, [likeliest, likely]) = (tables.looks_behind.into(), tables.likely_ends);
    [
        quit,
        accelerated,
        skip,
        restart_skip,
        restart,
        tables.columns,
        likeliest,
        likely,
        utf8,
        wide,
        behind,
        tables.has_blanks.into(),
    ]
}

fn read(tables: &mut Tables, place: Place) -> u32 {
    match place {
        Place::Field(index) => fields(tables)[index],
        Place::Section(section, index) => {
            let (bytes, width) = &sections(tables)[section];
            bytes[index * width..][..*width]
                .iter()
                .rfold(0, |sum, &byte| sum << 8 | u32::from(byte))
        }
    }
}

fn write(tables: &mut Tables, place: Place, value: u32) {
    match place {
        Place::Field(index) => {
            let mut numbers = fields(tables);
            numbers[index] = value;
            let [
                quit,
                accelerated,
                skip,
                restart_skip,
                restart,
                columns,
                likeliest,
                likely,
                flags @ ..,
            ] = numbers;
            tables.likely_ends = [likeliest, likely];
            let [utf8, wide, behind, blanks] = flags.map(|number| number % 2 == 1);
            tables.zones = Zones { quit, accelerated, skip, restart_skip, restart };
            tables.encoding = if utf8 { Encoding::Utf8 } else { Encoding::Bytes };
            tables.cell = if wide { Cell::Wide } else { Cell::Narrow };
            (tables.columns, tables.looks_behind, tables.has_blanks) = (columns, behind, blanks);
        }
        Place::Section(section, index) => {
            let (bytes, width) = &mut sections(tables)[section];
            bytes[index * *width..][..*width].copy_from_slice(&value.to_le_bytes()[..*width]);
        }
    }
}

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

    fn behaviour(&self, tables: &Tables) -> Option<Behaviour> {
        let interpreter = Interpreter { grammar: &self.grammar, tables };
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

    /// The place and the value of each number, section by section, padding of the rows aside.
    fn numbers(&self) -> Vec<Vec<(Place, u32)>> {
        let tables = &mut self.tables.clone();
        let counts = sections(tables).map(|(bytes, width)| bytes.len() / width);
        let mut numbers: Vec<Vec<_>> = Vec::new();
        for (section, count) in counts.into_iter().enumerate() {
            let places = (0..count).map(|index| Place::Section(section, index));
            numbers.push(places.map(|place| (place, read(tables, place))).collect());
        }
        numbers.push((0..).map(Place::Field).zip(fields(tables)).collect());
        let columns = tables.columns as usize;
        let rows = numbers[ROWS].chunks(columns.next_multiple_of(8));
        let used = rows.filter(|row| row.iter().any(|number| number.1 != 0));
        numbers[ROWS] = used.flat_map(|row| &row[..columns]).copied().collect();
        numbers.retain(|section| !section.is_empty());
        numbers
    }

    /// Makes each change alone, and gives the number of those that `verify` rejects.
    fn rejected(&self, changes: impl Iterator<Item = (Place, u32)>) -> usize {
        assert_eq!(verify(&self.grammar, &self.tables), Ok(()));
        let expected = self.behaviour(&self.tables).unwrap();
        let is_rejected = |&(place, value): &(Place, u32)| {
            let mut tables = self.tables.clone();
            write(&mut tables, place, value);
            if tables == self.tables {
                return false;
            }
            if let Err(error) = verify(&self.grammar, &tables) {
                assert!(error.to_string().starts_with("`verify` failed"), "{error}");
                assert!(error.rule().is_none_or(|rule| rule.index() < self.grammar.rules.len()));
                return true;
            }
            let (tokens, groups) = self.behaviour(&tables).expect("out of bounds, and passed");
            // A lane may leave more or fewer tokens to the backtracking scan, whose claims are all there.
            assert!(
                (tokens, groups) == expected,
                "{value} at {place:?} alters behaviour, and passed"
            );
            false
        };
        changes.filter(is_rejected).count()
    }

    /// Changes each number: up by one, and to each other value in its section. In a long section
    /// it takes only the lowest two of those, and thins out the stretches of equal numbers.
    fn sweep(&self) {
        for section in self.numbers() {
            let long = section.len() > 250;
            let values: BTreeSet<_> = section.iter().map(|number| number.1).collect();
            let stretches = section.chunk_by(|a, b| a.1 == b.1);
            let places =
                stretches.flat_map(|equal| equal.iter().step_by(if long { 31 } else { 1 }));
            let rejected = self.rejected(places.flat_map(|&(place, own)| {
                let others = values.iter().copied().take(if long { 2 } else { usize::MAX });
                others.chain([own.wrapping_add(1)]).map(move |value| (place, value))
            }));
            // The kinds have no effect in a grammar with no anchor.
            assert!(rejected > 0 || section.iter().all(|number| number.1 == 0));
        }
    }
}

#[test]
fn each_harmful_change_to_runs_zones_and_restarts_is_rejected() {
    let spec = Spec::utf8([rule(" +").skip(), rule("ab"), rule("[ab]+"), rule("'[^'\n]*'")]);
    Subject::new(&spec, "ab 'é", 3).sweep();
}

#[test]
fn each_harmful_change_to_the_pair_that_ends_a_run_is_rejected() {
    let subject = Subject::new(&Spec::of(&["c(?s:.)*?ab"]), "abc", 5);
    assert!(subject.tables.runs.windows(3).any(|bytes| bytes == b"\x01ab"));
    subject.sweep();
}

#[test]
fn a_run_is_the_last_of_its_token_only_where_nothing_can_follow_it() {
    let until = |text| Spec::utf8([rule("(?s:.)+").until(text)]);
    let cases = [
        (Spec::of(&["a+", "b"]), 1),
        (Spec::of(&["a+b?"]), 0),
        (Spec::of(&["[acegi]+"]), 0),
        (until("ab"), 1),
        (until("abc"), 0),
    ];
    for (spec, is_last) in cases {
        let subject = Subject::new(&spec, "abc", 4);
        assert_eq!(subject.tables.runs[131], is_last);
        assert_eq!(
            subject.rejected([(Place::Section(RUNS, 131), 1)].into_iter()),
            1 - is_last as usize
        );
    }
}

#[test]
fn each_harmful_change_to_a_detour_is_rejected() {
    let subject = Subject::new(&Spec::of(&["c(a|bab)*c"]), "abc", 6);
    assert!(!subject.tables.detours.is_empty());
    subject.sweep();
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
fn each_harmful_change_to_conditions_and_the_memo_is_rejected() {
    let rules = [rule("a").followed_by("[ab]*c"), rule("a+b+?").not_followed_by("ca"), rule("b*c")];
    Subject::new(&Spec { encoding: Encoding::Bytes, rules: rules.into() }, "abc", 4).sweep();
}

#[test]
fn a_contexts_run_may_hold_only_ascii_that_leads_back_to_it() {
    let Subject { grammar, tables, .. } =
        Subject::new(&Spec::utf8([rule("a").followed_by("[^bc]*c")]), "a", 0);
    let run = tables.runs.len() - 144;
    let changed = |place: std::ops::Range<usize>, value| {
        let mut tables = tables.clone();
        tables.runs[run..][place].fill(value);
        verify(&grammar, &tables).map_err(|error| error.to_string())
    };
    assert_eq!(changed(0..0, 0), Ok(()));
    // The first two empty the range of `b` and `c`, and that outside ASCII. The last adds a pair.
    for (place, value) in [(16..32, 0x7F), (48..64, 0x7F), (128..129, 1)] {
        assert!(changed(place, value).unwrap_err().contains("leaves the context"));
    }
}

#[test]
fn each_harmful_change_to_which_states_share_a_bit_is_rejected() {
    Subject::new(&Spec::of(&["a[ab]*c", "b[ab]*d"]), "abcd", 3).sweep();
}

#[test]
fn each_harmful_change_to_which_contexts_share_a_bit_is_rejected() {
    let spec = Spec::utf8([rule("a").followed_by("a*b"), rule("a").followed_by("a*c")]);
    Subject::new(&spec, "abc", 4).sweep();
}

#[test]
fn each_harmful_change_to_the_quit_state_after_a_wide_character_is_rejected() {
    Subject::new(&Spec::of(&["(?m:^)a", "bbé?"]), "abé", 4).sweep();
}

#[test]
fn each_harmful_change_to_group_programs_is_rejected() {
    let spec = Spec::of(&[r"(?<x>[ab ]*?)(?-u:\b)(?<y>b+| )?"]);
    Subject::new(&spec, "ab ", 3).sweep();
}

#[test]
fn every_wrong_plan_for_groups_is_rejected() {
    use SlotPlace::{AfterStart, BeforeEnd, Searched};
    let grammar = Spec::of(&["<(?<x>a+)=(?<y>b+)>>"]).grammar();
    let tables = compile(&grammar).unwrap().tables;
    let right = tables.group_plans[0].clone();
    assert_eq!(right.slots, [AfterStart(1), Searched, Searched, BeforeEnd(2)]);
    assert_eq!(right.search, Some(GroupSearch::OnePass));
    let passes =
        |plan| verify(&grammar, &Tables { group_plans: vec![plan], ..tables.clone() }).is_ok();
    assert!(passes(right.clone()));
    assert!(passes(GroupPlan { search: Some(GroupSearch::Nfa), ..right.clone() }));
    assert!(!passes(GroupPlan { search: None, ..right.clone() }));
    assert!(!passes(GroupPlan { nfa_words: right.nfa_words - 1, ..right.clone() }));
    assert!(!passes(GroupPlan { slots: right.slots[..2].to_vec(), ..right.clone() }));
    let fixed = [0, 1, 2, 3, u32::MAX].map(|bytes| [AfterStart(bytes), BeforeEnd(bytes)]);
    for slot in 0..4 {
        for &place in fixed.as_flattened().iter().chain(&[Searched]) {
            let mut plan = right.clone();
            plan.slots[slot] = place;
            assert_eq!(passes(plan), place == right.slots[slot], "{place:?} for slot {slot}");
        }
    }
}

#[test]
fn every_other_start_state_is_rejected() {
    // The string gives these tables a second quit state, which does not restart.
    let subject = Subject::new(&Spec::of(&["a", "'[^'\n]*'"]), "a'", 2);
    let start = Place::Section(STARTS, 0);
    assert_eq!(subject.rejected((0..64).map(|state| (start, state))), 63);
}

#[test]
fn tables_that_are_cut_short_are_rejected() {
    let rules = [
        rule("(?<x>a+)").followed_by("b*c"),
        rule("é"),
        rule("b").nested("b", "a"),
        rule(" +").skip(),
        rule("d(d|efg)*"),
    ];
    let Subject { grammar, tables, .. } = Subject::new(&Spec::utf8(rules), "a", 0);
    assert_eq!(verify(&grammar, &tables), Ok(()));
    // The rows and the runs end with padding.
    for section in 0..sections(&mut tables.clone()).len() {
        let mut tables = tables.clone();
        let bytes = &mut sections(&mut tables)[section].0;
        bytes.truncate(bytes.len() / 4);
        assert!(verify(&grammar, &tables).is_err(), "section {section}");
    }
}

#[test]
fn too_little_room_for_the_memo_is_rejected() {
    let Subject { grammar, tables, .. } = Subject::new(&Spec::of(&["a", "a*b"]), "a", 0);
    assert_eq!(verify(&grammar, &tables), Ok(()));
    assert!(verify(&grammar, &Tables { memo_words: 0, ..tables }).is_err());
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
            (place.get(section).0, wild.unwrap_or(other.get(section).1))
        }));
    }
}
