//! The single scan: one token at a time, for tokens that end where the DFA stops.
//!
//! It is inlined into the caller of `next`, with the tables as constants. Its time goes to loads
//! that wait for each other and to mispredicted branches. So the first byte finds its move with one
//! load, and blanks have a way of their own.
//!
//! States are bare numbers here, since a debug build would call a function for each comparison.

use super::bytewise::Passed;
use super::path::IS_OPTIMISED;
use super::runs::{known_run_end, run_end};
use super::step::{cell, first_move, unchecked, word};
use crate::scan::found::{Found, Stretch};
use crate::scan::steps;
use crate::tables::{Column, FirstMove, ModeId, Start, State, Tables, UnmatchedSpan, Zones};

/// The next match from `at` on that is not skipped. In a stream, one that
/// reaches their end is undecided.
#[inline(always)]
pub(crate) fn scan<const IS_STREAM: bool>(
    tables: &Tables,
    bytes: &[u8],
    mut at: usize,
    mode: ModeId,
) -> Stretch {
    let (rows, length) = (&tables.rows, bytes.len());
    let Zones { quit, accelerated, skip, restart_skip, .. } = rows.zones;
    let (columns, end) =
        (tables.byte_columns, if IS_STREAM { Found::UNDECIDED } else { Found::END });
    let empty = |found, at| Stretch { found, start: at, end: at, state: quit };
    let joins_errors = matches!(tables.unmatched, UnmatchedSpan::Run);
    loop {
        if at >= length {
            return empty(end, at);
        }
        let origin = tables.start(mode, bytes, at);
        let mut state = first_move(tables, origin, bytes[at]);
        steps::count(1);
        if state >= FirstMove::TOKEN {
            let is_known =
                (!IS_STREAM || at + 1 < length) && !(joins_errors && state == FirstMove::UNMATCHED);
            let found = if is_known { Found(state - FirstMove::TOKEN) } else { Found::UNDECIDED };
            return Stretch { found, start: at, end: at + 1, state: quit };
        }
        if tables.has_blanks && FirstMove::is_blank(state) {
            (state, at) = match pass_blanks::<IS_STREAM>(tables, origin, bytes, at) {
                Some(first) => first,
                None if IS_STREAM => (state - FirstMove::BLANK, at),
                None => return empty(end, length),
            };
        }
        let start = at;
        at += 1;
        if state >= FirstMove::TOKEN {
            let is_known =
                (!IS_STREAM || at < length) && !(joins_errors && state == FirstMove::UNMATCHED);
            let found = if is_known { Found(state - FirstMove::TOKEN) } else { Found::UNDECIDED };
            return Stretch { found, start, end: at, state: quit };
        }
        'token: {
            // From here on the state lies before the restart zones, as the unchecked reads require.
            'run: {
                if state >= restart_skip {
                    (state, at) = wide_first_move(tables, origin, bytes, start);
                    if state >= restart_skip || rows.is_quit(State(state)) {
                        let is_known =
                            state < restart_skip && !joins_errors && (!IS_STREAM || at < length);
                        let found = if is_known { Found::UNMATCHED } else { Found::UNDECIDED };
                        return Stretch { found, start, end: at, state: quit };
                    }
                    break 'run;
                } else if state < accelerated {
                    let next = loop {
                        if at >= length {
                            break 'run;
                        }
                        steps::count(1);
                        // SAFETY: see above.
                        let next = unchecked! { cell(rows, state, columns[bytes[at] as usize]) };
                        if next >= quit {
                            break next;
                        }
                        (state, at) = (next, at + 1);
                    };
                    if next >= restart_skip {
                        break 'token;
                    } else if next < accelerated {
                        break 'run;
                    }
                    (state, at) = (next, at + 1);
                }
                let passed = likely_run_end(tables, state, bytes, at);
                at = passed.end;
                if passed.ends_token {
                    break 'token;
                }
            }
            // The scan may be finished from here, without reading the token again.
            let mut known = Stretch { found: Found::UNDECIDED, start, end: at, state };
            loop {
                if at >= length {
                    if !IS_STREAM && !tables.is_conditional(State(state)) {
                        break;
                    }
                    return known;
                }
                steps::count(1);
                // SAFETY: see above.
                let next = unchecked! { cell(rows, state, columns[bytes[at] as usize]) };
                if next >= restart_skip {
                    break;
                } else if next < quit {
                    (state, at) = (next, at + 1);
                } else if next == state && next >= accelerated {
                    let passed = likely_run_end(tables, state, bytes, at + 1);
                    at = passed.end;
                    if passed.ends_token {
                        break;
                    }
                    (known.state, known.end) = (state, at);
                } else if next >= accelerated {
                    (state, at) = (next, at + 1);
                    // SAFETY: see above.
                    let leaves_again = tables.has_detours
                        && at < length
                        && unchecked! { cell(rows, state, columns[bytes[at] as usize]) } < quit;
                    if leaves_again {
                        at = detours_end(tables, state, bytes, at);
                    }
                } else if !tables.has_trie() {
                    return known;
                } else {
                    let (next, after) = wide_move(tables, State(state), bytes, at);
                    if next >= restart_skip {
                        break;
                    } else if rows.is_quit(State(next)) {
                        return known;
                    }
                    (state, at) = (next, after);
                }
            }
        }
        if state < skip {
            // SAFETY: see above.
            let action = unchecked! { cell(rows, state, Column::ACTION.0 as u8) };
            return Stretch { found: Found::from_action(action), start, end: at, state };
        }
    }
}

