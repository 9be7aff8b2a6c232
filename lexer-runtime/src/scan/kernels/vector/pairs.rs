//! The operations with which the lanes' states are packed into entries.

use crate::tables::Aligned;

/// Two numbers that are packed together. They are aligned as one, since on some processors a store
/// at any other even address can take five times as long.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub(crate) struct Pair(pub u16, pub u16);

impl Pair {
    /// As it lies in memory.
    #[cfg(not(vectors = "neon"))]
    #[inline(always)]
    pub(super) fn bits(self) -> u32 {
        u32::from(self.0) | u32::from(self.1) << 16
    }
}

/// A vector of pairs. A *set* has a bit for each.
///
/// # Safety
/// As for [`Vector`](super::Vector), and each pointer is valid for `COUNT` elements.
pub(crate) trait Pairs: Copy {
    const COUNT: usize;

    unsafe fn load(from: *const Pair) -> Self;

    /// Each of the `firsts`, with the second number of a pair whose first is 0.
    unsafe fn zip(firsts: *const u16, seconds: Self) -> Self;

    unsafe fn splat(pair: Pair) -> Self;

    /// Each number wraps by itself.
    unsafe fn add(self, other: Self) -> Self;

    /// The second number of each pair, and the second of `other`'s.
    unsafe fn seconds(self, other: Self) -> Self;

    /// The set of the pairs whose first number is at least `bound`.
    unsafe fn at_least(self, bound: u16) -> u32;

    /// Writes the pairs that are in `set`, and anything after them.
    unsafe fn pack(self, set: u32, to: *mut Pair);
}

/// For each set, the shuffle that moves its members to the front, where each has `size` places.
///
/// Keep it in a constant. From a static, the user's crate would load a shuffle again after each store.
pub(super) const fn members<const PLACES: usize, const SETS: usize>(
    size: usize,
) -> Aligned<[[u8; PLACES]; SETS]> {
    let (mut table, mut set) = ([[0; PLACES]; SETS], 1);
    while set < SETS {
        let (first, later, mut place) = (set.trailing_zeros() as usize, table[set & (set - 1)], 0);
        while place < PLACES {
            table[set][place] =
                if place < size { (first * size + place) as u8 } else { later[place - size] };
            place += 1;
        }
        set += 1;
    }
    Aligned(table)
}
