//! The scanner's calls for an input that arrives in pieces.

use super::{Learnt, Scanner};
use crate::scan::backtrack::Backtrack;
use crate::scan::found::{Found, Input, Match};
use crate::scan::memo::Remember;
use crate::scan::room::{Batching, Grammar, Room};
use crate::tables::{ModeId, Tables};

impl<R: Room> Scanner<R> {
    /// The next match, if a fast scan can tell from the input so far. While there is a memo or
    /// a suspended scan, the caller keeps the fast scans out by giving no `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next_so_far<G: Grammar>(&mut self, bytes: &[u8], mode: ModeId) -> Option<Match> {
        // Changes nothing. But a stream's mode comes from memory, and its check would be a branch.
        let mode = if mode < G::tables().last_mode() { mode } else { G::tables().last_mode() };
        loop {
            let glance = self.glance::<G, R::Batching, true>(bytes, mode);
            if glance.is_match() {
                return Some(self.take(&glance));
            }
            let settled = self.settle::<G, R::Batching, true>(&glance.stretch, bytes);
            if settled.is_some()
                || !self.prepare::<R::Batching>(G::tables(), bytes, mode, glance.stop)
            {
                return settled;
            }
        }
    }

    /// The next match, unless that depends on input that has yet to come, or it ends after
    /// `last_end`. The scan is then in `suspended`, and the next call goes on with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn backtrack_so_far(
        &mut self,
        tables: &Tables,
        input: Input<true>,
        (mode, last_end): (ModeId, usize),
        suspended: &mut Option<Backtrack<R>>,
    ) -> Option<Match> {
        if self.at == input.bytes.len() {
            return input.is_whole().then_some(Match::new(Found::END, self.at, self.at));
        }
        let begin = || Backtrack::new(tables, input.bytes, self.at, mode, self.learnt.memo);
        suspended.take_if(|scan| scan.mode != mode);
        let scan = suspended.get_or_insert_with(begin);
        let matched = scan.run(tables, input).ok().filter(|matched| matched.end <= last_end)?;
        self.learnt.add(self.at, Learnt { memo: scan.memo, furthest: scan.furthest });
        *suspended = None;
        self.go_on_at(matched.end);
        Some(matched)
    }

    /// Goes on at the `end` of an item, whose rule may have moved that or changed the mode.
    #[inline(always)]
    pub fn follow_item(&mut self, end: usize, (old_mode, mode): (ModeId, ModeId)) {
        if R::Batching::is_batched() && (end, mode) != (self.at, old_mode) {
            self.batches.pause();
        }
        self.at = end;
    }

    /// Changes nothing. It follows each call that is not inlined, so that the compiler sees the
    /// position stored on every path to the next scan, and can keep it in a register.
    #[inline(always)]
    pub fn restate_position(&mut self) {
        self.at = core::hint::black_box(self.at);
    }

    pub fn has_memo(&self) -> bool {
        !self.learnt.memo.is_empty()
    }

    /// The first offset that a later scan may read, but for the character behind it.
    pub fn earliest(&self) -> usize {
        self.learnt.memo.earliest().map_or(self.at, |at| at.min(self.at))
    }

    /// Follows the input when its first `dropped` bytes are taken away.
    pub fn shift(&mut self, tables: &Tables, dropped: usize) {
        self.learnt.furthest = self.learnt.furthest.saturating_sub(dropped);
        self.learnt.memo.shift(dropped);
        // Its offsets no longer hold.
        self.batches.drop_batch(tables);
        self.go_on_at(self.at - dropped);
    }
}
