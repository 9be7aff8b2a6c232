//! Finds the next token. Three scans read the same tables and give the same answer:
//!
//! | scan | speed | handles |
//! |---|---|---|
//! | [`kernels`], paced by [`batch`] | thousands of bytes at once, with no branch on the input | tokens that end where the DFA stops |
//! | [`kernels::quick`] | one token at a time | the same |
//! | [`careful`] | one character at a time | everything |

#[cfg(feature = "alloc")]
mod batch;
mod careful;
mod facts;
#[allow(unsafe_code)]
mod kernels;
mod nested;

pub(crate) use careful::Careful;
pub use facts::{FactSet, Facts};
#[cfg(feature = "std")]
pub(crate) use kernels::Text;
pub use kernels::Units;
pub(crate) use kernels::{ValidRows, unit, vectorized};

use crate::lex::Automaton;
use crate::tables::{Column, Tables};

/// What a batch or the quick scan says of the token at `start`: its rule, or a number that no rule
/// has. A caller that looks the number up in a table of rules needs no other test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Claim(pub u32);

impl Claim {
    /// The scan ended in a state that has no rule. After a batch the quick scan may yet do better.
    const LOST: Self = Self::from_action(0);
    /// The careful scan is needed. `start` may be the end of the input.
    const GAVE_UP: Self = Self(u32::MAX - 1);

    #[inline(always)]
    const fn from_action(cell: u32) -> Self {
        Self(cell.wrapping_sub(1))
    }

    #[inline(always)]
    pub fn rule(self) -> Option<u32> {
        (self.0 < Self::GAVE_UP.0).then_some(self.0)
    }
}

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
#[repr(C)]
pub(crate) struct Scanner<F> {
    /// The start of the last token. It lies apart from `end`, so that the two are never read as
    /// one vector, which would stall on the two writes just before.
    pub start: usize,
    pub facts: F,
    /// The end of the last token, where the next begins. Whoever changes it must call `interrupt`.
    pub end: usize,
    #[cfg(feature = "alloc")]
    batches: batch::Batches,
}

impl<F: FactSet> Scanner<F> {
    /// A scanner at the start of so many bytes.
    #[inline(always)]
    pub fn new(_bytes: usize) -> Self {
        Self {
            start: 0,
            end: 0,
            facts: F::EMPTY,
            #[cfg(feature = "alloc")]
            batches: batch::Batches::new(_bytes),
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

    /// A scanner for other tables, whose last token is `start..end`.
    #[inline(always)]
    pub fn successor<G: FactSet>(&self, start: usize, end: usize) -> Scanner<G> {
        Scanner {
            start,
            end,
            facts: G::EMPTY,
            #[cfg(feature = "alloc")]
            batches: self.batches.successor(),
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

    /// The next token, if the batch has it.
    #[inline(always)]
    pub fn pop(&mut self, _tables: &Tables) -> Option<Claim> {
        #[cfg(feature = "alloc")]
        if let Some(entry) = self.batches.pop() {
            (self.start, self.end) = (entry.start, entry.end);
            return Some(Claim::from_action(_tables.cell(entry.state, Column::ACTION)));
        }
        None
    }

    /// The next token, once [`Self::pop`] has none. Unless `bytes` are known to be the `WHOLE`
    /// input, a token that reaches their end is left to the careful scan.
    #[inline(always)]
    pub fn scan<A: Automaton, const WHOLE: bool>(&mut self, bytes: &[u8], mode: u8) -> Claim {
        // The quick scan knows no facts, so it could run far again and again.
        if self.facts.at().is_some() {
            self.start = self.end;
            return Claim::GAVE_UP;
        }
        #[cfg(feature = "alloc")]
        if self.batches.is_due() {
            return self.scan_when_due::<A, WHOLE>(bytes, mode);
        }
        self.scan_singly::<A, WHOLE>(bytes, mode)
    }

    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn scan_when_due<A: Automaton, const WHOLE: bool>(&mut self, bytes: &[u8], mode: u8) -> Claim {
        if self.batches.resume(A::tables(), bytes, self.end, mode)
            && let Some(claim) = self.pop(A::tables())
        {
            return claim;
        }
        self.scan_singly::<A, WHOLE>(bytes, mode)
    }

    /// It calls nothing, and so has few registers to save.
    #[inline(never)]
    fn scan_singly<A: Automaton, const WHOLE: bool>(&mut self, bytes: &[u8], mode: u8) -> Claim {
        let claim;
        (claim, self.start, self.end) =
            kernels::quick::scan(A::tables(), Input { bytes, is_whole: WHOLE }, self.end, mode);
        claim
    }

    /// The rule of a claim. `None` if the careful scan must begin at `end`.
    #[inline]
    pub fn confirm<A: Automaton, const WHOLE: bool>(
        &mut self,
        mut claim: Claim,
        bytes: &[u8],
        mode: u8,
    ) -> Option<u32> {
        if claim == Claim::LOST {
            self.end = self.start;
            self.interrupt();
            claim = self.scan_singly::<A, WHOLE>(bytes, mode);
        }
        if claim.rule().is_none() {
            self.end = self.start;
        }
        claim.rule()
    }

    /// After a claim of no rule: whether no token can begin with the character at `start`. If so,
    /// that is now the last token. This spares text that is full of errors the careful scan.
    #[inline(always)]
    pub fn take_stray(&mut self, tables: &Tables, bytes: &[u8], mode: u8) -> bool {
        let (column, length) = tables.column_or_end(bytes, self.start);
        let origin = tables.start(mode, bytes, self.start);
        let is_stray =
            length > 0 && tables.is_lost(tables.next(tables.next(origin, column), Column::STAY));
        if is_stray {
            self.end = self.start + length;
            self.interrupt();
        }
        is_stray
    }

    /// The next token of a whole input, from `end`.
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

    /// For one made with `new(0)`: whether it has scanned since.
    #[cfg(feature = "std")]
    pub fn has_scanned(&self) -> bool {
        self.batches.has_counted()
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
