//! The error of a lexer.

use super::place::Span;
use crate::tables::Encoding;
use core::fmt;

/// Text that gave no token. Lexing goes on after it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LexError {
    span: Span,
    kind: ErrorKind,
    /// The first character's number, unless the span is empty. As a [`First`] it would make each
    /// item a word larger.
    first: u32,
    encoding: Encoding,
}

/// Why text gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here. The error spans one character, unless `unmatched_span` says otherwise.
    Unmatched,
    /// The input ended before the closer of a `nested` or `closed_by` rule, or after a `more` rule.
    Unclosed,
    /// A rule matched, but the text is no value of its field's type.
    InvalidValue,
    /// A callback returned `None` or `false`.
    Rejected,
    /// A rule said `pop`, but no mode had been pushed.
    NothingToPop,
    /// A callback was not run, because too many were running, each inside the `next` or the
    /// `peek` of the one before.
    TooDeep,
}

/// What the text of an error begins with.
#[derive(Debug, PartialEq)]
enum First {
    Char(char),
    Byte(u8),
    Nothing,
}

impl First {
    fn len(&self) -> usize {
        match self {
            Self::Char(c) => c.len_utf8(),
            Self::Byte(_) => 1,
            Self::Nothing => 0,
        }
    }
}

impl LexError {
    /// `span` is in `bytes`, which begin at `offset` in the input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn new(
        kind: ErrorKind,
        span: Span,
        bytes: &[u8],
        offset: usize,
        encoding: Encoding,
    ) -> Self {
        let first = match bytes.get(span.start) {
            _ if span.start >= span.end => 0,
            Some(&byte) if byte.is_ascii() => byte as u32,
            _ => decode_first(bytes, span.start, encoding),
        };
        Self { span: offset + span.start..offset + span.end, kind, first, encoding }
    }

    /// For the `byte` at `at` in the input, which is a whole character that no rule matches.
    #[inline(always)]
    pub(super) fn unmatched(byte: u8, at: usize, encoding: Encoding) -> Self {
        Self { span: at..at + 1, kind: ErrorKind::Unmatched, first: byte as u32, encoding }
    }

    fn first(&self) -> First {
        match self.encoding {
            _ if self.span.is_empty() => First::Nothing,
            Encoding::Bytes => First::Byte(self.first as u8),
            Encoding::Utf8 => char::from_u32(self.first).map_or(First::Nothing, First::Char),
        }
    }

    /// The bytes of the input at fault.
    ///
    /// ```
    /// # use lexer_runtime::*;
    /// # #[derive(Lex, Debug)]
    /// # enum Token { #[token("[0-9]+")] Byte(u8) }
    /// let source = "12?";
    /// let error = Token::lexer(source).find_map(Result::err).unwrap();
    /// assert_eq!(&source[error.span()], "?");
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What went wrong.
    ///
    /// ```
    /// # use lexer_runtime::*;
    /// # #[derive(Lex, Debug)]
    /// # enum Token { #[token("[0-9]+")] Byte(u8) }
    /// let error = Token::lexer("300").find_map(Result::err).unwrap();
    /// assert_eq!(error.kind(), ErrorKind::InvalidValue); // too large for a `u8`
    /// ```
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    fn is_byte_order_mark(&self) -> bool {
        self.kind == ErrorKind::Unmatched && self.first() == First::Char('\u{FEFF}')
    }
}

/// Cold, so that not each place that makes an error has a copy of the decoder. And `#[inline]`, so
/// that the compiler sees that it has no effect, and drops it where the error is not read.
#[cold]
#[inline]
fn decode_first(bytes: &[u8], at: usize, encoding: Encoding) -> u32 {
    encoding.decode(bytes, at).0
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { start, end } = self.span;
        match (self.kind, self.first()) {
            (ErrorKind::Unmatched, first) if end - start > first.len() => {
                write!(f, "no rule matches the text at bytes {start}..{end}")
            }
            _ if self.is_byte_order_mark() => {
                write!(f, "unexpected byte-order mark (U+FEFF) at byte {start}")
            }
            (ErrorKind::Unmatched, First::Char(c)) => {
                write!(f, "unexpected character {c:?} at byte {start}")
            }
            (ErrorKind::Unmatched, First::Byte(byte)) => {
                write!(f, "unexpected byte 0x{byte:02X} at byte {start}")
            }
            (ErrorKind::Unmatched, First::Nothing) | (ErrorKind::Rejected, First::Nothing) => {
                write!(f, "input rejected at byte {start}")
            }
            (ErrorKind::Unclosed, _) => {
                write!(f, "the delimiter opened at byte {start} is never closed")
            }
            (ErrorKind::InvalidValue, _) => write!(f, "invalid value at bytes {start}..{end}"),
            (ErrorKind::Rejected, _) => write!(f, "token rejected at bytes {start}..{end}"),
            (ErrorKind::NothingToPop, _) => {
                write!(f, "the token at bytes {start}..{end} leaves a mode, but none was entered")
            }
            (ErrorKind::TooDeep, _) => {
                write!(f, "the token at bytes {start}..{end} is nested too deeply")
            }
        }
    }
}

impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LexError")
            .field("span", &self.span)
            .field("kind", &self.kind)
            .field("first", &self.first())
            .finish()
    }
}

impl core::error::Error for LexError {}

#[cfg(feature = "miette")]
mod report {
    use super::{ErrorKind, LexError};
    use alloc::boxed::Box;
    use miette::LabeledSpan;

    impl miette::Diagnostic for LexError {
        fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
            let label = match self.kind {
                _ if self.is_byte_order_mark() => "an invisible mark that some editors add",
                ErrorKind::Unmatched => "no token begins here",
                ErrorKind::Unclosed => "never closed",
                ErrorKind::InvalidValue => "not a valid value",
                ErrorKind::Rejected => "rejected",
                ErrorKind::NothingToPop => "nothing to close",
                ErrorKind::TooDeep => "nested too deeply",
            };
            Some(Box::new(core::iter::once(LabeledSpan::at(self.span(), label))))
        }
    }
}

/// `From<LexError>`, with a message in the derive's terms.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` from a `LexError`",
    label = "this error type",
    note = "implement `From<LexError>` for `{Self}`, or give `#[lexer(on_error = f)]` a function that makes it"
)]
pub trait FromLexError {
    /// Converts.
    fn from_lex_error(error: LexError) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<LexError>> FromLexError for E {
    #[inline(always)]
    fn from_lex_error(error: LexError) -> Self {
        error.into()
    }
}
