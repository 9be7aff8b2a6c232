//! Decides when to scan a batch, and finds the way back into one.
//!
//! Each entry of a batch holds whatever the lexer did before: a scan from this offset, in the
//! batch's mode, gives this token. So after a `bump`, a change of mode or a token that needed
//! backtracking, the lexer scans singly until it lands on an entry, and goes on from there.
//!
//! Work done ahead may be thrown away. So a lexer starts without batches, and goes on with them
//! only while they pay. Each one that does not lengthens the wait for the next.

use super::costs::Costs;
use super::found::{BatchSpans, Destination, Stretch, Turn};
use super::kernels::{Batch, Job, Path, Wide};
use super::room::Prediction;
use super::steps;
use crate::tables::{Cell, ModeId, Tables};
use alloc::vec::Vec;

/// Less input than this is not worth a first batch, or a further one.
const FEWEST_BYTES: usize = 1_200;
const FEWEST_FURTHER_BYTES: usize = 300;
/// The size of a batch, until one has paid.
const TRIAL_BYTES: usize = 3_000;
/// With less input than this, a trial that does not pay would be felt. So there is one only where
/// the last [`SAMPLE`] tokens lay close together.
const SHORT_INPUT: usize = 16 * TRIAL_BYTES;
const SAMPLE: u32 = 32;
/// The most bytes a token at which they count as close together.
const DENSE_TOKEN: usize = 7;
/// The tokens that a new lexer scans singly, which take about as long as a trial would. One that a
/// parser makes for a part of its input may be dropped by then.
const FIRST_WAIT: u32 = 96;
/// The tokens that a lexer scans singly if it is likely to be dropped soon. Most clones look a few
/// tokens ahead, and most calls of `morph` are undone.
const LONG_WAIT: u32 = 1_024;

/// The batch at hand, or the wait for the next.
pub(super) struct Batches {
    batch: Batch<Costs>,
    /// Where the last sample began.
    since: usize,
}

impl Batches {
    /// For a lexer with so many bytes before it.
    #[inline(always)]
    pub fn new(bytes: usize) -> Self {
        Self::after(if bytes < FEWEST_BYTES {
            LONG_WAIT
        } else {
            FIRST_WAIT + (bytes >> 11) as u16 as u32
        })
    }

    /// For the lexer that `clone` or `morph` makes.
    #[inline(always)]
    pub fn successor() -> Self {
        Self::after(LONG_WAIT)
    }

    #[inline(always)]
    pub fn after(tokens: u32) -> Self {
        Self { batch: Batch::new(tokens), since: 0 }
    }

    /// Takes `path` whenever it can, whether that pays or not.
    #[inline]
    pub fn force(&mut self, path: Path) {
        self.batch.notes_mut().forced = Some(path);
        self.wait(0);
    }

    #[inline(always)]
    pub fn turn(&mut self) -> Turn {
        self.batch.turn()
    }

    #[inline(always)]
    pub fn pop_if<T>(&mut self, make: impl FnOnce(Stretch) -> Option<T>) -> Option<T> {
        self.batch.pop_if(make)
    }

