//! The stack of modes. A clone shares all but its top, so cloning costs the same at any depth.

#[cfg(feature = "alloc")]
use alloc::sync::Arc;

/// The modes that one word holds.
#[cfg(feature = "alloc")]
const PER_WORD: usize = 8;

#[derive(Clone, Default)]
pub(crate) struct ModeStack {
    pub current: u8,
    pub depth: usize,
    /// The latest modes that were left by a push, the last in the low byte.
    top: u64,
    #[cfg(feature = "alloc")]
    below: Option<Arc<Chunk>>,
}

#[cfg(feature = "alloc")]
struct Chunk {
    modes: u64,
    below: Option<Arc<Chunk>>,
}

#[cfg(feature = "alloc")]
impl Drop for Chunk {
    /// Without recursion, since the input decides the depth.
    fn drop(&mut self) {
        while let Some(mut chunk) = self.below.take().and_then(Arc::into_inner) {
            self.below = chunk.below.take();
        }
    }
}

impl ModeStack {
    /// Whether this is `other` or a clone of it, unchanged.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if self.below.as_ref().map(Arc::as_ptr) != other.below.as_ref().map(Arc::as_ptr) {
            return false;
        }
        (self.current, self.depth, self.top) == (other.current, other.depth, other.top)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn push(&mut self, mode: u8) {
        if self.is_word_full() {
            self.spill();
        }
        self.top = self.top << 8 | u64::from(self.current);
        self.current = mode;
        self.depth += 1;
    }

    /// The mode that was left.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<u8> {
        self.depth = self.depth.checked_sub(1)?;
        let left = core::mem::replace(&mut self.current, self.top as u8);
        self.top >>= 8;
        #[cfg(feature = "alloc")]
        if self.is_word_full() {
            self.refill();
        }
        Some(left)
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn spill(&mut self) {
        self.below = Some(Arc::new(Chunk { modes: self.top, below: self.below.take() }));
    }

    #[cfg(feature = "alloc")]
    #[cold]
    fn refill(&mut self) {
        if let Some(chunk) = self.below.take() {
            (self.top, self.below) = (chunk.modes, chunk.below.clone());
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn is_word_full(&self) -> bool {
        self.depth >= PER_WORD && self.depth.is_multiple_of(PER_WORD)
    }
}
