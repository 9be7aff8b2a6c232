//! What a callback in a stream may see.

use super::location::{Bookmark, Location};
use super::source::Source;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The part of a stream that is in memory. A callback has only its token for certain, so a call
/// that needs more is noted here, whatever the buffer happens to hold.
pub(crate) struct Window {
    /// Where the text in memory begins.
    pub offset: usize,
    pub origin: Location,
    bookmark: Bookmark,
    /// An [`UnsupportedCall`], or 0. It is atomic so that a lexer is `Sync`.
    unsupported: AtomicU8,
}

/// A call that needs more of the input than the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnsupportedCall {
    Remainder = 1,
    Source,
    Peek,
    Next,
    Bump,
    Seek,
    Emit,
    Morph,
}

impl Window {
    #[cold]
    pub fn note(&self, call: UnsupportedCall) {
        if self.unsupported.load(Relaxed) == 0 {
            self.unsupported.store(call as u8, Relaxed);
        }
    }

    #[inline]
    pub fn new(offset: usize, origin: Location) -> Self {
        Self { offset, origin, bookmark: Bookmark::new(origin), unsupported: AtomicU8::new(0) }
    }

    /// The location of `to`, in the `text` that is in memory.
    #[inline]
    pub fn locate<S: Source + ?Sized>(&self, to: usize, text: &S) -> Location {
        self.bookmark.locate(to, text, self.origin)
    }

    /// The first call that was noted.
    #[inline]
    pub fn unsupported(&self) -> Option<UnsupportedCall> {
        use UnsupportedCall::*;
        let index = usize::from(self.unsupported.load(Relaxed)).checked_sub(1)?;
        Some([Remainder, Source, Peek, Next, Bump, Seek, Emit, Morph][index])
    }
}
