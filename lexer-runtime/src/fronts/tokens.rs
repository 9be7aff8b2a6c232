//! All the tokens of a text.

use super::example::example;
use super::spans::Spans;
use super::types::{Lex, Lexer};
use crate::engine::{self, Sealed, Span};
use crate::scan::Batched;
use alloc::vec::Vec;
use core::ops::Deref;
use core::{fmt, ptr};

/// How many tokens to reserve room for. Source code has one in every four or five bytes. Too little
/// room costs a copy, but much too much makes the allocator map new pages for each text.
#[inline]
fn expected_tokens(bytes: usize) -> usize {
    const MOST_GENEROUS: usize = 1 << 20;
    const MOST_RESERVED: usize = 1 << 22;
    (bytes / 4).min(MOST_GENEROUS).max(bytes / 5).min(MOST_RESERVED)
}

/// All the tokens of a text, for a parser that indexes or backtracks. It is the fastest way to lex.
///
/// It derefs to a slice of the tokens, without the errors. Their spans take eight bytes each in the
/// first 4 GB of the text.
///
/// ```
/// use lexer_runtime::{Lex, Tokens};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token {
///     #[token("[a-z]+")]
///     Name,
///     #[literal("=")]
///     Equals,
/// }
///
/// let tokens = Tokens::<Token>::new("size = ?max");
/// assert_eq!(*tokens, [Token::Name, Token::Equals, Token::Name]);
/// assert_eq!((tokens.span(2), tokens.slice(2)), (8..11, "max"));
/// assert_eq!((tokens.index_at(3), tokens.index_at(4)), (Some(0), None));
/// assert_eq!(tokens.errors()[0].1, 7..8);
/// ```
pub struct Tokens<'s, T: Lex<'s>> {
    source: &'s T::Source,
    /// Each other text that a callback has gone on in, after the index of its first token.
    later_sources: Vec<(usize, &'s T::Source)>,
    tokens: Vec<T>,
    spans: Spans,
    errors: Vec<(T::Error, Span)>,
}

impl<'s, T: Lex<'s>> Tokens<'s, T> {
    /// Lexes all of `source`, and keeps what a [`Lexer`] would give.
    ///
    #[doc = example!()]
    /// let tokens = Tokens::<Token>::new("a = 1");
    /// assert!(matches!(*tokens, [Token::Word(_), Token::Equals, _]));
    /// ```
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// As [`new`](Self::new), with extras that need not be `Default`.
    ///
    #[doc = example!()]
    /// assert_eq!(Tokens::<Token>::with_extras("a = 1", 7).len(), 3);
    /// ```
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lex = Lexer::<T>::with_extras(source, extras);
        lex.engine.scanner.batch_at_once();
        let expected = expected_tokens(source.raw().len());
        let (mut tokens, mut spans, mut errors) =
            (Vec::with_capacity(expected), Spans::default(), Vec::new());
        spans.reserve(expected);
        let (mut later_sources, mut last_source) = (Vec::new(), source);
        while let Some(item) = engine::next::<_, Batched>(&mut lex) {
            if T::CALLS_BACK && !ptr::eq(lex.engine.source, last_source) {
                last_source = lex.engine.source;
                later_sources.push((tokens.len(), last_source));
            }
            match item {
                Ok(token) => {
                    tokens.push(token);
                    spans.push(lex.span());
                }
                Err(error) => errors.push((error, lex.span())),
            }
            let batch = engine::drain(&mut lex, &mut tokens);
            if !batch.offsets.is_empty() {
                spans.extend(batch);
                lex.engine.scanner.aim_at(spans.destination());
            }
        }
        tokens.shrink_to_fit();
        spans.shrink_to_fit();
        Self { source, later_sources, tokens, spans, errors }
    }

    /// The bytes of the token at `index`.
    ///
    #[doc = example!()]
    /// let tokens = Tokens::<Token>::new(" a = 1");
    /// assert_eq!(tokens.span(0).start..tokens.span(2).end, 1..6); // the whole assignment
    /// ```
    ///
    /// # Panics
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.spans.get(index)
    }

    /// The text of the token at `index`.
    ///
    #[doc = example!()]
    /// assert_eq!(Tokens::<Token>::new("a = 007").slice(2), "007");
    /// ```
    ///
    /// # Panics
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn slice(&self, index: usize) -> &'s T::Source {
        let later = if T::CALLS_BACK { &self.later_sources[..] } else { &[] };
        let begun = &later[..later.partition_point(|&(first, _)| first <= index)];
        &begun.last().map_or(self.source, |&(_, source)| source)[self.span(index)]
    }

    /// The index of the token that holds the byte at `offset`, or of the first if several do. `None`
    /// in skipped text, in an error and past the end.
    ///
    #[doc = example!()]
    /// let (tokens, cursor) = (Tokens::<Token>::new("a = size"), 6);
    /// assert_eq!(tokens.index_at(cursor).map(|index| &tokens[index]), Some(&Token::Word("size")));
    /// ```
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.spans.index_at(offset)
    }

    /// The errors, in order, each with its span.
    ///
    #[doc = example!()]
    /// let tokens = Tokens::<Token>::new("a ? b");
    /// let [(error, span)] = tokens.errors() else { panic!() };
    /// assert_eq!((error.kind(), span), (ErrorKind::Unmatched, &(2..3)));
    /// ```
    pub fn errors(&self) -> &[(T::Error, Span)] {
        &self.errors
    }
}

impl<'s, T: Lex<'s>> Deref for Tokens<'s, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.tokens
    }
}

impl<'s, T: Lex<'s, Error: Clone> + Clone> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            later_sources: self.later_sources.clone(),
            tokens: self.tokens.clone(),
            spans: self.spans.clone(),
            errors: self.errors.clone(),
        }
    }
}

impl<'s, T: Lex<'s, Error: fmt::Debug> + fmt::Debug> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("tokens", &self.tokens)
            .field("errors", &self.errors)
            .finish_non_exhaustive()
    }
}
