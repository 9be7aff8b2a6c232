//! Finds the next token. Three scans read the same tables and give the same answer:
//!
//! | scan | speed | handles |
//! |---|---|---|
//! | [`kernels`], paced by [`batch`] | thousands of bytes at once, with no branch on the input | tokens that end where the DFA stops |
//! | [`quick`] | one token at a time | the same |
//! | [`careful`] | one character at a time | everything |

#[cfg(feature = "alloc")]
mod batch;
mod careful;
mod facts;
#[allow(unsafe_code)]
mod kernels;
mod nested;
mod quick;

pub(crate) use careful::Careful;
pub use facts::{FactSet, Facts};
#[cfg(feature = "std")]
pub(crate) use kernels::Text;
pub use kernels::Units;
pub(crate) use kernels::{ValidRows, unit, vectorized};

use crate::tables::Tables;

use quick::Quick;

const NO_RULE: u32 = u32::MAX;

/// The text in memory.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    /// Whole characters.
    pub bytes: &'a [u8],
    /// False while a stream may bring more.
    pub is_whole: bool,
}

/// The scan needs more of a stream.
pub(crate) struct Starved;

/// What lies between a scanner's `start` and `end`.
#[derive(Clone, Copy)]
pub(crate) enum Found {
    Rule(u32),
    Unmatched,
    Unclosed,
    /// The end of the input.
    End,
}

/// A way to scan. Lexers choose for themselves; tests and benchmarks force each in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// No batches.
    Scalar,
    /// Batches, without vector instructions.
    Portable,
    /// Batches, with AVX2.
    Avx2,
    /// Batches, with AVX-512 VBMI2.
    Avx512,
}

impl Path {
    /// The paths that this build can take on this processor, the best last.
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        [Self::Scalar, Self::Portable, Self::Avx2, Self::Avx512]
            .into_iter()
            .filter(|&path| kernels::supports(path))
    }
}

/// A position in the input, and the work that was done ahead of it.
pub(crate) struct Scanner<F> {
    /// The last token. The next begins at `end`; whoever changes that must call `interrupt`.
    pub start: usize,
    pub end: usize,
    pub facts: F,
    #[cfg(feature = "alloc")]
    batches: batch::Batches,
}

impl<F: FactSet> Scanner<F> {
    #[inline(always)]
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            start,
            end,
            facts: F::EMPTY,
            #[cfg(feature = "alloc")]
            batches: batch::Batches::new(),
        }
    }

    /// The same position, without the batch.
    #[inline(always)]
    pub fn fork(&self) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            batches: self.batches.fork(),
            ..*self
        }
    }

    /// Says that the position or the mode has changed.
    #[inline(always)]
    pub fn interrupt(&mut self) {
        #[cfg(feature = "alloc")]
        self.batches.interrupt();
    }

    /// Makes [`Self::pop`] give nothing for now.
    #[inline(always)]
    pub fn hold(&mut self) {
        #[cfg(feature = "alloc")]
        self.batches.hold();
    }

    /// Undoes [`Self::hold`], when `end` and the mode are as they were then.
    #[inline(always)]
    pub fn release(&mut self) {
        #[cfg(feature = "alloc")]
        self.batches.release();
    }

    pub fn force(&mut self, _path: Path) {
        #[cfg(feature = "alloc")]
        self.batches.force(_path);
    }

    /// The next token's rule, if the batch has it.
    #[inline(always)]
    pub fn pop(&mut self, tables: &Tables) -> Option<u32> {
        let rule = self.pop_unconfirmed(tables)?;
        self.confirm(rule)
    }

    /// As `pop`, but the number may be that of no rule, and must then be given to `confirm`. That
    /// saves a test for a caller that looks the rule up in a table anyway.
    #[inline(always)]
    pub fn pop_unconfirmed(&mut self, _tables: &Tables) -> Option<u32> {
        #[cfg(feature = "alloc")]
        if let Some(entry) = self.batches.pop() {
            (self.start, self.end) = (entry.start, entry.end);
            return Some(_tables.action(entry.state).unwrap_or(NO_RULE));
        }
        None
    }

    #[inline(always)]
    pub fn confirm(&mut self, rule: u32) -> Option<u32> {
        if rule == NO_RULE {
            self.end = self.start;
            self.interrupt();
            return None;
        }
        Some(rule)
    }

    /// The next token's rule, if it needs no care. Else `end` is where the careful scan must begin.
    #[inline(always)]
    pub fn scan_quickly(&mut self, tables: &Tables, input: Input, mode: u8) -> Option<u32> {
        // The quick scan knows no facts, so it could run far again and again.
        if self.facts.at().is_some() {
            return None;
        }
        #[cfg(feature = "alloc")]
        if self.batches.is_due()
            && self.batches.resume(tables, input.bytes, self.end, mode)
            && let Some(rule) = self.pop(tables)
        {
            return Some(rule);
        }
        match quick::scan(tables, input, self.end, mode) {
            Quick::Token { rule, start, end } => {
                (self.start, self.end) = (start, end);
                Some(rule)
            }
            Quick::GaveUp { start } => {
                self.end = start;
                None
            }
        }
    }

    /// The next token of a whole input, once [`Self::scan_quickly`] has none.
    #[inline(never)]
    pub fn scan_carefully(&mut self, tables: &Tables, bytes: &[u8], mode: u8) -> Found {
        self.start = self.end;
        if self.end == bytes.len() {
            return Found::End;
        }
        let mut careful = Careful::new(tables, bytes, self.start, mode, self.facts);
        self.finish(&mut careful, tables, Input { bytes, is_whole: true }).unwrap_or(Found::End)
    }

    /// Takes the token that `careful`, begun at `end`, finds.
    pub fn finish(
        &mut self,
        careful: &mut Careful<F>,
        tables: &Tables,
        input: Input,
    ) -> Result<Found, Starved> {
        let (found, end, facts) = careful.run(tables, input)?;
        (self.start, self.end, self.facts) = (self.end, end, facts);
        Ok(found)
    }

    /// Follows the text when its first `dropped` bytes are taken away, and more may be added.
    #[cfg(feature = "std")]
    pub fn shift(&mut self, tables: &Tables, dropped: usize) {
        self.start = self.start.saturating_sub(dropped);
        self.end -= dropped;
        facts::Knowledge::shift(&mut self.facts, dropped);
        self.batches.forget(tables);
    }
}
