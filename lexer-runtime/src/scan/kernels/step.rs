//! Reads of the tables that the hot loops make for each byte.

use crate::tables::{Cell, ROW_UNIT, Rows, Start, Tables};

/// The cell of `state` in `column`.
///
/// # Safety
/// `state` lies before the restart zones, or the cells are narrow and it is one of them.
#[inline(always)]
pub(super) unsafe fn cell(rows: &Rows, state: u32, column: u8) -> u32 {
    let (cells, index) = (rows.bytes.as_ptr(), state as usize * ROW_UNIT + column as usize);
    // SAFETY: `Rows::new` made sure that such an index is in bounds.
    unsafe {
        match rows.cell {
            Cell::Narrow => u16::from_le_bytes(*cells.cast::<[u8; 2]>().add(index)) as u32,
            Cell::Wide => u32::from_le_bytes(*cells.cast::<[u8; 4]>().add(index)),
        }
    }
}

/// What `byte` begins.
#[inline(always)]
pub(super) fn first_move(tables: &Tables, start: Start, byte: u8) -> u32 {
    let (moves, offset) = (tables.first_moves.0, (start.0 * 256 + byte as usize) * 4);
    assert!(start.0 < moves.len() / 1024);
    // SAFETY: just checked.
    u32::from_le_bytes(unsafe { *moves.as_ptr().add(offset).cast() })
}
