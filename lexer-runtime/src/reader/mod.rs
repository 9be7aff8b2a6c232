//! The lexer over a stream.

mod lend;
mod window;

use crate::field::Lexeme;
use crate::lex::{Mode, Stream, plain};
use crate::location::{Bookmark, Origin};
use crate::modes::ModeStack;
use crate::scan::{Careful, Claim, FactSet, Found, Scanner, Starved};
use crate::source::Sealed;
use crate::{Lex, Location, Span};
use alloc::format;
use core::cell::Cell;
use core::fmt;
use lend::Callbacks;
use std::io::{self, Read};
use window::Window;

/// A token that may borrow from the reader for `'t`, or an error.
type Item<'t, T> = Result<<T as Stream>::Lent<'t>, <T as Stream>::Failure>;

/// A lexer that reads its input as it goes. [`Token::reader`](Lex::reader) makes one.
///
/// It gives the tokens, spans and locations of a [`Lexer`](crate::Lexer), however the input is cut
/// into reads. It buffers for itself, and takes under 256 KB while tokens are short. Its buffer
/// grows to hold the longest token, with the text that it had to read to find that token's end.
///
/// ```
/// use lexer_runtime::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token<'s> {
///     #[token(r"\w+")]
///     Word(&'s str),
/// }
///
/// let mut words = Token::reader("one two".as_bytes());
/// assert_eq!(words.next_token()?, Some(Ok(Token::Word("one"))));
/// assert_eq!(words.next_spanned()?, Some((Ok(Token::Word("two")), 4..7)));
/// assert_eq!(words.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Callbacks
/// In a stream a callback sees its own token and no more. If it calls `remainder`, `source`,
/// `peek`, `next`, `clone` or `bump`, or gives `seek` or `emit` a place outside the token, its
/// result is dropped, and this and every later call give an error of the kind `Unsupported`. That
/// does not depend on how much happens to be in the buffer.
pub struct Reader<T: Stream, R> {
    window: Window<T::Text, R>,
    scanner: Scanner<T::Facts>,
    /// The scan that ran out of input.
    starved: Option<Careful<T::Facts>>,
    modes: ModeStack,
    bookmark: Cell<Bookmark>,
    origin: Origin,
    limit: usize,
    callbacks: Callbacks<T>,
}

impl<T: Stream, R: Read> Reader<T, R> {
    /// A reader that starts with these extras, which then need not be `Default`.
    pub fn with_extras(input: R, extras: T::State) -> Self {
        Self {
            window: Window::new(input),
            scanner: Scanner::new(0),
            starved: None,
            modes: ModeStack::default(),
            bookmark: Cell::new(Bookmark::START),
            origin: Origin::START,
            limit: 64 << 20,
            callbacks: Callbacks::new(extras),
        }
    }

    /// Sets the most bytes that one token and its lookahead may take. The default is 64 MiB.
    #[must_use]
    pub fn with_limit(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// The next token, which may borrow from the reader until the next call.
    ///
    /// # Errors
    /// - Any error of the input but `Interrupted`. Nothing is lost, and a later call tries again.
    /// - `InvalidData` for input that is not UTF-8, in a lexer of `str`, and for a token past the
    ///   [limit](Self::with_limit). Every token that is certain without that input comes first.
    /// - `Unsupported` for a [callback](Self#callbacks) that needs more than its token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> io::Result<Option<Item<'_, T>>> {
        Ok(self.next_spanned()?.map(|(item, _)| item))
    }

