//! Takes emitted tokens off the buffer, so that they can wait between two calls.

use super::error::{Cause, StreamError};
use super::state::Owned;
use crate::engine::{Sealed, Span};
use crate::fronts::derived::Borrowed;
use crate::fronts::types::{Item, StateOf, Stream};

impl<T: Stream> StateOf<T> {
    pub fn detach(&mut self, item: Item<'_, T>, span: Span) -> Result<(), StreamError> {
        let owned = take_apart::<T, _>(item, Sealed::boxed)?;
        let detached = &mut self.detached;
        if detached.is_empty() || span.start < detached.earliest {
            detached.earliest = span.start;
        }
        detached.queue.push_back((owned, span));
        Ok(())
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
