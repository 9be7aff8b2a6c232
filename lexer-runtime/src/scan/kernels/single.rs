//! The single scan: one token at a time, for tokens that end where the DFA stops.
//!
//! It is inlined into the caller of `next`, with the tables as constants. Its time goes to loads
//! that wait for each other and to mispredicted branches. So the first byte finds its move with one
//! load, and blanks, whose ranges are known before any load, have a way of their own.
//!
//! States are bare numbers here, since a debug build would call a function for each comparison.

use super::runs::{blanks_end, run_end};
use super::step::{cell, first_move};
use crate::scan::found::{Found, Match};
use crate::scan::steps;
use crate::tables::{Column, FirstMove, ModeId, Start, State, Tables, Zones};

/// The next match from `at` on that is not skipped. Unless `bytes` are the whole input, one that
/// reaches their end is undecided.
#[inline(always)]
pub(crate) fn scan<const IS_WHOLE: bool>(
    tables: &Tables,
    bytes: &[u8],
    mut at: usize,
    mode: ModeId,
) -> Match {
    let (rows, length) = (&tables.rows, bytes.len());
    let Zones { quit, accelerated, skip, restart_skip, .. } = rows.zones;
    loop {
        let start = at;
        if at >= length {
            return Match::empty(if IS_WHOLE { Found::END } else { Found::UNDECIDED }, at);
        }
        let origin = tables.start(mode, bytes, at);
        let mut state = first_move(tables, origin, bytes[at]);
        at += 1;
        steps::count(1);
        if state >= FirstMove::TOKEN {
            let is_known = IS_WHOLE || at < length;
            let found = if is_known { Found(state - FirstMove::TOKEN) } else { Found::UNDECIDED };
            return Match { found, start, end: at };
        } else if state >= FirstMove::BLANK {
            if IS_WHOLE {
                at = blanks_end(tables, origin, bytes, at);
                continue;
            }
            // A stream's limit counts each skipped match from its start.
            state -= FirstMove::BLANK;
        }
        if state >= restart_skip {
            let Some(first) = wide_first_move(tables, origin, bytes, start) else {
                return Match::empty(Found::UNDECIDED, start);
            };
            (State(state), at) = first;
            if rows.is_quit(State(state)) {
                return Match { found: Found::UNMATCHED, start, end: at };
            }
            assert!(state < restart_skip);
        } else if state >= accelerated {
            // SAFETY: the state lies before the restart zones.
            at = unsafe { run_end(tables, State(state), bytes, at) };
        }

        loop {
            if at >= length {
                if !IS_WHOLE || tables.is_conditional(State(state)) {
                    return Match::empty(Found::UNDECIDED, start);
                }
                break;
            }
            steps::count(1);
            // SAFETY: each way here has compared the state with a zone that is no restart zone.
            let next = unsafe { cell(rows, state, tables.byte_columns[bytes[at] as usize]) };
            if next < quit {
                (state, at) = (next, at + 1);
            } else if next >= restart_skip {
                break;
            } else if next >= accelerated {
                // SAFETY: the state lies before the restart zones.
                (state, at) = (next, unsafe { run_end(tables, State(next), bytes, at + 1) });
            } else {
                let step =
                    if tables.has_trie() { wide_move(tables, state, bytes, at) } else { None };
                match step {
                    Some((State(next), _)) if next >= restart_skip => break,
                    Some((State(next), after)) => (state, at) = (next, after),
                    None => return Match::empty(Found::UNDECIDED, start),
                }
            }
        }
        if state < skip {
            // SAFETY: as for the moves.
            let action = unsafe { cell(rows, state, Column::ACTION.0 as u8) };
            return Match { found: Found::from_action(action), start, end: at };
        }
    }
}

/// The state after the wide character that begins a token, and where that character ends. `None`
/// for the last character of the input, which the backtracking scan is as good for.
#[cold]
#[inline]
fn wide_first_move(
    tables: &Tables,
    origin: Start,
    bytes: &[u8],
    at: usize,
) -> Option<(State, usize)> {
    let (column, length) = tables.column_or_end(bytes, at);
    let restart = tables.rows.next(tables.start_state(origin), column);
    (at + length < bytes.len()).then(|| (tables.rows.next(restart, Column::STAY), at + length))
}

/// The move on the character at `at` once it is decoded, unless that leads to a quit state too.
#[cold]
#[inline]
fn wide_move(tables: &Tables, state: u32, bytes: &[u8], at: usize) -> Option<(State, usize)> {
    let (column, length) = tables.column_or_end(bytes, at);
    let next = tables.rows.next(State(state), column);
    (!tables.rows.is_quit(next)).then_some((next, at + length))
}
