//! Decides when to scan a batch, and finds the way back into one.
//!
//! Each entry of a batch holds whatever the lexer did before: a scan from this offset, in the
//! batch's mode, gives this token. So after a `bump`, a change of mode or a token that needed
//! backtracking, the lexer scans singly until it lands on an entry, and goes on from there.
//!
//! Work done ahead may be thrown away. So a lexer starts without batches, and goes on with them
//! only while they pay. Each one that does not doubles the wait for the next.

use super::found::{Found, Match};
use super::kernels::{Batch, Job, Path, Wide};
use super::steps;
use crate::tables::{Cell, Column, ModeId, Tables};

/// A number of tokens to scan singly before the next look at batches.
type Wait = i32;

/// A new lexer waits one token for each so many bytes of its input, within these bounds.
const BYTES_A_TOKEN_WAITED: usize = 512;
const SHORTEST_WAIT: usize = 6;
const LONGEST_WAIT: usize = 256;
/// A clone most often looks a few tokens ahead and is dropped, and a `morph` is soon undone.
const SUCCESSOR_WAIT: Wait = 1024;
/// The wait after one batch that did not pay. It doubles up to `MOST_DOUBLINGS` times.
const RETRY_WAIT: Wait = 32;
const MOST_DOUBLINGS: u8 = 10;
/// A batch is given up after this many tokens in a row in another mode.
const MOST_FOREIGN: u8 = 32;

/// Less input than this is not worth a batch.
const FEWEST_BYTES: usize = 320;
/// The size of a batch, until one has paid.
const TRIAL_BYTES: usize = 3_000;

// These are in cycles, roughly.
/// What an entry saves.
const ENTRY_GAIN: usize = 24;
/// What is saved for each change of state, which counts where tokens are long and intricate.
const CHANGE_GAIN: usize = 6;
/// What a batch costs apart from its steps, and what each way back into it costs.
const BATCH_COST: usize = 200;
const RESUME_COST: usize = 60;
/// What it costs to find, at a token in another mode, that the batch does not serve.
const FOREIGN_COST: usize = 40;

/// What the lanes cost for each byte that they step over, in quarters of a cycle.
fn step_cost(path: Path) -> usize {
    match path {
        Path::Avx512 => 5,
        Path::Avx2 => 7,
        Path::Portable | Path::Scalar => 13,
    }
}

pub(super) struct Batches {
    batch: Batch<Ledger>,
    wait: Wait,
    forced: Option<Path>,
}

/// What batches have cost and saved.
#[derive(Default)]
struct Ledger {
    /// What the batch at hand has cost, and what each of its entries saves.
    cost: usize,
    gain: usize,
    /// Its entries that were passed over, and the times that it was entered again.
    missed: usize,
    resumed: usize,
    /// The tokens in a row that were scanned in another mode than its own.
    foreign: u8,
    mode: ModeId,
    /// How many batches in a row have not paid.
    failures: u8,
    has_paid: bool,
    wide: Wide,
}

impl Batches {
    /// For a lexer with so many bytes before it.
    #[inline(always)]
    pub fn new(bytes: usize) -> Self {
        let wait = match bytes {
            ..FEWEST_BYTES => Wait::MAX,
            _ => (bytes / BYTES_A_TOKEN_WAITED).clamp(SHORTEST_WAIT, LONGEST_WAIT) as Wait,
        };
        Self { batch: Batch::new(), wait, forced: None }
    }

    /// For the lexer that `clone` or `morph` makes.
    #[inline(always)]
    pub fn successor(&self) -> Self {
        Self { batch: Batch::new(), wait: SUCCESSOR_WAIT, forced: self.forced }
    }

    /// Takes `path` whenever it can, whether that pays or not.
    pub fn force(&mut self, path: Path) {
        (self.forced, self.wait) = (Some(path), 0);
    }

    #[inline(always)]
    pub fn pop(&mut self, tables: &Tables) -> Option<Match> {
        match self.batch.pop() {
            Some(entry) => {
                let found = Found::from_action(tables.rows.cell(entry.state, Column::ACTION));
                Some(Match { found, start: entry.start, end: entry.end })
            }
            None => None,
        }
    }

