//! Reads the NFA that finds one rule's groups.

use super::checked::{get, require, slice};
use super::error::Fault;
use super::reader::{KINDS, Reader};
use crate::RuleId;
use crate::tables::GroupPlan;

#[derive(Clone, Copy)]
pub struct Program<'a> {
    words: &'a [u32],
    looks_ahead: bool,
    pub plan: &'a GroupPlan,
    /// From where the rule's one-pass table would begin to the end of the section.
    pub one_pass: &'a [u32],
    /// The offset of each state.
    states: &'a [u32],
    pub columns: usize,
}

/// A move of a program.
pub struct Move<'a> {
    /// A bit for each column. `None` to accept.
    pub columns: Option<&'a [u32]>,
    pub target: u32,
    /// A bit for each kind ahead, or all ones if it has no guard.
    pub open: u32,
    pub marks: &'a [u32],
}

impl<'a> Program<'a> {
    pub fn new(tables: &'a Reader, rule: RuleId, slots: usize) -> Result<Self, Fault> {
        let words = &tables.groups[..];
        let start = get(words, rule.index())? as usize;
        let head = slice(words, start, 3)?;
        let one_pass =
            slice(words, head[1] as usize, words.len().saturating_sub(head[1] as usize))?;
        let states = slice(words, start + 3, head[2] as usize)?;
        let plan = &slice(tables.group_plans, rule.index(), 1)?[0];
        require(plan.slots.len() == slots, "an end of a group has no place")?;
        let threads = 2 * states.len() * (1 + slots);
        require(states.len() + threads <= plan.nfa_words, "the search for groups has no room")?;
        Ok(Self {
            words,
            looks_ahead: head[0] != 0,
            plan,
            one_pass,
            states,
            columns: tables.columns,
        })
    }

    /// The moves of `state` after a character of the kind `behind`.
    pub fn moves(&self, state: u32, behind: u8) -> Result<Vec<Move<'a>>, Fault> {
        let (words, first) = (self.words, get(self.states, state as usize)? as usize);
        let (mut moves, mut at) = (Vec::new(), first + 1);
        for _ in 0..get(words, first)? {
            let head = slice(words, at, 4)?;
            let guard = slice(words, at + 4, (head[2] as usize).saturating_mul(KINDS))?;
            let marks = slice(words, at + 4 + guard.len(), head[3] as usize)?;
            require(
                marks.iter().all(|&mark| (mark as usize) < self.plan.slots.len()),
                "a mark is of no group",
            )?;
            let set = || slice(words, head[0] as usize, self.columns.div_ceil(32));
            let columns = (head[0] != 0).then(set).transpose()?;
            let is_told = self.looks_ahead || columns.is_some() || guard.is_empty();
            require(is_told, "a stream is not told that groups look ahead")?;
            let open = guard.get(usize::from(behind)).copied().unwrap_or(u32::MAX);
            moves.push(Move { columns, target: head[1], open, marks });
            at += 4 + guard.len() + marks.len();
        }
        Ok(moves)
    }
}

impl Move<'_> {
    pub fn takes(&self, column: usize) -> bool {
        self.columns.is_some_and(|bits| bits[column / 32] >> (column % 32) & 1 == 1)
    }
}
