//! Short ways to state what a lexer gives, and inputs that arrive in pieces.

use lexer_runtime::__private::Automaton;
use lexer_runtime::{ErrorKind, Lex, LexError, Lexer, Span};
use std::collections::VecDeque;
use std::io::{self, Read};

/// Each item, with an error reduced to its kind.
pub fn items<'s, T: Lex<'s, Error = LexError>>(lex: Lexer<'s, T>) -> Vec<Result<T, ErrorKind>> {
    lex.map(|item| item.map_err(|error| error.kind())).collect()
}

/// Each token, where there is no error.
pub fn tokens<'s, T: Lex<'s, Error = LexError>>(lex: Lexer<'s, T>) -> Vec<T> {
    lex.map(Result::unwrap).collect()
}

/// Each token with its span, where there is no error.
pub fn placed<'s, T: Lex<'s, Error = LexError>>(lex: Lexer<'s, T>) -> Vec<(T, Span)> {
    lex.spanned().map(|(item, span)| (item.unwrap(), span)).collect()
}

/// Each item as `Name(text)`, with an error's kind for its name.
pub fn cut<'s, T: Lex<'s, Source = str, Error = LexError>>(lex: Lexer<'s, T>) -> String {
    let source = lex.source();
    let show = |(item, span): (Result<T, LexError>, Span)| match item {
        Ok(token) => format!("{}({})", token.name(), &source[span]),
        Err(error) => format!("{:?}({})", error.kind(), &source[span]),
    };
    lex.spanned().map(show).collect::<Vec<_>>().join(" ")
}

/// Whether the derive has given `T` batches.
pub fn is_batched<T: Automaton>() -> bool {
    std::any::type_name::<T::ScanRoom>().contains("::Batched")
}

/// Gives at most this many bytes a read.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(self.1 as u64).read(buffer)
    }
}

/// Gives these reads and failures in turn, and then the end.
pub struct Script(VecDeque<Result<&'static [u8], io::ErrorKind>>);

impl Script {
    pub fn new<const N: usize>(reads: [Result<&'static [u8], io::ErrorKind>; N]) -> Self {
        Self(reads.into())
    }
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

/// Asserts that a reader gives a lexer's items, spans, text and locations, however `$text` is cut.
macro_rules! assert_streams {
    ($token:ty, $text:expr) => {{
        let text = $text;
        let bytes: &[u8] = text.as_ref();
        for size in [1, 2, 3, 5, 7, 64, 1000, usize::MAX] {
            let mut lex = <$token>::lexer(text);
            let mut reader = <$token>::reader($crate::support::Trickle(bytes, size));
            loop {
                let expected = lex.next().map(|item| (item, lex.span()));
                assert_eq!(reader.next_spanned().unwrap(), expected, "in reads of {size}");
                assert_eq!(
                    (reader.span(), reader.slice(), reader.location()),
                    (lex.span(), lex.slice(), lex.location()),
                    "in reads of {size}"
                );
                if expected.is_none() {
                    break;
                }
            }
            assert_eq!(reader.extras(), &lex.extras, "in reads of {size}");
        }
    }};
}

/// Every text of exactly `length` of these pieces.
pub fn texts(pieces: &[&str], length: u32) -> impl Iterator<Item = String> {
    let base = pieces.len();
    (0..base.pow(length)).map(move |number| {
        (0..length).map(|place| pieces[number / base.pow(place) % base]).collect()
    })
}
