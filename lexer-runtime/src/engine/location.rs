//! Lines and columns, counted only when asked for.

use crate::scan::{steps, vectorized};
use crate::tables::Encoding;
use core::fmt;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicUsize, fence};

/// A place in the input. `\n`, `\r\n` and `\r` each end one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters. In a `bytes` lexer each byte is a character.
    pub column: usize,
}

impl Location {
    pub(crate) const FIRST: Self = Self { line: 1, column: 1 };

    /// The location past `span`, which begins here.
    #[inline]
    pub(crate) fn after(
        self,
        bytes: &[u8],
        span: core::ops::Range<usize>,
        encoding: Encoding,
    ) -> Self {
        count(bytes, encoding, (span.start, self), span.end, Self::FIRST)
    }
}

/// As `line:column`.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The last location that was asked for. The next is counted from it.
///
/// It changes behind a shared reference, and a lexer is `Sync`. But threads that share a lexer all
/// ask about its last token, and so all write the same numbers. A reader only has to notice that it
/// may have read some old numbers and some new ones, and then count from the start.
pub(crate) struct Bookmark {
    /// The offset, or [`Self::CHANGING`].
    at: AtomicUsize,
    /// The lines and the columns before it.
    lines: AtomicUsize,
    columns: AtomicUsize,
}

impl Bookmark {
    const CHANGING: usize = usize::MAX;

    /// For a text in memory that begins at `origin`.
    #[inline(always)]
    pub fn new(origin: Location) -> Self {
        Self::at(0, origin)
    }

    #[inline(always)]
    fn at(at: usize, Location { line, column }: Location) -> Self {
        Self { at: at.into(), lines: (line - 1).into(), columns: (column - 1).into() }
    }

    /// The location of `to`, in `bytes` that begin at `origin`.
    #[inline]
    pub fn locate(
        &self,
        to: usize,
        bytes: &[u8],
        encoding: Encoding,
        origin: Location,
    ) -> Location {
        let (from, known) = self.read().unwrap_or((0, origin));
        let location = count(bytes, encoding, (from, known), to, origin);
        self.at.store(Self::CHANGING, Relaxed);
        fence(Release);
        self.lines.store(location.line - 1, Relaxed);
        self.columns.store(location.column - 1, Relaxed);
        self.at.store(to, Release);
        location
    }

    #[inline(always)]
    fn read(&self) -> Option<(usize, Location)> {
        let at = self.at.load(Acquire);
        let (line, column) = (self.lines.load(Relaxed) + 1, self.columns.load(Relaxed) + 1);
        fence(Acquire);
        (at != Self::CHANGING && at == self.at.load(Relaxed))
            .then_some((at, Location { line, column }))
    }

    /// A copy, for `bytes` that begin at `origin`.
    #[inline(always)]
    pub fn copy(&self, origin: Location) -> Self {
        let (at, location) = self.read().unwrap_or((0, origin));
        Self::at(at, location)
    }
}

/// The location of `to`, from the `known` one of `from`.
#[inline]
fn count(
    bytes: &[u8],
    encoding: Encoding,
    (from, known): (usize, Location),
    to: usize,
    origin: Location,
) -> Location {
    let Location { line, column } = known;
    let (low, high) = (from.min(to), from.max(to));
    let chars = |from: usize, to: usize| {
        steps::count(to - from);
        count_chars(&bytes[from..to], encoding)
    };
    match count_line_ends(bytes, low, high) {
        0 if to >= from => Location { line, column: column + chars(low, high) },
        0 => Location { line, column: column - chars(low, high) },
        lines => Location {
            line: if to >= from { line + lines } else { line - lines },
            column: match (0..to).rfind(|&at| ends_line(bytes, at)) {
                Some(line_end) => 1 + chars(line_end + 1, to),
                None => origin.column + chars(0, to),
            },
        },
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
