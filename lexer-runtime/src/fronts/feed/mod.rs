//! The lexer over input that arrives in pieces.

mod callback;
mod calls;
#[cfg(all(feature = "std", feature = "forbid-unsafe"))]
pub(super) mod copies;
mod detached;
mod error;
pub(super) mod state;
#[cfg(all(feature = "std", feature = "forbid-unsafe"))]
mod stepwise;
pub(super) mod view;

pub(super) use calls::stream_calls;
pub use error::StreamError;

use super::example::example;
use super::modes::{Mode, Modes};
use super::types::{Feed, Item, Lexer, StateOf, Stream};
use crate::engine::{self, BatchingOf, Location, Sealed, Slot, Span, Stack, Window};
use crate::scan::{Batching, Buffer, Match};
use core::fmt;
use error::Cause;
use state::State;
use view::View;

impl<T: Stream<State: Default>> Default for Feed<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Stream> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<T: Stream> Feed<T> {
    /// A feed that has had no input yet.
    ///
    #[doc = example!()]
    /// assert_eq!(Feed::<Token>::new().next_token(), Ok(None));
    /// ```
    pub fn new() -> Self
    where
        T::State: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A feed that starts with these extras, which then need not be `Default`.
    ///
    #[doc = example!()]
    /// assert_eq!(*Feed::<Token>::with_extras(7).extras(), 7);
    /// ```
    pub fn with_extras(extras: T::State) -> Self {
        let (buffer, state) = (Buffer::new(T::Text::ENCODING), State::new(extras));
        Self { buffer, window: Window::new(0, Location::FIRST), view: View::new(), state }
    }

