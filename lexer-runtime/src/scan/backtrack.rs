//! The backtracking scan: Nipkow's loop, which remembers its last accepting place.
//!
//! It handles all that the other scans leave undecided: errors, backing up, conditions and nesting.
//! At the end of an input that is not whole it stops, and later goes on from the same place.

use super::found::{Found, Input, Starved};
use super::kernels::pass_run;
use super::memo::Remember;
use super::nested::Nesting;
use super::steps;
use crate::tables::{Column, Context, Fact, ModeId, RuleId, State, Tables};

/// The scan of one token.
pub(crate) struct Backtrack<M> {
    at: usize,
    state: State,
    /// The longest match so far, and its end.
    best: (Found, usize),
    /// What is known at `at`, or one character past it once that has been read.
    memo: M,
    /// What will be known one character into the next token, if `best` stands.
    next_memo: M,
    /// How many of the candidates at `at` have failed.
    failed: usize,
    phase: Phase<M>,
}

enum Phase<M> {
    Matching,
    Asking(Probe<M>),
    Nesting(Nesting),
}

/// The run of one condition.
struct Probe<M> {
    at: usize,
    context: Context,
    memo: M,
}

impl<M: Remember> Backtrack<M> {
    /// There must be a character at `start`.
    pub fn new(tables: &Tables, bytes: &[u8], start: usize, mode: ModeId, mut memo: M) -> Self {
        let (column, length) = tables.column_or_end(bytes, start);
        let origin = tables.start_state(tables.start(mode, bytes, start));
        let (at, state) = (start + length, tables.rows.next(origin, column));
        memo.advance(tables, bytes, at);
        let mut next_memo = memo;
        next_memo.learn(tables, bytes, Fact::Dead(state), at);
        Self {
            at,
            state,
            best: (Found::UNMATCHED, at),
            memo,
            next_memo,
            failed: 0,
            phase: Phase::Matching,
        }
    }

    /// What was found, where it ends, and the memo for the next scan.
    pub fn run(&mut self, tables: &Tables, input: Input) -> Result<(Found, usize, M), Starved> {
        if !matches!(self.phase, Phase::Nesting(_)) {
            self.longest_match(tables, input)?;
            let (found, end) = self.best;
            if let Some(delimiters) = tables.delimiters(found.0) {
                self.phase = Phase::Nesting(Nesting::new(delimiters, end));
            }
        }
        if let Phase::Nesting(nesting) = &mut self.phase {
            self.best = nesting
                .run(input)?
                .map_or((Found::UNCLOSED, input.bytes.len()), |end| (self.best.0, end));
        }
        Ok((self.best.0, self.best.1, self.next_memo))
    }

    fn longest_match(&mut self, tables: &Tables, input: Input) -> Result<(), Starved> {
        while !self.memo.knows(tables, Fact::Dead(self.state), self.at) {
            steps::count(1);
            let (column, length) = tables.column_or_end(input.bytes, self.at);
            if column == Column::END && !input.is_whole && !self.may_end_unseen(tables, input) {
                return Err(Starved);
            }
            let after = self.at + length;
            self.memo.advance(tables, input.bytes, after);
            let next =
                if column == Column::END { None } else { tables.rows.step(self.state, column) };
            if let Some(rule) = self.winner(tables, input, column, after)? {
                self.best = (Found(rule), self.at);
                self.next_memo = self.memo;
                if let Some(next) = next {
                    self.next_memo.learn(tables, input.bytes, Fact::Dead(next), after);
                }
            }
            let Some(next) = next else { break };
            (self.state, self.at) = (next, after);
            if self.memo.is_empty() && !tables.is_conditional(next) {
                self.at = pass_run(tables, next, input.bytes, after);
            }
        }
        Ok(())
    }

    /// Whether the next character can make no difference, so that a stream need not wait for it.
    /// Groups may look at it, and so do locations after `\r`.
    fn may_end_unseen(&self, tables: &Tables, input: Input) -> bool {
        tables.is_final(self.state)
            && !tables.groups_look_ahead()
            && input.bytes.last() != Some(&b'\r')
    }

    /// The rule that accepts at `self.at`, where the next character has `column` and ends at `after`.
    fn winner(
        &mut self,
        tables: &Tables,
        input: Input,
        column: Column,
        after: usize,
    ) -> Result<Option<RuleId>, Starved> {
        if !tables.is_conditional(self.state) {
            return Ok(tables.action(self.state));
        }
        let mut winner = None;
        for (rule, context) in tables.candidates(self.state, column).skip(self.failed) {
            let mut probe = match core::mem::replace(&mut self.phase, Phase::Matching) {
                Phase::Asking(probe) => probe,
                _ => Probe { at: after, context, memo: self.memo },
            };
            let holds =
                probe.run(tables, input).inspect_err(|_| self.phase = Phase::Asking(probe))?;
            self.memo.learn(tables, input.bytes, Fact::Decided(context, holds), after);
            if holds {
                winner = Some(rule);
                break;
            }
            self.failed += 1;
        }
        self.failed = 0;
        Ok(winner)
    }

    /// Follows the text when its first `dropped` bytes are taken away.
    pub fn shift(&mut self, dropped: usize) {
        self.at -= dropped;
        self.best.1 -= dropped;
        self.memo.shift(dropped);
        self.next_memo.shift(dropped);
        match &mut self.phase {
            Phase::Matching => {}
            Phase::Asking(probe) => {
                probe.at -= dropped;
                probe.memo.shift(dropped);
            }
            Phase::Nesting(nesting) => nesting.at -= dropped,
        }
    }
}

impl<M: Remember> Probe<M> {
    fn run(&mut self, tables: &Tables, input: Input) -> Result<bool, Starved> {
        loop {
            steps::count(1);
            let mut known = |&holds: &bool| {
                self.memo.knows(tables, Fact::Decided(self.context, holds), self.at)
            };
            if let Some(holds) =
                self.context.verdict().or_else(|| [false, true].into_iter().find(&mut known))
            {
                return Ok(holds);
            }
            let (column, length) = tables.column_or_end(input.bytes, self.at);
            if column == Column::END && !input.is_whole {
                return Err(Starved);
            }
            self.context = tables.step_context(self.context, column);
            self.at += length;
            self.memo.advance(tables, input.bytes, self.at);
        }
    }
}
