//! Emitted tokens that wait between two calls, and so may not borrow from the buffer.

use super::error::{Cause, StreamError};
use crate::engine::{Sealed, Span};
use crate::fronts::lex::{Borrowed, Stream};
use alloc::boxed::Box;
use alloc::collections::VecDeque;

/// A token that may borrow from the stream for `'t`, or an error.
pub(crate) type Item<'t, T> = Result<<T as Stream>::Lent<'t>, <T as Stream>::Failure>;

pub(crate) struct Detached<T: Stream> {
    /// The spans count from the start of the stream.
    queue: VecDeque<(Owned<T>, Span)>,
    /// The text that the last token from the queue borrows.
    text: Option<Box<T::Text>>,
}

enum Owned<T: Stream> {
    Item(Item<'static, T>),
    /// A variant, by number, and a copy of the text in its one field.
    Text(u32, Box<T::Text>),
}

impl<T: Stream> Detached<T> {
    pub fn new() -> Self {
        Self { queue: VecDeque::new(), text: None }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn push(&mut self, item: Item<'_, T>, span: Span) -> Result<(), StreamError> {
        let owned = match item.map(T::relend) {
            Ok(Ok(token)) => Owned::Item(Ok(token)),
            Err(error) => Owned::Item(Err(error)),
            Ok(Err(Borrowed::Text(variant, text))) => Owned::Text(variant, text.boxed()),
            Ok(Err(Borrowed::Opaque)) => return Err(StreamError(Cause::CannotQueue)),
        };
        self.queue.push_back((owned, span));
        Ok(())
    }

    pub fn pop(&mut self) -> Option<(Item<'_, T>, Span)> {
        let (owned, span) = self.queue.pop_front()?;
        let item = match owned {
            Owned::Item(Ok(token)) => Ok(T::relend(token).ok()?),
            Owned::Item(Err(error)) => Err(error),
            Owned::Text(variant, text) => Ok(T::rebuild(variant, self.text.insert(text))?),
        };
        Some((item, span))
    }
}
