//! Turns the states of a lane into entries, with no branch on the input.
//!
//! ```text
//! text     a    b    ␣    ;    c
//! trace    q    w    w    S'   p'   w'        the state before each byte; ' marks a restart copy
//! ends               2    3    4              where the next state restarts
//! entries            0..2 w    3..4 p         each from the end before it, but for the skipped
//! ```

use super::unrolled::unrolled;
use super::vector::{Pair, Pairs};

/// The most elements that a vector reads or writes past the ones that count.
pub(super) const SLACK: usize = 64;

/// Two arrays with an element for each entry.
#[derive(Clone, Copy)]
pub(super) struct Entries {
    /// The start and the end.
    pub spans: *mut Pair,
    /// The state, and the end again.
    pub endings: *mut Pair,
}

static COUNTING: [Pair; 32] = {
    let (mut pairs, mut index) = ([Pair(0, 0); 32], 0);
    while index < pairs.len() {
        pairs[index].1 = index as u16;
        index += 1;
    }
    pairs
};

/// For each `i < len` where `trace[i + 1] >= restart`, writes the state `trace[i]` and the end
/// `first + i`. Gives how many there are.
///
/// # Safety
/// The processor has `P`. Each array has `len` elements and the slack, which in `trace` holds zeros.
#[inline(always)]
pub(super) unsafe fn token_ends<P: Pairs>(
    trace: *const u16,
    len: usize,
    first: u16,
    restart: u16,
    endings: *mut Pair,
) -> usize {
    let (mut at, mut count) = (0, 0);
    // SAFETY: each access is within the slack, whose zeros add no entry.
    unsafe {
        let mut places = P::load(COUNTING.as_ptr()).add(P::splat(Pair(0, first)));
        while at < len {
            // Four vectors share a test for the end, or as many as the slack has room for.
            unrolled!(for block in [0, 1, 2, 3] {
                if block < SLACK / P::COUNT {
                    let set = P::zip(trace.add(at + 1), P::splat(Pair(0, 0))).at_least(restart);
                    P::zip(trace.add(at), places).pack(set, endings.add(count));
                    places = places.add(P::splat(Pair(0, P::COUNT as u16)));
                    (at, count) = (at + P::COUNT, count + set.count_ones() as usize);
                }
            });
        }
    }
    count
}

/// Makes entries of those of `count` endings whose state is not `skipped`. Gives how many there are.
///
/// # Safety
/// The processor has `P`. Each array has `count` elements and the slack, which in `endings`
/// holds zeros. One more ending stands before them.
#[inline(always)]
pub(super) unsafe fn drop_skipped<P: Pairs>(
    endings: *const Pair,
    count: usize,
    skipped: core::ops::Range<u32>,
    to: Entries,
) -> usize {
    let (mut at, mut kept) = (0, 0);
    // SAFETY: each access is within the slack.
    unsafe {
        let bias = P::splat(Pair((skipped.start as u16).wrapping_neg(), 0));
        let length = skipped.end.wrapping_sub(skipped.start) as u16;
        while at < count {
            let (before, own) = (P::load(endings.add(at).sub(1)), P::load(endings.add(at)));
            let set = own.add(bias).at_least(length);
            before.seconds(own).pack(set, to.spans.add(kept));
            own.pack(set, to.endings.add(kept));
            (at, kept) = (at + P::COUNT, kept + set.count_ones() as usize);
        }
    }
    // The zeros after the last entry were kept too, since the first state never skips.
    kept.saturating_sub(at - count)
}
