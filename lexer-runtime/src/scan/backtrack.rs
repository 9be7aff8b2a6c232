//! The backtracking scan, which handles all that the other scans leave undecided: errors, backing
//! up, long conditions and closers. At the end of an input that is not whole it stops, and later
//! goes on from the same place.

use super::attempt::{Attempt, Goal};
use super::closing::Closing;
use super::found::{Found, Input, Match, NeedsInput};
use super::kernels::pass_unmatched;
#[cfg(feature = "alloc")]
use super::memo::Remember;
use super::room::Room;
use super::steps;
use crate::tables::{Column, ModeId, State, Tables, UnmatchedSpan};

/// The scan of one match.
pub(crate) struct Backtrack<R: Room> {
    start: usize,
    pub mode: ModeId,
    /// What the next scan may rely on, if what has been found so far stands.
    pub memo: R::Memo,
    /// How far it has read.
    pub furthest: usize,
    phase: Phase<R>,
}

enum Phase<R: Room> {
    Matching(Attempt<R>),
    /// An opener has matched, up to here.
    Opened(Found, usize),
    Closing(Closing),
    /// No rule matches, and the error goes on as far as the DFA does.
    Failing(State, usize),
    /// No rule matches before here. The attempt tells whether one does here.
    Searching(usize, Option<Attempt<R>>),
    Done(Match),
}

impl<R: Room> Backtrack<R> {
    /// There must be a character at `start`.
    pub fn new(tables: &Tables, bytes: &[u8], start: usize, mode: ModeId, memo: R::Memo) -> Self {
        let phase = Phase::Matching(Attempt::new(tables, bytes, start, mode, memo));
        Self { start, mode, memo, furthest: start, phase }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn run<const IS_STREAM: bool>(
        &mut self,
        tables: &Tables,
        input: Input<IS_STREAM>,
    ) -> Result<Match, NeedsInput> {
        let done = loop {
            if let Some(done) = self.go_on(tables, input)? {
                break done;
            }
        };
        self.phase = Phase::Done(done);
        // The location after `\r` depends on whether `\n` follows.
        let may_be_split = !input.is_whole() && input.bytes[done.end - 1..] == *b"\r";
        if may_be_split { Err(NeedsInput) } else { Ok(done) }
    }

    /// Gives the match, or else enters the next phase. Each is stored where it arises, since a
    /// phase that is passed on is copied at the size of the largest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn go_on<const IS_STREAM: bool>(
        &mut self,
        tables: &Tables,
        input: Input<IS_STREAM>,
    ) -> Result<Option<Match>, NeedsInput> {
        let (start, mode, bytes) = (self.start, self.mode, input.bytes);
        let unmatched = |end| Ok(Some(Match::new(Found::UNMATCHED, start, end)));
        match &mut self.phase {
            Phase::Matching(attempt) => {
                let best = attempt.run(tables, input, Goal::Longest)?;
                self.furthest = attempt.at;
                attempt.teach(&mut self.memo, tables, bytes, best);
                match tables.unmatched {
                    _ if best.found != Found::UNMATCHED => {
                        self.phase = Phase::Opened(best.found, best.end);
                    }
                    _ if !R::HAS_LONG_ERRORS => return unmatched(best.end),
                    UnmatchedSpan::Attempt if !tables.rows.is_quit(best.state) => {
                        let origin = tables.start(mode, bytes, start);
                        let (state, at) = tables.first_step(origin, bytes, start);
                        self.phase = Phase::Failing(state, at);
                    }
                    UnmatchedSpan::Run => self.phase = Phase::Searching(best.end, None),
                    _ => return unmatched(best.end),
                }
            }
            &mut Phase::Opened(found, end) => {
                if end == bytes.len() && !input.is_whole() && tables.groups_look_ahead(found.0) {
                    return Err(NeedsInput);
                }
                let opener = Match::new(found, start, end);
                match Closing::new::<R>(tables, bytes, opener) {
                    Some(closing) => self.phase = Phase::Closing(closing),
                    None => return Ok(Some(opener)),
                }
            }
            Phase::Closing(_) if !R::HAS_CLOSERS => unreachable!(),
            Phase::Failing(..) | Phase::Searching(..) if !R::HAS_LONG_ERRORS => unreachable!(),
            Phase::Closing(closing) => return closing.run::<R>(input.as_stream()).map(Some),
            Phase::Failing(state, at) => {
                return unmatched(end_of_attempt(tables, input, state, at)?);
            }
            Phase::Searching(at, attempt @ None) => {
                *at = pass_unmatched(tables, bytes, *at, mode);
                if *at >= bytes.len() {
                    return if input.is_whole() { unmatched(*at) } else { Err(NeedsInput) };
                }
                *attempt = Some(Attempt::new(tables, bytes, *at, mode, self.memo));
            }
            Phase::Searching(at, Some(attempt)) => {
                let best = attempt.run(tables, input, Goal::Any)?;
                self.furthest = self.furthest.max(attempt.at);
                if best.found != Found::UNMATCHED {
                    return unmatched(*at);
                }
                attempt.teach(&mut self.memo, tables, bytes, best);
                self.phase = Phase::Searching(best.end, None);
            }
            Phase::Done(done) => return Ok(Some(*done)),
        }
        Ok(None)
    }

    /// Follows the text when its first `dropped` bytes are taken away.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, dropped: usize) {
        self.start -= dropped;
        self.furthest -= dropped;
        self.memo.shift(dropped);
        match &mut self.phase {
            Phase::Matching(attempt) => attempt.shift(dropped),
            Phase::Opened(_, at) | Phase::Failing(_, at) => *at -= dropped,
            Phase::Closing(closing) => closing.shift(dropped),
            Phase::Searching(at, attempt) => {
                *at -= dropped;
                attempt.iter_mut().for_each(|attempt| attempt.shift(dropped));
            }
            Phase::Done(done) => done.shift(dropped),
        }
    }
}

/// Steps until the DFA has no move. The memo would stop sooner, where only failure is certain.
fn end_of_attempt<const IS_STREAM: bool>(
    tables: &Tables,
    input: Input<IS_STREAM>,
    state: &mut State,
    at: &mut usize,
) -> Result<usize, NeedsInput> {
    loop {
        steps::count(1);
        let (column, length) = tables.column_or_end(input.bytes, *at);
        if column == Column::END {
            return if input.is_whole() || tables.is_stuck(*state) {
                Ok(*at)
            } else {
                Err(NeedsInput)
            };
        }
        let Some(next) = tables.rows.step(*state, column) else { return Ok(*at) };
        (*state, *at) = (next, *at + length);
    }
}
