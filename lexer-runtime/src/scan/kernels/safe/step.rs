//! Stands in for `step` with `forbid-unsafe`.

use crate::tables::{Cell, ROW_UNIT, Rows, Start, Tables, Words};

macro_rules! unchecked {
    ($($code:tt)*) => {{ $($code)* }};
}
pub(super) use unchecked;

/// The cell of `state` in `column`.
#[inline(always)]
pub(super) fn cell(rows: &Rows, state: u32, column: u8) -> u32 {
    let index = state.wrapping_mul(ROW_UNIT as u32).wrapping_add(column as u32) as usize;
    let bytes = rows.bytes;
    match rows.cell {
        Cell::Narrow => {
            // The compiler then needs no further comparison.
            assert!(index < bytes.len() / 2);
            u16::from_le_bytes([bytes[2 * index], bytes[2 * index + 1]]) as u32
        }
        Cell::Wide => Words(bytes).get(index) as u32,
    }
}

/// What `byte` begins.
#[inline(always)]
pub(super) fn first_move(tables: &Tables, start: Start, byte: u8) -> u32 {
    tables.first_moves.get(byte as usize * (tables.first_moves.len() / 256) + start.0) as u32
}

/// The eight bytes from `at` on, with the first in the low bits.
#[inline(always)]
pub(super) fn word(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(bytes[at..at + 8].try_into().unwrap_or_default())
}
