//! Stands in for `queue` where there is no allocator. Nothing is ever emitted, so it holds only a
//! peeked item whose callback went on in another text.

use super::place::{PeekOrigin, Peeked, Queued, Span};

pub(super) struct Queue<'s, S: ?Sized, P, I>(Option<(Peeked<P, I>, PeekOrigin<'s, S>)>);

impl<'s, S: ?Sized, P, I> Queue<'s, S, P, I> {
    pub fn new() -> Self {
        Self(None)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    #[inline(always)]
    pub fn is_used(&self) -> bool {
        self.0.is_some()
    }

    pub fn has_released(&self) -> bool {
        self.0.is_some()
    }

    pub fn pop(&mut self) -> Option<Queued<'s, S, P, I>> {
        self.0.take().map(|(peeked, origin)| Queued::Peeked(peeked, origin))
    }

    pub fn show(&mut self) -> bool {
        self.0.is_some()
    }

    pub fn shown(&self) -> Option<&I> {
        self.0.as_ref()?.0.item.as_ref()
    }

    pub fn shown_span(&self, span_of: impl FnOnce(&P) -> Span) -> Option<Span> {
        Some(span_of(&self.0.as_ref()?.0.place))
    }

    pub fn push_peeked(&mut self, peeked: Peeked<P, I>, origin: PeekOrigin<'s, S>) {
        self.0 = Some((peeked, origin));
    }

    pub fn drop_peeked(&mut self) -> Option<PeekOrigin<'s, S>> {
        self.0.take().map(|(_, origin)| origin)
    }

    pub fn drop_released(&mut self) {}

    pub fn release(&mut self, _: &'s S) -> bool {
        false
    }

    pub fn hold_again(&mut self, _: Self) {}

    pub fn push(&mut self, _: I, _: Span, _: &'s S) {}

    pub fn fork(&self) -> Self
    where
        P: Clone,
        I: Clone,
    {
        Self(self.0.clone())
    }
}
