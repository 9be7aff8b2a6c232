//! The error of a lexer.

use crate::Span;
use crate::source::Encoding;
use core::fmt;

/// Text that gave no token. Lexing goes on after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    span: Span,
    kind: ErrorKind,
    first: First,
}

/// Why text gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches here. The error spans one character.
    Unmatched,
    /// A `#[nested]` rule was opened and never closed. The error runs to the end of the input.
    Unclosed,
    /// A rule matched, but the text is no value of its field's type.
    InvalidValue,
    /// A callback returned `None` or `false`.
    Rejected,
    /// A rule said `pop`, but no mode had been pushed.
    NothingToPop,
}

/// What the text of an error begins with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum First {
    Char(char),
    Byte(u8),
    Nothing,
}

impl LexError {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span, text: &[u8], encoding: Encoding) -> Self {
        let first = match (text.first(), encoding) {
            (None, _) => First::Nothing,
            (Some(&byte), Encoding::Bytes) => First::Byte(byte),
            (Some(_), Encoding::Utf8) => {
                char::from_u32(encoding.decode(text, 0).0).map_or(First::Nothing, First::Char)
            }
        };
        Self { span, kind, first }
    }

    /// The bytes of the input at fault.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    fn is_byte_order_mark(&self) -> bool {
        self.kind == ErrorKind::Unmatched && self.first == First::Char('\u{FEFF}')
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Span { start, end } = self.span;
        match (self.kind, self.first) {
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
        }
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
    fn from_lex_error(error: LexError) -> Self {
        error.into()
    }
}

/// Makes the user's error.
#[inline]
pub fn convert<E: FromLexError>(error: LexError) -> E {
    E::from_lex_error(error)
}
