//! The careful scan: Nipkow's loop, which remembers its last accepting place.
//!
//! It handles all that the other scans give up on: errors, backing up, conditions and nesting.
//! When a stream runs dry it stops, and later goes on from the same place.

use super::facts::{FactSet, Knowledge};
use super::kernels::run_end;
use super::nested::Nesting;
use super::{Found, Input, Starved};
use crate::steps;
use crate::tables::{Column, Context, Fact, State, Tables};

/// The scan of one token.
pub(crate) struct Careful<F> {
    at: usize,
    state: State,
    /// The longest match so far, and its end.
    best: (Found, usize),
    /// What is known at `at`, or one character past it once that has been read.
    facts: F,
    /// What will be known one character into the next token, if `best` stands.
    legacy: F,
    /// How many of the candidates at `at` have failed.
    failed: usize,
    phase: Phase<F>,
}

enum Phase<F> {
    Matching,
    Asking(Probe<F>),
    Nesting(Nesting),
}

/// The run of one condition.
struct Probe<F> {
    at: usize,
    context: Context,
    facts: F,
}

impl<F: FactSet> Careful<F> {
    /// There must be a character at `start`.
    pub fn new(tables: &Tables, bytes: &[u8], start: usize, mode: u8, mut facts: F) -> Self {
        let (column, length) = tables.column_or_end(bytes, start);
        let (at, state) = (start + length, tables.next(tables.start(mode, bytes, start), column));
        facts.advance(tables, bytes, at);
        let mut legacy = facts;
        legacy.learn(tables, Fact::Doomed(state), at);
        Self {
            at,
            state,
            best: (Found::Unmatched, at),
            facts,
            legacy,
            failed: 0,
            phase: Phase::Matching,
        }
    }

    /// What was found, where it ends, and the facts for the next scan.
    pub fn run(&mut self, tables: &Tables, input: Input) -> Result<(Found, usize, F), Starved> {
        if !matches!(self.phase, Phase::Nesting(_)) {
            self.longest_match(tables, input)?;
            if let (Found::Rule(rule), end) = self.best
                && let Some(delimiters) = tables.delimiters(rule)
            {
                self.phase = Phase::Nesting(Nesting::new(delimiters, end));
            }
        }
        if let Phase::Nesting(nesting) = &mut self.phase {
            self.best = nesting
                .run(input)?
                .map_or((Found::Unclosed, input.bytes.len()), |end| (self.best.0, end));
        }
        Ok((self.best.0, self.best.1, self.legacy))
    }

    fn longest_match(&mut self, tables: &Tables, input: Input) -> Result<(), Starved> {
        while !self.facts.knows(tables, Fact::Doomed(self.state), self.at) {
            steps::count(1);
            let (column, length) = tables.column_or_end(input.bytes, self.at);
            if column == Column::END && !input.is_whole && !self.may_end_unseen(tables, input) {
                return Err(Starved);
            }
            let after = self.at + length;
            self.facts.advance(tables, input.bytes, after);
            let next = if column == Column::END { None } else { tables.step(self.state, column) };
            if let Some(rule) = self.winner(tables, input, column, after)? {
                self.best = (Found::Rule(rule), self.at);
                self.legacy = self.facts;
                if let Some(next) = next {
                    self.legacy.learn(tables, Fact::Doomed(next), after);
                }
            }
            let Some(next) = next else { break };
            (self.state, self.at) = (next, after);
            if next >= tables.run && self.facts.at().is_none() && !tables.is_conditional(next) {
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
    ) -> Result<Option<u32>, Starved> {
        if !tables.is_conditional(self.state) {
            return Ok(tables.action(self.state));
        }
        let mut winner = None;
        for (rule, context) in tables.candidates(self.state, column).skip(self.failed) {
            let mut probe = match core::mem::replace(&mut self.phase, Phase::Matching) {
                Phase::Asking(probe) => probe,
                _ => Probe { at: after, context, facts: self.facts },
            };
            let holds =
                probe.run(tables, input).inspect_err(|_| self.phase = Phase::Asking(probe))?;
            self.facts.learn(tables, Fact::Decided(context, holds), after);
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
    #[cfg(feature = "std")]
    pub fn shift(&mut self, dropped: usize) {
        self.at -= dropped;
        self.best.1 -= dropped;
        self.facts.shift(dropped);
        self.legacy.shift(dropped);
        match &mut self.phase {
            Phase::Matching => {}
            Phase::Asking(probe) => {
                probe.at -= dropped;
                probe.facts.shift(dropped);
            }
            Phase::Nesting(nesting) => nesting.at -= dropped,
        }
    }
}

/// The end of the whole characters from `at` on that lead back to `state`.
#[inline(never)]
fn pass_run(tables: &Tables, state: State, bytes: &[u8], at: usize) -> usize {
    tables.encoding.floor(bytes, run_end(tables, state, tables.run(state), bytes, at))
}

impl<F: FactSet> Probe<F> {
    fn run(&mut self, tables: &Tables, input: Input) -> Result<bool, Starved> {
        loop {
            steps::count(1);
            let mut known = |&holds: &bool| {
                self.facts.knows(tables, Fact::Decided(self.context, holds), self.at)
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
            self.facts.advance(tables, input.bytes, self.at);
        }
    }
}
