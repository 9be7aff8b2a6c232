//! Takes emitted tokens off the buffer, so that they can wait between two calls.

use super::error::{Cause, StreamError};
use super::state::Owned;
use crate::engine::{Sealed, Span};
use crate::fronts::derived::Borrowed;
use crate::fronts::types::{Item, StateOf, Stream};

impl<T: Stream> StateOf<T> {
    pub fn detach(&mut self, item: Item<'_, T>, span: Span) -> Result<(), StreamError> {
        let owned = match item.map(T::change_lifetime) {
            Ok(Ok(token)) => Owned::Item(Ok(token)),
            Err(error) => Owned::Item(Err(error)),
            Ok(Err(Borrowed::Text(variant, text))) => Owned::Text(variant, text.boxed()),
            Ok(Err(Borrowed::Opaque)) => return Err(StreamError(Cause::CannotQueue)),
        };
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
        let item = match owned {
            Owned::Item(Ok(token)) => Ok(T::change_lifetime(token).ok()?),
            Owned::Item(Err(error)) => Err(error),
            Owned::Text(variant, text) => Ok(T::rebuild(variant, self.detached.text.insert(text))?),
        };
        Some((item, span))
    }
}
