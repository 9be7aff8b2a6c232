//! Decides when to scan a batch, and finds the way back into one.
//!
//! Each entry of a batch is a fact that holds whatever the lexer did before: a scan from this
//! offset, in the batch's mode, gives this token. So after a `bump`, a mode change or a token that
//! needed care, the lexer scans singly until it lands on an entry, and goes on from there.
//!
//! Work done ahead may be thrown away. So a lexer starts without batches, and goes on with them
//! only while they pay. Each one that does not doubles the wait for the next.

use super::Path;
use super::kernels::{self, Batch, Entry, Job, Wide};
use crate::steps;
use crate::tables::Tables;

/// A new lexer scans one token singly for each so many bytes of its input, within these bounds.
const BYTES_A_TOKEN_WAITED: usize = 512;
const SHORTEST_WAIT: usize = 6;
/// A clone waits this long, since it most often looks a few tokens ahead and is dropped.
const LONGEST_WAIT: i32 = 256;
/// The wait after one batch that did not pay. It doubles up to `MOST_DOUBLINGS` times.
const RETRY_WAIT: i32 = 32;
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
const FOREIGN_COST: u16 = 40;

/// What the lanes cost for each byte that they step over, in quarters of a cycle.
fn step_cost(path: Path) -> usize {
    match path {
        Path::Avx512 => 5,
        Path::Avx2 => 7,
        Path::Portable | Path::Scalar => 13,
    }
}

pub(super) struct Batches {
    batch: Batch,
    /// Whether the batch is paused only until `release`.
    is_held: bool,
    /// The tokens to scan singly before the next look at batches.
    wait: i32,
    pace: Pace,
}

#[derive(Clone, Copy, Default)]
struct Pace {
    /// What the batch at hand has cost, and what each of its entries saves.
    cost: u16,
    gain: u16,
    /// Its entries that were passed over, and the times that it was entered again.
    missed: u16,
    resumed: u16,
    /// The tokens in a row that were scanned in another mode than its own.
    foreign: u8,
    mode: u8,
    /// How many batches in a row have not paid.
    failures: u8,
    has_paid: bool,
    wide: Wide,
    forced: Option<Path>,
}

impl Batches {
    /// For a lexer with so many bytes before it.
    #[inline(always)]
    pub fn new(bytes: usize) -> Self {
        let wait = match bytes {
            ..FEWEST_BYTES => i32::MAX,
            _ => (bytes / BYTES_A_TOKEN_WAITED).clamp(SHORTEST_WAIT, LONGEST_WAIT as usize) as i32,
        };
        Self { batch: Batch::new(), is_held: false, wait, pace: Pace::default() }
    }

    #[inline(always)]
    pub fn fork(&self) -> Self {
        Self { batch: Batch::new(), is_held: false, wait: LONGEST_WAIT, pace: self.pace }
    }

    /// For the lexer that `morph` makes. A batch that this cuts short has not paid.
    #[inline(always)]
    pub fn successor(&self) -> Self {
        let failures = (self.pace.failures + u8::from(self.batch.len() > 0)).min(MOST_DOUBLINGS);
        let pace = Pace { failures, forced: self.pace.forced, ..Pace::default() };
        Self { batch: Batch::new(), is_held: false, wait: LONGEST_WAIT << failures, pace }
    }

