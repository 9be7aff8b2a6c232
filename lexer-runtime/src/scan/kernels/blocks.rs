//! Passes over runs with vectors, 16 bytes at a time. `words` stands in where there are none.

use super::bytewise;
use super::path::IS_OPTIMISED;
use super::vector::{Block, Native};
use crate::scan::steps;
use crate::tables::{Run, Start, Tables, Zones};

/// The end of some or all of the bytes from `at` on that lead back to `state`.
///
/// # Safety
/// `state` is accelerated or skips, and is no restart copy.
#[inline(always)]
pub(super) unsafe fn run_end(tables: &Tables, state: u32, bytes: &[u8], at: usize) -> usize {
    if !IS_OPTIMISED {
        return bytewise::run_end(tables, state, bytes, at);
    }
    // SAFETY: the caller's promise.
    members_end(unsafe { run(tables, state) }, bytes, at)
}

/// The end of some or all of the blanks from `at` on.
#[inline(always)]
pub(super) fn blanks_end(tables: &Tables, start: Start, bytes: &[u8], at: usize) -> usize {
    if !IS_OPTIMISED {
        return bytewise::blanks_end(tables, start, bytes, at);
    }
    members_end(blanks(tables, start), bytes, at)
}

/// The first place from `at` on that holds either byte, or else the end.
#[inline]
pub(crate) fn find_either([a, b]: [u8; 2], bytes: &[u8], mut at: usize) -> usize {
    // All bytes but one are those that are greater than the least when that one is made the least.
    let others = |block: Native, byte: u8| {
        let bias = Native::from_bytes(&[0x80u8.wrapping_sub(byte); 16]);
        block.add_bytes(bias).greater(Native::from_bytes(&[0x80; 16]))
    };
    while let Some(block) = bytes[at..].first_chunk().filter(|_| IS_OPTIMISED) {
        steps::count(1);
        let block = Native::from_bytes(block);
        match others(block, a).and(others(block, b)).leading_ones() {
            16 => at += 16,
            passed => return at + passed,
        }
    }
    bytewise::find_either([a, b], bytes, at)
}

/// Most runs end in their first block, so only that one is looked at in line.
#[inline(always)]
fn members_end(run: &Run, bytes: &[u8], at: usize) -> usize {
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

/// Bytes that lead back to `state`.
///
/// # Safety
/// `state` is accelerated or skips, and is no restart copy.
#[inline(always)]
unsafe fn run(tables: &Tables, state: u32) -> &'static Run {
    let (Zones { accelerated, restart_skip, .. }, spacing) =
        (tables.rows.zones, tables.run_spacing());
    let room = (restart_skip - accelerated) as u64 * spacing as u64 + size_of::<Run>() as u64;
    assert!(room <= tables.runs.len() as u64);
    // SAFETY: the caller's promise, and the check above.
    unsafe { &*tables.runs.as_ptr().add((state - accelerated) as usize * spacing).cast() }
}

/// Bytes that can be dropped before a token.
#[inline(always)]
fn blanks(tables: &Tables, start: Start) -> &'static Run {
    assert!(start.0 < tables.blanks.len() / size_of::<Run>());
    // SAFETY: just checked.
    unsafe { &*tables.blanks.as_ptr().cast::<Run>().add(start.0) }
}
