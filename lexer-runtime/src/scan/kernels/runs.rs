//! Passes over bytes that change nothing, 16 at a time where there are vectors.

use super::path::IS_OPTIMISED;
use super::step::{blanks, cell, first_move, run};
use super::vector::{Block, Native};
use crate::scan::steps;
use crate::tables::{FirstMove, ModeId, Run, Start, State, Tables};

const HAS_VECTORS: bool = IS_OPTIMISED && cfg!(not(vectors = "none"));

/// The end of some or all of the bytes from `at` on that lead back to `state`.
///
/// # Safety
/// `state` is accelerated or skips, and is no restart copy.
#[inline(always)]
pub(super) unsafe fn run_end(tables: &Tables, state: u32, bytes: &[u8], mut at: usize) -> usize {
    if HAS_VECTORS {
        // SAFETY: the caller's promise.
        return vector_run_end(unsafe { run(tables, state) }, bytes, at);
    }
    let (rows, columns, length) = (&tables.rows, tables.byte_columns, bytes.len());
    // SAFETY: the caller's promise.
    while at < length && unsafe { cell(rows, state, columns[bytes[at] as usize]) } == state {
        steps::count(1);
        at += 1;
    }
    at
}

/// As [`run_end`], from any state, and never inside a character.
pub(crate) fn pass_run(tables: &Tables, state: State, bytes: &[u8], at: usize) -> usize {
    let zones = tables.rows.zones;
    if state.0 < zones.accelerated || state.0 >= zones.restart_skip {
        return at;
    }
    // SAFETY: just checked.
    tables.encoding.floor(bytes, unsafe { run_end(tables, state.0, bytes, at) })
}

/// The end of some or all of the blanks from `at` on.
#[inline(always)]
pub(super) fn blanks_end(tables: &Tables, start: Start, bytes: &[u8], mut at: usize) -> usize {
    if HAS_VECTORS {
        return vector_run_end(blanks(tables, start), bytes, at);
    }
    while at < bytes.len() && FirstMove::is_blank(first_move(tables, start, bytes[at])) {
        steps::count(1);
        at += 1;
    }
    at
}

/// The end of some or all of the characters from `at` on with which no match begins.
#[inline]
pub(crate) fn pass_unmatched(tables: &Tables, bytes: &[u8], mut at: usize, mode: ModeId) -> usize {
    let first = |at| first_move(tables, tables.start(mode, bytes, at), bytes[at]);
    while at < bytes.len() && first(at) == FirstMove::UNMATCHED {
        steps::count(1);
        at += 1;
    }
    at
}

/// The first place from `at` on that holds either byte, or else the end.
#[inline]
pub(crate) fn find_either([a, b]: [u8; 2], bytes: &[u8], mut at: usize) -> usize {
    // All bytes but one are those that are greater than the least when that one is made the least.
    let others = |block: Native, byte: u8| {
        let bias = Native::from_bytes(&[0x80u8.wrapping_sub(byte); 16]);
        block.add_bytes(bias).greater(Native::from_bytes(&[0x80; 16]))
    };
    while let Some(block) = bytes[at..].first_chunk().filter(|_| HAS_VECTORS) {
        steps::count(1);
        let block = Native::from_bytes(block);
        match others(block, a).and(others(block, b)).leading_ones() {
            16 => at += 16,
            passed => return at + passed,
        }
    }
    while at < bytes.len() && bytes[at] != a && bytes[at] != b {
        steps::count(1);
        at += 1;
    }
    at
}

/// Most runs end in their first block, so only that one is looked at in line.
#[inline(always)]
fn vector_run_end(run: &Run, bytes: &[u8], at: usize) -> usize {
    match passed(run, bytes, at) {
        None => at,
        Some(16) => long_run_end(run, bytes, at + 16),
        Some(passed) => at + passed,
    }
}

#[inline(never)]
fn long_run_end(run: &Run, bytes: &[u8], mut at: usize) -> usize {
    loop {
        match passed(run, bytes, at) {
            None => return at,
            Some(16) => at += 16,
            Some(passed) => return at + passed,
        }
    }
}

/// How many of the 16 bytes at `at` begin with members of `run`. `None` if there are fewer.
#[inline(always)]
fn passed(run: &Run, bytes: &[u8], at: usize) -> Option<usize> {
    steps::count(1);
    if at as isize > bytes.len() as isize - 16 {
        return None;
    }
    // SAFETY: just checked.
    let block = Native::from_bytes(unsafe { &*bytes.as_ptr().add(at).cast() });
    let inside = |range: usize| {
        let [bias, bound] = &run[range];
        block.add_bytes(Native::from_bytes(bias)).greater(Native::from_bytes(bound))
    };
    Some(inside(0).or(inside(1)).or(inside(2).or(inside(3))).leading_ones())
}
