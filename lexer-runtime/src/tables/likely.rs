//! What the single scan needs as constants, copied out of the large sections.
//!
//! Those are statics. The compiler sees the value of a static late or, from another crate, never.

use super::format::{RunBytes, run_spacing};
use super::rows::{Cell, Column, ROW_UNIT, Rows};

/// A group of accelerated states, which all have one of the two runs that most tokens pass through.
pub struct Likely {
    /// Its states. There may be none.
    pub(crate) first: u32,
    pub(crate) end: u32,
    /// The `ACTION` of the first.
    pub(crate) action: u32,
    pub(crate) run: RunBytes,
}

impl Likely {
    /// The groups with which the accelerated states begin, given where each ends.
    #[inline]
    pub const fn groups(rows: &Rows, columns: usize, runs: &[u8], ends: [u32; 2]) -> [Self; 2] {
        let (first, [second, end]) = (rows.zones.accelerated, ends);
        let (_, later) = runs.split_at((second - first) as usize * run_spacing(columns));
        [Self::new(rows, runs, first, second), Self::new(rows, later, second, end)]
    }

    #[inline]
    const fn new(rows: &Rows, runs: &[u8], first: u32, end: u32) -> Self {
        let (cells, at) = (rows.bytes, first as usize * ROW_UNIT + Column::ACTION.index());
        let action = match rows.cell {
            Cell::Narrow => [cells[2 * at], cells[2 * at + 1], 0, 0],
            Cell::Wide => [cells[4 * at], cells[4 * at + 1], cells[4 * at + 2], cells[4 * at + 3]],
        };
        let run = *runs.first_chunk().expect("the runs are not padded");
        Self { first, end, action: u32::from_le_bytes(action), run }
    }
}
