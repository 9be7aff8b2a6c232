//! Passes over runs without vectors, with the bytes of a word side by side in one register.
//!
//! Adding `0x80 - n` to a byte below `0x80` sets its high bit if it is at least `n`, and carries
//! nothing into its neighbour. So two additions test all of a word's bytes against a range.

use super::bytewise::{self, BytePair, Passed};
use super::path::IS_BYTEWISE;
use crate::scan::steps;
use crate::tables::{Likely, RunBytes, Tables, inside, run_spacing};

/// WebAssembly's addresses are narrower than the processors that run it.
#[cfg(target_family = "wasm")]
type Word = u64;
#[cfg(not(target_family = "wasm"))]
type Word = usize;

const BYTES: usize = size_of::<Word>();
const ONES: Word = Word::MAX / 0xFF;
const HIGH_BITS: Word = 0x80 * ONES;
/// Unless its ranges are constants, a run must be this long to pay for working them out.
const LONG_RUN: usize = 12;

/// The end of some or all of the bytes from `at` on that lead back to `state`, which is accelerated
/// or skips.
#[inline(always)]
pub(super) fn run_end(tables: &Tables, state: u32, bytes: &[u8], at: usize) -> usize {
    if IS_BYTEWISE {
        return bytewise::run_end(tables, state, bytes, at);
    }
    let end = bytewise::run_end(tables, state, &bytes[..bytes.len().min(at + LONG_RUN)], at);
    if end < at + LONG_RUN { end } else { given_run_end(run(tables, state), bytes, end) }
}

/// The same, for a run that the compiler knows.
#[inline(always)]
pub(super) fn known_run_end(tables: &Tables, group: &Likely, bytes: &[u8], at: usize) -> Passed {
    Passed::up_to(match IS_BYTEWISE {
        true => bytewise::run_end(tables, group.first, bytes, at),
        false => Set::new(&group.run).end(bytes, at),
    })
}

#[inline(always)]
fn run(tables: &Tables, state: u32) -> &RunBytes {
    let offset = (state - tables.rows.zones.accelerated) as usize * run_spacing(tables.columns);
    inside(tables.runs.get(offset..).and_then(<[u8]>::first_chunk))
}

/// The end of some or all of the bytes of `run` from `at` on.
#[inline(never)]
pub(crate) fn given_run_end(run: &RunBytes, bytes: &[u8], at: usize) -> usize {
    Set::new(run).end(bytes, at)
}

/// It gives no bit, since a word is too short to look ahead with.
#[inline(always)]
pub(super) fn stops_ahead(_: &RunBytes, _: &[u8], _: usize) -> u32 {
    0
}

/// The first place from `at` on at which either pair may stand, or else the end.
#[inline]
pub(crate) fn find_either(pairs: [BytePair; 2], bytes: &[u8], mut at: usize) -> usize {
    let (a, b) = (pairs[0].bytes[0], pairs[1].bytes[0]);
    if !IS_BYTEWISE {
        at = members_end(bytes, at, |word| others(word, a) & others(word, b));
    }
    bytewise::find_either(pairs, bytes, at)
}

/// The end of some or all of the bytes from `at` on that are ASCII and end no line.
#[inline]
pub(crate) fn plain_end(bytes: &[u8], at: usize) -> usize {
    members_end(bytes, at, |word| others(word, b'\n') & others(word, b'\r') & !word)
}

/// Sets the high bit of each byte that is not `byte`.
#[inline(always)]
fn others(word: Word, byte: u8) -> Word {
    let differences = word ^ (byte as Word * ONES);
    ((differences & !HIGH_BITS) + !HIGH_BITS) | differences
}

/// The stops of a [`Run`] that are ASCII, and all other bytes or none of them.
struct Set {
    ranges: [Range; 4],
    /// The high bits, if any byte that has its own set is a stop.
    high: Word,
}

/// What to add to a word to compare it with each end of a range.
struct Range {
    first: Word,
    end: Word,
    /// All ones if the range goes on from `0xFF` to 0. The ASCII between its ends is then outside.
    wraps: Word,
}

impl Set {
    #[inline(always)]
    fn new(run: &RunBytes) -> Self {
        let mut high = 0;
        let at_least = |byte: usize| (0x80 - byte.min(0x80)) as Word * ONES;
        let mut range = |index: usize| {
            let (bias, bound) = (run[32 * index], run[32 * index + 16]);
            let first = bound.wrapping_add(1).wrapping_sub(bias) as usize;
            let end = first + 0x7Fu8.wrapping_sub(bound) as usize;
            high |= if end > first.max(0x80) { HIGH_BITS } else { 0 };
            let (end, wraps) = if end > 0x100 { (end - 0x100, Word::MAX) } else { (end, 0) };
            Range { first: at_least(first), end: at_least(end), wraps }
        };
        Self { ranges: [range(0), range(1), range(2), range(3)], high }
    }

    #[inline(always)]
    fn end(&self, bytes: &[u8], at: usize) -> usize {
        members_end(
            bytes,
            at,
            #[inline(always)]
            |word| {
                let low = word & !HIGH_BITS;
                let is_in = |index: usize| {
                    let Range { first, end, wraps } = self.ranges[index];
                    (low + first) ^ (low + end) ^ wraps
                };
                !((is_in(0) | is_in(1) | is_in(2) | is_in(3)) & !word | word & self.high)
            },
        )
    }
}

/// Stops at the first byte whose high bit `members` clears, or where no whole word is left.
#[inline(always)]
fn members_end(bytes: &[u8], mut at: usize, members: impl Fn(Word) -> Word) -> usize {
    while let Some(word) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        steps::count(1);
        let others = !members(Word::from_le_bytes(*word)) & HIGH_BITS;
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += BYTES;
    }
    at
}
