//! Writes out the NFA of each rule that has groups. The run time walks it over the lexeme alone.

use super::columns::Columns;
use super::format::{GroupPlan, GroupSearch, SlotPlace};
use super::shortcuts::Program;
use crate::enfa::{SetId, Slot};
use crate::gather::Gather;
use crate::interner::Map;
use crate::look::{Guard, Kind};
use crate::nfa::{Move, Nfa, Target};
use crate::{Grammar, Limit, RuleId, TooLarge};

/// The section of the tables, and for each rule how its groups are found.
pub fn programs(
    grammar: &Grammar,
    nfa: &Nfa,
    columns: &Columns,
) -> Result<(Vec<u32>, Vec<GroupPlan>), TooLarge> {
    let mut plans = vec![GroupPlan::default(); grammar.rules.len()];
    let mut writer = Writer { columns, words: Vec::new(), sets: Map::new() };
    for (index, plan) in plans.iter_mut().enumerate() {
        let count = 2 * grammar.rules[index].groups.len();
        if count == 0 {
            continue;
        } else if writer.words.is_empty() {
            // The section begins with the offset of each rule's program.
            writer.words.resize(grammar.rules.len(), 0);
        }
        let (rule, starts) = (RuleId::new(index), nfa.starts[index]);
        let first = starts.pattern.index();
        let end = starts
            .followed_by
            .or(starts.not_followed_by)
            .or(starts.until)
            .map_or(nfa.states.len(), |start| start.index());
        let states = &nfa.states[first..end];
        let states = &states[..states.partition_point(|state| state.rule == rule)];

        // Two lists of threads, each a state and its slots, and a stamp for each state.
        let nfa_words = states.len() * (2 * (1 + count) + 1);
        grammar.limits.check(Limit::GroupMemory, nfa_words, rule)?;
        let offsets = states.iter().map(|state| writer.state(&state.moves, first as u32)).gather();
        let program = Program { states, first, columns };
        let slots = (0..count).map(|slot| program.place(Slot::new(slot))).gather();
        let table = writer.words.len() as u32;
        let search = slots.contains(&SlotPlace::Searched).then(|| match program.one_pass(&slots) {
            Some(cells) => {
                writer.words.extend_from_slice(&cells);
                GroupSearch::OnePass
            }
            None => GroupSearch::Nfa,
        });
        *plan = GroupPlan { slots, search, nfa_words };
        writer.words[index] = writer.words.len() as u32;
        let asks =
            |step: &Move| matches!(step.target, Target::Accept) && step.guard != Guard::ALWAYS;
        let looks_ahead = states.iter().any(|state| state.moves.iter().any(asks));
        writer.words.extend_from_slice(&[looks_ahead.into(), table, offsets.len() as u32]);
        writer.words.extend(offsets);
    }
    Ok((writer.words, plans))
}

struct Writer<'a> {
    columns: &'a Columns<'a>,
    words: Vec<u32>,
    sets: Map<SetId, u32>,
}

impl Writer<'_> {
    /// The number of moves. Then for each: its set (0 to accept), its target, whether it has a
    /// guard, its number of marks, the guard as one word for each kind behind, and the marks.
    fn state(&mut self, moves: &[Move], first_state: u32) -> u32 {
        let mut words = vec![moves.len() as u32];
        for step in moves {
            let guarded = step.guard != Guard::ALWAYS;
            let (set, target) = match step.target {
                Target::Step(set, next) => (self.set(set), next.0 - first_state),
                Target::Accept => (0, 0),
            };
            words.extend_from_slice(&[set, target, guarded.into(), step.marks.len() as u32]);
            if guarded {
                Kind::ALL
                    .iter()
                    .map(|&behind| step.guard.ahead(behind).bits())
                    .append_to(&mut words);
            }
            step.marks.iter().map(|slot| slot.0).append_to(&mut words);
        }
        self.words.extend_from_slice(&words);
        (self.words.len() - words.len()) as u32
    }

    /// A bit for each column.
    fn set(&mut self, set: SetId) -> u32 {
        *self.sets.get_or_insert_with(&set, || {
            let offset = self.words.len();
            self.words.resize(offset + self.columns.count().div_ceil(32), 0);
            for column in self.columns.of_set(set) {
                self.words[offset + column / 32] |= 1 << (column % 32);
            }
            offset as u32
        })
    }
}
