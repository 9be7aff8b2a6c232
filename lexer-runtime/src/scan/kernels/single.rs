//! The single scan: one token at a time, for tokens that end where the DFA stops.
//!
//! It is inlined into the caller of `next`, with the tables as constants. Its time goes to loads
//! that wait for each other and to mispredicted branches. So the first byte finds its move with one
//! load, and blanks have a way of their own.
//!
//! States are bare numbers here, since a debug build would call a function for each comparison.

use super::blanks::pass_blanks;
use super::detours::pass_detours;
use super::likely::{self, Seen};
use super::path::IS_BYTEWISE;
use super::runs::run_end;
use super::step::{cell, first_move, unchecked};
use crate::scan::found::{Found, Stretch};
use crate::scan::steps;
use crate::tables::{Column, FirstMove, ModeId, Start, State, Tables, UnmatchedSpan, Zones};

/// The next match from `at` on that is not skipped. In a stream, one that may go on after
/// `bytes` is undecided.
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
    let joins_errors = matches!(tables.unmatched, UnmatchedSpan::Run);
    loop {
        if at >= length {
            return Stretch::empty(end, at, tables);
        }
        let origin = tables.start(mode, bytes, at);
        let mut state = first_move(tables, origin, bytes[at]);
        steps::count(1);
        if state >= FirstMove::TOKEN {
            return one_byte(tables, state, at);
        } else if tables.has_blanks && state >= FirstMove::BLANK {
            (state, at) = match pass_blanks::<IS_STREAM>(tables, origin, bytes, at) {
                Some((first, at)) if first >= FirstMove::TOKEN => {
                    return one_byte(tables, first, at);
                }
                // A wide character may be one more blank, and a stream's limit counts from the first.
                Some((first, at)) if !IS_STREAM || first < restart_skip => (first, at),
                _ if IS_STREAM => (state - FirstMove::BLANK, at),
                _ => return Stretch::empty(end, length, tables),
            };
        }
        let (start, mut seen) = (at, Seen::NOTHING);
        at += 1;
        'token: {
            // From here on the state lies before the restart zones, as the unchecked reads require.
            'run: {
                if state >= restart_skip {
                    (state, at) = wide_first_move(tables, origin, bytes, start);
                    if state >= restart_skip || rows.is_quit(State(state)) {
                        let is_known = state < restart_skip && !joins_errors;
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
                // Other runs are often empty, as after a space that is a token, and a step tells
                // that much sooner than a vector whose ranges must be loaded.
                if state >= tables.likely[1].end {
                    break 'run;
                }
                let passed = likely::pass(tables, state, (bytes, at), Some(&mut seen));
                at = passed.end;
                if passed.ends_token {
                    let Some(action) = likely::action_if_alone(tables, state) else { break 'token };
                    return Stretch { found: Found::from_action(action), start, end: at, state };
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
                    let passed = likely::pass(tables, state, (bytes, at + 1), None);
                    at = passed.end;
                    if passed.ends_token {
                        break;
                    }
                    (known.state, known.end) = (state, at);
                } else if next >= accelerated {
                    (state, at) = (next, at + 1);
                    if let Some(end) = seen.run_end(tables, state, at) {
                        at = end;
                        continue;
                    }
                    // SAFETY: see above.
                    let leaves_again = !IS_BYTEWISE
                        && !tables.detours.is_empty()
                        && at < length
                        && unchecked! { cell(rows, state, columns[bytes[at] as usize]) } < quit;
                    if leaves_again {
                        (state, at) = pass_detours(tables, state, bytes, at);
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
        // With nothing to skip this is then no loop, for which the compiler would prepare.
        if state < skip || skip == restart_skip {
            // SAFETY: see above.
            let action = unchecked! { cell(rows, state, Column::ACTION.0 as u8) };
            return Stretch { found: Found::from_action(action), start, end: at, state };
        }
    }
}

/// The byte at `at`, whose `first` move is a whole token or an error.
#[inline(always)]
fn one_byte(tables: &Tables, first: u32, at: usize) -> Stretch {
    let found = byte_found(tables, first);
    Stretch { found, start: at, end: at + 1, state: tables.rows.zones.quit }
}

/// What the byte at `at` is, if there is one and it is a whole match. Else undecided.
#[inline(always)]
pub(crate) fn whole_byte(tables: &Tables, bytes: &[u8], at: usize, mode: ModeId) -> Found {
    if at >= bytes.len() {
        return Found::UNDECIDED;
    }
    let first = first_move(tables, tables.start(mode, bytes, at), bytes[at]);
    if first >= FirstMove::TOKEN { byte_found(tables, first) } else { Found::UNDECIDED }
}

#[inline(always)]
fn byte_found(tables: &Tables, first: u32) -> Found {
    match tables.unmatched {
        UnmatchedSpan::Run if first == FirstMove::UNMATCHED => Found::UNDECIDED,
        _ => Found(first & !FirstMove::TOKEN),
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
    let (State(state), after) = tables.first_step(origin, bytes, at);
    (state, after)
}

/// The move on the character at `at` once it is decoded, and where that character ends.
#[cold]
#[inline]
fn wide_move(tables: &Tables, state: State, bytes: &[u8], at: usize) -> (u32, usize) {
    let (column, length) = tables.column_or_end(bytes, at);
    (tables.rows.cell(state, column), at + length)
}
