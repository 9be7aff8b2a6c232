//! How many callbacks are running inside each other, by calling `next` or `peek`, and the bounds on that.

const DEEPEST: u32 = 256;
/// How many bytes of stack they may take before a copy goes on counting.
const FREE_STACK: usize = 128 << 10;
/// Further than one more callback goes. A copy that is so far away has gone to another thread.
const LEAP: usize = 4 * FREE_STACK;

/// Twice the number of callbacks that are running, on this lexer and on those that it was cloned or
/// morphed from. Plus one if this lexer was given to one.
#[derive(Clone, Copy, Default)]
pub(super) struct Callbacks(pub u32);

impl Callbacks {
    #[inline(always)]
    pub fn is_none(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    fn depth(self) -> u32 {
        self.0 / 2
    }

    #[cfg(feature = "alloc")]
    pub fn has_lexer(self) -> bool {
        self.0 % 2 == 1
    }

    #[inline(always)]
    pub fn entered(self) -> Self {
        Self((self.0 | 1) + 2)
    }

    /// Whether the callback that is to run is one too many.
    #[inline(always)]
    pub fn are_too_many(self) -> bool {
        self.depth() > DEEPEST
    }

    /// The count for a callback that scans. Past `most_stack` bytes, the next is one too many.
    #[inline]
    pub fn before_scan(self, base: &mut StackBase, most_stack: usize) -> Self {
        let is_full = base.taken(self) > most_stack;
        if is_full { Self(self.0.max((2 * DEEPEST) | (self.0 & 1))) } else { self }
    }

    /// The count for a clone or a `morph`. It goes on, since a callback can recur through a copy. But
    /// a copy can also outlive its callback, and nothing tells it when that ends. So the count grows
    /// only once the stack has.
    #[inline(always)]
    pub fn for_copy(self, base: &mut StackBase) -> Self {
        match self.is_none() {
            true => self,
            false if base.taken(self) < FREE_STACK => Self(2),
            false => Self(self.0 & !1),
        }
    }
}

/// The address on the stack at which the outermost callback last scanned or copied its lexer, or 0.
#[derive(Clone, Copy, Default)]
pub(super) struct StackBase(usize);

impl StackBase {
    /// How many bytes of stack the running `callbacks` have taken since.
    #[inline(always)]
    fn taken(&mut self, callbacks: Callbacks) -> usize {
        // AddressSanitizer would move a variable that has a size to a stack of its own.
        let local = ();
        let here = (&raw const local).addr();
        let is_outermost = callbacks.0 == Callbacks(0).entered().0;
        let has_moved = callbacks.depth() <= 2 && here.abs_diff(self.0) > LEAP;
        if is_outermost || has_moved || self.0 == 0 {
            self.0 = here;
        }
        here.abs_diff(self.0)
    }
}