    #[inline(always)]
    pub fn drain<T>(
        &mut self,
        values: &mut Vec<T>,
        make: impl FnMut(Stretch) -> Option<T>,
    ) -> BatchSpans<'_> {
        self.batch.drain(values, make)
    }

    #[inline]
    pub fn aim_at(&mut self, destination: Destination) {
        self.batch.notes_mut().destination = Some(destination);
    }

    /// Gives no entry until [`Self::resume`] has found the way back.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.batch.pause();
    }

    /// Leaves so many tokens to the single scan.
    #[inline]
    pub fn wait(&mut self, tokens: u32) {
        self.batch.wait(tokens);
    }

    /// Drops the batch, and backs off unless it paid.
    pub fn drop_batch(&mut self, tables: &Tables) {
        if self.batch.len() == 0 {
            return;
        }
        let (reached, bytes) = (self.batch.index(), self.batch.extent().len());
        self.batch.clear();
        let costs = self.batch.notes_mut();
        // Decoding costs time in comments too, so it begins only when tokens seem to need it.
        if costs.wide == Wide::Alike && tables.has_trie() && costs.has_many_returns(bytes) {
            costs.wide = Wide::Decoded;
        } else if !costs.close(reached) {
            self.back_off();
        }
    }

    /// Makes the next turn give the token after `at`, from this batch or from a new one. Or else
    /// begins a wait.
    ///
    /// It is not generic, so the lanes are compiled once, and not after each edit of a lexer.
    #[inline(never)]
    pub fn resume(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        at: usize,
        mode: ModeId,
        prediction: Prediction,
    ) {
        if self.batch.len() == 0 {
            self.fill(tables, (bytes, at), mode, prediction);
        } else if self.batch.extent().contains(&at) && self.batch.notes_mut().may_yet_pay() {
            let is_found = self.batch.notes_mut().mode == mode && self.find(at);
            self.batch.notes_mut().note_visit(is_found);
            if !is_found {
                // No scan can land on an entry before the next begins.
                let next = self.batch.entry(self.batch.index()).map_or(at, |entry| entry.start);
                self.wait(1 + (next.saturating_sub(at) / DENSE_TOKEN) as u32);
            }
        } else {
            self.drop_batch(tables);
        }
    }

    fn fill(
        &mut self,
        tables: &Tables,
        (bytes, at): (&[u8], usize),
        mode: ModeId,
        prediction: Prediction,
    ) {
        let (forced, has_paid) =
            self.batch.notes().map_or((None, false), |costs| (costs.forced, costs.has_paid));
        // In a stream, the backtracking scan may have gone beyond `bytes`.
        let rest = bytes.len().saturating_sub(at);
        let sampled = at.wrapping_sub(core::mem::replace(&mut self.since, at));
        let is_dense = sampled <= SAMPLE as usize * DENSE_TOKEN;
        match forced {
            Some(_) if rest == 0 => return self.wait(1),
            // A stream may bring more.
            None if rest < FEWEST_FURTHER_BYTES => return self.wait(SAMPLE),
            None if rest < FEWEST_BYTES && !has_paid => return self.wait(LONG_WAIT / 4),
            None if rest < SHORT_INPUT && !has_paid && !is_dense => return self.wait(SAMPLE),
            _ => {}
        }
        let path = forced.unwrap_or_else(Path::best);
        if path == Path::Scalar || matches!(tables.rows.cell, Cell::Wide) {
            return self.wait(u32::MAX);
        }
        let Costs { wide, destination, .. } = *self.batch.notes_mut();
        let size = if has_paid { usize::MAX } else { TRIAL_BYTES };
        let work = self.batch.fill(path, Job { tables, bytes, at, mode, size, wide, destination });
        self.batch.notes_mut().open(&work, mode, prediction);
        if work.entries == 0 {
            self.back_off();
        }
    }

    fn back_off(&mut self) {
        let tokens = self.batch.notes_mut().back_off();
        self.wait(tokens);
    }

    /// Moves to the first entry that does not begin before `at`. True if it follows `at`.
    fn find(&mut self, at: usize) -> bool {
        let batch = &mut self.batch;
        let from = batch.index();
        let mut index = from;
        while batch.entry(index.wrapping_sub(1)).is_some_and(|last| last.start >= at) {
            index -= 1;
        }
        while batch.entry(index).is_some_and(|entry| entry.start < at) {
            index += 1;
        }
        steps::count(index.abs_diff(from));
        batch.notes_mut().note_missed(index.abs_diff(from));
        batch.go_on(index);
        batch.entry(index).is_some_and(|entry| entry.start == at)
            || batch.entry(index.wrapping_sub(1)).is_some_and(|last| last.end == at)
    }
}
