//! The memory of a batch, and the cursor that reads its entries.

use super::lanes::{self, Memory, Work};
use super::load::Job;
use super::path::Path;
use super::portable::Portable;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
use super::x86;
use crate::tables::{Cell, State};
use alloc::boxed::Box;
use core::mem::MaybeUninit;

/// A stretch of the input, and the state in which a scan of it ends.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub start: usize,
    pub end: usize,
    pub state: State,
}

/// The tokens of a block of input, without the skipped ones. Its owner's notes, an `N`, are kept
/// with them on the heap, so that a lexer that has no batch has none to make or move.
pub(crate) struct Batch<N> {
    /// The entry to pop next.
    next: u32,
    /// The block's `len`, or 0 while paused.
    limit: u32,
    block: Option<Box<Block<N>>>,
}

struct Block<N> {
    /// The offset in the input to which entries are relative.
    base: usize,
    /// The entries of `memory` that are initialised.
    len: u32,
    notes: N,
    /// It is never zeroed, which would cost as much as lexing a small file.
    memory: MaybeUninit<Memory>,
}

impl<N: Default> Block<N> {
    fn new() -> Box<Self> {
        let mut block = Box::<Self>::new_uninit();
        let fields = block.as_mut_ptr();
        // SAFETY: every field is written but `memory`, which needs no value.
        unsafe {
            (&raw mut (*fields).base).write(0);
            (&raw mut (*fields).len).write(0);
            (&raw mut (*fields).notes).write(N::default());
            block.assume_init()
        }
    }

    /// # Safety
    /// `index < self.len`
    #[inline(always)]
    unsafe fn entry(&self, index: usize) -> Entry {
        // SAFETY: `lanes::scan` wrote that entry.
        let [start, end, state] = unsafe { Memory::entry(self.memory.as_ptr(), index) };
        let (start, end) = (self.base + usize::from(start), self.base + usize::from(end));
        Entry { start, end, state: State(state.into()) }
    }
}

impl<N: Default> Batch<N> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { next: 0, limit: 0, block: None }
    }

    #[inline]
    pub fn notes(&self) -> Option<&N> {
        self.block.as_ref().map(|block| &block.notes)
    }

    #[inline]
    pub fn notes_mut(&mut self) -> &mut N {
        &mut self.block.get_or_insert_with(Block::new).notes
    }

    /// Scans a block, on `path` if the processor has it. The cells must be narrow.
    pub fn fill(&mut self, path: Path, job: Job) -> Work {
        assert!(matches!(job.tables.rows.cell, Cell::Narrow) && path.is_available());
        self.clear();
        let block = self.block.get_or_insert_with(Block::new);
        let memory = block.memory.as_mut_ptr();
        // SAFETY: the memory is ours alone, and the rest was just checked.
        let work = unsafe {
            match path {
                #[cfg(all(feature = "std", target_arch = "x86_64"))]
                Path::Avx512 => x86::with_avx512(
                    #[inline(always)]
                    || lanes::scan::<x86::Avx512>(job, memory),
                ),
                #[cfg(all(feature = "std", target_arch = "x86_64"))]
                Path::Avx2 => x86::with_avx2(
                    #[inline(always)]
                    || lanes::scan::<x86::Avx2>(job, memory),
                ),
                _ => lanes::scan::<Portable>(job, memory),
            }
        };
        (block.base, block.len) = (job.at, work.entries as u32);
        self.unpause();
        work
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Entry> {
        let index = self.next;
        if index >= self.limit {
            return None;
        }
        self.next = index + 1;
        // SAFETY: `limit` is 0 or the length of a block.
        Some(unsafe { self.block.as_deref().unwrap_unchecked().entry(index as usize) })
    }

    #[inline]
    pub fn entry(&self, index: usize) -> Option<Entry> {
        let block = self.block.as_ref().filter(|block| index < block.len as usize)?;
        // SAFETY: just checked.
        Some(unsafe { block.entry(index) })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.block.as_ref().map_or(0, |block| block.len as usize)
    }

    /// The entry that comes next.
    #[inline]
    pub fn index(&self) -> usize {
        self.next as usize
    }

    /// The input up to the last entry's end.
    #[inline]
    pub fn extent(&self) -> core::ops::Range<usize> {
        let last = self.entry(self.len().wrapping_sub(1)).zip(self.block.as_ref());
        last.map_or(0..0, |(last, block)| block.base..last.end)
    }

    #[inline]
    pub fn seek(&mut self, index: usize) {
        self.next = index as u32;
    }

    /// Makes `pop` give nothing.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.limit = 0;
    }

    #[inline]
    pub fn unpause(&mut self) {
        self.limit = self.len() as u32;
    }

    pub fn clear(&mut self) {
        (self.next, self.limit) = (0, 0);
        self.block.iter_mut().for_each(|block| block.len = 0);
    }
}
