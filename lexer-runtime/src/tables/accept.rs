//! What a state accepts, the conditions on which that depends, and their bits in the memo.

use super::format::{RuleId, RunBytes, Tables};
use super::rows::{Column, State};

/// A state of the automaton that decides `followed_by` and `not_followed_by`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Context(u32);

impl Context {
    pub(crate) const FAILS: Self = Self(0);
    pub(crate) const HOLDS: Self = Self(1);

    /// Whether the condition holds, if that is decided.
    #[inline]
    pub(crate) fn verdict(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }
}

/// What one bit of the memo says about the rest of the input.
#[derive(Clone, Copy)]
pub enum MemoEntry {
    /// From this state no rule matches.
    Dead(State),
    /// From this context the condition holds, or fails.
    Decided(Context, bool),
}

impl Tables {
    /// The rule of a token that a restart ends in `state`.
    #[inline(always)]
    pub(crate) fn action(&self, state: State) -> Option<RuleId> {
        self.rows.cell(state, Column::ACTION).checked_sub(1)
    }

    /// Whether [`Self::candidates`], and not [`Self::action`], says what `state` accepts.
    #[inline(always)]
    pub(crate) fn is_conditional(&self, state: State) -> bool {
        !self.verdicts.0.is_empty() && self.rows.cell(state, Column::VERDICTS) != 0
    }

    /// Whether no character leads on from `state`.
    pub(crate) fn is_stuck(&self, state: State) -> bool {
        self.classes().all(|class| self.rows.step(state, class).is_none())
    }

    /// The rule that `state` accepts whatever follows, if it is the same one or `may_differ`.
    pub(crate) fn sure_rule(&self, state: State, may_differ: bool) -> Option<RuleId> {
        if !self.is_conditional(state) {
            return self.action(state);
        }
        let sure = |column| {
            let mut candidates =
                self.candidates(state, column).take(if may_differ { usize::MAX } else { 1 });
            candidates.find(|(_, context)| *context == Context::HOLDS).map(|(rule, _)| rule)
        };
        let at_end = sure(Column::END)?;
        let agrees = |class| sure(class).is_some_and(|rule| may_differ || rule == at_end);
        self.classes().all(agrees).then_some(at_end)
    }

    fn classes(&self) -> impl Iterator<Item = Column> + use<> {
        (Column::FIRST_CLASS.0..self.columns as u16).map(Column)
    }

    /// The rules that match in a conditional state before `column`, each if its context holds.
    #[inline]
    pub(crate) fn candidates(
        &self,
        state: State,
        column: Column,
    ) -> impl DoubleEndedIterator<Item = (RuleId, Context)> + use<> {
        let (words, row) = (self.verdicts, self.rows.cell(state, Column::VERDICTS) as usize - 1);
        let list = words.get(row * self.columns + column.index());
        let pairs = (0..words.get(list)).map(move |index| list + 1 + 2 * index);
        pairs.map(move |at| (words.get(at) as RuleId, Context(words.get(at + 1) as u32)))
    }

    /// The rule that wins in a conditional state, if the two bytes after the match decide that.
    #[inline(always)]
    pub(crate) fn winner_before(
        &self,
        state: State,
        [first, second]: [Column; 2],
    ) -> Option<RuleId> {
        let (words, row) = (self.verdicts, self.rows.cell(state, Column::VERDICTS).checked_sub(1)?);
        let list = words.get(row as usize * self.columns + first.index());
        (words.get(words.get(list - 1) + second.index()) as RuleId).checked_sub(1)
    }

    /// The move of a context that has no verdict yet.
    #[inline]
    pub(crate) fn step_context(&self, context: Context, column: Column) -> Context {
        Context(self.contexts.get((context.0 as usize - 2) * self.columns + column.index()) as u32)
    }

    /// A `Run` of ASCII bytes that lead back to such a context, if it has any.
    #[inline]
    pub(crate) fn context_run(&self, context: Context) -> Option<&'static RunBytes> {
        let offset = self.step_context(context, Column::RUN).0.checked_sub(1)?;
        self.runs.get(offset as usize..)?.first_chunk()
    }

    /// The bit for `entry`, if it is worth remembering.
    #[inline]
    pub(crate) fn bit(&self, entry: MemoEntry) -> Option<usize> {
        match entry {
            MemoEntry::Dead(state) => (self.rows.cell(state, Column::MEMO) as usize).checked_sub(1),
            MemoEntry::Decided(context, _) if context.verdict().is_some() => None,
            MemoEntry::Decided(context, holds) => Some(
                self.step_context(context, Column::MEMO).0.checked_sub(1)? as usize
                    + usize::from(holds),
            ),
        }
    }

    #[inline]
    pub(crate) fn memo_entry(&self, bit: usize) -> MemoEntry {
        match bit.checked_sub(self.memo_states.len()) {
            None => MemoEntry::Dead(State(self.memo_states.get(bit) as u32)),
            Some(index) => MemoEntry::Decided(
                Context(self.memo_contexts.get(index / 2) as u32),
                index % 2 == 1,
            ),
        }
    }
}
