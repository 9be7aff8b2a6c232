//! The current mode, and those that were left by a push.

#[cfg(feature = "alloc")]
use crate::scan::apart;
use crate::tables::ModeId;
#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
use alloc::rc::Rc as Arc;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// `Send` and `Sync`, on every target that has the atomics for that.
#[cfg(target_has_atomic = "ptr")]
pub trait Shareable: Send + Sync {}
#[cfg(not(target_has_atomic = "ptr"))]
pub trait Shareable {}

impl Shareable for OneMode {}
impl Shareable for ModeStack {}

/// A stack of modes that begins with the first alone.
pub trait Stack:
    Clone + Default + Shareable + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    fn current(&self) -> ModeId;

    /// How many modes lie under the current one.
    fn depth(&self) -> usize;

    fn set(&mut self, mode: ModeId);

    #[cfg(feature = "alloc")]
    fn push(&mut self, mode: ModeId);

    /// The mode that was left.
    fn pop(&mut self) -> Option<ModeId>;

    fn save(&self) -> ModeStack;

    fn restore(saved: ModeStack) -> Self;
}

/// The stack of a lexer that has one mode, which can still be pushed. The alignment keeps it apart
/// from the offsets of a `Place`.
#[derive(Clone, Default)]
#[repr(align(16))]
pub struct OneMode {
    depth: usize,
}

impl Stack for OneMode {
    #[inline(always)]
    fn current(&self) -> ModeId {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    fn set(&mut self, _: ModeId) {}

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn push(&mut self, _: ModeId) {
        self.depth += 1;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<ModeId> {
        self.depth = self.depth.checked_sub(1)?;
        Some(0)
    }

    #[inline]
    fn save(&self) -> ModeStack {
        ModeStack { depth: self.depth, ..ModeStack::default() }
    }

    #[inline]
    fn restore(saved: ModeStack) -> Self {
        Self { depth: saved.depth }
    }
}

/// The modes that one word holds.
#[cfg(feature = "alloc")]
const PER_WORD: usize = 8;

/// The stack of a lexer that has several modes. A clone shares all but its top, so cloning costs
/// the same at any depth.
#[derive(Clone, Default)]
#[repr(C)]
pub struct ModeStack {
    /// A `ModeId`, as wide as the index that each scan makes of it.
    current: usize,
    depth: usize,
    /// The latest modes that were left by a push, the last in the low byte.
    top: u64,
    /// Where this ends early, the rest are the first mode.
    #[cfg(feature = "alloc")]
    below: Link,
}

#[cfg(feature = "alloc")]
struct Chunk {
    modes: u64,
    below: Link,
}

#[cfg(feature = "alloc")]
#[derive(Clone, Default)]
struct Link(Option<Arc<Chunk>>);

/// `Arc`'s own drop would be given the lexer's address, which keeps the lexer out of registers.
#[cfg(feature = "alloc")]
impl Drop for Link {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(chunk) = self.0.take() {
            release(chunk);
        }
    }
}

/// Without recursion, since the input decides the depth. As `extern "C"` it cannot unwind, so a
/// lexer's drop stays short enough to be inlined.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
#[expect(improper_ctypes_definitions)]
extern "C" fn release(chunk: Arc<Chunk>) {
    let mut next = Some(chunk);
    while let Some(mut chunk) = next.and_then(Arc::into_inner) {
        next = chunk.below.0.take();
    }
}

impl Stack for ModeStack {
    #[inline(always)]
    fn current(&self) -> ModeId {
        self.current as ModeId
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    fn set(&mut self, mode: ModeId) {
        self.current = mode.into();
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn push(&mut self, mode: ModeId) {
        if self.is_word_full() {
            apart(self, Self::default(), Self::spill);
        }
        self.top = self.top << 8 | u64::from(self.current());
        self.current = mode.into();
        self.depth += 1;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<ModeId> {
        self.depth = self.depth.checked_sub(1)?;
        let left = self.current();
        self.set(self.top as ModeId);
        self.top >>= 8;
        #[cfg(feature = "alloc")]
        if self.is_word_full() {
            apart(self, Self::default(), Self::refill);
        }
        Some(left)
    }

    #[inline]
    fn save(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn restore(saved: Self) -> Self {
        saved
    }
}

impl ModeStack {
    /// The current mode, and then those under it.
    pub(crate) fn downwards(&self) -> impl Iterator<Item = ModeId> + use<> {
        let mut rest = self.clone();
        (0..=self.depth).map(move |_| rest.pop().unwrap_or(rest.current()))
    }
}

#[cfg(feature = "alloc")]
impl ModeStack {
    #[cold]
    fn spill(&mut self) {
        let below = core::mem::take(&mut self.below);
        self.below = Link(Some(Arc::new(Chunk { modes: self.top, below })));
    }

    #[cold]
    fn refill(&mut self) {
        if let Some(chunk) = self.below.0.take() {
            (self.top, self.below) = (chunk.modes, chunk.below.clone());
        }
    }

    #[inline]
    fn is_word_full(&self) -> bool {
        self.depth >= PER_WORD && self.depth % PER_WORD == 0
    }
}
