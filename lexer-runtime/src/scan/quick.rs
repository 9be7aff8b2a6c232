//! The quick scan: one token at a time, for tokens that end where the DFA stops.

use super::{Input, kernels};
use crate::steps;
use crate::tables::{Column, Tables};

/// How a quick scan ended. Skipped text may have moved the token's start.
pub(super) enum Quick {
    Token {
        rule: u32,
        start: usize,
        end: usize,
    },
    /// The careful scan must take over at `start`, which may be the end of the input.
    GaveUp {
        start: usize,
    },
}

#[inline(always)]
pub(super) fn scan(tables: &Tables, input: Input, mut start: usize, mode: u8) -> Quick {
    let bytes = input.bytes;
    let Some(&first) = bytes.get(start) else { return Quick::GaveUp { start } };
    let origin = tables.start(mode, bytes, start);
    let (mut state, mut at) = (tables.next(origin, tables.byte_column(first)), start + 1);
    if tables.has_trie() && tables.byte_column(first) == Column::WIDE {
        let (column, length) = tables.wide_column(bytes, start);
        (state, at) = (tables.next(origin, column), start + length);
    }
    loop {
        steps::count(1);
        let Some(&byte) = bytes.get(at) else {
            if !input.is_whole || tables.is_conditional(state) {
                return Quick::GaveUp { start };
            }
            if tables.is_skip(state) {
                return Quick::GaveUp { start: at };
            }
            break;
        };
        let column = tables.byte_column(byte);
        let (mut next, mut length) = (tables.next(state, column), 1);
        if next >= tables.lost {
            if tables.has_trie() && column == Column::WIDE && tables.is_lost(next) {
                let (column, wide) = tables.wide_column(bytes, at);
                (next, length) = (tables.next(state, column), wide);
            }
            if tables.is_fresh(next) {
                if !tables.is_skip(state) {
                    break;
                }
                start = at;
            } else if next >= tables.run {
                length += kernels::run_length(tables.run(next), bytes, at + length);
                steps::count(length);
            } else if next >= tables.lost {
                return Quick::GaveUp { start };
            }
        }
        (state, at) = (next, at + length);
    }
    match tables.action(state) {
        Some(rule) => Quick::Token { rule, start, end: at },
        None => Quick::GaveUp { start },
    }
}