    /// Sets the most bytes that one token and its lookahead may take. The default is 64 MiB.
    ///
    #[doc = example!()]
    /// let mut feed = Feed::<Token>::new().with_limit(4); // a longer token is an error
    /// feed.push(b"endless");
    /// assert!(feed.next_token().is_err());
    /// ```
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        if bytes < self.view.limit {
            // What the scans have seen or done so far may pass the new limit.
            self.view.narrow(&self.buffer, self.state.scanner.position());
            self.state.scanner.shift(T::tables(), 0);
            self.state.suspended = None;
        }
        self.view.limit = bytes;
        self
    }

    /// Adds a copy of `bytes` to the input. They may end inside a character.
    ///
    /// After [`close`](Self::close) they are not taken. Every token of the closed input still
    /// comes, and then an error in place of the end.
    ///
    #[doc = example!()]
    /// let mut feed = Feed::<Token>::new();
    /// for packet in ["si", "ze="] {
    ///     feed.push(packet.as_bytes());
    /// }
    /// assert_eq!(feed.next_token()?, Some(Ok(Token::Word("size"))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn push(&mut self, bytes: &[u8]) {
        // No token can come from beyond bytes that make no character, or after a refusal.
        let is_stuck = self.buffer.pending().len() >= 4 || self.state.refusal.is_some();
        if bytes.is_empty() || is_stuck || self.view.rejection.is_some() {
            return;
        }
        self.view.rejection = if self.is_closed() {
            Some(Cause::PushAfterClose { offset: self.length() })
        } else {
            let write = |room: &mut [u8]| {
                room.copy_from_slice(bytes);
                Ok(bytes.len())
            };
            self.append(bytes.len(), write).err().map(|StreamError(cause)| cause)
        };
    }

    /// Says that the input has ended, which makes the rest of its tokens certain.
    ///
    #[doc = example!()]
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"12");
    /// assert_eq!(feed.next_token()?, None); // more digits may come
    /// feed.close();
    /// assert_eq!(feed.next_token()?, Some(Ok(Token::Int(12))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn close(&mut self) {
        self.view.is_closed |= self.view.rejection.is_none();
    }

    pub(super) fn is_closed(&self) -> bool {
        self.view.is_closed
    }

    /// The next token, which may borrow from the feed until the next call. `None` if no further
    /// token is certain yet or, after [`close`](Self::close), if none is left.
    ///
    #[doc = example!()]
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"=");
    /// assert_eq!(feed.next_token()?, Some(Ok(Token::Equals))); // nothing could change it
    /// assert_eq!(feed.next_token()?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// For input that is not UTF-8 in a lexer of `str`, for a token past the
    /// [limit](Self::with_limit), for a callback that needs more than its token, and for a push
    /// after `close`. Every token that is certain without that input comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next_token(&mut self) -> Result<Option<Item<'_, T>>, StreamError> {
        Ok(self.next_spanned()?.map(|(item, _)| item))
    }

    /// As [`next_token`](Self::next_token), with the token's span.
    ///
    #[doc = example!()]
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"  =");
    /// assert_eq!(feed.next_spanned()?, Some((Ok(Token::Equals), 2..3)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next_spanned(&mut self) -> Result<Option<(Item<'_, T>, Span)>, StreamError> {
        let Self { view, state, .. } = self;
        let (buffer, window) = (&self.buffer, &self.window);
        loop {
            if T::CALLS_BACK && state.is_waiting() {
                return Self::next_waiting(state, window.offset);
            }
            let source = T::Text::of(buffer);
            if BatchingOf::<T>::is_batched() {
                let State { scanner, place, .. } = state;
                if let Some(token) = engine::pop_bare::<Lexer<T::Lent<'_>>>(scanner, place, source)
                {
                    return Ok(Some((Ok(token), place.span_from(window.offset))));
                }
            }
            let Some(matched) = Self::next_match(state, view, buffer, window)? else {
                return Ok(None);
            };
            let span = (state.place.start, matched.end);
            if let Some(token) = engine::plain::<Lexer<T::Lent<'_>>>(matched.found, source, span) {
                return Ok(Some((Ok(token), state.place.span_from(window.offset))));
            } else if state.place.is_over::<T>(matched.found) {
                return view.rejection.map_or(Ok(None), |cause| Err(StreamError(cause)));
            } else if let Some(item) = state.item(source, window, matched) {
                // Only a callback that has the lexer can move the span, which is slow to load again.
                let (start, end) =
                    if T::CALLS_BACK { (state.place.start, state.place.end) } else { span };
                return Ok(Some((item, window.offset + start..window.offset + end)));
            }
        }
    }

    /// The next match, which it makes the last item. `None` if it needs more input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn next_match(
        state: &mut StateOf<T>,
        view: &mut View,
        buffer: &Buffer,
        window: &Window,
    ) -> Result<Option<Match>, StreamError> {
        let (bytes, mode) = (buffer.shown(T::Text::ENCODING), state.place.modes.current());
        let mut matched = match state.scanner.next_so_far::<T>(bytes, mode) {
            Some(matched) => matched,
            None => {
                let matched = Self::backtrack(state, view, buffer, window.offset)?;
                state.scanner.restate_position();
                let Some(matched) = matched else { return Ok(None) };
                matched
            }
        };
        state.place.enter(&mut matched);
        Ok(Some(matched))
    }

    /// The next match, with as much in view as it needs and may have. `None` if it needs more input.
    #[cold]
    #[inline(never)]
    fn backtrack(
        state: &mut StateOf<T>,
        view: &mut View,
        buffer: &Buffer,
        offset: usize,
    ) -> Result<Option<Match>, StreamError> {
        let (at, mode) = (state.scanner.position(), state.place.modes.current());
        let start = state.token_start();
        (state.place.start, state.place.end) = (at, at);
        let bounds = (mode, start.saturating_add(view.limit));
        view.widen(buffer, start);
        loop {
            let (input, suspended) = (view.of(buffer), &mut state.suspended);
            let matched = state.scanner.backtrack_so_far(T::tables(), input, bounds, suspended);
            view.admit_fast_scans(buffer, suspended.is_none() && !state.scanner.has_memo());
            if matched.is_some() || !view.reach_end(buffer, offset, start)? {
                return Ok(matched);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn next_waiting(
        state: &mut StateOf<T>,
        offset: usize,
    ) -> Result<Option<(Item<'_, T>, Span)>, StreamError> {
        if let Some(refusal) = &state.refusal {
            return Err(refusal.clone());
        }
        // It is built anew, or every other token too would be put into the memory of this one.
        Ok(match state.next_detached(offset) {
            Some((Ok(token), span)) => Some((Ok(token), span)),
            Some((Err(error), span)) => Some((Err(error), span)),
            None => None,
        })
    }

    stream_calls!();

    #[inline(always)]
    pub(super) fn last_span(&self) -> Span {
        self.state.place.span_from(self.window.offset)
    }

    #[inline]
    pub(super) fn last_text(&self) -> &T::Text {
        T::Text::of(&self.buffer).part(self.state.place.start, self.state.place.end)
    }

    pub(super) fn start_location(&self) -> Location {
        self.window.locate(self.state.place.start, T::Text::of(&self.buffer))
    }

    pub(super) fn location_past(&self) -> Location {
        let span = self.state.place.start..self.state.place.end;
        self.start_location().after(self.buffer.bytes(), span, T::Text::ENCODING)
    }

    /// The bytes of the input so far.
    pub(super) fn length(&self) -> usize {
        self.window.offset + self.buffer.bytes().len() + self.buffer.pending().len()
    }

    /// Lets `write` put up to `size` bytes at the end of the input, and gives its count of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn append<E: From<StreamError>>(
        &mut self,
        size: usize,
        write: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.drop_used_text();
        self.length().checked_add(size).ok_or(StreamError(Cause::OffsetOverflow))?;
        let written = write(self.buffer.spare(size))?;
        self.buffer.commit(written);
        Ok(written)
    }

    /// It waits until that is half of the buffer, so that each byte is moved once on average.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn drop_used_text(&mut self) {
        let (state, bytes) = (&self.state, self.buffer.bytes());
        let mut needed = state.place.start.min(state.scanner.earliest()).min(state.token_start());
        if !state.detached.is_empty() {
            needed = needed.min(state.detached.earliest - self.window.offset);
        }
        // Anchors look one character back.
        let dropped = T::Text::ENCODING.floor(bytes, needed.saturating_sub(1));
        if dropped == 0 || dropped < bytes.len() / 2 {
            return;
        }
        let location = self.buffer.drop_front(dropped, |bytes, tally| {
            self.window.origin.tallied(bytes, (dropped, tally), T::Text::ENCODING)
        });
        self.view.shift(dropped);
        self.window = Window::new(self.window.offset + dropped, location);
        let state = &mut self.state;
        (state.place.start, state.place.end) =
            (state.place.start - dropped, state.place.end - dropped);
        state.place.more = state.more().map_or_else(Default::default, |mut more| {
            more.shift(dropped);
            Slot::of(more)
        });
        state.scanner.shift(T::tables(), dropped);
        if let Some(scan) = &mut state.suspended {
            scan.shift(dropped);
        }
    }
}