    /// Takes `path` whenever it can, whether that pays or not.
    pub fn force(&mut self, path: Path) {
        (self.pace.forced, self.wait) = (Some(path), 0);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Entry> {
        self.batch.pop()
    }

    #[inline(always)]
    pub fn interrupt(&mut self) {
        self.batch.pause();
        self.is_held = false;
    }

    #[inline(always)]
    pub fn hold(&mut self) {
        self.is_held = self.batch.pause();
    }

    #[inline(always)]
    pub fn release(&mut self) {
        if core::mem::take(&mut self.is_held) {
            self.batch.unpause();
        }
    }

    /// For one made with `new(0)`: whether a token has been scanned since.
    #[cfg(feature = "std")]
    pub fn has_counted(&self) -> bool {
        self.wait != i32::MAX
    }

    /// Drops the batch, because its offsets no longer hold.
    #[cfg(feature = "std")]
    pub fn forget(&mut self, tables: &Tables) {
        if self.batch.len() > 0 {
            self.judge(tables);
        }
        if self.pace.failures == 0 {
            self.wait = 0;
        }
    }

    /// Counts a token that the batch did not give. True if it is time to call [`Self::resume`].
    #[inline(always)]
    pub fn is_due(&mut self) -> bool {
        self.wait -= 1;
        self.wait < 0
    }

    /// Tries to make the next `pop` give the token after `at`, from this batch or from a new one.
    #[inline(never)]
    pub fn resume(&mut self, tables: &Tables, bytes: &[u8], at: usize, mode: u8) -> bool {
        self.wait = 0;
        if self.batch.len() > 0 {
            if self.batch.covers(at) {
                if mode == self.pace.mode {
                    return self.find(at);
                }
                self.pace.foreign += 1;
                self.pace.cost = self.pace.cost.saturating_add(FOREIGN_COST);
                if self.pace.foreign < MOST_FOREIGN {
                    return false;
                }
            }
            if !self.judge(tables) {
                return false;
            }
        }

        let path = self.pace.forced.unwrap_or_else(kernels::best);
        let fewest = if self.pace.forced.is_some() { 1 } else { FEWEST_BYTES };
        let usable = path != Path::Scalar && bytes.len() - at >= fewest;
        let Some(rows) = tables.narrow_rows.filter(|_| usable) else {
            self.wait = RETRY_WAIT << MOST_DOUBLINGS;
            return false;
        };
        let size = if self.pace.has_paid { usize::MAX } else { TRIAL_BYTES };
        let made = self
            .batch
            .fill(path, Job { tables, rows, bytes, at, mode, size, wide: self.pace.wide });
        self.pace = Pace {
            cost: (BATCH_COST + made.steps * step_cost(path) / 4) as u16,
            gain: (made.changes * CHANGE_GAIN / made.entries.max(1)).max(ENTRY_GAIN) as u16,
            missed: 0,
            resumed: 0,
            foreign: 0,
            mode,
            ..self.pace
        };
        self.batch.len() > 0 || self.back_off()
    }

    /// Moves to the first entry that does not begin before `at`, and goes on if it follows `at`.
    fn find(&mut self, at: usize) -> bool {
        let batch = &mut self.batch;
        let from = batch.index();
        let mut index = from;
        while index > 0 && batch.entry(index - 1).start >= at {
            index -= 1;
        }
        while index < batch.len() && batch.entry(index).start < at {
            index += 1;
        }
        steps::count(index.abs_diff(from));
        let pace = &mut self.pace;
        pace.foreign = 0;
        pace.missed = pace.missed.saturating_add(index.abs_diff(from) as u16);
        let follows = index < batch.len() && batch.entry(index).start == at
            || index > 0 && batch.entry(index - 1).end == at;
        batch.seek(index);
        if follows {
            pace.resumed = pace.resumed.saturating_add(1);
            batch.unpause();
        }
        follows
    }

    /// Drops the batch, and backs off unless it paid.
    fn judge(&mut self, tables: &Tables) -> bool {
        let served = self.batch.index().saturating_sub(self.pace.missed.into());
        let resumed = usize::from(self.pace.resumed);
        let cost = usize::from(self.pace.cost) + resumed * RESUME_COST;
        // Decoding costs time in comments too, so it begins only when tokens seem to need it.
        let begin_decoding = self.pace.wide == Wide::Alike
            && tables.has_trie()
            && resumed * 256 > self.batch.bytes();
        if begin_decoding {
            self.pace.wide = Wide::Decoded;
        }
        self.batch.clear();
        if !begin_decoding
            && served * usize::from(self.pace.gain) < cost
            && self.pace.forced.is_none()
        {
            return self.back_off();
        }
        (self.pace.has_paid, self.pace.failures) = (true, 0);
        true
    }

    fn back_off(&mut self) -> bool {
        (self.wait, self.pace.has_paid) = (RETRY_WAIT << self.pace.failures, false);
        self.pace.failures = (self.pace.failures + 1).min(MOST_DOUBLINGS);
        false
    }
}
