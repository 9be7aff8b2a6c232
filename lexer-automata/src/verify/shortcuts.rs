//! Holds a rule's shortcut to its groups against its NFA, on every path through that.

use super::budget::Budget;
use super::checked::{get, slice};
use super::error::Fault;
use super::program::{Move, Program};
use super::reader::END;
use super::terms::Terms;
use crate::RuleId;
use crate::gather::Gather;
use crate::ids::Interner;
use std::hash::Hash;

const STOP: u32 = 0xFFFF;

pub fn check(program: Program, rule: RuleId, terms: &mut Terms) -> Result<(), Fault> {
    let classes = &terms.classes.all;
    let wide = classes.iter().filter(|class| class.wide).map(|class| class.column).gather();
    let mut walk = Walk { program, budget: &mut terms.budget, rule };
    let places = slice(program.shortcut, 0, program.slots)?;
    for (slot, &place) in (0..).zip(places).filter(|&(_, &place)| place != 0) {
        // Each count stops one past the distance, which is also where a wide character puts it.
        let (distance, is_from_start) = ((place - 1) / 2, place % 2 == 1);
        let further = |count: u32, step: &Move| match wide.iter().any(|&column| step.takes(column))
        {
            true => distance + 1,
            false => (distance + 1).min(count + 1),
        };
        let unset = distance + 1;
        walk.every_path((0, unset), |(read, mut count), step| {
            if step.marks.contains(&slot) {
                count = if is_from_start { read } else { 0 };
            }
            let next =
                (further(read, step), if is_from_start { count } else { further(count, step) });
            Ok((step.columns.is_some() || count == distance).then(|| vec![next]))
        })?;
    }
    if get(program.shortcut, program.slots)? == 0 {
        return Ok(());
    }
    // On every path the table sets what the move sets, and once it has stopped no move sets a slot.
    let table = &program.shortcut[program.slots + 1..];
    walk.every_path(0, |row: u32, step| {
        let wanted = step.marks.iter().filter(|&&slot| places[slot as usize] == 0);
        let marks = wanted.fold(0u64, |bits, &slot| bits | 1 << slot.min(63));
        let taken = |&column: &usize| step.takes(column) || step.columns.is_none() && column == END;
        let cell = |column| match row {
            STOP => Ok(STOP),
            _ => get(table, row as usize * program.columns + column),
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
                let wrong = Fault::Treatment("take a wrong shortcut to the groups of", self.rule);
                let mut notes = follow(note, &step)?.ok_or(wrong)?;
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
