//! Holds a rule's shortcuts to its groups against its NFA, on every path through that.

use super::budget::Budget;
use super::checked::get;
use super::error::Fault;
use super::program::{Move, Program};
use super::reader::END;
use super::terms::Terms;
use crate::RuleId;
use crate::gather::Gather;
use crate::interner::Interner;
use crate::tables::{GroupPlan, GroupSearch, SlotPlace};
use std::hash::Hash;

const STOP: u32 = 0xFFFF;

pub fn check(program: Program, rule: RuleId, terms: &mut Terms) -> Result<(), Fault> {
    let classes = &terms.classes.all;
    let wide = classes.iter().filter(|class| class.wide).map(|class| class.column).gather();
    let mut walk = Walk { program, budget: &mut terms.budget, rule };
    let GroupPlan { slots: places, search, .. } = program.plan;
    for (slot, &place) in (0..).zip(places) {
        let (distance, is_from_start) = match place {
            SlotPlace::AfterStart(distance) => (distance, true),
            SlotPlace::BeforeEnd(distance) => (distance, false),
            SlotPlace::Searched if search.is_some() => continue,
            SlotPlace::Searched => return Err(walk.wrong()),
        };
        // Each count stops one past the distance, which is also where a wide character puts it.
        let unset = distance.checked_add(1).ok_or(walk.wrong())?;
        let further = |count: u32, step: &Move| match wide.iter().any(|&column| step.takes(column))
        {
            true => unset,
            false => distance.min(count) + 1,
        };
        walk.every_path((0, unset), |(read, mut count), step| {
            if step.marks.contains(&slot) {
                count = if is_from_start { read } else { 0 };
            }
            let next =
                (further(read, step), if is_from_start { count } else { further(count, step) });
            Ok((step.columns.is_some() || count == distance).then(|| vec![next]))
        })?;
    }
    if *search != Some(GroupSearch::OnePass) {
        return Ok(());
    }
    // On every path the table sets what the move sets, and once it has stopped no move sets a slot.
    walk.every_path(0, |row: u32, step| {
        let wanted =
            step.marks.iter().filter(|&&slot| places[slot as usize] == SlotPlace::Searched);
        let marks = wanted.fold(0u64, |bits, &slot| bits | 1 << slot.min(63));
        let taken = |&column: &usize| step.takes(column) || step.columns.is_none() && column == END;
        let cell = |column| match row {
            STOP => Ok(STOP),
            _ => get(program.one_pass, row as usize * program.columns + column),
        };
        let mut cells = Vec::new();
        for column in (0..program.columns).filter(taken) {
            cells.push(cell(column)?);
        }
        let is_right = |&cell: &u32| {
            u64::from(cell >> 16) == marks && (step.columns.is_some() || cell & STOP == STOP)
        };
        Ok(cells.iter().all(is_right).then(|| cells.iter().map(|cell| cell & STOP).gather()))
    })
}

struct Walk<'a> {
    program: Program<'a>,
    budget: &'a mut Budget,
    rule: RuleId,
}

impl Walk<'_> {
    fn wrong(&self) -> Fault {
        Fault::Treatment("take a wrong shortcut to the groups of", self.rule)
    }

    /// Carries a note along each path. `follow` gives the notes after a move, or `None` if it is wrong.
    fn every_path<N: Copy + Eq + Hash>(
        &mut self,
        first: N,
        follow: impl Fn(N, &Move) -> Result<Option<Vec<N>>, Fault>,
    ) -> Result<(), Fault> {
        let (mut seen, mut done) = (Interner::new(), 0);
        seen.intern(&(0, first));
        while let Some(&(state, note)) = seen.items.get(done) {
            for step in self.program.moves(state, 0)? {
                self.budget.spend(Budget::LOOKUP + self.program.columns)?;
                let mut notes = follow(note, &step)?.ok_or(self.wrong())?;
                notes.dedup();
                for note in notes.into_iter().filter(|_| step.columns.is_some()) {
                    seen.intern(&(step.target, note));
                }
            }
            done += 1;
        }
        Ok(())
    }
}
