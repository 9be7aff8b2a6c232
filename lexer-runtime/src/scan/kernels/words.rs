//! Passes over runs without vectors, with the bytes of a word side by side in one register.
//!
//! Adding `0x80 - n` to a byte below `0x80` sets its high bit if it is at least `n`, and carries
//! nothing into its neighbour. So two additions test all of a word's bytes against a range.

use super::bytewise::{self, BytePair, Passed, has_pair};
use super::path::IS_BYTEWISE;
use super::step::{unchecked, word};
use crate::scan::steps;
use crate::tables::{Likely, Run, RunBytes, Tables, inside, run_spacing};
use core::mem::offset_of;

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
    Passed::up_to(if has_pair(&group.run) {
        given_run_end(&group.run, bytes, at)
    } else if IS_BYTEWISE {
        bytewise::run_end(tables, group.first, bytes, at)
    } else {
        pass(Set::new(&group.run), bytes, at)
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
    if !has_pair(run) {
        return pass(Set::new(run), bytes, at);
    }
    const PAIR: usize = offset_of!(Run, pair);
    let pair = BytePair { bytes: [run[PAIR], run[PAIR + 1]], distance: 1 };
    pair.run_end(bytes, at, pass(Spread::new(pair), bytes, at))
}

/// It gives no bit, since a word is too short to look ahead with.
#[inline(always)]
pub(super) fn stops_ahead(_: &RunBytes, _: &[u8], _: usize) -> u32 {
    0
}

/// The first place from `at` on at which either pair may stand, or else the end.
#[inline]
pub(crate) fn find_either(pairs: [BytePair; 2], bytes: &[u8], mut at: usize) -> usize {
    let (one, other) = (Spread::new(pairs[0]), Spread::new(pairs[1]));
    at = if pairs[0] == pairs[1] { pass(one, bytes, at) } else { pass([one, other], bytes, at) };
    bytewise::find_either(pairs, bytes, at)
}

/// The end of some or all of the bytes from `at` on that are ASCII and end no line.
#[inline]
pub(crate) fn plain_end(bytes: &[u8], at: usize) -> usize {
    pass(Plain, bytes, at)
}

/// Says which bytes may be passed over.
trait Test {
    /// Sets the high bit of each byte of `word` that passes. `next` begins one byte later.
    fn passed(&self, word: Word, next: Word) -> Word;
}

/// Sets the high bit of each byte that is not 0.
#[inline(always)]
fn nonzero(word: Word) -> Word {
    ((word & !HIGH_BITS) + !HIGH_BITS) | word
}

struct Plain;

impl Test for Plain {
    #[inline(always)]
    fn passed(&self, word: Word, _: Word) -> Word {
        nonzero(word ^ (b'\n' as Word * ONES)) & nonzero(word ^ (b'\r' as Word * ONES)) & !word
    }
}

/// A [`BytePair`], with each of its bytes throughout a word.
struct Spread {
    first: Word,
    second: Word,
    /// All ones, or 0 for a text of one byte.
    has_second: Word,
}

impl Spread {
    #[inline(always)]
    fn new(BytePair { bytes: [first, second], distance }: BytePair) -> Self {
        let has_second = if distance == 0 { 0 } else { Word::MAX };
        Self { first: first as Word * ONES, second: second as Word * ONES, has_second }
    }
}

impl Test for Spread {
    #[inline(always)]
    fn passed(&self, word: Word, next: Word) -> Word {
        nonzero((word ^ self.first) | (next ^ self.second) & self.has_second)
    }
}

impl Test for [Spread; 2] {
    #[inline(always)]
    fn passed(&self, word: Word, next: Word) -> Word {
        self[0].passed(word, next) & self[1].passed(word, next)
    }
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
    /// The high bits, if it holds any byte that has its own set.
    high: Word,
}

impl Set {
    #[inline(always)]
    fn new(run: &RunBytes) -> Self {
        let ranges =
            [Range::new(run, 0), Range::new(run, 1), Range::new(run, 2), Range::new(run, 3)];
        Self { high: ranges[0].high | ranges[1].high | ranges[2].high | ranges[3].high, ranges }
    }
}

impl Test for Set {
    #[inline(always)]
    fn passed(&self, word: Word, _: Word) -> Word {
        let ([a, b, c, d], low) = (&self.ranges, word & !HIGH_BITS);
        !((a.holds(low) | b.holds(low) | c.holds(low) | d.holds(low)) & !word | word & self.high)
    }
}

impl Range {
    #[inline(always)]
    fn new(run: &RunBytes, index: usize) -> Self {
        let (bias, bound) = (run[32 * index], run[32 * index + 16]);
        let first = bound.wrapping_add(1).wrapping_sub(bias) as usize;
        let end = first + 0x7Fu8.wrapping_sub(bound) as usize;
        let high = if end > first && end > 0x80 { HIGH_BITS } else { 0 };
        let (end, wraps) = if end > 0x100 { (end - 0x100, Word::MAX) } else { (end, 0) };
        Self { first: at_least(first), end: at_least(end), wraps, high }
    }

    /// Sets the high bit of each byte that lies in it, where all are ASCII.
    #[inline(always)]
    fn holds(&self, word: Word) -> Word {
        (word + self.first) ^ (word + self.end) ^ self.wraps
    }
}

/// What sets the high bit of each ASCII byte that is at least `byte`, when it is added.
#[inline(always)]
fn at_least(byte: usize) -> Word {
    if byte < 0x80 { (0x80 - byte) as Word * ONES } else { 0 }
}

/// The first byte from `at` on that does not pass, or where fewer than nine are left.
#[inline(always)]
fn pass(test: impl Test, bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes.len() - at > 8 {
        steps::count(1);
        // SAFETY: just checked.
        let (word, next) = unchecked! { (word(bytes, at) as Word, word(bytes, at + 1) as Word) };
        let stops = !test.passed(word, next) & HIGH_BITS;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += BYTES;
    }
    at
}
