//! The memory of a batch, and the cursor that reads its entries.

use super::lanes::{self, Job, Memory};
use super::portable::Portable;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
use super::x86;
use crate::scan::Path;
use crate::tables::State;
use alloc::boxed::Box;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

/// A stretch of the input, and the state in which a scan of it ends.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub start: usize,
    pub end: usize,
    pub state: State,
}

/// The tokens of a block of input, without the skipped ones.
pub(crate) struct Batch {
    /// The next entry to pop. `next <= len`.
    next: usize,
    /// `len`, or 0 while paused.
    limit: usize,
    /// The entries of `memory` that are initialised. If not 0, `memory` is allocated.
    len: usize,
    /// The offset in the input to which entries are relative.
    base: usize,
    /// Allocated by the first `fill`, and never zeroed, which would cost as much as a small file.
    memory: Option<Box<MaybeUninit<Memory>>>,
}

impl Batch {
    pub const EMPTY: Self = Self { next: 0, limit: 0, len: 0, base: 0, memory: None };

    /// Scans a block, on `path` if the processor has it. Gives the steps that the lanes took.
    pub fn fill(&mut self, path: Path, job: Job) -> usize {
        self.clear();
        self.base = job.at;
        let memory = NonNull::from(&mut **self.memory.get_or_insert_with(Box::new_uninit)).cast();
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
        made.steps
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Entry> {
        let index = self.next;
        if index >= self.limit {
            return None;
        }
        self.next = index + 1;
        // SAFETY: `index < limit <= len`.
        Some(unsafe { self.read(index) })
    }

    #[inline]
    pub fn entry(&self, index: usize) -> Entry {
        assert!(index < self.len);
        // SAFETY: just checked.
        unsafe { self.read(index) }
    }

    /// # Safety
    /// `index < self.len`
    #[inline(always)]
    unsafe fn read(&self, index: usize) -> Entry {
        // SAFETY: there are entries, so there is memory, and `lanes::scan` wrote the first `len`.
        unsafe {
            let memory = self.memory.as_deref().unwrap_unchecked().as_ptr();
            Entry {
                start: self.base
                    + usize::from((&raw const (*memory).starts).cast::<u16>().add(index).read()),
                end: self.base
                    + usize::from((&raw const (*memory).ends).cast::<u16>().add(index).read()),
                state: State((&raw const (*memory).states).cast::<u16>().add(index).read().into()),
            }
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The entry that comes next.
    #[inline]
    pub fn index(&self) -> usize {
        self.next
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
        self.next = index.min(self.len);
    }

    /// Makes `pop` give nothing.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.limit = 0;
    }

    #[inline]
    pub fn unpause(&mut self) {
        self.limit = self.len;
    }

    pub fn clear(&mut self) {
        (self.next, self.limit, self.len) = (0, 0, 0);
    }
}
