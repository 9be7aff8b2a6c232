//! The matches whose conditions are still undecided.
//!
//! They are read together with the token, one character at a time. So a condition is given up as
//! soon as a longer match is certain, and a stream never waits for one that no longer matters.

use super::open::{Accepted, Open};
use super::room::Room;
use super::steps;
use crate::tables::Context;

/// The best match that is certain, and the open ones that would beat it, the strongest last.
pub(super) struct Candidates<R: Room> {
    pub best: Accepted,
    open: R::Open,
    count: usize,
}

impl<R: Room> Candidates<R> {
    #[inline]
    pub fn new(best: Accepted) -> Self {
        Self { best, open: R::NONE_OPEN, count: 0 }
    }

    #[inline]
    pub fn is_decided(&self) -> bool {
        !R::HAS_CONTEXTS || self.count == 0
    }

    /// Adds a match that beats all so far if its condition holds.
    #[inline]
    pub fn add(&mut self, accepted: Accepted, context: Context) {
        match context.verdict() {
            Some(true) => (self.best, self.count) = (accepted, 0),
            Some(false) => {}
            None if !R::HAS_CONTEXTS => unreachable!(),
            None => {
                if self.count == self.open.as_mut().len() {
                    self.drop_repeats();
                }
                self.open.as_mut()[self.count] = Open { accepted, context };
                self.count += 1;
            }
        }
    }

    /// Gives each open match its next context.
    #[inline]
    pub fn update(&mut self, mut next: impl FnMut(Context) -> Context) {
        if self.is_decided() {
            return;
        }
        for index in 0..core::mem::take(&mut self.count) {
            steps::count(1);
            let Open { accepted, context } = self.open.as_mut()[index];
            self.add(accepted, next(context));
        }
    }

    /// Of two matches in one context only the stronger can win. There is room for twice as many
    /// matches as there are contexts, so this frees half of it.
    #[cold]
    fn drop_repeats(&mut self) {
        let open = self.open.as_mut();
        self.count = 0;
        for index in 0..open.len() {
            if open[index + 1..].iter().all(|later| later.context != open[index].context) {
                open[self.count] = open[index];
                self.count += 1;
            }
        }
    }

    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, dropped: usize) {
        self.best.end -= dropped;
        self.open.as_mut()[..self.count].iter_mut().for_each(|open| open.accepted.end -= dropped);
    }
}
