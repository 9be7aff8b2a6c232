//! Passes over runs one byte at a time: in debug builds, and where the wider loops cannot go.

use super::step::{cell, first_move, unchecked};
use crate::scan::steps;
use crate::tables::{FirstMove, ModeId, Run, RunBytes, Tables, inside};
use core::mem::offset_of;

/// How far a run has been passed.
pub(super) struct Passed {
    pub end: usize,
    /// Whether the token is sure to end there.
    pub ends_token: bool,
}

impl Passed {
    #[inline(always)]
    pub fn up_to(end: usize) -> Self {
        Self { end, ends_token: false }
    }
}

/// The end of the bytes from `at` on that lead back to `state`, which is no restart copy.
#[inline(always)]
pub(super) fn run_end(tables: &Tables, state: u32, bytes: &[u8], mut at: usize) -> usize {
    let (rows, columns, length) = (&tables.rows, tables.byte_columns, bytes.len());
    assert!(state < rows.zones.restart_skip);
    // SAFETY: just checked.
    while at < length && unchecked! { cell(rows, state, columns[bytes[at] as usize]) } == state {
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

/// How a text begins, for a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct BytePair {
    pub(super) bytes: [u8; 2],
    /// From the first byte to the second: 1, or 0 in a text of one byte.
    pub(super) distance: u8,
}

impl BytePair {
    /// The text is not empty.
    #[inline(always)]
    pub fn of(text: &[u8]) -> Self {
        let distance = u8::from(text.len() > 1);
        Self { bytes: [text[0], text[usize::from(distance)]], distance }
    }

    /// Two pairs of one distance, so that a search reads their second bytes once.
    #[inline(always)]
    pub fn of_both(one: &[u8], other: &[u8]) -> [Self; 2] {
        let length = one.len().min(other.len());
        [Self::of(&one[..length]), Self::of(&other[..length])]
    }

    /// How far a run that has this pair goes from `at` on, where a search for it has come to `end`.
    #[inline(always)]
    pub(super) fn run_end(self, bytes: &[u8], at: usize, mut end: usize) -> usize {
        while end > at && *inside(bytes.get(end - 1)) == self.bytes[0] {
            end -= 1;
        }
        end
    }
}

/// Whether only a pair of bytes ends the run for good.
#[inline(always)]
pub(super) fn has_pair(run: &RunBytes) -> bool {
    run[offset_of!(Run, has_pair)] != 0
}

/// The first place from `at` on that holds the first byte of either pair, or else the end.
#[inline]
pub(super) fn find_either(pairs: [BytePair; 2], bytes: &[u8], mut at: usize) -> usize {
    let (a, b) = (pairs[0].bytes[0], pairs[1].bytes[0]);
    while at < bytes.len() && bytes[at] != a && bytes[at] != b {
        steps::count(1);
        at += 1;
    }
    at
}
