//! The error type that the four lexers share.

use lexer_runtime::{ErrorKind, LexError};

/// Why some text gave no token. The lexer's `span()` says where.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// No token begins with this character.
    Unexpected,
    /// A comment or a string has no end.
    Unclosed,
    /// The input ends between brackets.
    OpenBracket,
    /// A line is indented less than its block, and unlike any block around that.
    InconsistentDedent,
    /// A raw string opens with more than 255 hashes.
    TooManyHashes,
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        if error.kind() == ErrorKind::Unclosed { Self::Unclosed } else { Self::Unexpected }
    }
}

/// The callback of a rule that matches an opener alone. Such a rule is the longest only where the
/// rule for the whole comment or string fails.
pub fn unclosed<L>(_: &mut L) -> Result<(), Error> {
    Err(Error::Unclosed)
}
