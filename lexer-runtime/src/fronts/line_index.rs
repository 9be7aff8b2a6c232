//! Locations of arbitrary offsets.

use crate::engine::{Location, count_chars, ends_line};
use crate::tables::Encoding;
use alloc::vec::Vec;

/// Turns any offset in a text into a [`Location`], in logarithmic time however long the line is.
///
/// ```
/// use lexer_runtime::{LineIndex, Location};
///
/// let index = LineIndex::new("a\r\n🦀b");
/// assert_eq!(index.location(7), Location { line: 2, column: 2 });
/// assert_eq!(index.location_utf16(7), Location { line: 2, column: 3 });
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
    /// The length of the text before each block.
    blocks: Vec<Length>,
}

const BLOCK: usize = 256;

#[derive(Clone, Copy, Debug, Default)]
struct Length {
    chars: usize,
    utf16: usize,
}

impl Length {
    #[inline]
    fn plus(self, bytes: &[u8]) -> Self {
        let chars = count_chars(bytes, Encoding::Utf8);
        let pairs = bytes.iter().filter(|&&byte| byte >= 0xF0).count();
        Self { chars: self.chars + chars, utf16: self.utf16 + chars + pairs }
    }
}

impl<'s> LineIndex<'s> {
    /// Reads `text` once.
    #[inline]
    pub fn new(text: &'s str) -> Self {
        let bytes = text.as_bytes();
        let later_lines = (1..=bytes.len()).filter(|&at| ends_line(bytes, at - 1));
        let mut blocks = alloc::vec![Length::default()];
        for block in bytes.chunks_exact(BLOCK) {
            blocks.push(blocks[blocks.len() - 1].plus(block));
        }
        Self { text, line_starts: [0].into_iter().chain(later_lines).collect(), blocks }
    }

    /// The location of the character that holds the byte `offset`, or of the end of the text if
    /// `offset` is past it. Columns count characters.
    ///
    /// ```
    /// let index = lexer_runtime::LineIndex::new("a =\n  é?");
    /// assert_eq!(index.location(8).to_string(), "2:4"); // for a span that was kept
    /// ```
    #[inline]
    pub fn location(&self, offset: usize) -> Location {
        self.locate(offset, |length| length.chars)
    }

    /// As [`location`](Self::location), but columns count UTF-16 code units. The Language Server
    /// Protocol's position is this less 1 in both fields.
    ///
    /// ```
    /// let at = lexer_runtime::LineIndex::new("🦀?").location_utf16(4);
    /// assert_eq!((at.line - 1, at.column - 1), (0, 2));
    /// ```
    #[inline]
    pub fn location_utf16(&self, offset: usize) -> Location {
        self.locate(offset, |length| length.utf16)
    }

    #[inline]
    fn locate(&self, offset: usize, unit: fn(Length) -> usize) -> Location {
        let bytes = self.text.as_bytes();
        let offset = Encoding::Utf8.floor(bytes, offset.min(bytes.len()));
        let before = |at: usize| unit(self.blocks[at / BLOCK].plus(&bytes[at - at % BLOCK..at]));
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Location { line, column: 1 + before(offset) - before(self.line_starts[line - 1]) }
    }
}
