//! A position in the input, and the choice of scan for the match that begins there.

#[cfg(feature = "alloc")]
mod stream;

use super::apart::apart;
use super::backtrack::Backtrack;
use super::batch::Batches;
use super::found::{Found, Input, Match, Stretch, Turn};
use super::kernels::{Path, rarely, single};
use super::memo::Remember;
use super::room::{Batching, Grammar, Prediction, Room};
use super::settle::settle;
use crate::tables::{ModeId, State, Tables};

/// A position in the input, and what is known of the text after it.
pub(crate) struct Scanner<R: Room> {
    at: usize,
    learnt: Learnt<R::Memo>,
    batches: Batches,
}

/// What the backtracking scans have left behind.
#[derive(Clone, Copy)]
struct Learnt<M> {
    /// The fast scans do not read it, so they could run far again and again. While it has entries,
    /// they are kept out.
    memo: M,
    /// How far they have read.
    furthest: usize,
}

impl<M: Remember> Learnt<M> {
    const NOTHING: Self = Self { memo: M::EMPTY, furthest: 0 };

    /// Adds what a scan from `at` has learnt. A memo is begun only when text is read in vain for
    /// the second time, so that one unclosed comment does not slow all that follows.
    fn add(&mut self, at: usize, Self { memo, furthest }: Self) {
        if !self.memo.is_empty() || at < self.furthest {
            self.memo = memo;
        }
        self.furthest = self.furthest.max(furthest);
    }
}

/// What the batch or the single scan has read. Most often that is a whole match.
///
/// It is no `Option` of one. Below `opt-level = 2` the compiler would test that again in each
/// function that passes it on, and keep the match in memory meanwhile.
pub(crate) struct Glance {
    stretch: Stretch,
    stop: Stop,
}

impl Glance {
    #[inline(always)]
    pub fn is_match(&self) -> bool {
        self.stretch.found.0 != Found::UNDECIDED.0
    }
}

/// Why a glance has no match, if it has none.
#[derive(Clone, Copy)]
enum Stop {
    /// It is time to look at the memo and the batches.
    Due,
    /// The batch does not know the token.
    Batch,
    /// The single scan does not know the token.
    Single,
}

impl<R: Room> Scanner<R> {
    /// A scanner at the start of so many bytes.
    #[inline(always)]
    pub fn new(bytes: usize) -> Self {
        Self { at: 0, learnt: Learnt::NOTHING, batches: Batches::new(bytes) }
    }

    /// The same position and memo, without the batch.
    #[inline(always)]
    pub fn fork(&self) -> Self {
        let batches =
            if self.learnt.memo.is_empty() { Batches::successor() } else { Batches::after(0) };
        Self { batches, ..*self }
    }

    /// A scanner that takes over at `at` from one for other tables or another text.
    #[inline(always)]
    pub fn successor(at: usize) -> Self {
        Self { at, learnt: Learnt::NOTHING, batches: Batches::successor() }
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

    /// Says that the next match may not be the batch's next, as after a change of mode.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.batches.pause();
    }

    pub fn force(&mut self, path: Path) {
        self.batches.force(path);
    }

    /// Passes the next match of the batch at hand, if `make` gives a value for its rule and span.
    /// A caller that tries this first gets a short loop for its commonest tokens.
    #[inline(always)]
    pub fn pop_if<T>(
        &mut self,
        make: impl FnOnce(Found, (usize, usize)) -> Option<T>,
    ) -> Option<T> {
        self.batches.pop_if(
            #[inline(always)]
            |Stretch { found, start, end, .. }| {
                let value = make(found, (start, end))?;
                self.at = end;
                Some(value)
            },
        )
    }

    /// Begins the scan for the next match, and passes over most that are skipped. The caller goes on
    /// with [`Self::take`] if that has been found, and else with [`Self::finish`].
    #[inline(always)]
    pub fn glance<G: Grammar, P: Batching, const IS_STREAM: bool>(
        &mut self,
        bytes: &[u8],
        mode: ModeId,
    ) -> Glance {
        let (tables, at) = (G::tables(), self.at);
        let turn = match P::is_batched() {
            true => self.batches.turn(),
            false if IS_STREAM || self.learnt.memo.is_empty() => Turn::Single,
            false => Turn::Due,
        };
        match turn {
            Turn::Batch(stretch) => Glance { stretch, stop: Stop::Batch },
            Turn::Single => {
                let stretch = single::scan::<IS_STREAM>(tables, bytes, at, mode);
                Glance { stretch, stop: Stop::Single }
            }
            Turn::Due => {
                let stretch = Stretch::empty(Found::UNDECIDED, at, tables);
                Glance { stretch, stop: rarely(Stop::Due) }
            }
        }
    }

