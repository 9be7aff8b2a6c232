//! Passes over bytes that change nothing, 16 at a time where there are vectors.

use super::path::IS_OPTIMISED;
use super::step::{cell, first_move};
use crate::scan::steps;
use crate::tables::{FirstMove, Run, Start, State, Tables};

/// The end of some or all of the bytes from `at` on that lead back to `state`.
///
/// # Safety
/// `state` lies before the restart zones.
#[inline(always)]
pub(super) unsafe fn run_end(tables: &Tables, state: State, bytes: &[u8], mut at: usize) -> usize {
    if HAS_VECTORS && bytes.len() >= 16 {
        return vector_run_end(tables.run(state), bytes, at);
    }
    let (rows, columns, length) = (&tables.rows, tables.byte_columns, bytes.len());
    // SAFETY: the caller's promise.
    while at < length && unsafe { cell(rows, state.0, columns[bytes[at] as usize]) } == state.0 {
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
    tables.encoding.floor(bytes, unsafe { run_end(tables, state, bytes, at) })
}

/// The end of some or all of the blanks from `at` on.
#[inline(always)]
pub(super) fn blanks_end(tables: &Tables, start: Start, bytes: &[u8], mut at: usize) -> usize {
    // Most blanks stand alone. A branch that is predicted spares them the wait for the vectors.
    while at < bytes.len() && first_move(tables, start, bytes[at]) as i32 >= FirstMove::BLANK as i32
    {
        steps::count(1);
        at += 1;
        if HAS_VECTORS && bytes.len() >= 16 {
            return vector_run_end(tables.blanks(start), bytes, at);
        }
    }
    at
}

const HAS_VECTORS: bool =
    IS_OPTIMISED && cfg!(all(target_arch = "x86_64", target_feature = "sse2"));

/// There must be 16 bytes or more.
#[inline(always)]
fn vector_run_end(run: &Run, bytes: &[u8], mut at: usize) -> usize {
    let last = bytes.len() - 16;
    loop {
        steps::count(1);
        if at > last {
            let block = bytes.last_chunk().expect("there are 16 bytes");
            return at + (outsiders(run, block) >> (at - last)).trailing_zeros() as usize;
        }
        // SAFETY: 16 bytes lie at `last`, and so at `at`.
        let outside = outsiders(run, unsafe { &*bytes.as_ptr().add(at).cast() });
        if outside as u16 != 0 {
            return at + outside.trailing_zeros() as usize;
        }
        at += 16;
    }
}

/// A bit for each byte that is not in `run`, and then 16 ones.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn outsiders(run: &Run, block: &[u8; 16]) -> u32 {
    use core::arch::x86_64::*;
    // SAFETY: SSE2 is part of the target, and each load lies in its array.
    unsafe {
        let block = _mm_loadu_si128(block.as_ptr().cast());
        let vector = |index: usize| _mm_loadu_si128(run.as_ptr().add(16 * index).cast());
        let inside = |range: usize| {
            _mm_cmpgt_epi8(vector(2 * range + 1), _mm_add_epi8(block, vector(2 * range)))
        };
        let any =
            _mm_or_si128(_mm_or_si128(inside(0), inside(1)), _mm_or_si128(inside(2), inside(3)));
        !(_mm_movemask_epi8(any) as u32)
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
fn outsiders(_: &Run, _: &[u8; 16]) -> u32 {
    u32::MAX
}
