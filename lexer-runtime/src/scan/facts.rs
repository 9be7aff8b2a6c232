//! What earlier scans found out about the rest of the input. This is what keeps a lexer linear.
//!
//! With the rules `a` and `a*b` on `aaaa…`, the first scan runs to the end, fails, and backs up to
//! `a`. So its state after `aa` is *doomed*: from there, on this input, it never accepts. The
//! fact is stepped along with every later scan, which stops as soon as it is in a doomed state.
//! A scan that passes its token's end therefore visits each pair of a state and a position once.
//! Conditions get the same treatment, for both verdicts.

use crate::steps;
use crate::tables::{Column, Fact, Tables};

/// A set of facts that are true at one position.
#[derive(Clone, Copy)]
pub struct Facts<const WORDS: usize> {
    bits: [u64; WORDS],
    /// The position, which is never 0. Or 0 if the set is empty.
    at: usize,
}

/// [`Facts`] of any size.
pub trait FactSet: Copy + Send + Sync + Unpin + core::panic::UnwindSafe + 'static {
    const EMPTY: Self;

    /// The position, unless the set is empty.
    fn at(&self) -> Option<usize>;

    fn parts(&mut self) -> (&mut [u64], &mut usize);
}

impl<const WORDS: usize> FactSet for Facts<WORDS> {
    const EMPTY: Self = Self { bits: [0; WORDS], at: 0 };

    #[inline(always)]
    fn at(&self) -> Option<usize> {
        (WORDS > 0 && self.at > 0).then_some(self.at)
    }

    #[inline(always)]
    fn parts(&mut self) -> (&mut [u64], &mut usize) {
        (&mut self.bits, &mut self.at)
    }
}

/// The operations on a [`FactSet`], kept apart so that its public face names no private type.
pub(crate) trait Knowledge: FactSet {
    /// Whether `fact` is known at `at`.
    #[inline]
    fn knows(&mut self, tables: &Tables, fact: Fact, at: usize) -> bool {
        self.at() == Some(at)
            && tables.bit(fact).is_some_and(|bit| self.parts().0[bit / 64] >> (bit % 64) & 1 == 1)
    }

    /// Adds a fact about `at`, which must be the position of the others.
    #[inline]
    fn learn(&mut self, tables: &Tables, fact: Fact, at: usize) {
        let (bits, position) = self.parts();
        if !bits.is_empty() && insert(bits, tables, fact) {
            *position = at;
        }
    }

    /// Steps the facts on to `to`. Facts about a later position are dropped.
    #[inline]
    fn advance(&mut self, tables: &Tables, bytes: &[u8], to: usize) {
        while let Some(at) = self.at().filter(|&at| at != to) {
            let mut old = core::mem::replace(self, Self::EMPTY);
            if at < to {
                let (bits, position) = self.parts();
                let (column, length) = tables.column_or_end(bytes, at);
                if step(old.parts().0, bits, tables, column) {
                    *position = at + length;
                }
            }
        }
    }

    /// Follows the text when its first `dropped` bytes are taken away.
    #[cfg(feature = "std")]
    fn shift(&mut self, dropped: usize) {
        if self.at().is_some() {
            *self.parts().1 -= dropped;
        }
    }
}

impl<F: FactSet> Knowledge for F {}

#[inline]
fn insert(bits: &mut [u64], tables: &Tables, fact: Fact) -> bool {
    tables.bit(fact).map(|bit| bits[bit / 64] |= 1 << (bit % 64)).is_some()
}

/// Puts into `new` what `old` implies after one character. False if that is nothing.
fn step(old: &[u64], new: &mut [u64], tables: &Tables, column: Column) -> bool {
    let mut any = false;
    let mut add = |fact| any |= insert(new, tables, fact);
    for (index, mut word) in old.iter().copied().enumerate() {
        while word != 0 {
            steps::count(1);
            match tables.fact(index * 64 + word.trailing_zeros() as usize) {
                Fact::Decided(context, holds) => {
                    add(Fact::Decided(tables.step_context(context, column), holds))
                }
                Fact::Doomed(state) => {
                    // It does not accept here, so every condition that it asks here fails.
                    if tables.is_conditional(state) {
                        tables
                            .candidates(state, column)
                            .for_each(|(_, context)| add(Fact::Decided(context, false)));
                    }
                    if let Some(next) = tables.step(state, column) {
                        add(Fact::Doomed(next));
                    }
                }
            }
            word &= word - 1;
        }
    }
    any
}