    /// Makes `pop` give nothing until [`Self::resume`] has found the way back.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.batch.pause();
    }

    /// Leaves the token of the entry that was just popped to the single scan.
    pub fn pass_over(&mut self) {
        self.batch.pause();
        self.wait = 1;
    }

    /// Counts a token that the batch did not give. True if it is time to call [`Self::resume`].
    #[inline(always)]
    pub fn is_due(&mut self) -> bool {
        if self.wait == 0 {
            return true;
        }
        self.wait -= 1;
        false
    }

    #[inline(always)]
    pub fn make_due(&mut self) {
        self.wait = 0;
    }

    /// Drops the batch, because its offsets no longer hold.
    pub fn forget(&mut self, tables: &Tables) {
        if self.batch.len() > 0 {
            self.judge(tables);
        }
    }

    /// Says that the input has grown, so that a batch may now be worth while.
    pub fn extend(&mut self) {
        if self.batch.notes().is_none_or(|ledger| ledger.failures == 0) {
            self.wait = 0;
        }
    }

    /// Makes the next `pop` give the token after `at`, from this batch or from a new one. Or else
    /// makes the lexer wait.
    #[inline(never)]
    pub fn resume(&mut self, tables: &Tables, bytes: &[u8], at: usize, mode: ModeId) {
        if self.batch.extent().contains(&at) {
            let ledger = self.batch.notes_mut();
            if mode == ledger.mode {
                self.wait = Wait::from(!self.find(at));
                return;
            }
            (ledger.foreign, ledger.cost) = (ledger.foreign + 1, ledger.cost + FOREIGN_COST);
            if ledger.foreign < MOST_FOREIGN {
                self.wait = 1;
                return;
            }
        }
        if self.batch.len() == 0 || self.judge(tables) {
            self.fill(tables, bytes, at, mode);
        }
    }

    fn fill(&mut self, tables: &Tables, bytes: &[u8], at: usize, mode: ModeId) {
        let path = self.forced.unwrap_or_else(Path::best);
        let fewest = if self.forced.is_some() { 1 } else { FEWEST_BYTES };
        let is_narrow = matches!(tables.rows.cell, Cell::Narrow);
        if path == Path::Scalar || !is_narrow || bytes.len() - at < fewest {
            self.wait = RETRY_WAIT << MOST_DOUBLINGS;
            return;
        }
        let &mut Ledger { has_paid, wide, failures, .. } = self.batch.notes_mut();
        let size = if has_paid { usize::MAX } else { TRIAL_BYTES };
        let work = self.batch.fill(path, Job { tables, bytes, at, mode, size, wide });
        *self.batch.notes_mut() = Ledger {
            cost: BATCH_COST + work.steps * step_cost(path) / 4,
            gain: (work.changes * CHANGE_GAIN / work.entries.max(1)).max(ENTRY_GAIN),
            mode,
            failures,
            has_paid,
            wide,
            ..Ledger::default()
        };
        if work.entries == 0 {
            self.back_off();
        }
    }

    /// Moves to the first entry that does not begin before `at`, and goes on if it follows `at`.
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
        let follows = batch.entry(index).is_some_and(|entry| entry.start == at)
            || batch.entry(index.wrapping_sub(1)).is_some_and(|last| last.end == at);
        batch.seek(index);
        if follows {
            batch.unpause();
        }
        let ledger = batch.notes_mut();
        ledger.foreign = 0;
        ledger.missed = ledger.missed.saturating_add(index.abs_diff(from));
        ledger.resumed = ledger.resumed.saturating_add(follows.into());
        follows
    }

    /// Drops the batch, and backs off unless it paid.
    fn judge(&mut self, tables: &Tables) -> bool {
        let (reached, bytes) = (self.batch.index(), self.batch.extent().len());
        self.batch.clear();
        let ledger = self.batch.notes_mut();
        let saved = reached.saturating_sub(ledger.missed) * ledger.gain;
        let cost = ledger.cost.saturating_add(ledger.resumed.saturating_mul(RESUME_COST));
        // Decoding costs time in comments too, so it begins only when tokens seem to need it.
        if ledger.wide == Wide::Alike && tables.has_trie() && ledger.resumed > bytes / 256 {
            ledger.wide = Wide::Decoded;
        } else if saved < cost && self.forced.is_none() {
            self.back_off();
            return false;
        }
        (ledger.has_paid, ledger.failures) = (true, 0);
        true
    }

    fn back_off(&mut self) {
        let ledger = self.batch.notes_mut();
        (self.wait, ledger.has_paid) = (RETRY_WAIT << ledger.failures, false);
        ledger.failures = (ledger.failures + 1).min(MOST_DOUBLINGS);
    }
}
