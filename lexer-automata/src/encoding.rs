//! The two kinds of input.

/// What a character of the input is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// A Unicode scalar value, in UTF-8.
    Utf8,
    /// One byte.
    Bytes,
}

impl Encoding {
    /// The highest character.
    pub const fn max_char(self) -> u32 {
        match self {
            Self::Utf8 => char::MAX as u32,
            Self::Bytes => u8::MAX as u32,
        }
    }
}
