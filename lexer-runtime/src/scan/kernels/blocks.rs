//! Passes over runs with vectors. `words` stands in where there are none.

use super::bytewise::{self, BytePair, Passed, has_pair};
use super::path::IS_BYTEWISE;
use super::vector::{Block, Native};
use crate::scan::steps;
use crate::tables::{Likely, Run, RunBytes, Tables, Zones, run_spacing};

/// The end of some or all of the bytes from `at` on that lead back to `state`.
///
/// # Safety
/// `state` is accelerated or skips, and is no restart copy.
#[inline(always)]
pub(super) unsafe fn run_end(tables: &Tables, state: u32, bytes: &[u8], at: usize) -> usize {
    if IS_BYTEWISE {
        return bytewise::run_end(tables, state, bytes, at);
    }
    // SAFETY: the caller's promise.
    members_end(unsafe { run(tables, state) }, bytes, at).end
}

/// The same for a run that the compiler knows.
#[inline(always)]
pub(super) fn known_run_end(tables: &Tables, group: &Likely, bytes: &[u8], at: usize) -> Passed {
    // An unoptimised build would pay for `as_run` at each token.
    if has_pair(&group.run) {
        let run = as_run(&group.run);
        let end = long_run_end(run, bytes, at);
        Passed { end, ends_token: run.is_last != 0 && bytes.get(end..end + 2) == Some(&run.pair) }
    } else if IS_BYTEWISE {
        Passed::up_to(bytewise::run_end(tables, group.first, bytes, at))
    } else {
        members_end(as_run(&group.run), bytes, at)
    }
}

/// The end of some or all of the bytes of `run` from `at` on.
#[inline(always)]
pub(crate) fn given_run_end(run: &RunBytes, bytes: &[u8], at: usize) -> usize {
    members_end(as_run(run), bytes, at).end
}

/// A bit for each of the next 32 bytes that stops such a run. It gives none near the end, nor for
/// a run that has a pair or ends its token, where [`known_run_end`] does better.
#[inline(always)]
pub(super) fn stops_ahead(run: &RunBytes, bytes: &[u8], at: usize) -> u32 {
    let run = as_run(run);
    if run.has_pair != 0 || run.is_last != 0 || at as isize > bytes.len() as isize - 32 {
        return 0;
    }
    steps::count(1);
    // SAFETY: just checked.
    let bits = |at: usize| unsafe { native_stops(run, bytes.as_ptr().add(at)) }.bits();
    bits(at) | bits(at + 16) << 16
}

/// The first place from `at` on at which either pair may stand, or else the end. It is compiled here,
/// optimised, so a debug build has its vectors too.
pub(crate) fn find_either(pairs: [BytePair; 2], bytes: &[u8], mut at: usize) -> usize {
    at = if pairs[0] == pairs[1] { pass(pairs[0], bytes, at) } else { pass(pairs, bytes, at) };
    bytewise::find_either(pairs, bytes, at)
}

/// The end of some or all of the bytes from `at` on that are ASCII and end no line. It counts as
/// cold so that its callers save their registers only when they call it.
#[cold]
#[inline]
pub(crate) fn plain_end(bytes: &[u8], at: usize) -> usize {
    pass(Plain, bytes, at)
}

/// Most runs end in their first block, so only that one is looked at in line.
#[inline(always)]
fn members_end(run: &Run, bytes: &[u8], at: usize) -> Passed {
    steps::count(1);
    if at as isize > bytes.len() as isize - 16 {
        // Much of a short input lies in its last block.
        let Some(last) = bytes.last_chunk::<16>() else { return Passed::up_to(at) };
        // SAFETY: it is a whole block.
        let stops = unsafe { native_stops(run, last.as_ptr()) }.bits() | 1 << 16;
        return Passed::up_to(at + (stops >> (at + 16 - bytes.len())).trailing_zeros() as usize);
    }
    // SAFETY: just checked.
    match unsafe { native_stops(run, bytes.as_ptr().add(at)) }.first_set() {
        None => Passed::up_to(long_run_end(run, bytes, at + 16)),
        Some(passed) => {
            // SAFETY: it lies in the block.
            let next = unsafe { *bytes.get_unchecked(at + passed) };
            Passed { end: at + passed, ends_token: run.is_last != 0 && next.is_ascii() }
        }
    }
}

/// Each copy of `next` has this a dozen times. Only as a function of its own is it optimised before
/// it is copied, and the attribute, which grants nothing new, keeps it one until then.
///
/// # Safety
/// `block` is valid for 16 bytes.
#[cfg_attr(vectors = "x86", target_feature(enable = "sse2"))]
#[inline]
unsafe fn native_stops(run: &Run, block: *const u8) -> Native {
    // SAFETY: the caller's promise, and every processor has `Native`.
    unsafe { run.stops(block) }
}

/// Each copy of `next` would else have several copies of this.
#[cold]
#[inline(never)]
fn long_run_end(run: &Run, bytes: &[u8], at: usize) -> usize {
    if run.has_pair == 0 {
        return pass(run, bytes, at);
    }
    let pair = BytePair { bytes: run.pair, distance: 1 };
    pair.run_end(bytes, at, pass(pair, bytes, at))
}

