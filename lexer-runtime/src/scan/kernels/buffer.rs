//! The memory of a batch, and the cursor that reads its entries.

use super::lanes::{self, ENTRIES, Job, Memory, Yield};
use super::portable::Portable;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
use super::x86;
use crate::scan::Path;
use crate::tables::State;
use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ptr::{null, null_mut};

/// A stretch of the input, and the state in which a scan of it ends.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub start: usize,
    pub end: usize,
    pub state: State,
}

/// The tokens of a block of input, without the skipped ones.
pub(crate) struct Batch {
    /// The start of the next entry to pop: that of one of the first `len + 1` entries of `memory`.
    next: *const u16,
    /// The start of entry `len`, or null while paused.
    limit: *const u16,
    /// The entries of `memory` that are initialised.
    len: usize,
    /// The offset in the input to which entries are relative.
    base: usize,
    /// From a `Box`, or null until the first `fill`. It is never zeroed, which would cost as much
    /// as lexing a small file.
    memory: *mut Memory,
}

// SAFETY: the pointers lead into memory that the batch alone owns, and changes only through `&mut`.
unsafe impl Send for Batch {}
// SAFETY: as for `Send`.
unsafe impl Sync for Batch {}

impl Drop for Batch {
    #[inline]
    fn drop(&mut self) {
        if !self.memory.is_null() {
            // SAFETY: `fill` made the pointer from such a box.
            drop(unsafe { Box::from_raw(self.memory.cast::<MaybeUninit<Memory>>()) });
        }
    }
}

impl Batch {
    #[inline(always)]
    pub fn new() -> Self {
        Self { next: null(), limit: null(), len: 0, base: 0, memory: null_mut() }
    }

    /// Scans a block, on `path` if the processor has it.
    pub fn fill(&mut self, path: Path, job: Job) -> Yield {
        if self.memory.is_null() {
            self.memory = Box::into_raw(Box::<Memory>::new_uninit()).cast();
        }
        self.clear();
        self.base = job.at;
        let memory = self.memory;
        // SAFETY: the memory is ours alone, and each arm checks for the instructions that it needs.
        let made = unsafe {
            match path {
                #[cfg(all(feature = "std", target_arch = "x86_64"))]
                Path::Avx512 if super::supports(path) => x86::with_avx512(
                    #[inline(always)]
                    || lanes::scan::<x86::Avx512>(job, memory),
                ),
                #[cfg(all(feature = "std", target_arch = "x86_64"))]
                Path::Avx2 if super::supports(path) => x86::with_avx2(
                    #[inline(always)]
                    || lanes::scan::<x86::Avx2>(job, memory),
                ),
                _ => lanes::scan::<Portable>(job, memory),
            }
        };
        self.len = made.entries;
        self.unpause();
        made
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Entry> {
        let entry = self.next;
        if entry >= self.limit {
            return None;
        }
        self.next = entry.wrapping_add(1);
        // SAFETY: the entry lies before `limit`.
        Some(unsafe { self.read(entry) })
    }

    #[inline]
    pub fn entry(&self, index: usize) -> Entry {
        assert!(index < self.len);
        // SAFETY: just checked.
        unsafe { self.read(self.address(index)) }
    }

    #[inline(always)]
    fn address(&self, index: usize) -> *const u16 {
        self.memory.cast::<u16>().wrapping_add(index)
    }

    /// # Safety
    /// `entry` is the address of one of the first `len` entries.
    #[inline(always)]
    unsafe fn read(&self, entry: *const u16) -> Entry {
        // SAFETY: `lanes::scan` wrote that element of each of the three arrays.
        let [start, end, state] = unsafe { [*entry, *entry.add(ENTRIES), *entry.add(2 * ENTRIES)] };
        Entry {
            start: self.base + usize::from(start),
            end: self.base + usize::from(end),
            state: State(state.into()),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The entry that comes next.
    #[inline]
    pub fn index(&self) -> usize {
        (self.next.addr() - self.memory.addr()) / size_of::<u16>()
    }

    /// The length of the input up to the last entry's end.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.len.checked_sub(1).map_or(0, |last| self.entry(last).end - self.base)
    }

    #[inline]
    pub fn covers(&self, at: usize) -> bool {
        at.wrapping_sub(self.base) < self.bytes()
    }

    #[inline]
    pub fn seek(&mut self, index: usize) {
        self.next = self.address(index.min(self.len));
    }

    /// Makes `pop` give nothing. True if it was not paused already.
    #[inline(always)]
    pub fn pause(&mut self) -> bool {
        !core::mem::replace(&mut self.limit, null()).is_null()
    }

    #[inline]
    pub fn unpause(&mut self) {
        self.limit = self.address(self.len);
    }

    pub fn clear(&mut self) {
        (self.next, self.limit, self.len) = (self.address(0), null(), 0);
    }
}
