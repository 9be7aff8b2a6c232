//! Why a stream gives no token.

use crate::engine::UnsupportedCall;
use core::fmt;

/// Why a [`Feed`](crate::Feed) cannot go on: its input or one of its callbacks is at fault. It
/// converts into the `io::Error` that a reader gives for the same cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StreamError(pub(super) Cause);

/// Each offset counts from the start of the stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Utf16,
    NotUtf8 { offset: usize, byte: u8 },
    EndsInsideCharacter { offset: usize },
    PastLimit { offset: usize, limit: usize },
    OffsetOverflow,
    PushAfterClose { offset: usize },
    Callback { offset: usize, misuse: Misuse },
    CannotQueue,
}

/// What a callback did that a stream cannot allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Misuse {
    Call(UnsupportedCall),
    Replace,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const IN_MEMORY: &str = "read the input into memory and use `Token::lexer`";
        match self.0 {
            Cause::Utf16 => {
                write!(f, "the input has a UTF-16 byte-order mark at byte 0; convert it to UTF-8")
            }
            Cause::NotUtf8 { offset, byte } => write!(
                f,
                "invalid UTF-8 at byte {offset} (0x{byte:02X}): the input may be in another encoding"
            ),
            Cause::EndsInsideCharacter { offset } => {
                write!(f, "invalid UTF-8 at byte {offset}: the input ends inside a character")
            }
            Cause::PastLimit { offset, limit } => write!(
                f,
                "the token at byte {offset}, with its lookahead, is longer than the limit of \
                 {limit} bytes; `with_limit` raises it"
            ),
            Cause::OffsetOverflow => {
                write!(f, "the stream is too long for offsets of type `usize`")
            }
            Cause::PushAfterClose { offset } => {
                write!(f, "input was pushed after `close`, which had ended it at byte {offset}")
            }
            Cause::Callback { offset, misuse } => write!(
                f,
                "the callback of the token at byte {offset} {}, but in a stream it has only its \
                 token; {IN_MEMORY}",
                misuse.text()
            ),
            Cause::CannotQueue => write!(
                f,
                "a stream cannot queue a token that borrows, unless its one field is the borrowed \
                 text; {IN_MEMORY}"
            ),
        }
    }
}

impl Misuse {
    fn text(self) -> &'static str {
        match self {
            Self::Call(UnsupportedCall::Remainder) => "calls `remainder()`",
            Self::Call(UnsupportedCall::Source) => "calls `source()`",
            Self::Call(UnsupportedCall::Peek) => "looks ahead with `peek()` or `clone()`",
            Self::Call(UnsupportedCall::Next) => "calls `next()`",
            Self::Call(UnsupportedCall::Bump) => "calls `bump()`",
            Self::Call(UnsupportedCall::Seek) => "calls `seek()` with an offset outside the token",
            Self::Call(UnsupportedCall::Emit) => "calls `emit()` with a span outside the token",
            Self::Call(UnsupportedCall::Morph) => "calls `morph()`",
            Self::Replace => "replaces the lexer",
        }
    }
}

impl core::error::Error for StreamError {}

#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    #[cold]
    #[inline]
    fn from(error: StreamError) -> Self {
        use std::io::ErrorKind;
        let kind = match error.0 {
            Cause::Callback { .. } | Cause::CannotQueue => ErrorKind::Unsupported,
            Cause::OffsetOverflow | Cause::PushAfterClose { .. } => ErrorKind::Other,
            _ => ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
