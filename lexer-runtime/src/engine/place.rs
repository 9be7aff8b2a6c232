//! What a lexer shows between two items, and what it keeps with a peeked one.

use super::automaton::{Automaton, Slot};
use crate::scan::{Found, Match};
use core::mem;

/// A range of bytes in the input.
pub type Span = core::ops::Range<usize>;

/// The last item's span, and what the items so far have done to the lexer. It borrows nothing.
///
/// The offsets lie apart and are copied one by one. A load of both at once, just after two stores,
/// would stall the processor.
#[derive(Default)]
#[repr(C)]
pub(crate) struct Place<M, J> {
    pub start: usize,
    /// Whether `on_end` has run.
    pub has_ended: bool,
    pub end: usize,
    pub modes: M,
    /// The text that begins the next match, if that follows it directly.
    pub more: J,
}

impl<M: Clone, J: Copy> Clone for Place<M, J> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { modes: self.modes.clone(), ..*self }
    }
}

pub(crate) type PlaceOf<T> = Place<<T as Automaton>::ModeStack, <T as Automaton>::MoreSlot>;

impl<M, J: Slot> Place<M, J> {
    /// The span in the whole input, if the text at hand begins at `offset` in that.
    #[inline(always)]
    pub fn span_from(&self, offset: usize) -> Span {
        offset + self.start..offset + self.end
    }

    /// Whether this is the end of the input, with nothing left to do there.
    #[inline(always)]
    pub fn is_over<T: Automaton>(&self, found: Found) -> bool {
        found.0 == Found::END.0 && (!T::HAS_END || self.has_ended)
    }

    /// Whether the last item's text begins the next match.
    #[inline(always)]
    pub fn is_more(&self) -> bool {
        matches!(self.more.get(), Some(more) if more.start == self.start && more.end == self.end)
    }

    /// Makes that so.
    #[inline(always)]
    pub fn note_more(&mut self) {
        self.more = J::of(Match::new(Found::UNCLOSED, self.start, self.end));
    }

    /// Makes `matched` the last item, with what `more` rules have matched just before it. If the
    /// input ends there, that text is left unclosed.
    #[inline(always)]
    pub fn enter(&mut self, matched: &mut Match) {
        self.start = matched.start;
        self.end = matched.end;
        let Some(more) = self.more.get() else { return };
        self.more = J::default();
        if more.end == matched.start && more.start < more.end {
            self.start = more.start;
            if matched.found == Found::END {
                matched.found = Found::UNCLOSED;
            }
        }
    }

    /// As `mem::take`, but the span stays.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn take_but_span(&mut self) -> Self
    where
        M: Default,
    {
        Self { modes: mem::take(&mut self.modes), ..*self }
    }

    /// As `mem::replace`.
    #[inline(always)]
    pub fn replace(&mut self, Self { start, has_ended, end, modes, more }: Self) -> Self {
        Self {
            start: mem::replace(&mut self.start, start),
            has_ended: mem::replace(&mut self.has_ended, has_ended),
            end: mem::replace(&mut self.end, end),
            modes: mem::replace(&mut self.modes, modes),
            more: mem::replace(&mut self.more, more),
        }
    }
}

/// An item that `peek` has lexed, or `None` for the end, and the place after it.
#[derive(Clone)]
pub(super) struct Peeked<P, I> {
    pub item: Option<I>,
    pub place: P,
}

impl<P: Default, I> Default for Peeked<P, I> {
    #[inline(always)]
    fn default() -> Self {
        Self { item: None, place: P::default() }
    }
}

/// An item that has waited in the queue.
pub(super) enum Queued<'s, S: ?Sized, P, I> {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    Emitted(I, Span),
    Peeked(Peeked<P, I>, PeekOrigin<'s, S>),
}

/// How to undo a peek, or to confirm it, where the place does not say it all.
pub(super) struct PeekOrigin<'s, S: ?Sized> {
    /// Where the scanner was. After an emitted token that is not the end of its span.
    pub from: usize,
    /// The text that a callback went on in, if it put another lexer in the place of its own.
    pub source: Option<&'s S>,
}

impl<S: ?Sized> Clone for PeekOrigin<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
