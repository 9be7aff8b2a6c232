//! What a reader keeps of its buffer under `forbid-unsafe`.

use crate::engine::Window;
use crate::scan::Buffer;
use alloc::boxed::Box;
use std::sync::OnceLock;

/// Copies of the buffer, oldest first. One that a callback has seen must stay until the call returns, even
/// if its match is skipped.
#[derive(Default)]
pub(crate) struct Copies(pub(super) OnceLock<Box<Copied>>);

pub(super) struct Copied {
    pub buffer: Buffer,
    pub window: Window,
    pub later: Copies,
}

impl Copies {
    /// Each call of a reader begins with this, so the common case is a test in line.
    #[inline(always)]
    pub(super) fn keep_last(&mut self) {
        if self.0.get().is_some_and(|first| first.later.0.get().is_some()) {
            self.drop_earlier();
        }
    }

    #[cold]
    fn drop_earlier(&mut self) {
        while let Some(later) = self.0.get_mut().and_then(|first| first.later.0.take()) {
            self.0 = later.into();
        }
    }
}

/// Without this a long list would be dropped by recursion.
impl Drop for Copies {
    fn drop(&mut self) {
        self.keep_last();
    }
}
