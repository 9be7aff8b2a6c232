//! Takes emitted tokens off the buffer, so that they can wait between two calls.

use super::error::{Cause, StreamError};
use super::state::Owned;
use crate::engine::{Sealed, Span};
use crate::fronts::derived::Borrowed;
use crate::fronts::types::{Item, StateOf, Stream};
use core::convert::identity;

impl<T: Stream> StateOf<T> {
    /// Queues `item`, or else stops the stream.
    pub fn detach(&mut self, item: Item<'_, T>, span: Span) {
        let Some(owned) = self.or_refuse(take_apart::<T, _>(item, Sealed::boxed)) else { return };
        let detached = &mut self.detached;
        if detached.is_empty() || span.start < detached.earliest {
            detached.earliest = span.start;
        }
        detached.queue.push_back((owned, span));
    }

    /// Queues a callback's `own` item, and gives the one token that it has emitted. That is refused
    /// if it could not wait, as it would be among several. The buffer begins at `offset` in the stream.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn put_before<'t>(
        &mut self,
        (emitted, span): (Item<'t, T>, Span),
        own: Option<Item<'t, T>>,
        offset: usize,
    ) -> Option<Item<'t, T>> {
        if let Some(own) = own {
            self.detach(own, self.place.span_from(offset));
        }
        let emitted = self.or_refuse(take_apart::<T, _>(emitted, identity))?;
        if self.refusal.is_some() {
            return None;
        }
        (self.place.start, self.place.end) = (span.start, span.end);
        put_together::<T, _>(emitted, identity)
    }

    #[inline(always)]
    fn or_refuse<V>(&mut self, result: Result<V, StreamError>) -> Option<V> {
        result.map_err(|error| self.refusal = Some(error)).ok()
    }

    /// The buffer begins at `offset` in the stream.
    #[inline(never)]
    pub fn next_detached(&mut self, offset: usize) -> Option<(Item<'_, T>, Span)> {
        let (owned, span) = self.detached.queue.pop_front()?;
        (self.place.start, self.place.end) = (span.start - offset, span.end - offset);
        Some((put_together::<T, _>(owned, |text| self.detached.text.insert(text))?, span))
    }
}

/// Ends an item's borrow. `keep` makes of the borrowed text whatever can bring it back.
#[inline(always)]
pub(super) fn take_apart<'t, T: Stream, K>(
    item: Item<'t, T>,
    keep: impl FnOnce(&'t T::Text) -> K,
) -> Result<Owned<K, Item<'static, T>>, StreamError> {
    match item.map(T::change_lifetime) {
        Ok(Ok(token)) => Ok(Owned::Item(Ok(token))),
        Err(error) => Ok(Owned::Item(Err(error))),
        Ok(Err(Borrowed::Text(variant, text))) => Ok(Owned::Text(variant, keep(text))),
        Ok(Err(Borrowed::Opaque)) => Err(StreamError(Cause::CannotQueue)),
    }
}

/// The item again, with the text that `lend` brings back.
#[inline(always)]
pub(super) fn put_together<'t, T: Stream, K>(
    owned: Owned<K, Item<'static, T>>,
    lend: impl FnOnce(K) -> &'t T::Text,
) -> Option<Item<'t, T>> {
    match owned {
        Owned::Item(Ok(token)) => T::change_lifetime(token).ok().map(Ok),
        Owned::Item(Err(error)) => Some(Err(error)),
        Owned::Text(variant, kept) => T::rebuild(variant, lend(kept)).map(Ok),
    }
}
