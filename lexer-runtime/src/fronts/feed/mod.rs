//! The lexer over input that arrives in pieces.

mod detached;
mod error;
mod loan;
mod view;

pub(super) use detached::Item;
pub use error::StreamError;

use super::lex::Stream;
use super::lexer::Lexer;
use crate::engine::{self, Bookmark, Location, Sealed, Span, Stack, Window};
use crate::scan::{Buffer, Found, steps};
use error::Cause;
use loan::State;
use view::View;

/// A lexer that is handed its input.
pub struct Feed<T: Stream> {
    buffer: Buffer,
    window: Window,
    view: View,
    state: State<T>,
    /// Where the last match starts in the stream. The tokens that it emitted lie after that.
    match_start: usize,
}

impl<T: Stream> Feed<T> {
    /// A feed that starts with these extras, which then need not be `Default`.
    pub fn with_extras(extras: T::State) -> Self {
        let buffer = Buffer::new(T::Text::ENCODING);
        Self {
            buffer,
            window: Window::new(),
            view: View::new(),
            state: State::new(extras),
            match_start: 0,
        }
    }

    /// Sets the most bytes that one token and its lookahead may take. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.view.limit = bytes;
        self
    }

    /// Says that the input has ended.
    pub fn close(&mut self) {
        self.view.is_closed = true;
    }

    pub(super) fn is_closed(&self) -> bool {
        self.view.is_closed
    }

    /// The next token that is certain, with its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_spanned(&mut self) -> Result<Option<(Item<'_, T>, Span)>, StreamError> {
        let Self { view, state, match_start, .. } = self;
        let (buffer, window) = (&self.buffer, &self.window);
        loop {
            if T::CALLS_BACK && (!state.detached.is_empty() || state.refusal.is_some()) {
                return Self::next_waiting(state, window.offset);
            }
            let mode = state.place.modes.current();
            let scanned =
                state.scanner.next_so_far(T::tables(), view.of(buffer), mode, &mut state.suspended);
            let Some(matched) = scanned else {
                let at = state.scanner.position();
                (state.place.start, state.place.end) = (at, at);
                if !view.widen(buffer, window.offset, at)? {
                    return Ok(None);
                }
                continue;
            };
            state.place.set_span(matched);
            let source = T::Text::of(buffer);
            let item = match engine::plain::<Lexer<T::Lent<'_>>>(matched, source) {
                Some(token) => Some(Ok(token)),
                None if matched.found == Found::END && (!T::HAS_END || state.place.has_ended) => {
                    return Ok(None);
                }
                None => {
                    *match_start = window.offset + matched.start;
                    state.item(source, window, matched.found)
                }
            };
            if let Some(item) = item {
                let Span { start, end } = state.place.start..state.place.end;
                return Ok(Some((item, window.offset + start..window.offset + end)));
            }
        }
    }

    #[inline(never)]
    fn next_waiting(
        state: &mut State<T>,
        offset: usize,
    ) -> Result<Option<(Item<'_, T>, Span)>, StreamError> {
        if let Some(refusal) = &state.refusal {
            return Err(refusal.clone());
        }
        let next = state.detached.pop();
        if let Some((_, span)) = &next {
            (state.place.start, state.place.end) = (span.start - offset, span.end - offset);
        }
        Ok(next)
    }

    /// The bytes of the last token, from the start of the stream.
    #[inline(always)]
    pub fn span(&self) -> Span {
        let offset = self.window.offset;
        offset + self.state.place.start..offset + self.state.place.end
    }

    /// The text of the last token.
    #[inline]
    pub fn slice(&self) -> &T::Text {
        T::Text::of(&self.buffer).part(self.state.place.start, self.state.place.end)
    }

    /// The line and column at which the last token starts.
    pub fn location(&self) -> Location {
        self.locate(self.state.place.start)
    }

    /// The user's state.
    pub fn extras(&self) -> &T::State {
        self.state.extras()
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        self.state.extras_mut()
    }

    /// Lets `write` put up to `size` bytes at the end of the input, and gives its count of them.
    pub(super) fn append<E: From<StreamError>>(
        &mut self,
        size: usize,
        write: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.drop_used_text();
        let held = self.buffer.bytes().len() + self.buffer.pending().len();
        (self.window.offset + held).checked_add(size).ok_or(StreamError(Cause::OffsetOverflow))?;
        let written = write(self.buffer.spare(size))?;
        self.buffer.commit(written);
        Ok(written)
    }

    /// It waits until that is half of the buffer, so that each byte is moved once on average.
    fn drop_used_text(&mut self) {
        let (state, bytes) = (&self.state, self.buffer.bytes());
        let mut needed = state.place.start.min(state.scanner.earliest());
        if !state.detached.is_empty() {
            needed = needed.min(self.match_start - self.window.offset);
        }
        // Anchors look one character back.
        let dropped = T::Text::ENCODING.floor(bytes, needed.saturating_sub(1));
        if dropped == 0 || dropped < bytes.len() / 2 {
            return;
        }
        let location = self.locate(dropped);
        steps::count(bytes.len());
        self.buffer.drop_front(dropped);
        self.view.shift(dropped);
        (self.window.offset, self.window.origin) = (self.window.offset + dropped, location);
        let state = &mut self.state;
        state.bookmark = Bookmark::new(location);
        (state.place.start, state.place.end) =
            (state.place.start - dropped, state.place.end - dropped);
        state.scanner.shift(T::tables(), dropped);
        state.suspended.iter_mut().for_each(|scan| scan.shift(dropped));
    }

    fn locate(&self, at: usize) -> Location {
        self.state.bookmark.locate(at, self.buffer.bytes(), T::Text::ENCODING, self.window.origin)
    }
}
