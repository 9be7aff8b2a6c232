//! Stands in for `batch` where there is no allocator, and so no memory for a batch.

use super::found::Match;
use super::kernels::Path;
use crate::tables::{ModeId, Tables};

pub(super) struct Batches {
    is_due: bool,
}

impl Batches {
    #[inline(always)]
    pub fn new(_: usize) -> Self {
        Self { is_due: false }
    }

    #[inline(always)]
    pub fn successor(&self) -> Self {
        Self::new(0)
    }

    pub fn force(&mut self, _: Path) {}

    #[inline(always)]
    pub fn pop(&mut self, _: &Tables) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub fn pause(&mut self) {}

    pub fn pass_over(&mut self) {}

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.is_due
    }

    #[inline(always)]
    pub fn make_due(&mut self) {
        self.is_due = true;
    }

    pub fn resume(&mut self, _: &Tables, _: &[u8], _: usize, _: ModeId) {
        self.is_due = false;
    }
}
