//! The two kinds of input.

use super::place::Span;
use crate::tables::Encoding;
use core::ops::Index;
#[cfg(feature = "alloc")]
use {crate::scan::Buffer, alloc::boxed::Box};

/// What a lexer reads: `str`, or `[u8]` under `#[lexer(bytes)]`. No other type can implement it.
pub trait Source: Sealed + AsRef<[u8]> + Index<Span, Output = Self> + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed {
    const ENCODING: Encoding;

    /// As `as_ref`, which a debug build would call a function for.
    fn raw(&self) -> &[u8];

    fn part(&self, start: usize, end: usize) -> &Self;

    fn is_boundary(&self, at: usize) -> bool;

    fn as_text(&self) -> Option<&str>;

    #[cfg(feature = "alloc")]
    fn boxed(&self) -> Box<Self>;

    /// The whole characters of a buffer that has this encoding.
    #[cfg(feature = "alloc")]
    fn of(buffer: &Buffer) -> &Self;
}

impl Sealed for str {
    const ENCODING: Encoding = Encoding::Utf8;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        crate::scan::text::part(self, start, end)
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    #[inline(always)]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }

    #[cfg(feature = "alloc")]
    fn boxed(&self) -> Box<Self> {
        self.into()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn of(buffer: &Buffer) -> &Self {
        buffer.text()
    }
}

impl Sealed for [u8] {
    const ENCODING: Encoding = Encoding::Bytes;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[cfg(feature = "alloc")]
    fn boxed(&self) -> Box<Self> {
        self.into()
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn of(buffer: &Buffer) -> &Self {
        buffer.raw()
    }
}