/// Says which bytes may be passed over.
trait Test: Copy {
    /// How many bytes it may read after a block.
    const REACH: usize;

    /// All ones in each byte of a block that does not pass.
    ///
    /// # Safety
    /// The processor has `B`, and `block` is valid for its width and the reach.
    unsafe fn stops<B: Block>(self, block: *const u8) -> B;
}

impl Test for &Run {
    const REACH: usize = 0;

    #[inline(always)]
    unsafe fn stops<B: Block>(self, block: *const u8) -> B {
        // A closure would not be compiled with the caller's instructions.
        macro_rules! inside {
            ($range:literal) => {
                B::read(block)
                    .add_bytes(B::repeat(&self.stops[$range][0]))
                    .greater(B::repeat(&self.stops[$range][1]))
            };
        }
        // SAFETY: the caller's promise.
        unsafe { inside!(0).or(inside!(1)).or(inside!(2).or(inside!(3))) }
    }
}

impl Test for BytePair {
    const REACH: usize = 1;

    #[inline(always)]
    unsafe fn stops<B: Block>(self, block: *const u8) -> B {
        let Self { bytes: [first, second], distance } = self;
        // SAFETY: the caller's promise.
        unsafe {
            let firsts = B::read(block).equal(B::fill(first));
            firsts.and(B::read(block.add(distance.min(1).into())).equal(B::fill(second)))
        }
    }
}

/// They have one distance.
impl Test for [BytePair; 2] {
    const REACH: usize = 1;

    #[inline(always)]
    unsafe fn stops<B: Block>(self, block: *const u8) -> B {
        let other = BytePair { distance: self[0].distance, ..self[1] };
        // SAFETY: the caller's promise.
        unsafe { self[0].stops::<B>(block).or(other.stops(block)) }
    }
}

#[derive(Clone, Copy)]
struct Plain;

impl Test for Plain {
    const REACH: usize = 0;

    #[inline(always)]
    unsafe fn stops<B: Block>(self, block: *const u8) -> B {
        // SAFETY: the caller's promise.
        unsafe {
            let (bytes, zero) = (B::read(block), B::repeat(&[0; 16]));
            let ends =
                bytes.equal(B::repeat(&[b'\n'; 16])).or(bytes.equal(B::repeat(&[b'\r'; 16])));
            ends.or(zero.greater(bytes))
        }
    }
}

/// The first byte from `at` on that does not pass, or where no whole block is left.
#[inline(always)]
fn pass<T: Test>(test: T, bytes: &[u8], at: usize) -> usize {
    // SAFETY: `has_avx2` says so, and every processor has `Native`.
    unsafe {
        #[cfg(all(lanes, vectors = "x86"))]
        if super::path::has_avx2() && at + 64 < bytes.len() {
            return pass_with_avx2(test, bytes, at);
        }
        pass_blocks::<Native, T>(test, bytes, at)
    }
}

#[cfg(all(lanes, vectors = "x86"))]
#[target_feature(enable = "avx2")]
unsafe fn pass_with_avx2<T: Test>(test: T, bytes: &[u8], at: usize) -> usize {
    // SAFETY: the caller has made sure of AVX2.
    unsafe { pass_blocks::<super::vector::Avx2, T>(test, bytes, at) }
}

/// # Safety
/// The processor has `B`.
#[inline(always)]
unsafe fn pass_blocks<B: Block, T: Test>(test: T, bytes: &[u8], mut at: usize) -> usize {
    let (text, width) = (bytes.as_ptr(), B::WIDTH);
    let mut stride = 2 * width - (text.addr() + at) % width;
    // Two blocks a round halve the places at which the loop may end, and so its mispredictions.
    while at as isize <= (bytes.len() as isize) - (2 * width + T::REACH) as isize {
        steps::count(1);
        // SAFETY: the caller's promise, and just checked.
        let (low, high): (B, B) =
            unsafe { (test.stops(text.add(at)), test.stops(text.add(at + width))) };
        if let Some(passed) = low.first_set_with(high) {
            return at + passed;
        }
        // From here on the loads are aligned.
        (at, stride) = (at + stride, 2 * width);
    }
    if at + width + T::REACH <= bytes.len() {
        // SAFETY: the same.
        at += unsafe { test.stops::<B>(text.add(at)) }.first_set().unwrap_or(width);
    }
    at
}

#[inline(always)]
fn as_run(run: &RunBytes) -> &Run {
    // SAFETY: a `Run` is so many bytes, which may have any value and any address.
    unsafe { &*run.as_ptr().cast() }
}

/// Bytes that lead back to `state`.
///
/// # Safety
/// `state` is accelerated or skips, and is no restart copy.
#[inline(always)]
unsafe fn run(tables: &Tables, state: u32) -> &'static Run {
    let (Zones { accelerated, restart_skip, .. }, spacing) =
        (tables.rows.zones, run_spacing(tables.columns));
    let room = (restart_skip - accelerated) as u64 * spacing as u64 + size_of::<Run>() as u64;
    assert!(room <= tables.runs.len() as u64);
    // SAFETY: the caller's promise, and the check above.
    unsafe { &*tables.runs.as_ptr().add((state - accelerated) as usize * spacing).cast() }
}
