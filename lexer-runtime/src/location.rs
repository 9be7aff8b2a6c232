//! Lines and columns, counted only when asked for.

use crate::scan::vectorized;
use crate::source::Encoding;
use crate::steps;
use core::fmt;

/// A place in the input. `\n`, `\r\n` and `\r` each end one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters. In a `bytes` lexer each byte is a character.
    pub column: usize,
}

/// As `line:column`.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Where the text in memory begins. Only in a stream is that not the start of the input.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub offset: usize,
    pub column: usize,
}

impl Origin {
    pub const START: Self = Self { offset: 0, column: 1 };
}

/// The last location that was asked for. The next is counted from it.
#[derive(Clone, Copy)]
pub(crate) struct Bookmark {
    pub at: usize,
    pub location: Location,
}

impl Bookmark {
    pub const START: Self = Self { at: 0, location: Location { line: 1, column: 1 } };

    pub fn moved(self, to: usize, bytes: &[u8], encoding: Encoding, origin: Origin) -> Self {
        let Location { line, column } = self.location;
        let (low, high) = (self.at.min(to), self.at.max(to));
        let chars = |from: usize, to: usize| {
            steps::count(to - from);
            count_chars(&bytes[from..to], encoding)
        };
        let location = match count_line_ends(bytes, low, high) {
            0 if to >= self.at => Location { line, column: column + chars(low, high) },
            0 => Location { line, column: column - chars(low, high) },
            lines => Location {
                line: if to >= self.at { line + lines } else { line - lines },
                column: match (0..to).rfind(|&at| ends_line(bytes, at)) {
                    Some(line_end) => 1 + chars(line_end + 1, to),
                    None => origin.column + chars(0, to),
                },
            },
        };
        Self { at: to, location }
    }
}

/// Whether a new line begins after the byte `at`.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
}

#[inline]
fn count_line_ends(bytes: &[u8], mut from: usize, to: usize) -> usize {
    // A reader counts all its input, so whole blocks are counted in a way that vectorises.
    const BLOCK: usize = 192;
    steps::count(to - from);
    let mut count = 0;
    if to - from > BLOCK {
        vectorized(
            #[inline(always)]
            || {
                while let Some(block) = bytes[from..to].first_chunk::<{ BLOCK + 1 }>() {
                    let ends = |at: usize| {
                        (block[at] == b'\n') | (block[at] == b'\r') & (block[at + 1] != b'\n')
                    };
                    count += usize::from((0..BLOCK).fold(0u8, |sum, at| sum + u8::from(ends(at))));
                    from += BLOCK;
                }
            },
        );
    }
    count + (from..to).filter(|&at| ends_line(bytes, at)).count()
}

pub(crate) fn count_chars(bytes: &[u8], encoding: Encoding) -> usize {
    let count = |bytes: &[u8]| {
        usize::from(bytes.iter().fold(0u8, |sum, &byte| sum + u8::from(encoding.begins_char(byte))))
    };
    let (blocks, rest) = bytes.as_chunks::<128>();
    blocks.iter().map(|block| count(block)).sum::<usize>() + count(rest)
}
