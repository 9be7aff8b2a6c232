//! The lexer over an `io::Read`.

use super::example::example;
use super::feed::stream_calls;
use super::modes::{Mode, Modes};
use super::types::{Feed, Item, Reader, Stream};
use crate::engine::{Span, Stack};
use core::fmt;
use std::io::{self, Read};

/// A read asks for this part of the input so far, so that a short input touches few new pages.
const READ_SHARE: usize = 16;
const SMALLEST_READ: usize = 8 * 1024;
/// With `forbid-unsafe` the text is held twice.
const LARGEST_READ: usize = if cfg!(feature = "forbid-unsafe") { 32 * 1024 } else { 64 * 1024 };

impl<T: Stream, R: Read> Reader<T, R> {
    /// A reader that starts with these extras, which then need not be `Default`.
    ///
    #[doc = example!()]
    /// let reader = Reader::<Token, _>::with_extras(std::io::empty(), 7);
    /// assert_eq!(*reader.extras(), 7);
    /// ```
    pub fn with_extras(input: R, extras: T::State) -> Self {
        Self {
            feed: Feed::with_extras(extras),
            input,
            #[cfg(feature = "forbid-unsafe")]
            copies: Default::default(),
        }
    }

    /// Sets the most bytes that one token and its lookahead may take. The default is 64 MiB.
    ///
    #[doc = example!()]
    /// let endless = std::io::repeat(b'a');
    /// assert!(Token::reader(endless).with_limit(1_000).next_token().is_err());
    /// ```
    #[must_use]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { feed: self.feed.with_limit(bytes), ..self }
    }

    /// The next token, which may borrow from the reader until the next call.
    ///
    #[doc = example!()]
    /// let (mut reader, mut sum) = (Token::reader("a = 1 b = 2".as_bytes()), 0);
    /// while let Some(item) = reader.next_token()? {
    ///     if let Token::Int(number) = item? {
    ///         sum += number;
    ///     }
    /// }
    /// assert_eq!(sum, 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// - Any error of the input but `Interrupted`. Nothing is lost, and a later call tries again.
    /// - `InvalidData` for input that is not UTF-8, in a lexer of `str`, and for a token past the
    ///   [limit](Self::with_limit). Every token that is certain without that input comes first.
    /// - `Unsupported` for a [callback](Self#callbacks) that needs more than its token.
    /// - With the feature `forbid-unsafe` only, and tokens that borrow, `OutOfMemory` may come if
    ///   callbacks skip so much in a row that the call has kept 64 MiB of copies. Nothing is lost,
    ///   and a later call goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next_token(&mut self) -> io::Result<Option<Item<'_, T>>> {
        Ok(self.next_spanned()?.map(|(item, _)| item))
    }

    /// As [`next_token`](Self::next_token), with the token's span.
    ///
    #[doc = example!()]
    /// let mut reader = Token::reader("  =".as_bytes());
    /// assert_eq!(reader.next_spanned()?, Some((Ok(Token::Equals), 2..3)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn next_spanned(&mut self) -> io::Result<Option<(Item<'_, T>, Span)>> {
        #[cfg(feature = "forbid-unsafe")]
        return self.feed.next_reading(&mut self.copies, |feed| Self::read(feed, &mut self.input));
        #[cfg(not(feature = "forbid-unsafe"))]
        loop {
            let feed = &raw mut self.feed;
            // SAFETY: the borrow lives on only in a token, and a token is returned at once. Safe
            // Rust cannot yet say that a borrow is returned on one path and ends on the other.
            #[allow(unsafe_code)]
            if let Some(next) = unsafe { &mut *feed }.next_spanned()? {
                return Ok(Some(next));
            }
            if self.feed.is_closed() {
                return Ok(None);
            }
            Self::read(&mut self.feed, &mut self.input)?;
            self.feed.state.scanner.restate_position();
        }
    }

    #[inline(never)]
    fn read(feed: &mut Feed<T>, input: &mut R) -> io::Result<()> {
        let size =
            (feed.length() / READ_SHARE).next_power_of_two().clamp(SMALLEST_READ, LARGEST_READ);
        match feed.append(size, |room| input.read(room)) {
            Ok(0) => feed.close(),
            Err(error) if error.kind() != io::ErrorKind::Interrupted => return Err(error),
            _ => {}
        }
        Ok(())
    }

    stream_calls!(feed);

    /// The input.
    ///
    #[doc = example!()]
    /// let reader = Token::reader(std::io::Cursor::new("a = 1"));
    /// assert_eq!(reader.get_ref().get_ref().len(), 5); // the total, for a progress bar
    /// ```
    pub fn get_ref(&self) -> &R {
        &self.input
    }

    /// The input, to change. What is read from it directly is not lexed, and not counted in spans.
    ///
    #[doc = example!()]
    /// let mut reader = Token::reader(std::io::Cursor::new("HEADER a"));
    /// reader.get_mut().set_position(6);
    /// assert_eq!(reader.next_spanned()?, Some((Ok(Token::Word("a")), 1..2)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.input
    }

    /// Gives the input back. What the reader has buffered beyond its last token is dropped.
    ///
    #[doc = example!()]
    /// let mut reader = Token::reader(std::io::Cursor::new("a = 1"));
    /// reader.next_token()?;
    /// let end = reader.span().end as u64;
    /// let mut input = reader.into_inner();
    /// input.set_position(end); // to read on after the token
    /// assert_eq!(std::io::read_to_string(input)?, " = 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_inner(self) -> R {
        self.input
    }
}

/// Where the tokens borrow nothing.
impl<T, R: Read> IntoIterator for Reader<T, R>
where
    T: for<'t> Stream<Lent<'t> = T>,
{
    type Item = io::Result<Result<T, T::Failure>>;
    type IntoIter = ReaderIter<T, R>;

    fn into_iter(self) -> Self::IntoIter {
        ReaderIter(Some(self))
    }
}

/// The iterator of a [`Reader`]. An I/O error ends it, unless that is `WouldBlock` or `TimedOut`,
/// after which the next call tries again.
pub struct ReaderIter<T: Stream, R>(Option<Reader<T, R>>);

impl<T, R: Read> Iterator for ReaderIter<T, R>
where
    T: for<'t> Stream<Lent<'t> = T>,
{
    type Item = io::Result<Result<T, T::Failure>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.0.as_mut()?.next_token().transpose();
        let is_lasting =
            |kind| !matches!(kind, io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut);
        if matches!(&next, Some(Err(error)) if is_lasting(error.kind())) {
            self.0 = None;
        }
        next
    }
}

impl<T: Stream, R: Read> fmt::Debug for ReaderIter<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ReaderIter").field(&self.0).finish()
    }
}

impl<T: Stream, R: Read> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("span", &self.span()).finish_non_exhaustive()
    }
}
