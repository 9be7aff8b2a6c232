//! Holds a rule's shortcuts to its groups against its NFA, on every path through that.

use super::budget::Budget;
use super::checked::get;
use super::error::Fault;
use super::program::{Move, Program};
use super::reader::END;
use super::terms::Terms;
use crate::RuleId;
use crate::interner::Interner;
use crate::tables::{GroupPlan, GroupSearch, SlotPlace};
use std::hash::Hash;

const STOP: u32 = 0xFFFF;

pub fn check(program: Program, rule: RuleId, terms: &mut Terms) -> Result<(), Fault> {
    let classes = &terms.classes.all;
    let mut walk = Walk { program, budget: &mut terms.budget, rule };
    let GroupPlan { slots: places, search, .. } = program.plan;
    for (slot, place) in places.iter().enumerate() {
        let (distance, is_from_start) = match *place {
            SlotPlace::AfterStart(distance) => (distance, true),
            SlotPlace::BeforeEnd(distance) => (distance, false),
            SlotPlace::Searched if search.is_some() => continue,
            SlotPlace::Searched => return Err(walk.wrong()),
        };
        // Each count stops one past the distance, which is also where a wide character puts it.
        let unset = distance.checked_add(1).ok_or(walk.wrong())?;
        walk.every_path((0, unset), &|(read, mut count), step| {
            if step.marks.contains(&(slot as u32)) {
                count = if is_from_start { read } else { 0 };
            }
            let is_wide = classes.iter().any(|class| class.wide && step.takes(class.column));
            let further = |count: u32| if is_wide { unset } else { distance.min(count) + 1 };
            let next = (further(read), if is_from_start { count } else { further(count) });
            Ok((step.columns.is_some() || count == distance).then_some(vec![next]))
        })?;
    }
    if *search != Some(GroupSearch::OnePass) {
        return Ok(());
    }
    // On every path the table sets what the move sets, and once it has stopped no move sets a slot.
    walk.every_path(0, &|row, step| {
        let (mut marks, mut notes, accepts) = (0u64, Vec::new(), step.columns.is_none());
        for &slot in step.marks {
            marks |= u64::from(places[slot as usize] == SlotPlace::Searched) << slot.min(63);
        }
        for column in 0..program.columns {
            if step.takes(column) || accepts && column == END {
                let cell = match row {
                    STOP => STOP,
                    _ => get(program.one_pass, row as usize * program.columns + column)?,
                };
                if u64::from(cell >> 16) != marks || accepts && cell & STOP != STOP {
                    return Ok(None);
                }
                notes.push(cell & STOP);
            }
        }
        Ok(Some(notes))
    })
}

/// Gives the notes after a move, or `None` if it is wrong.
type Follow<'a, Note> = &'a dyn Fn(Note, &Move) -> Result<Option<Vec<Note>>, Fault>;

struct Walk<'a> {
    program: Program<'a>,
    budget: &'a mut Budget,
    rule: RuleId,
}

impl Walk<'_> {
    fn wrong(&self) -> Fault {
        Fault::Treatment("take a wrong shortcut to the groups of", self.rule)
    }

    /// Carries a note along each path, of what a check knows of that so far.
    fn every_path<Note: Copy + Eq + Hash>(
        &mut self,
        first: Note,
        follow: Follow<Note>,
    ) -> Result<(), Fault> {
        let (mut seen, mut done) = (Interner::new(), 0);
        seen.intern(&(0, first));
        while let Some(&(state, note)) = seen.items.get(done) {
            for step in self.program.moves(state, 0)? {
                self.budget.spend(Budget::LOOKUP + self.program.columns)?;
                let mut notes = follow(note, &step)?.ok_or(self.wrong())?;
                notes.dedup();
                if step.columns.is_some() {
                    for &note in &notes {
                        seen.intern(&(step.target, note));
                    }
                }
            }
            done += 1;
        }
        Ok(())
    }
}