    /// As [`next_token`](Self::next_token), with the token's span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_spanned(&mut self) -> io::Result<Option<(Item<'_, T>, Span)>> {
        if T::CALLS_BACK && self.callbacks.is_waiting() {
            return self.next_slowly(None);
        }
        let found = self.find()?;
        match self.lend(
            #[inline(always)]
            |reader| reader.plain(found),
        ) {
            Ok(token) => Ok(Some(token)),
            Err(reader) => reader.next_slowly(Some(found)),
        }
    }

    /// The bytes of the last token, from the start of the stream.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.origin.offset + self.scanner.start..self.origin.offset + self.scanner.end
    }

    /// The text of the last token.
    #[inline]
    pub fn slice(&self) -> &T::Text {
        &self.window.text.get()[self.scanner.start..self.scanner.end]
    }

    /// The line and column at which the last token starts.
    pub fn location(&self) -> Location {
        self.locate(self.scanner.start)
    }

    /// The user's state.
    pub fn extras(&self) -> &T::State {
        self.callbacks.extras.as_ref().expect(lend::PANICKED)
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        self.callbacks.extras.as_mut().expect(lend::PANICKED)
    }

    #[inline(always)]
    fn plain(&self, found: Found) -> Option<(Item<'_, T>, Span)> {
        let Found::Rule(rule) = found else { return None };
        let lexeme = Lexeme {
            source: self.window.text.get(),
            start: self.scanner.start,
            end: self.scanner.end,
        };
        Some((Ok(plain(rule, lexeme)?), self.span()))
    }

    #[inline(always)]
    fn find(&mut self) -> io::Result<Found> {
        let claim = self.scanner.pop(T::tables());
        match claim.and_then(Claim::rule) {
            Some(rule) => Ok(Found::Rule(rule)),
            None => self.scan(claim),
        }
    }

    #[inline(never)]
    fn scan(&mut self, mut claim: Option<Claim>) -> io::Result<Found> {
        let tables = T::tables();
        let mode = if <T::Lent<'_> as Lex>::Mode::SEVERAL { self.modes.current } else { 0 };
        loop {
            let input = self.window.input();
            if self.starved.is_none() {
                let claim = claim
                    .take()
                    .unwrap_or_else(|| self.scanner.scan::<T, false>(input.bytes, mode));
                if let Some(rule) = self.scanner.confirm::<T, false>(claim, input.bytes, mode) {
                    return Ok(Found::Rule(rule));
                }
                let (start, facts) = (self.scanner.end, self.scanner.facts);
                if start < input.bytes.len() {
                    self.starved = Some(Careful::new(tables, input.bytes, start, mode, facts));
                } else if input.is_whole {
                    return Ok(Found::End);
                }
            }
            match self.starved.as_mut().map(|careful| self.scanner.finish(careful, tables, input)) {
                Some(Ok(found)) => {
                    self.starved = None;
                    return Ok(found);
                }
                Some(Err(Starved)) | None => self.refill()?,
            }
        }
    }

    /// Drops the text before the token that is being scanned, and reads more.
    fn refill(&mut self) -> io::Result<()> {
        // Anchors look one character back, and facts may lag behind a nested token.
        let needed =
            self.scanner.facts.at().map_or(self.scanner.end, |at| at.min(self.scanner.end));
        let dropped = T::Text::ENCODING.floor(self.window.input().bytes, needed.saturating_sub(1));
        if dropped > 0 {
            let location = self.locate(dropped);
            self.bookmark.set(Bookmark { at: 0, location });
            let offset =
                self.origin.offset.checked_add(dropped).filter(|offset| {
                    offset.checked_add(self.limit.min(isize::MAX as usize)).is_some()
                });
            let offset = offset.ok_or_else(|| {
                io::Error::other("the stream is too long for offsets of type `usize`")
            })?;
            self.origin = Origin { offset, column: location.column };
            crate::steps::count(self.window.input().bytes.len());
            self.window.text.drop_front(dropped);
            self.starved.iter_mut().for_each(|careful| careful.shift(dropped));
        }
        self.scanner.shift(T::tables(), dropped);

        let held = self.window.input().bytes.len() - self.scanner.end;
        if self.window.extend(self.limit.saturating_sub(held), self.origin.offset)? {
            return Ok(());
        }
        let (start, limit) = (self.span().end, self.limit);
        let message = format!(
            "the token at byte {start}, with its lookahead, is longer than the limit of {limit} bytes; \
             `Reader::with_limit` raises it"
        );
        Err(io::Error::new(io::ErrorKind::InvalidData, message))
    }

    fn locate(&self, at: usize) -> Location {
        let moved = self.bookmark.get().moved(
            at,
            self.window.input().bytes,
            T::Text::ENCODING,
            self.origin,
        );
        self.bookmark.set(moved);
        moved.location
    }
}

impl<T: Stream, R: Read> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("span", &self.span()).finish_non_exhaustive()
    }
}
