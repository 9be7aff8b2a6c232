//! How many callbacks are running inside each other.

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
    pub fn depth(self) -> u32 {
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

    /// What a clone or a `morph` begins with. The depth goes on counting, since a callback can recur
    /// through a copy. But a copy can also outlive its callback, and nothing tells it when that
    /// ends. So the count grows only once the stack has, since the `first` copy of the line.
    #[inline(always)]
    pub fn for_copy(self, first: FirstCopy) -> (Self, FirstCopy) {
        if self.is_none() {
            return (self, FirstCopy::default());
        }
        let here = FirstCopy { depth: self.depth(), stack: stack_address() };
        let first = if first.depth == 0 { here } else { first };
        let is_near = here.stack.abs_diff(first.stack) < FREE_STACK;
        (Self(2 * if is_near { here.depth.min(first.depth) } else { here.depth }), first)
    }
}

/// How many bytes of stack callbacks may take through copies before they count.
const FREE_STACK: usize = 128 << 10;

/// Where a callback first copied a lexer that this one comes from. The depth is 0 if none has.
#[derive(Clone, Copy, Default)]
pub(super) struct FirstCopy {
    depth: u32,
    stack: usize,
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}
