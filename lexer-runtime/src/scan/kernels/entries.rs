//! The memory of a batch, and the cursor that reads its entries.

use super::lanes::{self, Memory, Work};
use super::load::Job;
use super::path::Path;
use super::step::cell;
use super::vector;
use crate::scan::found::{BatchSpans, Found, Stretch, Turn};
use crate::tables::{Cell, Column, Rows};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// A stretch of the input, and the state in which a scan of it ends.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub start: usize,
    pub end: usize,
    state: u16,
}

/// The tokens of a block of input, without the skipped ones. Its owner's notes, an `N`, are kept
/// with them on the heap, so that a lexer that has no batch has none to make or move.
///
/// The same two numbers count the tokens that are to be scanned singly, so that one comparison
/// tells a lexer what to do.
pub(crate) struct Batch<N> {
    /// Below `limit`, the entry to pop next. Else `limit` plus the tokens to wait for.
    next: u32,
    /// The block's `len`, or while paused the entry that would have come next.
    limit: u32,
    block: Option<Box<Block<N>>>,
}

struct Block<N> {
    /// The offset in the input to which entries are relative.
    base: usize,
    /// The entries of `memory` that are initialised.
    len: u32,
    /// The rows that their states belong to.
    rows: MaybeUninit<Rows>,
    notes: N,
    /// It is never zeroed, which would cost as much as lexing a small file.
    memory: MaybeUninit<Memory>,
}

impl<N: Default> Block<N> {
    fn new() -> Box<Self> {
        let mut block = Box::<Self>::new_uninit();
        let fields = block.as_mut_ptr();
        // SAFETY: every field is written but `rows` and `memory`, which need no value.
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
        Entry { start, end, state }
    }

    /// # Safety
    /// `index < self.len`
    #[inline(always)]
    unsafe fn matched(&self, index: usize) -> Stretch {
        // SAFETY: the caller's promise. `fill` sets the rows before there is an entry.
        unsafe { self.matched_in(self.rows.assume_init(), index) }
    }

    /// # Safety
    /// The same, and `rows` are a copy of its own.
    #[inline(always)]
    unsafe fn matched_in(&self, rows: Rows, index: usize) -> Stretch {
        // SAFETY: `fill` has made sure that the cells are narrow, and the state is one of them.
        unsafe {
            let Entry { start, end, state } = self.entry(index);
            let rows = Rows { cell: Cell::Narrow, ..rows };
            let action = cell(&rows, state.into(), Column::ACTION.0 as u8);
            Stretch { found: Found::from_action(action), start, end, state: state.into() }
        }
    }
}

impl<N: Default> Batch<N> {
    #[inline(always)]
    pub fn new(wait: u32) -> Self {
        Self { next: wait, limit: 0, block: None }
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
                #[cfg(avx512)]
                Path::Avx512 => vector::Avx512::enable(
                    #[inline(always)]
                    || lanes::scan::<vector::Avx512>(job, memory),
                ),
                #[cfg(vectors = "x86")]
                Path::Avx2 => vector::Avx2::enable(
                    #[inline(always)]
                    || lanes::scan::<vector::Avx2>(job, memory),
                ),
                #[cfg(not(vectors = "x86"))]
                Path::Native => lanes::scan::<vector::Native>(job, memory),
                _ => unreachable!("this path has no lanes"),
            }
        };
        block.rows.write(job.tables.rows);
        (block.base, block.len) = (job.at, work.entries as u32);
        self.go_on(0);
        work
    }

    #[inline(always)]
    pub fn turn(&mut self) -> Turn {
        let index = self.next;
        if index < self.limit {
            self.next = index + 1;
            // SAFETY: `limit` is at most the length of a block, and 0 if there is none.
            Turn::Batch(unsafe { self.block.as_deref().unwrap_unchecked().matched(index as usize) })
        } else if index > self.limit {
            self.next = index - 1;
            Turn::Single
        } else {
            Turn::Due
        }
    }

    /// Pops the next entry, if there is one and `make` gives a value for what it found.
    #[inline(always)]
    pub fn pop_if<T>(&mut self, make: impl FnOnce(Stretch) -> Option<T>) -> Option<T> {
        if self.next >= self.limit {
            return None;
        }
        // SAFETY: `limit` is at most the length of a block, and 0 if there is none.
        let entry = unsafe { self.block.as_deref().unwrap_unchecked().matched(self.next as usize) };
        let value = make(entry)?;
        self.next += 1;
        Some(value)
    }

    /// Pops entries for as long as `make` gives a value, and appends those to `values`.
    #[inline(always)]
    pub fn drain<T>(
        &mut self,
        values: &mut Vec<T>,
        mut make: impl FnMut(Stretch) -> Option<T>,
    ) -> BatchSpans<'_> {
        let (first, limit) = (self.next as usize, self.limit as usize);
        let Some(block) = self.block.as_deref().filter(|_| first < limit) else {
            return BatchSpans::default();
        };
        values.reserve(limit - first);
        let (room, mut count) = (&mut values.spare_capacity_mut()[..limit - first], 0);
        // SAFETY: `limit` is at most the block's length, and `count` values have been written.
        let offsets = unsafe {
            // Else they would be read anew after each store.
            let rows = block.rows.assume_init();
            while count < room.len() {
                let Some(value) = make(block.matched_in(rows, first + count)) else { break };
                room[count].write(value);
                count += 1;
            }
            values.set_len(values.len() + count);
            Memory::spans(block.memory.as_ptr(), first, count)
        };
        self.next += count as u32;
        BatchSpans { base: block.base, offsets }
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
        self.next.min(self.limit) as usize
    }

    /// The input up to the last entry's end.
    #[inline]
    pub fn extent(&self) -> core::ops::Range<usize> {
        let last = self.entry(self.len().wrapping_sub(1)).zip(self.block.as_ref());
        last.map_or(0..0, |(last, block)| block.base..last.end)
    }

    /// Gives the entries from `index` on.
    #[inline]
    pub fn go_on(&mut self, index: usize) {
        (self.next, self.limit) = (index.min(self.len()) as u32, self.len() as u32);
    }

    /// Stops giving entries. A wait goes on.
    #[inline(always)]
    pub fn pause(&mut self) {
        if self.next < self.limit {
            self.limit = self.next;
        }
    }

    /// Pauses, for so many tokens.
    #[inline]
    pub fn wait(&mut self, tokens: u32) {
        self.pause();
        self.next = self.limit.saturating_add(tokens);
    }

    pub fn clear(&mut self) {
        (self.next, self.limit) = (0, 0);
        self.block.iter_mut().for_each(|block| block.len = 0);
    }
}