/// The first move after the blanks that begin at `at`, and its place. A stream's limit counts each
/// skipped match from its start, so blanks are dropped only if they are seen to end.
#[inline(always)]
fn pass_blanks<const IS_STREAM: bool>(
    tables: &Tables,
    origin: Start,
    bytes: &[u8],
    mut at: usize,
) -> Option<(u32, usize)> {
    // A longer look, taken again for each blank, would be quadratic.
    const FEW: usize = 80;
    at += 1;
    let mut first = first_move(tables, origin, *bytes.get(at)?);
    if FirstMove::is_blank(first) {
        let near = if IS_STREAM { &bytes[..bytes.len().min(at + FEW)] } else { bytes };
        while FirstMove::is_blank(first) {
            at = repeats_end(near, at);
            first = first_move(tables, origin, *near.get(at)?);
        }
    }
    if !IS_STREAM || first != FirstMove::WIDE { Some((first, at)) } else { None }
}

/// The end of the byte at `at` and of some or all of its repeats, as in indentation. A word gives
/// that in half the time that a vector would take.
#[inline(always)]
fn repeats_end(bytes: &[u8], mut at: usize) -> usize {
    if !IS_OPTIMISED {
        while at + 1 < bytes.len() && bytes[at + 1] == bytes[at] {
            steps::count(1);
            at += 1;
        }
        return at + 1;
    }
    while at as isize <= bytes.len() as isize - 9 {
        steps::count(1);
        // SAFETY: just checked.
        match unchecked! { word(bytes, at) ^ word(bytes, at + 1) } {
            0 => at += 8,
            changes => return at + 1 + changes.trailing_zeros() as usize / 8,
        }
    }
    at + 1
}

/// As `run_end`. The compiler knows the likely runs, so their ranges need not wait for the loads
/// that find the state.
#[inline(always)]
fn likely_run_end(tables: &Tables, state: u32, bytes: &[u8], at: usize) -> Passed {
    let (first, [second, end]) = (tables.rows.zones.accelerated, tables.likely_ends);
    let last = tables.rows.zones.restart_skip;
    // Where this is inlined, the compiler has seen all of these.
    assert!(first <= state && state < last && first <= second && end <= last);
    // SAFETY: just checked.
    unchecked! {
        if state < second {
            known_run_end(tables, first, bytes, at)
        } else if state < end {
            known_run_end(tables, second, bytes, at)
        } else {
            Passed::up_to(run_end(tables, state, bytes, at))
        }
    }
}

/// The end of the detours from `at` on, through plain states and back to `home`, as a string's escapes
/// are. Each begins in a state that is known without a load, so the processor can work on several at
/// once. A run is left to the caller.
#[cold]
#[inline(never)]
fn detours_end(tables: &Tables, home: u32, bytes: &[u8], mut at: usize) -> usize {
    let (rows, columns) = (&tables.rows, tables.byte_columns);
    assert!(home < rows.zones.restart_skip);
    let mut previous = at;
    loop {
        let (mut state, mut end) = (home, at);
        loop {
            if end >= bytes.len() {
                return at;
            }
            steps::count(1);
            // SAFETY: the state is `home` or plain.
            state = unchecked! { cell(rows, state, columns[bytes[end] as usize]) };
            end += 1;
            if state >= rows.zones.quit {
                break;
            }
        }
        // Two bytes in a row that stay at home begin a run.
        if state != home || (end == at + 1 && at == previous + 1) {
            return at;
        }
        (previous, at) = (at, end);
    }
}

/// The end of some text from `at` on that leads back to `state`, whatever that is.
pub(crate) fn pass_run(tables: &Tables, state: State, bytes: &[u8], at: usize) -> usize {
    let zones = tables.rows.zones;
    if state.0 < zones.accelerated || state.0 >= zones.restart_skip {
        return at;
    }
    // SAFETY: just checked.
    tables.encoding.floor(bytes, unchecked! { run_end(tables, state.0, bytes, at) })
}

/// The state after the wide character that begins a token, and where that character ends.
#[cold]
#[inline]
fn wide_first_move(tables: &Tables, origin: Start, bytes: &[u8], at: usize) -> (u32, usize) {
    let (restart, after) = wide_move(tables, tables.start_state(origin), bytes, at);
    (tables.rows.cell(State(restart), Column::STAY), after)
}

/// The move on the character at `at` once it is decoded, and where that character ends.
#[cold]
#[inline]
fn wide_move(tables: &Tables, state: State, bytes: &[u8], at: usize) -> (u32, usize) {
    let (column, length) = tables.column_or_end(bytes, at);
    (tables.rows.cell(state, column), at + length)
}
