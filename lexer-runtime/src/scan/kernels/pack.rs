//! Turns the states of a lane into entries, with no branch on the input.
//!
//! ```text
//! text     a    b    ␣    ;    c
//! trace    q    w    w    S'   p'   w'        the state before each byte; ' marks a restart copy
//! ends               2    3    4              where the next state restarts
//! entries            0..2 w    3..4 p         each from the end before it, but for the skipped
//! ```

use super::vector::Vector;

/// The most elements that a vector reads or writes past the ones that count.
pub(super) const SLACK: usize = 64;

/// Three arrays with an element for each entry.
#[derive(Clone, Copy)]
pub(super) struct Entries {
    pub starts: *mut u16,
    pub ends: *mut u16,
    pub states: *mut u16,
}

static COUNTING: [u16; 32] = {
    let (mut numbers, mut index) = ([0; 32], 0);
    while index < 32 {
        numbers[index] = index as u16;
        index += 1;
    }
    numbers
};

/// For each `i < len` where `trace[i + 1] >= restart`, writes the end `first + i` and the state
/// `trace[i]`. Gives how many there are.
///
/// # Safety
/// The processor has `V`. Each array has `len` elements and the slack, which in `trace` holds zeros.
#[inline(always)]
pub(super) unsafe fn token_ends<V: Vector>(
    trace: *const u16,
    len: usize,
    first: u16,
    restart: u16,
    out: Entries,
) -> usize {
    let (width, mut count) = (V::BYTES / 2, 0);
    // SAFETY: each access is within the slack, whose zeros add no entry.
    unsafe {
        let mut places = V::load(COUNTING.as_ptr().cast()).add(V::splat(first));
        for at in (0..len.div_ceil(width)).map(|block| block * width) {
            let set = V::load(trace.add(at + 1).cast()).at_least(V::splat(restart));
            let states = V::load(trace.add(at).cast());
            places.pack(set, out.ends.add(count));
            states.pack(set, out.states.add(count));
            places = places.add(V::splat(width as u16));
            count += set.count_ones() as usize;
        }
    }
    count
}

/// Copies those of `count` entries whose state is not `skipped`. Gives how many there are.
///
/// # Safety
/// The processor has `V`. Each array has `count` elements and the slack, which in `from`
/// holds zeros.
#[inline(always)]
pub(super) unsafe fn drop_skipped<V: Vector>(
    from: Entries,
    count: usize,
    skipped: core::ops::Range<u32>,
    to: Entries,
) -> usize {
    let (width, mut kept) = (V::BYTES / 2, 0);
    // SAFETY: each access is within the slack.
    unsafe {
        let bias = V::splat((skipped.start as u16).wrapping_neg());
        let length = V::splat(skipped.end.wrapping_sub(skipped.start) as u16);
        for at in (0..count.div_ceil(width)).map(|block| block * width) {
            let (starts, ends) =
                (V::load(from.starts.add(at).cast()), V::load(from.ends.add(at).cast()));
            let states = V::load(from.states.add(at).cast());
            let set = states.add(bias).at_least(length);
            starts.pack(set, to.starts.add(kept));
            ends.pack(set, to.ends.add(kept));
            states.pack(set, to.states.add(kept));
            kept += set.count_ones() as usize;
        }
    }
    // The zeros after the last entry were kept too, since the first state never skips.
    kept.saturating_sub(count.next_multiple_of(width) - count)
}