    /// Passes the match that a glance has found.
    #[inline(always)]
    pub fn take(&mut self, Glance { stretch, .. }: &Glance) -> Match {
        self.at = stretch.end;
        Match::new(stretch.found, stretch.start, stretch.end)
    }

    /// The match that a glance has not found. `None` asks for another glance: in a loop here, the
    /// compiler would prepare for the single scan even where a batch has the match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn finish<G: Grammar, P: Batching>(
        &mut self,
        Glance { stretch, stop }: &Glance,
        bytes: &[u8],
        mode: ModeId,
    ) -> Option<Match> {
        let settled = self.settle::<G, P, false>(stretch, bytes);
        if settled.is_some() || self.prepare::<P>(G::tables(), bytes, mode, *stop) {
            return settled;
        }
        let at = self.at;
        let backtrack = |learnt: &mut _| Self::backtrack::<G>(learnt, bytes, at, mode);
        // It is built anew, or the fast path too would put its match into the memory of this one.
        let (found, [start, pattern_end, body_end, end]) =
            apart(&mut self.learnt, Learnt::NOTHING, backtrack)?;
        match P::is_batched() {
            true => self.go_on_at(end),
            // Else each call of `next` would load the batch's cursor, for the sake of this path.
            false => self.at = end,
        }
        Some(Match { pattern_end, body_end, ..Match::new(found, start, end) })
    }

    /// Passes the match, if a few more steps decide it. Else goes to its start.
    #[inline(always)]
    fn settle<G: Grammar, P: Batching, const IS_STREAM: bool>(
        &mut self,
        &Stretch { start, end, state, .. }: &Stretch,
        bytes: &[u8],
    ) -> Option<Match> {
        if R::HAS_VERDICTS && !G::tables().rows.is_quit(State(state)) {
            let input = Input::<IS_STREAM> { bytes, is_closed: false };
            let settled = settle::<G, R, IS_STREAM>(input, (start, end), State(state));
            if let Some(matched) = &settled {
                self.at = matched.end;
                if P::is_batched() && matched.end != end {
                    self.batches.pause();
                }
                return settled;
            }
        }
        self.at = start;
        rarely(None)
    }

    /// Whether it is worth another glance. If not, the backtracking scan is needed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn prepare<P: Batching>(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        mode: ModeId,
        stop: Stop,
    ) -> bool {
        let at = self.at;
        match stop {
            Stop::Batch => self.batches.wait(1),
            Stop::Due if P::is_batched() && self.learnt.memo.is_empty() && !bytes.is_empty() => {
                let resume =
                    |own: &mut Batches| own.resume(tables, bytes, at, mode, Prediction::of::<R>());
                apart(&mut self.batches, Batches::after(0), resume);
            }
            Stop::Due | Stop::Single => return false,
        }
        true
    }

    #[cold]
    #[inline(never)]
    fn backtrack<G: Grammar>(
        learnt: &mut Learnt<R::Memo>,
        bytes: &[u8],
        at: usize,
        mode: ModeId,
    ) -> Option<(Found, [usize; 4])> {
        if at == bytes.len() {
            return Some((Found::END, [at; 4]));
        }
        let tables = G::tables();
        let mut scan = Backtrack::<R>::new(tables, bytes, at, mode, learnt.memo);
        let Match { found, start, pattern_end, body_end, end, .. } =
            scan.run(tables, Input::<false> { bytes, is_closed: true }).ok()?;
        learnt.add(at, Learnt { memo: scan.memo, furthest: scan.furthest });
        Some((found, [start, pattern_end, body_end, end]))
    }

    /// As `seek`, where the memo may have changed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn go_on_at(&mut self, end: usize) {
        self.seek(end);
        if !self.learnt.memo.is_empty() {
            self.batches.wait(0);
        }
    }
}

/// The calls for a caller that takes every match.
#[cfg(feature = "alloc")]
impl<R: Room> Scanner<R> {
    /// Takes matches from the batch at hand for as long as `make` gives a value for them, and
    /// appends those to `values`.
    #[inline(always)]
    pub fn drain<T>(
        &mut self,
        values: &mut alloc::vec::Vec<T>,
        mut make: impl FnMut(Found, (usize, usize)) -> Option<T>,
    ) -> super::BatchSpans<'_> {
        let spans = self.batches.drain(
            values,
            #[inline(always)]
            |stretch| make(stretch.found, (stretch.start, stretch.end)),
        );
        if let Some(&[_, last]) = spans.offsets.last() {
            self.at = spans.base + usize::from(last);
        }
        spans
    }

    /// Has the lanes fetch `destination` while they step.
    #[inline]
    pub fn aim_at(&mut self, destination: super::Destination) {
        self.batches.aim_at(destination);
    }

    /// Tries a batch at once, since none of it will go unused.
    pub fn batch_at_once(&mut self) {
        self.batches.wait(0);
    }
}
