//! Quicker ways to a rule's groups than running its NFA.
//!
//! Most ends of groups lie at a fixed distance from an end of the lexeme, as both do in
//! `"(?<body>[^"]*)"`. Most other patterns are *one-pass*, as `(?<key>\w+)=(?<value>\w+)` is: each
//! character leaves the NFA one move, so a table can follow the only path there is.

use super::columns::{Columns, END};
use super::format::SlotPlace;
use crate::enfa::{SetId, Slot};
use crate::gather::Gather;
use crate::look::Guard;
use crate::nfa::{Move, State, Target};

/// In a cell, in place of the next state: nothing is left to find.
const STOP: u32 = 0xFFFF;
const MOST_SLOTS: usize = 16;
const MOST_CELLS: usize = 16_384;

/// The NFA of one rule's pattern.
pub struct Program<'a> {
    pub states: &'a [State],
    /// The number of `states[0]`.
    pub first: usize,
    pub columns: &'a Columns<'a>,
}

/// What all the paths to a state have in common, in bytes.
#[derive(Clone, Copy, PartialEq)]
struct Distances {
    read: Option<u32>,
    /// From the start to a slot's latest mark, and from there on.
    before: Option<u32>,
    after: Option<u32>,
}

impl Distances {
    fn meet(self, other: Option<Self>) -> Self {
        let Some(other) = other else { return self };
        let common = |a: Option<u32>, b| a.filter(|_| a == b);
        Self {
            read: common(self.read, other.read),
            before: common(self.before, other.before),
            after: common(self.after, other.after),
        }
    }
}

impl Program<'_> {
    pub fn place(&self, slot: Slot) -> SlotPlace {
        let mut known = vec![None; self.states.len()];
        known[0] = Some(Distances { read: Some(0), before: None, after: None });
        let (mut changed, mut at_end) = (vec![0], None);
        while let Some(state) = changed.pop() {
            for step in &self.states[state].moves {
                let Some(mut here) = known[state] else { continue };
                if step.marks.contains(&slot) {
                    (here.before, here.after) = (here.read, Some(0));
                }
                let Target::Step(set, target) = step.target else {
                    at_end = Some(here.meet(at_end));
                    continue;
                };
                let further =
                    |bytes: Option<u32>| bytes.filter(|_| self.is_one_byte(set)).map(|n| n + 1);
                (here.read, here.after) = (further(here.read), further(here.after));
                let target = target.index() - self.first;
                let met = here.meet(known[target]);
                if known[target].replace(met) != Some(met) {
                    changed.push(target);
                }
            }
        }
        match at_end {
            Some(Distances { before: Some(bytes), .. }) => SlotPlace::AfterStart(bytes),
            Some(Distances { after: Some(bytes), .. }) => SlotPlace::BeforeEnd(bytes),
            _ => SlotPlace::Searched,
        }
    }

    fn is_one_byte(&self, set: SetId) -> bool {
        self.columns.of_set(set).all(|column| !self.columns.wide.contains(&column))
    }

    /// A row for each state. A cell has the next state in its low half, and a bit for each slot to
    /// set in its high half.
    pub fn one_pass(&self, places: &[SlotPlace]) -> Option<Vec<u32>> {
        let width = self.columns.count();
        let is_guarded = |step: &Move| step.guard != Guard::ALWAYS;
        let has_guard = self.states.iter().any(|state| state.moves.iter().any(is_guarded));
        if has_guard || places.len() > MOST_SLOTS || self.states.len() * width > MOST_CELLS {
            return None;
        }
        let marks = |step: &Move| {
            let mut bits = 0;
            for slot in &step.marks {
                bits |= u32::from(places[slot.index()] == SlotPlace::Searched) << slot.0;
            }
            bits
        };
        let target = |step: &Move| match step.target {
            Target::Step(_, target) => Some(target.index() - self.first),
            Target::Accept => None,
        };
        // The states from which a slot may yet be set.
        let mut matters = vec![false; self.states.len()];
        loop {
            let leads_on =
                |step: &Move| marks(step) != 0 || target(step).is_some_and(|state| matters[state]);
            let next = self.states.iter().map(|state| state.moves.iter().any(leads_on)).gather();
            if std::mem::replace(&mut matters, next) == matters {
                break;
            }
        }

        let mut cells = vec![None; self.states.len() * width];
        for (index, state) in self.states.iter().enumerate() {
            if !matters[index] {
                continue;
            }
            for step in &state.moves {
                let columns = match step.target {
                    Target::Step(set, _) => self.columns.of_set(set).gather(),
                    Target::Accept => vec![END],
                };
                let next = target(step).filter(|&state| matters[state]);
                let cell = marks(step) << 16 | next.map_or(STOP, |state| state as u32);
                for column in columns {
                    if *cells[index * width + column].get_or_insert(cell) != cell {
                        return None;
                    }
                }
            }
        }
        Some(cells.iter().map(|cell| cell.unwrap_or(STOP)).gather())
    }
}
