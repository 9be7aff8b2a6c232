//! What earlier scans found out about the rest of the input. This is what keeps a lexer linear.
//!
//! With the rules `a` and `a*b` on `aaaa…`, a scan runs to the end, fails, and backs up to `a`. So its
//! state after `aa` is *dead* on this input: from there it never accepts. The memo gets an entry for
//! that, which is stepped along with every later scan, and the scan stops as soon as it is in a dead
//! state. A scan that passes its token's end therefore visits each pair of a state and a position
//! once. Conditions have entries too, for both verdicts.
//!
//! An entry is true whatever the lexer does next. But it can only be stepped forwards, and a lexer
//! that drops a peeked token or gives text back goes backwards. So there are two sets of entries:
//! one waits at the later position until the scans, which fill the other, come to it.

use super::steps;
use crate::tables::{Column, MemoEntry, Tables, inside};
use core::mem;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// `SETS` sets of entries, each true at one position. A grammar in which nothing is memoized has no
/// set, and any other has two.
#[derive(Clone, Copy)]
pub struct Memo<const WORDS: usize, const SETS: usize> {
    /// The position of each set, which is never 0. Or 0 if the set is empty.
    at: [usize; SETS],
    bits: [[u32; WORDS]; SETS],
}

/// A [`Memo`] of any size.
pub trait Remember: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    const EMPTY: Self;

    fn is_empty(&self) -> bool;

    /// The first position at which something is known.
    fn earliest(&self) -> Option<usize>;

    fn knows(&self, tables: &Tables, entry: MemoEntry, at: usize) -> bool;

    /// Adds an entry about `at`. No set may lie before it.
    fn learn(&mut self, tables: &Tables, bytes: &[u8], entry: MemoEntry, at: usize);

    /// Steps each set that lies before `to` on to it.
    fn advance(&mut self, tables: &Tables, bytes: &[u8], to: usize);

    /// Follows the input when its first `dropped` bytes are taken away.
    fn shift(&mut self, dropped: usize);
}

impl<const WORDS: usize, const SETS: usize> Remember for Memo<WORDS, SETS> {
    const EMPTY: Self = Self { at: [0; SETS], bits: [[0; WORDS]; SETS] };

    #[inline(always)]
    fn is_empty(&self) -> bool {
        SETS == 0 || self.at[0] | self.at[SETS - 1] == 0
    }

    fn earliest(&self) -> Option<usize> {
        self.at.into_iter().filter(|&at| at != 0).min()
    }

    #[inline]
    fn knows(&self, tables: &Tables, entry: MemoEntry, at: usize) -> bool {
        let has =
            |set: usize, bit: usize| inside(self.bits[set].get(bit / 32)) >> (bit % 32) & 1 == 1;
        self.set_at(at).is_some_and(|set| tables.bit(entry).is_some_and(|bit| has(set, bit)))
    }

    #[inline]
    fn learn(&mut self, tables: &Tables, bytes: &[u8], entry: MemoEntry, at: usize) {
        let mut bits = [0; WORDS];
        if insert(&mut bits, tables, entry) {
            self.add(tables, bytes, (at, bits));
        }
    }

    #[inline]
    fn advance(&mut self, tables: &Tables, bytes: &[u8], to: usize) {
        for set in 0..SETS {
            if self.at[set] != 0 && self.at[set] < to {
                let stepped = step_to(tables, bytes, self.take(set), to);
                self.add(tables, bytes, stepped);
            }
        }
    }

    fn shift(&mut self, dropped: usize) {
        self.at.iter_mut().filter(|at| **at != 0).for_each(|at| *at -= dropped);
    }
}

/// A position and the entries there.
type Set<const WORDS: usize> = (usize, [u32; WORDS]);

impl<const WORDS: usize, const SETS: usize> Memo<WORDS, SETS> {
    #[inline]
    fn set_at(&self, at: usize) -> Option<usize> {
        self.at.iter().position(|&own| own == at)
    }

    #[inline]
    fn take(&mut self, set: usize) -> Set<WORDS> {
        (mem::take(&mut self.at[set]), mem::replace(&mut self.bits[set], [0; WORDS]))
    }

    #[inline(never)]
    fn add(&mut self, tables: &Tables, bytes: &[u8], (at, bits): Set<WORDS>) {
        match self.set_at(at).or_else(|| self.set_at(0)) {
            _ if at == 0 => {}
            Some(set) => {
                self.at[set] = at;
                self.bits[set].iter_mut().zip(bits).for_each(|(own, word)| *own |= word);
            }
            None => self.add_third(tables, bytes, (at, bits)),
        }
    }

    /// Makes room for a set before both others, by joining the two that lie closest together.
    #[cold]
    fn add_third(&mut self, tables: &Tables, bytes: &[u8], first: Set<WORDS>) {
        let nearer = usize::from(self.at[1] < self.at[0]);
        let (second, last) = (self.at[nearer], self.at[1 - nearer]);
        if second - first.0 <= last - second {
            return self.add(tables, bytes, step_to(tables, bytes, first, second));
        }
        let stepped = step_to(tables, bytes, self.take(nearer), last);
        self.add(tables, bytes, stepped);
        self.add(tables, bytes, first);
    }
}

#[inline]
fn insert(bits: &mut [u32], tables: &Tables, entry: MemoEntry) -> bool {
    tables.bit(entry).map(|bit| *inside(bits.get_mut(bit / 32)) |= 1 << (bit % 32)).is_some()
}

#[inline(never)]
fn step_to<const WORDS: usize>(
    tables: &Tables,
    bytes: &[u8],
    (mut at, mut bits): Set<WORDS>,
    to: usize,
) -> Set<WORDS> {
    while at != 0 && at < to {
        let (column, length) = tables.column_or_end(bytes, at);
        let old = mem::replace(&mut bits, [0; WORDS]);
        at = if step(&old, &mut bits, tables, column) { at + length } else { 0 };
    }
    (at, bits)
}

/// Puts into `new` what `old` implies after one character. False if that is nothing.
fn step(old: &[u32], new: &mut [u32], tables: &Tables, column: Column) -> bool {
    let mut any = false;
    let mut add = |entry| any |= insert(new, tables, entry);
    for (index, mut word) in old.iter().copied().enumerate() {
        while word != 0 {
            steps::count(1);
            match tables.memo_entry(index * 32 + word.trailing_zeros() as usize) {
                MemoEntry::Decided(context, holds) => {
                    add(MemoEntry::Decided(tables.step_context(context, column), holds))
                }
                MemoEntry::Dead(state) => {
                    // It does not accept here, so every condition that it asks here fails.
                    if tables.is_conditional(state) {
                        tables
                            .candidates(state, column)
                            .for_each(|(_, context)| add(MemoEntry::Decided(context, false)));
                    }
                    if let Some(next) = tables.rows.step(state, column) {
                        add(MemoEntry::Dead(next));
                    }
                }
            }
            word &= word - 1;
        }
    }
    any
}
