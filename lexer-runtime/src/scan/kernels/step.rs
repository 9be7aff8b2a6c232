//! The reads that the hot loops make without a check.

use crate::tables::{Cell, ROW_UNIT, Rows, Start, Tables};

/// An `unsafe` block around such reads. With `forbid-unsafe` they are checked, and it is an
/// ordinary block.
macro_rules! unchecked {
    ($($code:tt)*) => {{
        #[allow(unused_unsafe)]
        // SAFETY: each use says why.
        unsafe { $($code)* }
    }};
}
pub(super) use unchecked;

/// A number at any address.
#[repr(C, packed)]
struct Unaligned<N>(N);

/// Reads a little-endian number. For `from_le_bytes` a debug build would make a call.
macro_rules! read {
    ($address:expr) => {{
        let number = (*$address).0;
        if cfg!(target_endian = "little") { number } else { number.swap_bytes() }
    }};
}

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
            Cell::Narrow => read!(cells.cast::<Unaligned<u16>>().add(index)) as u32,
            Cell::Wide => read!(cells.cast::<Unaligned<u32>>().add(index)),
        }
    }
}

/// What `byte` begins.
#[inline(always)]
pub(super) fn first_move(tables: &Tables, start: Start, byte: u8) -> u32 {
    let moves: *const [u8] = tables.first_moves.0;
    let starts = tables.first_moves.0.len() / (256 * 4);
    assert!(start.0 < starts);
    // SAFETY: just checked.
    unsafe { read!((moves as *const Unaligned<u32>).add(byte as usize * starts + start.0)) }
}

/// The bytes from `at` on, with the first in the low bits.
///
/// # Safety
/// There are eight.
#[inline(always)]
pub(super) unsafe fn word(bytes: &[u8], at: usize) -> u64 {
    // SAFETY: the caller's promise.
    unsafe { read!(bytes.as_ptr().add(at).cast::<Unaligned<u64>>()) }
}
