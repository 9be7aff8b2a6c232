//! Rows that were checked once, while compiling, so that the lanes need not check each index.

use crate::tables::ROW_UNIT;

/// Rows of `u16` cells in which no cell, taken as a state, and no column below 256 together reach
/// past the end.
#[derive(Clone, Copy)]
pub(crate) struct ValidRows {
    bytes: &'static [u8],
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only the lanes read it"))]
    highest: u16,
}

impl ValidRows {
    /// Panics, which in a constant is a compile error, unless the rows are valid.
    pub const fn new(bytes: &'static [u8]) -> Self {
        assert!(bytes.len() >= 512 && bytes.len().is_multiple_of(128), "the rows are not padded");
        let highest = (bytes.len() / 2 - 256) / ROW_UNIT;
        let highest = if highest > u16::MAX as usize { u16::MAX } else { highest as u16 };

        // The compiler interprets this, slowly, so it takes 64 cells a round. Adding `slack` to a
        // cell that is too high carries into the low bit of the next.
        #[repr(C, packed)]
        struct Block([u128; 8]);
        const LOW_BITS: u128 = u128::MAX / 0xFFFF;
        let slack = (u16::MAX - highest) as u128 * LOW_BITS;
        // SAFETY: the length is a multiple of a block, which has no alignment and no invalid value.
        let mut blocks = unsafe {
            core::slice::from_raw_parts(bytes.as_ptr().cast::<Block>(), bytes.len() / 128)
        };
        let mut carries = 0;
        while let [block, rest @ ..] = blocks {
            let cells = block.0;
            macro_rules! check {
                ($($index:literal)*) => {$(
                    let eight = if cfg!(target_endian = "little") { cells[$index] } else { cells[$index].swap_bytes() };
                    assert!(eight <= !slack, "a cell is out of range");
                    carries |= (eight + slack) ^ eight ^ slack;
                )*};
            }
            check!(0 1 2 3 4 5 6 7);
            blocks = rest;
        }
        assert!(carries & LOW_BITS == 0, "a cell is out of range");
        Self { bytes, highest }
    }

    /// Whether `state` may be given to [`Self::next`].
    #[cfg(feature = "alloc")]
    pub(super) fn holds(self, state: u32) -> bool {
        state <= self.highest.into()
    }

    /// The cell of `state` in `column`, which [`Self::holds`].
    ///
    /// # Safety
    /// `self.holds(state)`
    #[inline(always)]
    pub(super) unsafe fn next(self, state: u32, column: u8) -> u16 {
        let cells = self.bytes.as_ptr().cast::<u16>();
        // SAFETY: `new` chose `highest` so that this index is in bounds.
        u16::from_le(unsafe {
            cells.add((state * ROW_UNIT as u32 + u32::from(column)) as usize).read_unaligned()
        })
    }
}
