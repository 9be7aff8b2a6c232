//! The kernel for every processor. It writes each element and counts only those that it keeps,
//! so that it has no branch on the input.

use super::kernel::{Entries, Kernel, Places};

pub(super) struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    unsafe fn classify(map: &[u8; 256], bytes: &[u8], columns: *mut u8) {
        for (index, &byte) in bytes.iter().enumerate() {
            // SAFETY: `columns` has room for each byte.
            unsafe { columns.add(index).write(map[usize::from(byte)]) };
        }
    }

    unsafe fn boundaries(
        trace: *const u16,
        len: usize,
        places: Places,
        restart: u16,
        out: Entries,
        mut count: usize,
    ) -> usize {
        for index in 0..len {
            // SAFETY: `trace` has `len + 1` elements, and `count` grows by at most `len`.
            unsafe {
                out.ends.add(count).write(match places {
                    Places::Counting(first) => first + index as u16,
                    Places::Listed(list) => list.add(index).read(),
                });
                out.states.add(count).write(trace.add(index).read());
                count += usize::from(trace.add(index + 1).read() >= restart);
            }
        }
        count
    }

    unsafe fn drop_skipped(out: Entries, count: usize, skip: u16, skips: u16) -> usize {
        let (mut kept, mut start) = (0, 0);
        for index in 0..count {
            // SAFETY: `kept <= index < count`.
            unsafe {
                let (end, state) = (out.ends.add(index).read(), out.states.add(index).read());
                out.starts.add(kept).write(start);
                out.ends.add(kept).write(end);
                out.states.add(kept).write(state);
                kept += usize::from(state.wrapping_sub(skip) >= skips);
                start = end;
            }
        }
        kept
    }
}
