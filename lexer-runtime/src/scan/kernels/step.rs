//! Reads of the tables that the hot loops make for each byte.

use crate::tables::{Cell, ROW_UNIT, Rows, Run, Start, Tables, Zones};

/// The cell of `state` in `column`.
///
/// # Safety
/// `state` lies before the restart zones, or the cells are narrow and it is one of them.
#[inline(always)]
pub(super) unsafe fn cell(rows: &Rows, state: u32, column: u8) -> u32 {
    // In 32 bits this is one instruction. No row that a state can name lies so far that it wraps.
    let index = state.wrapping_mul(ROW_UNIT as u32).wrapping_add(column as u32) as usize;
    let cells = rows.bytes.as_ptr();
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

/// Bytes that lead back to `state`.
///
/// # Safety
/// `state` is accelerated or skips, and is no restart copy.
#[inline(always)]
pub(super) unsafe fn run(tables: &Tables, state: u32) -> &'static Run {
    let (Zones { accelerated, restart_skip, .. }, spacing) =
        (tables.rows.zones, tables.run_spacing());
    let room = (restart_skip - accelerated) as u64 * spacing as u64 + size_of::<Run>() as u64;
    assert!(room <= tables.runs.len() as u64);
    // SAFETY: the caller's promise, and the check above.
    unsafe { &*tables.runs.as_ptr().add((state - accelerated) as usize * spacing).cast() }
}

/// Bytes that can be dropped before a token.
#[inline(always)]
pub(super) fn blanks(tables: &Tables, start: Start) -> &'static Run {
    assert!(start.0 < tables.blanks.len() / size_of::<Run>());
    // SAFETY: just checked.
    unsafe { &*tables.blanks.as_ptr().cast::<Run>().add(start.0) }
}
