//! The lexer over text in memory.

pub(crate) mod front;
mod modes;

use super::example::example;
use super::types::{Lex, Lexer};
use crate::engine::{self, BatchingOf, Engine, Lexeme, Location, Sealed, Span, UnsupportedCall};
use core::fmt;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn next(&mut self) -> Option<Self::Item> {
        engine::next::<_, BatchingOf<T>>(self)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`, as `Token::lexer(source)` is.
    ///
    /// ```
    /// use lexer_runtime::{Lex, Lexer};
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("[0-9]+")]
    ///     Int(u32),
    /// }
    ///
    /// assert_eq!(Lexer::new("12").next(), Some(Ok(Token::Int(12))));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer that starts with these extras, which then need not be `Default`.
    ///
    #[doc = example!()]
    /// let lex = Lexer::<Token>::with_extras("size", 7);
    /// assert_eq!(lex.extras, 7);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { extras, engine: Engine::new(source) }
    }

    /// The bytes of the last token. Before the first it is `0..0`, and after the last it is empty,
    /// at the end of the input.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("size = ?");
    /// lex.find(Result::is_err);
    /// assert_eq!(lex.span(), 7..8); // where to point the message
    /// ```
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.engine.place.span_from(self.offset())
    }

    /// The text of the last token.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("007");
    /// assert_eq!(lex.next(), Some(Ok(Token::Int(7))));
    /// assert_eq!(lex.slice(), "007"); // as it was written
    /// ```
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.engine.lexeme().text()
    }

    /// The input after the last token.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("say anything, at all!");
    /// lex.next();
    /// assert_eq!(lex.remainder(), " anything, at all!");
    /// ```
    #[inline(always)]
    pub fn remainder(&self) -> &'s T::Source {
        self.engine.reach(UnsupportedCall::Remainder);
        &self.engine.source[self.engine.place.end..self.engine.source.raw().len()]
    }

    /// The whole input.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("a = 1 b = 2");
    /// lex.nth(2);
    /// assert_eq!(&lex.source()[..lex.span().end], "a = 1"); // the text of several tokens
    /// ```
    #[inline(always)]
    pub fn source(&self) -> &'s T::Source {
        self.engine.reach(UnsupportedCall::Source);
        self.engine.source
    }

    /// The line and column at which the last token starts.
    ///
    /// Nothing is counted until this is called, and then from where it was last called.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("a =\n  ?");
    /// lex.find(Result::is_err);
    /// assert_eq!(lex.location().to_string(), "2:3");
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn location(&self) -> Location {
        self.engine.location()
    }

    /// The line and column just past the last token. Each call counts through that token's text.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("size");
    /// lex.next();
    /// assert_eq!((lex.location().column, lex.end_location().column), (1, 5));
    /// ```
    #[inline]
    pub fn end_location(&self) -> Location {
        self.engine.end_location()
    }

    /// In a callback, the text of a named group of its rule's pattern. With `closed_by`, `"body"`
    /// gives the text between the opener and the closer.
    ///
    /// It is `None` if the group took no part in the match, if there is no such group, and outside
    /// a callback.
    ///
    /// ```
    /// use lexer_runtime::Lex;
    ///
    /// #[derive(Lex, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("0x(?<digits>[0-9a-f]+)", |lex| u8::from_str_radix(lex.group("digits")?, 16).ok())]
    ///     Byte(u8),
    /// }
    ///
    /// assert_eq!(Token::lexer("0xff").next(), Some(Ok(Token::Byte(255))));
    /// ```
    #[inline]
    pub fn group(&self, name: &str) -> Option<&'s T::Source> {
        T::__group(self.engine.current_rule()?, name, self.engine.lexeme())
    }

    /// The item that `next` will give. [`span`](Self::span), [`slice`](Self::slice) and
    /// [`mode`](Self::mode) stay as they are.
    ///
    /// The token's callback runs now, and not again. But `bump`, `seek`, `morph` and a change of
    /// mode drop the peeked token, with its own change of mode, and it is lexed anew.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("size = 12");
    /// lex.next();
    /// let is_assignment = lex.peek() == Some(&Ok(Token::Equals));
    /// assert_eq!((is_assignment, lex.slice()), (true, "size"));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        engine::peek(self)
    }

    /// The span of the item that [`peek`](Self::peek) gives.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("a b");
    /// lex.next();
    /// let is_adjacent = lex.peek_span().is_some_and(|next| next.start == lex.span().end);
    /// assert!(!is_adjacent);
    /// ```
    #[inline]
    pub fn peek_span(&mut self) -> Option<Span> {
        self.peek()?;
        self.engine.peeked_span()
    }

    /// Queues `token`. From a callback, it comes before the callback's own result. From elsewhere,
    /// it comes before any token that is peeked or has yet to be scanned.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("a 1");
    /// lex.next();
    /// lex.emit(Token::Equals, 1..1); // recovers from a missing `=`
    /// assert_eq!(lex.next(), Some(Ok(Token::Equals)));
    /// assert_eq!(lex.next(), Some(Ok(Token::Int(1))));
    /// ```
    ///
    /// # Panics
    /// If `span` is no range of whole characters in the input.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    #[track_caller]
    pub fn emit(&mut self, token: T, span: Span) {
        let (own, source) = (self.span(), self.engine.source);
        if own.start <= span.start && span.end <= own.end
            || self.engine.reach(UnsupportedCall::Emit)
        {
            let (start, end) = (span.start - self.offset(), span.end.wrapping_sub(self.offset()));
            let is_whole = start <= end && source.is_boundary(start) && source.is_boundary(end);
            assert!(is_whole, "the span {span:?} is outside the input or inside a character");
            self.engine.emit(token, start..end);
        }
    }

    /// Adds the next `bytes` bytes to the last token. A peeked token is dropped.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("4:a b!x");
    /// let Some(Ok(Token::Int(length))) = lex.next() else { panic!() };
    /// lex.bump(":".len() + length as usize); // text with its length before it
    /// assert_eq!((lex.slice(), lex.remainder()), ("4:a b!", "x"));
    /// ```
    ///
    /// # Panics
    /// If that ends outside the input or inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let end = self.engine.place.end.saturating_add(bytes);
        let is_at_hand = self.engine.window.is_none() || bytes == 0;
        let is_at_hand = is_at_hand || self.engine.reach(UnsupportedCall::Bump);
        self.end_at(if is_at_hand { end } else { within(self.engine.source, end) });
    }

    /// Goes on from `offset`. A peeked token is dropped.
    ///
    /// If `offset` lies in the last token, that now ends there, so a callback can give text back.
    /// Otherwise [`span`](Self::span) becomes `offset..offset`.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("a = 1");
    /// let start = lex.span().end;
    /// lex.nth(2);
    /// lex.seek(start); // backtracks
    /// assert_eq!(lex.next(), Some(Ok(Token::Word("a"))));
    /// ```
    ///
    /// # Panics
    /// If `offset` is outside the input or inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let Span { start, end } = self.span();
        if (start..=end).contains(&offset) {
            self.end_at(offset - self.offset());
        } else if self.engine.reach(UnsupportedCall::Seek) {
            self.go_to(offset..offset);
        } else if offset > end {
            self.end_at(within(self.engine.source, offset - self.offset()));
        }
    }

    /// Goes on at the same place with another token type, in its first mode. A peeked token is
    /// dropped. [`span`](Self::span) stays, but after the last token that a callback has emitted it
    /// ends where that callback's match does.
    ///
    #[doc = example!()]
    /// #[derive(Lex, Debug, PartialEq)]
    /// #[lexer(extras = usize)]
    /// enum Unit {
    ///     #[literal("%")]
    ///     Percent,
    /// }
    ///
    /// let mut lex = Token::lexer("50%");
    /// lex.next();
    /// assert_eq!(lex.morph().next(), Some(Ok(Unit::Percent)));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn morph<Other>(self) -> Lexer<'s, Other>
    where
        Other: Lex<'s, Source = T::Source>,
        T::Extras: Into<Other::Extras>,
    {
        self.engine.reach(UnsupportedCall::Morph);
        Lexer { extras: self.extras.into(), engine: self.engine.morph() }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __lexeme(&self) -> Lexeme<'s, T::Source> {
        self.engine.lexeme()
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __is_too_deep(&self) -> bool {
        self.engine.is_too_deep()
    }

    /// Where the source begins in the input. Only a callback can see a lexer in a stream.
    #[inline(always)]
    fn offset(&self) -> usize {
        if T::CALLS_BACK { self.engine.offset } else { 0 }
    }

    #[inline(always)]
    #[track_caller]
    fn end_at(&mut self, end: usize) {
        self.go_to(self.engine.place.start..end);
    }

    #[inline(always)]
    #[track_caller]
    fn go_to(&mut self, span: Span) {
        if !self.engine.source.is_boundary(span.end) {
            no_boundary(span.end);
        }
        self.engine.go_to(span);
    }
}

impl<'s, T: Lex<'s, Error: Clone, Extras: Clone> + Clone> Clone for Lexer<'s, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn clone(&self) -> Self {
        self.engine.reach(UnsupportedCall::Peek);
        Self { extras: self.extras.clone(), engine: self.engine.clone() }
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

/// A callback that has reached too far in a stream still moves, as far as the buffer goes, so that
/// its loops end as they would in memory.
#[cold]
fn within<S: Sealed + ?Sized>(buffer: &S, end: usize) -> usize {
    S::ENCODING.floor(buffer.raw(), end.min(buffer.raw().len()))
}

#[cold]
#[track_caller]
fn no_boundary(offset: usize) -> ! {
    panic!("offset {offset} is outside the input or inside a character")
}
