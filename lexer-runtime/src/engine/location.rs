//! Lines and columns, counted only when asked for.

use super::source::Source;
use crate::scan::{Tally, plain_end, steps, vectorized};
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

    /// The location of `to`, in `bytes` that begin here. The `tally` is of those before it.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn tallied(
        self,
        bytes: &[u8],
        (to, tally): (usize, Tally),
        encoding: Encoding,
    ) -> Self {
        let encoding = if tally.is_ascii { Encoding::Bytes } else { encoding };
        count_tallied(bytes, encoding, (0, self), (to, tally), self)
    }
}

/// As `line:column`.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A known location, from which the next is counted.
///
/// It changes behind a shared reference, and a lexer is `Sync`. But threads that share a lexer all
/// ask about its last token, and so all write numbers that are true of it. A reader only has to
/// notice that it may have read some old numbers and some new ones, and then count from the start.
pub(crate) struct Bookmark {
    /// The offset, or [`Self::CHANGING`].
    at: AtomicUsize,
    /// The lines and the columns before it.
    lines: AtomicUsize,
    columns: AtomicUsize,
    plain: AtomicUsize,
}

/// A location, and how many bytes from there on are plain: ASCII, and no line's end.
#[derive(Clone, Copy)]
struct Mark {
    at: usize,
    location: Location,
    plain: usize,
}

impl Bookmark {
    const CHANGING: usize = usize::MAX;

    /// For a text in memory that begins at `origin`.
    #[inline(always)]
    pub fn new(origin: Location) -> Self {
        Self::of(Mark::first(origin))
    }

    #[inline(always)]
    fn of(Mark { at, location, plain }: Mark) -> Self {
        Self {
            at: AtomicUsize::new(at),
            lines: AtomicUsize::new(location.line - 1),
            columns: AtomicUsize::new(location.column - 1),
            plain: AtomicUsize::new(plain),
        }
    }

    /// The location of `to`, in a `text` that begins at `origin`.
    #[inline(always)]
    pub fn locate<S: Source + ?Sized>(&self, to: usize, text: &S, origin: Location) -> Location {
        let known = self.read();
        if let Some(mark) = known.filter(|mark| to.wrapping_sub(mark.at) <= mark.plain) {
            return mark.plainly(to);
        }
        // No call gets this address, so that the lexer's fields can stay in registers.
        let mark = known.unwrap_or(Mark::first(origin)).moved(to, text, origin);
        self.at.store(Self::CHANGING, Relaxed);
        fence(Release);
        self.lines.store(mark.location.line - 1, Relaxed);
        self.columns.store(mark.location.column - 1, Relaxed);
        self.plain.store(mark.plain, Relaxed);
        self.at.store(to, Release);
        mark.location
    }

    #[inline(always)]
    fn read(&self) -> Option<Mark> {
        let at = self.at.load(Acquire);
        let (line, column) = (self.lines.load(Relaxed) + 1, self.columns.load(Relaxed) + 1);
        let mark =
            Mark { at, location: Location { line, column }, plain: self.plain.load(Relaxed) };
        fence(Acquire);
        (at != Self::CHANGING && at == self.at.load(Relaxed)).then_some(mark)
    }

    /// A copy, for a whole input.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        Self::of(self.read().unwrap_or(Mark::first(Location::FIRST)))
    }
}

impl Mark {
    /// How far it looks ahead, and up to which distance it moves line by line.
    const NEAR: usize = 256;

    #[inline(always)]
    fn first(location: Location) -> Self {
        Self { at: 0, location, plain: 0 }
    }

    #[inline(always)]
    fn new(bytes: &[u8], at: usize, location: Location) -> Self {
        let near = &bytes[..bytes.len().min(at + Self::NEAR)];
        Self { at, location, plain: plain_end(near, at) - at }
    }

    /// The location of `to`, which lies in the plain bytes or just past them.
    #[inline(always)]
    fn plainly(self, to: usize) -> Location {
        Location { column: self.location.column + (to - self.at), ..self.location }
    }

    #[inline(never)]
    fn moved<S: Source + ?Sized>(mut self, to: usize, text: &S, origin: Location) -> Self {
        let bytes = text.raw();
        while to >= self.at {
            let end = self.at + self.plain;
            let next_line = match bytes[end.min(to)..to] {
                [] => return Self { at: to, location: self.plainly(to), plain: end - to },
                _ if to - end > Self::NEAR => break,
                [b'\n', ..] => end + 1,
                [b'\r', b'\n', ..] => end + 2,
                _ => break,
            };
            self =
                Self::new(bytes, next_line, Location { line: self.location.line + 1, column: 1 });
        }
        Self::new(bytes, to, count(bytes, S::ENCODING, (self.at, self.location), to, origin))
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
    steps::count(from.abs_diff(to));
    let tally = Tally::of(&bytes[from.min(to)..from.max(to)]);
    count_tallied(bytes, encoding, (from, known), (to, tally), origin)
}

/// The same, with the `tally` of the bytes between the two.
fn count_tallied(
    bytes: &[u8],
    encoding: Encoding,
    (from, Location { line, column }): (usize, Location),
    (to, tally): (usize, Tally),
    origin: Location,
) -> Location {
    let returns = if tally.may_have_return {
        count_lone_returns(bytes, from.min(to), from.max(to))
    } else {
        0
    };
    let lines = tally.feeds + returns;
    let line = if to >= from { line + lines } else { line - lines };
    // A place on the line of `to`, and its column.
    let (from, column) = match lines {
        0 => (from, column),
        _ => match (0..to).rfind(|&at| ends_line(bytes, at)) {
            Some(line_end) => (line_end + 1, 1),
            None => (0, origin.column),
        },
    };
    steps::count(from.abs_diff(to));
    let chars = count_chars(&bytes[from.min(to)..from.max(to)], encoding);
    Location { line, column: if to >= from { column + chars } else { column - chars } }
}

/// Whether a new line begins after the byte `at`.
#[inline]
pub(crate) fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
}

/// Each `\r` that ends a line by itself. All of a stream that has `\r` comes through here, so it is
/// written to vectorise.
fn count_lone_returns(bytes: &[u8], mut from: usize, to: usize) -> usize {
    /// So few bytes that their count fits in one.
    const BLOCK: usize = 192;
    steps::count(to - from);
    let (mut count, rest) = vectorized(
        #[inline(always)]
        move || {
            let mut count = 0;
            while let Some(block) = bytes[from..to].first_chunk::<{ BLOCK + 1 }>() {
                let is_lone = |at: usize| (block[at] == b'\r') & (block[at + 1] != b'\n');
                count += usize::from((0..BLOCK).map(is_lone).fold(0, add_flag));
                from += BLOCK;
            }
            (count, from)
        },
    );
    for at in rest..to {
        count += usize::from(bytes[at] == b'\r' && ends_line(bytes, at));
    }
    count
}

#[inline]
pub(crate) fn count_chars(bytes: &[u8], encoding: Encoding) -> usize {
    if encoding == Encoding::Bytes {
        return bytes.len();
    }
    let count = |bytes: &[u8]| {
        usize::from(bytes.iter().map(|&byte| encoding.begins_char(byte)).fold(0, add_flag))
    };
    let blocks = bytes.chunks_exact(128);
    count(blocks.remainder()) + blocks.map(count).sum::<usize>()
}

/// The sum never wraps, but a check for that would keep vectors out.
#[inline(always)]
fn add_flag(sum: u8, flag: bool) -> u8 {
    sum.wrapping_add(flag as u8)
}
