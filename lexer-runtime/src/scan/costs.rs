//! Estimates, in cycles, what a batch costs and what it saves over scanning singly.

use super::found::Destination;
use super::kernels::{Path, Wide, Work};
use super::room::Prediction;
use crate::tables::ModeId;

type Cycles = usize;

/// What an entry saves.
const ENTRY_GAIN: Cycles = 9;
/// What is saved for each change of state, which counts where tokens are long and intricate.
const CHANGE_GAIN: Cycles = 6;
/// What a batch costs apart from the bytes that it reads.
const BATCH_COST: Cycles = 300;
/// Less than they take, since a lexer that gives up on batches also misses some that would pay.
const TWO_STEPS_COST: Cycles = 3;
/// What it costs to look for the way back into a batch.
const VISIT_COST: Cycles = 50;

/// The tokens to scan singly after one batch that did not pay. With each further one it doubles,
/// so many times.
const RETRY_WAIT: u32 = 24;
const MOST_FAILURES: u8 = 12;

/// What a lexer knows of its batches.
#[derive(Default)]
pub(super) struct Costs {
    /// The mode of the batch at hand.
    pub mode: ModeId,
    pub wide: Wide,
    pub destination: Option<Destination>,
    pub has_paid: bool,
    /// A path to take whether it pays or not.
    pub forced: Option<Path>,
    /// How many batches in a row have not paid.
    failures: u8,
    /// What it took to make the batch at hand, and what each of its entries saves.
    cost: Cycles,
    gain: Cycles,
    entries: usize,
    /// Its entries that were passed over.
    missed: usize,
    /// The times that the lexer looked for the way back into it, and those that it found one.
    visits: usize,
    returns: usize,
}

impl Costs {
    /// Begins the estimate for a new batch.
    pub fn open(&mut self, work: &Work, mode: ModeId, prediction: Prediction) {
        self.cost = BATCH_COST + work.steps / 2 * TWO_STEPS_COST;
        self.gain = ENTRY_GAIN + work.changes * CHANGE_GAIN / work.entries.max(1);
        // Where the single scan is well predicted, there is less to save.
        self.gain = if prediction == Prediction::Poor { self.gain } else { self.gain * 2 / 3 };
        (self.mode, self.entries) = (mode, work.entries);
        (self.missed, self.visits, self.returns) = (0, 0, 0);
    }

    pub fn note_visit(&mut self, has_returned: bool) {
        self.visits += 1;
        self.returns += usize::from(has_returned);
    }

    pub fn note_missed(&mut self, entries: usize) {
        self.missed = self.missed.saturating_add(entries);
    }

    /// False once the visits have cost half of what the whole batch could save.
    pub fn may_yet_pay(&self) -> bool {
        self.forced.is_some() || 2 * self.visits * VISIT_COST <= self.entries * self.gain
    }

    /// Whether the lexer often had to leave a batch of so many bytes, and could come back.
    pub fn has_many_returns(&self, bytes: usize) -> bool {
        self.returns > bytes / 256
    }

    /// Ends the estimate for a batch in which the lexer has `reached` an entry. True if it paid.
    pub fn close(&mut self, reached: usize) -> bool {
        let saved = reached.saturating_sub(self.missed) * self.gain;
        self.has_paid = self.forced.is_some() || saved >= self.cost + self.visits * VISIT_COST;
        if self.has_paid {
            self.failures = 0;
        } else if !self.may_yet_pay() {
            // The lexer keeps leaving its batches, which the text to come is unlikely to change.
            self.failures = (self.failures + 3).min(MOST_FAILURES);
        }
        self.has_paid
    }

    /// Notes a batch that did not pay, and gives the tokens to scan singly before the next.
    pub fn back_off(&mut self) -> u32 {
        let wait = RETRY_WAIT << self.failures;
        (self.has_paid, self.failures) = (false, (self.failures + 1).min(MOST_FAILURES));
        wait
    }
}
