//! A position in the input, and the choice of scan for the match that begins there.

use super::backtrack::Backtrack;
use super::batch::Batches;
use super::found::{Found, Input, Match, Turn};
use super::kernels::{Path, single};
use super::memo::Remember;
use crate::tables::{ModeId, Tables};
use core::mem;

/// A position in the input, and what is known of the text after it.
pub(crate) struct Scanner<M> {
    at: usize,
    memo: M,
    batches: Batches,
}

/// Why the inlined part of a scan has no match.
#[derive(Clone, Copy)]
enum Stop {
    /// It is time to look at the memo and the batches.
    Due,
    /// The batch does not know the token.
    Batch,
    /// The single scan does not know the token.
    Single,
}

impl<M: Remember> Scanner<M> {
    /// A scanner at the start of so many bytes.
    #[inline(always)]
    pub fn new(tables: &Tables, bytes: usize) -> Self {
        Self { at: 0, memo: M::EMPTY, batches: Batches::new(tables, bytes) }
    }

    /// The same position and memo, without the batch.
    #[inline(always)]
    pub fn fork(&self) -> Self {
        let batches = if self.memo.is_empty() { Batches::successor() } else { Batches::after(0) };
        Self { at: self.at, memo: self.memo, batches }
    }

    /// A scanner that takes over at `at` from one for other tables or another text.
    #[inline(always)]
    pub fn successor(at: usize) -> Self {
        Self { at, memo: M::EMPTY, batches: Batches::successor() }
    }

    /// Where the next scan begins.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.at
    }

    #[inline(always)]
    pub fn seek(&mut self, at: usize) {
        self.at = at;
        self.batches.pause();
    }

    /// Says that the next scan may be in another mode.
    #[inline(always)]
    pub fn change_mode(&mut self) {
        self.batches.pause();
    }

    pub fn force(&mut self, path: Path) {
        self.batches.force(path);
    }

    /// The next match. Most that are skipped are passed over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, tables: &Tables, bytes: &[u8], mode: ModeId) -> Match {
        loop {
            let stop = match self.next_quickly::<true>(tables, bytes, mode) {
                Ok(matched) => return matched,
                Err(stop) => stop,
            };
            let recover = |own: &mut Self| own.recover(tables, bytes, mode, stop);
            if let Some(matched) = apart(self, Self::successor(0), recover) {
                return matched;
            }
        }
    }

    #[inline(always)]
    fn next_quickly<const IS_WHOLE: bool>(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        mode: ModeId,
    ) -> Result<Match, Stop> {
        let (matched, stop) = match self.batches.turn() {
            Turn::Single => (single::scan::<IS_WHOLE>(tables, bytes, self.at, mode), Stop::Single),
            Turn::Match(matched) => (matched, Stop::Batch),
            Turn::Due => return Err(Stop::Due),
        };
        if matched.found.0 == Found::UNDECIDED.0 {
            self.at = matched.start;
            return Err(stop);
        }
        self.at = matched.end;
        Ok(matched)
    }

    /// Gives the match, or makes ready for `next_quickly` to try again.
    #[cold]
    #[inline(never)]
    fn recover(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        mode: ModeId,
        stop: Stop,
    ) -> Option<Match> {
        if self.prepare(tables, bytes, mode, stop) {
            return None;
        }
        if self.at == bytes.len() {
            return Some(Match::empty(Found::END, self.at));
        }
        let mut scan = Backtrack::new(tables, bytes, self.at, mode, self.memo);
        self.finish(&mut scan, tables, Input { bytes, is_whole: true })
    }

    /// Whether it is worth trying `next_quickly` again. If not, the backtracking scan is needed.
    fn prepare(&mut self, tables: &Tables, bytes: &[u8], mode: ModeId, stop: Stop) -> bool {
        match stop {
            Stop::Batch => self.batches.wait(1),
            // The other scans do not read the memo, so they could run far again and again.
            Stop::Due if self.memo.is_empty() => self.batches.resume(tables, bytes, self.at, mode),
            Stop::Due | Stop::Single => return false,
        }
        true
    }

    /// Runs `scan`, which began at this position. `None` if it needs more input.
    fn finish(&mut self, scan: &mut Backtrack<M>, tables: &Tables, input: Input) -> Option<Match> {
        let (found, end, memo) = scan.run(tables, input).ok()?;
        self.memo = memo;
        if !memo.is_empty() {
            self.batches.wait(0);
        }
        Some(Match { found, start: mem::replace(&mut self.at, end), end })
    }
}

/// The calls for an input that arrives in pieces.
#[cfg(feature = "alloc")]
impl<M: Remember> Scanner<M> {
    /// As [`Self::next`], or `None` if that depends on input that has yet to come. A scan that had
    /// to stop is then in `suspended`, and the next call goes on with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_so_far(
        &mut self,
        tables: &Tables,
        input: Input,
        mode: ModeId,
        suspended: &mut Option<Backtrack<M>>,
    ) -> Option<Match> {
        while suspended.is_none() {
            match self.next_quickly::<false>(tables, input.bytes, mode) {
                Ok(matched) => return Some(matched),
                Err(stop) if self.prepare(tables, input.bytes, mode, stop) => {}
                Err(_) => break,
            }
        }
        self.backtrack_so_far(tables, input, mode, suspended)
    }

    #[cold]
    #[inline(never)]
    fn backtrack_so_far(
        &mut self,
        tables: &Tables,
        input: Input,
        mode: ModeId,
        suspended: &mut Option<Backtrack<M>>,
    ) -> Option<Match> {
        if self.at == input.bytes.len() {
            return input.is_whole.then_some(Match::empty(Found::END, self.at));
        }
        let begin = || Backtrack::new(tables, input.bytes, self.at, mode, self.memo);
        let scan = suspended.get_or_insert_with(begin);
        self.finish(scan, tables, input).inspect(|_| *suspended = None)
    }

    /// The first offset that a later scan may read, but for the character behind it.
    pub fn earliest(&self) -> usize {
        self.memo.earliest().map_or(self.at, |at| at.min(self.at))
    }

    /// Follows the input when its first `dropped` bytes are taken away.
    pub fn shift(&mut self, tables: &Tables, dropped: usize) {
        self.at -= dropped;
        self.memo.shift(dropped);
        // Its offsets no longer hold.
        self.batches.drop_batch(tables);
        if !self.memo.is_empty() {
            self.batches.wait(0);
        }
    }
}

/// Runs `work` on `state` moved out of its place, in which `blank` stands meanwhile.
///
/// A function that is not inlined then never gets the address of a lexer. So the compiler can keep
/// the lexer's fields in registers, and drop those that its caller has no use for.
#[inline(always)]
pub(crate) fn apart<S, R>(state: &mut S, blank: S, work: impl FnOnce(&mut S) -> R) -> R {
    let mut moved = mem::replace(state, blank);
    let result = work(&mut moved);
    mem::forget(mem::replace(state, moved));
    result
}
