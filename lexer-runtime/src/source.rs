//! The two kinds of input.

use crate::Span;

#[cfg(feature = "std")]
use alloc::boxed::Box;
use core::ops::Index;

/// What a lexer reads: `str`, or `[u8]` under `#[lexer(bytes)]`. No other type can implement it.
pub trait Source: Sealed + AsRef<[u8]> + Index<Span, Output = Self> + 'static {}

impl Source for str {}
impl Source for [u8] {}

/// How bytes make characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Bytes,
}

impl Encoding {
    #[inline(always)]
    pub fn begins_char(self, byte: u8) -> bool {
        self == Self::Bytes || byte as i8 >= -0x40
    }

    /// The start of the character that holds the byte `at`.
    #[inline]
    pub fn floor(self, bytes: &[u8], mut at: usize) -> usize {
        while at > 0 && bytes.get(at).is_some_and(|&byte| !self.begins_char(byte)) {
            at -= 1;
        }
        at
    }

    /// The character that begins at `at`, and its length.
    #[inline(always)]
    pub fn decode(self, bytes: &[u8], at: usize) -> (u32, usize) {
        let first = u32::from(bytes[at]);
        let more = |c: u32, index: usize| c << 6 | u32::from(bytes[at + index] & 0x3F);
        match first {
            _ if self == Self::Bytes => (first, 1),
            ..0xC0 => (first, 1),
            0xC0..0xE0 => (more(first & 0x1F, 1), 2),
            0xE0..0xF0 => (more(more(first & 0x0F, 1), 2), 3),
            _ => (more(more(more(first & 0x07, 1), 2), 3), 4),
        }
    }
}

pub trait Sealed {
    const ENCODING: Encoding;

    #[cfg(feature = "std")]
    fn boxed(&self) -> Box<Self>;

    fn is_boundary(&self, at: usize) -> bool;

    fn as_text(&self) -> Option<&str>;

    /// Whichever of the two is a `Self`.
    fn choose<'a>(bytes: &'a [u8], text: impl FnOnce() -> &'a str) -> &'a Self;
}

impl Sealed for str {
    const ENCODING: Encoding = Encoding::Utf8;

    #[cfg(feature = "std")]
    fn boxed(&self) -> Box<Self> {
        self.into()
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline(always)]
    fn choose<'a>(_: &'a [u8], text: impl FnOnce() -> &'a str) -> &'a Self {
        text()
    }
}

impl Sealed for [u8] {
    const ENCODING: Encoding = Encoding::Bytes;

    #[cfg(feature = "std")]
    fn boxed(&self) -> Box<Self> {
        self.into()
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    #[inline(always)]
    fn choose<'a>(bytes: &'a [u8], _: impl FnOnce() -> &'a str) -> &'a Self {
        bytes
    }
}
