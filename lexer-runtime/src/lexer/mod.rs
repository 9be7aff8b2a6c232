//! The lexer over text in memory.

mod adapters;
mod ahead;
mod modes;
mod next;
mod queue;

pub use adapters::{Spanned, Triples};
pub use modes::pop_mode;

use crate::field::Lexeme;
use crate::lex::Mode;
use crate::location::{Bookmark, Origin};
use crate::modes::ModeStack;
use crate::scan::{Path, Scanner};
use crate::source::Sealed;
use crate::{Lex, Location, Span};
use ahead::Ahead;
use core::cell::Cell;
use core::fmt;

/// What a lexer of `T` yields.
pub(crate) type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;

/// An iterator over the tokens of a text. `Token::lexer(source)` makes one.
///
/// Making one and cloning one allocate nothing.
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's state, of the type given as `#[lexer(extras = …)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) scanner: Scanner<T::Facts>,
    pub(crate) modes: ModeStack,
    pub(crate) ahead: Ahead<T, T::Error, T::Facts>,
    pub(crate) bookmark: Cell<Bookmark>,
    pub(crate) origin: Origin,
    pub(crate) access: Cell<Access>,
    /// Whether `on_end` has run.
    pub(crate) ended: bool,
}

/// How much of the input a lexer may look at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access {
    Whole,
    /// It was lent to a callback by a reader, which has only the token for certain.
    Token,
    /// The same, and the callback has reached outside the token.
    Exceeded(Overreach),
}

/// A call that needs more of the input than the token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overreach {
    Remainder,
    Source,
    Peek,
    Bump,
    Seek,
    #[cfg(feature = "alloc")]
    Emit,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer that starts with these extras, which then need not be `Default`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            extras,
            source,
            scanner: Scanner::new(source.as_ref().len()),
            modes: ModeStack::default(),
            ahead: Ahead::new(),
            bookmark: Cell::new(Bookmark::START),
            origin: Origin::START,
            access: Cell::new(Access::Whole),
            ended: false,
        }
    }

    /// The bytes of the last token. Before the first it is `0..0`, and after the last it is empty,
    /// at the end of the input.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.offset() + self.scanner.start..self.offset() + self.scanner.end
    }

    /// The text of the last token.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.__lexeme().text()
    }

    /// The input after the last token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.reach(Overreach::Remainder);
        &self.source[self.scanner.end..self.source.as_ref().len()]
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.reach(Overreach::Source);
        self.source
    }

    /// The line and column at which the last token starts.
    ///
    /// Nothing is counted until this is called, and then from where it was last called.
    pub fn location(&self) -> Location {
        let (bytes, encoding) = (self.source.as_ref(), T::Source::ENCODING);
        self.bookmark.set(self.bookmark.get().moved(
            self.scanner.start,
            bytes,
            encoding,
            self.origin,
        ));
        self.bookmark.get().location
    }

    /// Adds the next `bytes` bytes to the last token. A peeked token is dropped.
    ///
    /// # Panics
    /// If that ends outside the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.scanner.end.saturating_add(bytes);
        let whole = bytes == 0 || self.reach(Overreach::Bump);
        self.go_to(if whole { end } else { self.within_buffer(end) });
    }

    /// Goes on from `offset`. A peeked token is dropped.
    ///
    /// If `offset` lies in the last token, that now ends there, so a callback can give text back.
    /// Otherwise [`span`](Self::span) becomes `offset..offset`.
    ///
    /// # Panics
    /// If `offset` is outside the input or inside a character.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let Span { start, end } = self.span();
        if (start..=end).contains(&offset) {
            self.go_to(offset - self.offset());
        } else if self.reach(Overreach::Seek) {
            self.go_to(offset);
            self.scanner.start = offset;
        } else if offset > end {
            self.go_to(self.within_buffer(offset - self.offset()));
        }
    }

    /// Goes on at the same place with another token type, in its first mode. A peeked token is
    /// dropped, and [`span`](Self::span) stays as it is.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'s, Other>
    where
        Other: Lex<'s, Source = T::Source>,
        T::Extras: Into<Other::Extras>,
    {
        let end = self.ahead.position().unwrap_or(self.scanner.end);
        Lexer {
            scanner: self.scanner.successor(self.scanner.start.min(end), end),
            bookmark: self.bookmark,
            origin: self.origin,
            access: self.access,
            ..Lexer::with_extras(self.source, self.extras.into())
        }
    }

    /// An iterator of each item with its span.
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// An iterator of `(start, token, end)`, which is what LALRPOP reads.
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __lexeme(&self) -> Lexeme<'s, T::Source> {
        Lexeme { source: self.source, start: self.scanner.start, end: self.scanner.end }
    }

    /// Where `source` begins in the input.
    #[inline(always)]
    fn offset(&self) -> usize {
        if T::CALLS_BACK { self.origin.offset } else { 0 }
    }

    /// Whether the whole input is at hand. If not, notes the call for the reader to report.
    #[inline(always)]
    fn reach(&self, call: Overreach) -> bool {
        let access = if T::CALLS_BACK { self.access.get() } else { Access::Whole };
        if access == Access::Token {
            self.access.set(Access::Exceeded(call));
        }
        access == Access::Whole
    }

    /// A callback that has reached too far in a stream still moves, as far as the buffer goes, so
    /// that its loops end as they would in memory.
    #[cold]
    fn within_buffer(&self, end: usize) -> usize {
        let bytes = self.source.as_ref();
        T::Source::ENCODING.floor(bytes, end.min(bytes.len()))
    }

    #[inline(always)]
    #[track_caller]
    fn go_to(&mut self, end: usize) {
        if !self.source.is_boundary(end) {
            no_boundary(end);
        }
        self.ahead.clear();
        self.scanner.end = end;
        self.scanner.interrupt();
    }
}

impl<'s, T: Lex<'s, Error: Clone, Extras: Clone> + Clone> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        // What the clone goes on to read is out of the reader's sight.
        self.reach(Overreach::Peek);
        Self {
            extras: self.extras.clone(),
            scanner: self.scanner.fork(),
            modes: if T::Mode::SEVERAL { self.modes.clone() } else { ModeStack::default() },
            ahead: self.ahead.clone(),
            bookmark: self.bookmark.clone(),
            access: self.access.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

#[cold]
#[track_caller]
fn no_boundary(offset: usize) -> ! {
    panic!("offset {offset} is outside the input or inside a character")
}

/// Makes `lex` and its clones take `path` wherever they can.
pub fn force_path<'s, T: Lex<'s>>(lex: &mut Lexer<'s, T>, path: Path) {
    lex.scanner.force(path);
}
