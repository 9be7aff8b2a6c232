//! The quick scan: one token at a time, for tokens that end where the DFA stops.
//!
//! It is compiled once for each lexer, with the tables as constants. Each of the first states in
//! which bytes run on gets its own copy of the loop over a run. There the state and the ranges are
//! constants, so the processor predicts them and need not wait for the loads that find them.

use super::runs::run_end;
use crate::scan::{Claim, Input};
use crate::steps;
use crate::tables::{Column, State, Tables};

/// The next token that is not skipped, with its start and its end.
#[inline(always)]
pub(crate) fn scan(
    tables: &Tables,
    input: Input,
    mut start: usize,
    mode: u8,
) -> (Claim, usize, usize) {
    let bytes = input.bytes;
    let Some(&first) = bytes.get(start) else { return gave_up(start) };
    let origin = tables.start(mode, bytes, start);
    let (mut state, mut at) = (tables.next(origin, tables.byte_column(first)), start + 1);
    if tables.has_trie() && tables.byte_column(first) == Column::WIDE {
        let (column, length) = tables.wide_column(bytes, start);
        (state, at) = (tables.next(origin, column), start + length);
    }

    macro_rules! cell {
        ($state:expr, $column:expr) => {
            match tables.narrow_rows {
                // SAFETY: each state below is a cell of these rows, or equal to one.
                Some(rows) => State(unsafe { rows.next($state.0, $column) }.into()),
                None => tables.next($state, Column($column.into())),
            }
        };
    }
    // The end does not depend on the action, so the next scan need not wait for that.
    macro_rules! token {
        () => {
            (Claim::from_action(cell!(state, Column::ACTION.0 as u8).0), start, at)
        };
    }
    macro_rules! step {
        ($state:expr) => {{
            state = $state;
            steps::count(1);
            match bytes.get(at) {
                Some(&byte) => {
                    let column = tables.byte_columns[usize::from(byte)];
                    cell!(state, column)
                }
                None if !input.is_whole || tables.is_conditional(state) => return gave_up(start),
                None if tables.is_skip(state) => return gave_up(at),
                None => return token!(),
            }
        }};
    }

    let mut next = step!(state);
    loop {
        while next < tables.lost {
            at += 1;
            next = step!(next);
        }
        if tables.is_fresh(next) {
            if !tables.is_skip(state) {
                return token!();
            }
            (start, at) = (at, at + 1);
            next = step!(next);
            continue;
        }
        macro_rules! run {
            ($state:expr, $run:expr) => {{
                at = run_end(tables, $state, $run, bytes, at + 1);
                next = step!($state);
                if tables.is_fresh(next) {
                    if !tables.is_skip(state) {
                        return token!();
                    }
                    (start, at) = (at, at + 1);
                    next = step!(next);
                }
                continue;
            }};
        }
        macro_rules! unrolled {
            ($($index:literal)*) => {$(
                if let Some((known, run)) = &tables.first_runs[$index] && next == *known {
                    run!(*known, run)
                }
            )*};
        }
        unrolled!(0 1 2 3 4 5 6 7 8 9 10 11);
        if next >= tables.run && tables.first_runs[11].is_some() {
            run!(next, tables.run(next))
        }

        if !tables.has_trie() || tables.byte_column(bytes[at]) != Column::WIDE {
            return gave_up(start);
        }
        let (column, length) = tables.wide_column(bytes, at);
        next = tables.next(state, column);
        if tables.is_lost(next) {
            return gave_up(start);
        }
        if tables.is_fresh(next) {
            if !tables.is_skip(state) {
                return token!();
            }
            start = at;
        }
        at += length;
        next = step!(next);
    }
}

#[inline(always)]
fn gave_up(start: usize) -> (Claim, usize, usize) {
    (Claim::GAVE_UP, start, start)
}
