//! The longest match at one place: Nipkow's loop, which remembers its last accepting place.

use super::candidates::Candidates;
use super::found::{Found, Input, NeedsInput};
use super::kernels::pass_run;
use super::memo::Remember;
use super::open::Accepted;
use super::room::Room;
use super::steps;
use crate::tables::{Column, Context, MemoEntry, ModeId, State, Tables};

/// How much an attempt has to find out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Longest,
    /// Only whether there is a match.
    Any,
}

pub(super) struct Attempt<R: Room> {
    pub at: usize,
    /// `None` once no longer match is possible.
    state: Option<State>,
    candidates: Candidates<R>,
    /// What is known at `at`.
    memo: R::Memo,
}

impl<R: Room> Attempt<R> {
    /// There must be a character at `start`.
    #[inline]
    pub fn new(tables: &Tables, bytes: &[u8], start: usize, mode: ModeId, memo: R::Memo) -> Self {
        let (state, at) = tables.first_step(tables.start(mode, bytes, start), bytes, start);
        let candidates = Candidates::new(Accepted { found: Found::UNMATCHED, end: at, state });
        Self {
            at,
            state: Some(state).filter(|&state| !tables.rows.is_quit(state)),
            candidates,
            memo,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn run<const IS_STREAM: bool>(
        &mut self,
        tables: &Tables,
        input: Input<IS_STREAM>,
        goal: Goal,
    ) -> Result<Accepted, NeedsInput> {
        loop {
            steps::count(1);
            if R::HAS_MEMO && !self.memo.is_empty() {
                self.consult_memo(tables, input.bytes);
            }
            let is_over = self.state.is_none() && self.candidates.is_decided();
            if is_over || goal == Goal::Any && self.candidates.best.found != Found::UNMATCHED {
                return Ok(self.candidates.best);
            }
            let (column, length) = tables.column_or_end(input.bytes, self.at);
            if column == Column::END && !input.is_whole() {
                return self.certain(tables, goal).ok_or(NeedsInput);
            }
            self.candidates.update(|context| tables.step_context(context, column));
            let end = self.at;
            self.at += length;
            let Some(state) = self.state else { continue };
            let mut add = |rule, context| {
                self.candidates.add(Accepted { found: Found(rule), end, state }, context);
            };
            if R::HAS_VERDICTS && tables.is_conditional(state) {
                for (rule, context) in tables.candidates(state, column).rev() {
                    add(rule, context);
                }
            } else if let Some(rule) = tables.action(state) {
                add(rule, Context::HOLDS);
            }
            self.state = if column == Column::END { None } else { tables.rows.step(state, column) };
            let may_run =
                goal == Goal::Longest && self.memo.is_empty() && self.candidates.is_decided();
            if let Some(next) = self.state.filter(|&next| may_run && !tables.is_conditional(next)) {
                self.at = pass_run(tables, next, input.bytes, self.at);
            }
        }
    }

    /// Adds to `memo`, with which it began, why it ended with `best`, however far it had to read to
    /// be sure.
    #[inline]
    pub fn teach(&self, memo: &mut R::Memo, tables: &Tables, bytes: &[u8], best: Accepted) {
        if !R::HAS_MEMO {
            return;
        }
        let Accepted { found, end, state } = best;
        let (column, length) = tables.column_or_end(bytes, end);
        let at = if found == Found::UNMATCHED { end } else { end + length };
        // Its own copy has been stepped already, and most often no further.
        if self.at <= at {
            *memo = self.memo;
        }
        memo.advance(tables, bytes, at);
        if found == Found::UNMATCHED {
            return memo.learn(tables, bytes, MemoEntry::Dead(state), at);
        } else if column == Column::END {
            return;
        }
        if let Some(next) = tables.rows.step(state, column) {
            memo.learn(tables, bytes, MemoEntry::Dead(next), at);
        }
        if R::HAS_CONTEXTS && tables.is_conditional(state) {
            for (rule, context) in tables.candidates(state, column) {
                memo.learn(tables, bytes, MemoEntry::Decided(context, rule == found.0), at);
                if rule == found.0 {
                    break;
                }
            }
        }
    }

    #[inline]
    fn consult_memo(&mut self, tables: &Tables, bytes: &[u8]) {
        self.memo.advance(tables, bytes, self.at);
        let knows = |entry| self.memo.knows(tables, entry, self.at);
        self.state = self.state.filter(|&state| !knows(MemoEntry::Dead(state)));
        self.candidates.update(|context| match context {
            _ if knows(MemoEntry::Decided(context, true)) => Context::HOLDS,
            _ if knows(MemoEntry::Decided(context, false)) => Context::FAILS,
            _ => context,
        });
    }

    /// The result, if it is the same whatever follows the input so far.
    fn certain(&self, tables: &Tables, goal: Goal) -> Option<Accepted> {
        let state = self.state?;
        let rule = tables.sure_rule(state, goal == Goal::Any)?;
        let is_last = goal == Goal::Any || tables.is_stuck(state);
        is_last.then_some(Accepted { found: Found(rule), end: self.at, state })
    }

    /// Follows the text when its first `dropped` bytes are taken away.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, dropped: usize) {
        self.at -= dropped;
        self.candidates.shift(dropped);
        self.memo.shift(dropped);
    }
}
