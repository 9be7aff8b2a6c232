//! What a lexer shows between two items, and what it keeps with a peeked one.

use crate::scan::Match;
use core::mem;

/// A range of bytes in the input.
pub type Span = core::ops::Range<usize>;

/// The last item's span, and what the items so far have done to the lexer. It borrows nothing.
///
/// The offsets lie apart and are copied one by one. A load of both at once, just after two stores,
/// would stall the processor.
#[derive(Default)]
#[repr(C)]
pub(crate) struct Place<M> {
    pub start: usize,
    /// Whether `on_end` has run.
    pub has_ended: bool,
    pub end: usize,
    pub modes: M,
}

impl<M: Clone> Clone for Place<M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { modes: self.modes.clone(), ..*self }
    }
}

impl<M> Place<M> {
    #[inline(always)]
    pub fn set_span(&mut self, matched: Match) {
        self.start = matched.start;
        self.end = matched.end;
    }

    /// As `mem::replace`.
    #[inline(always)]
    pub fn replace(&mut self, Self { start, has_ended, end, modes }: Self) -> Self {
        Self {
            start: mem::replace(&mut self.start, start),
            has_ended: mem::replace(&mut self.has_ended, has_ended),
            end: mem::replace(&mut self.end, end),
            modes: mem::replace(&mut self.modes, modes),
        }
    }
}

/// An item that `peek` has lexed, or `None` for the end, and the place after it.
#[derive(Clone)]
pub(super) struct Peeked<M, I> {
    pub item: Option<I>,
    pub place: Place<M>,
}

impl<M: Default, I> Default for Peeked<M, I> {
    #[inline(always)]
    fn default() -> Self {
        Self { item: None, place: Place::default() }
    }
}

/// How to undo a peek, or to confirm it, where the place does not say it all.
pub(super) struct Detour<'s, S: ?Sized> {
    /// Where the scanner was. After an emitted token that is not the end of its span.
    pub from: usize,
    /// The text that a callback went on in, if it put another lexer in the place of its own.
    pub source: Option<&'s S>,
}

impl<S: ?Sized> Clone for Detour<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// The first item of a queue.
pub(super) enum Next<'s, S: ?Sized, M, I> {
    Emitted(I, Span),
    /// With the text that the lexer goes on in, if that changes.
    Peeked(Peeked<M, I>, Option<&'s S>),
}
