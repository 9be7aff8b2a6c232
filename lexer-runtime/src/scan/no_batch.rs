//! Stands in for `batch` in a build that has no lanes.

use super::found::{Stretch, Turn};
use super::kernels::Path;
use super::room::Prediction;
use crate::tables::{ModeId, Tables};
#[cfg(feature = "alloc")]
use {
    super::found::{BatchSpans, Destination},
    alloc::vec::Vec,
};

pub(super) struct Batches;

impl Batches {
    #[inline(always)]
    pub fn new(_: usize) -> Self {
        Self
    }

    #[inline(always)]
    pub fn successor() -> Self {
        Self
    }

    #[inline(always)]
    pub fn after(_: u32) -> Self {
        Self
    }

    pub fn force(&mut self, _: Path) {}

    #[inline(always)]
    pub fn turn(&mut self) -> Turn {
        Turn::Single
    }

    #[inline(always)]
    pub fn pop_if<T>(&mut self, _: impl FnOnce(Stretch) -> Option<T>) -> Option<T> {
        None
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn drain<T>(
        &mut self,
        _: &mut Vec<T>,
        _: impl FnMut(Stretch) -> Option<T>,
    ) -> BatchSpans<'_> {
        BatchSpans::default()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn aim_at(&mut self, _: Destination) {}

    #[inline(always)]
    pub fn pause(&mut self) {}

    #[inline(always)]
    pub fn wait(&mut self, _: u32) {}

    #[cfg(feature = "alloc")]
    pub fn drop_batch(&mut self, _: &Tables) {}

    pub fn resume(&mut self, _: &Tables, _: &[u8], _: usize, _: ModeId, _: Prediction) {}
}
