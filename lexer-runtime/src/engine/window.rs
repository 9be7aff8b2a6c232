//! What a callback in a stream may see.

use super::location::Location;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The part of a stream that is in memory. A callback has only its token for certain, so a call
/// that needs more is noted here, whatever the buffer happens to hold.
pub(crate) struct Window {
    /// Where the text in memory begins.
    pub offset: usize,
    pub origin: Location,
    /// An [`Overreach`], or 0. It is atomic so that a lexer is `Sync`.
    overreach: AtomicU8,
}

/// A call that needs more of the input than the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overreach {
    Remainder = 1,
    Source,
    Peek,
    Next,
    Bump,
    Seek,
    Emit,
}

impl Window {
    #[cold]
    pub fn note(&self, call: Overreach) {
        if self.overreach.load(Relaxed) == 0 {
            self.overreach.store(call as u8, Relaxed);
        }
    }

    pub fn new() -> Self {
        Self { offset: 0, origin: Location::FIRST, overreach: AtomicU8::new(0) }
    }

    /// The first call that was noted.
    #[inline]
    pub fn overreach(&self) -> Option<Overreach> {
        use Overreach::*;
        let index = usize::from(self.overreach.load(Relaxed)).checked_sub(1)?;
        Some([Remainder, Source, Peek, Next, Bump, Seek, Emit][index])
    }
}
