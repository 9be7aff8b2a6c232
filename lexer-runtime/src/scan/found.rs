//! What a scan is given, and what it finds.

use crate::tables::{FirstMove, RuleId, Tables};

/// The text in memory.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a, const IS_STREAM: bool> {
    /// Whole characters.
    pub bytes: &'a [u8],
    /// Whether a stream has ended.
    pub is_closed: bool,
}

impl<'a, const IS_STREAM: bool> Input<'a, IS_STREAM> {
    /// False while more may follow. A program that has no stream links no code for that.
    #[inline(always)]
    pub fn is_whole(self) -> bool {
        !IS_STREAM || self.is_closed
    }

    /// For code of which one copy serves a text in memory and a stream.
    #[inline(always)]
    pub fn as_stream(self) -> Input<'a, true> {
        Input { bytes: self.bytes, is_closed: self.is_whole() }
    }
}

/// The scan has come to the end of an input that is not whole, and what follows matters.
pub(crate) struct NeedsInput;

/// A rule, or one of these constants. They are numbers that no rule has, so a caller that looks a
/// `Found` up in a table of rules needs no other test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Found(pub RuleId);

impl Found {
    /// A character with which no match begins.
    pub const UNMATCHED: Self = Self(FirstMove::UNMATCHED - FirstMove::TOKEN);
    /// A token whose closer never comes.
    pub const UNCLOSED: Self = Self(Self::UNMATCHED.0 - 1);
    /// The end of the input.
    pub const END: Self = Self(Self::UNMATCHED.0 - 2);
    /// One of the fast scans cannot tell. No `Match` has this.
    pub(crate) const UNDECIDED: Self = Self::from_action(0);

    #[inline(always)]
    pub(super) const fn from_action(cell: u32) -> Self {
        Self(cell.wrapping_sub(1))
    }
}

/// A stretch of the input, and what it is.
#[derive(Clone, Copy)]
pub struct Match {
    pub(crate) found: Found,
    pub(crate) start: usize,
    /// Where the rule's pattern ends, and where its closer begins. Without one both are `end`.
    pub(crate) pattern_end: usize,
    pub(crate) body_end: usize,
    pub(crate) end: usize,
    /// Spelt out, or the compiler would carry its bytes from each match to the next.
    pub(super) _padding: u32,
}

impl Match {
    #[inline(always)]
    pub(crate) fn new(found: Found, start: usize, end: usize) -> Self {
        Self { found, start, pattern_end: end, body_end: end, end, _padding: 0 }
    }

    /// Follows the text when its first `dropped` bytes are taken away.
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, dropped: usize) {
        for offset in [&mut self.start, &mut self.pattern_end, &mut self.body_end, &mut self.end] {
            *offset -= dropped;
        }
    }
}

/// What a fast scan has read.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub found: Found,
    pub start: usize,
    pub end: usize,
    /// If that is undecided, the state of the DFA at `end`, or else a quit state.
    pub state: u32,
}

impl Stretch {
    #[inline(always)]
    pub fn empty(found: Found, at: usize, tables: &Tables) -> Self {
        Self { found, start: at, end: at, state: tables.rows.zones.quit }
    }
}

/// Where the next match comes from.
pub(crate) enum Turn {
    #[cfg_attr(not(lanes), expect(dead_code))]
    Batch(Stretch),
    Single,
    /// It is time to look at the memo and the batches.
    Due,
}

/// The spans of some matches of a batch, which count from `base`.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub(crate) struct BatchSpans<'a> {
    pub base: usize,
    pub offsets: &'a [[u16; 2]],
}

/// Where a caller is going to store its next spans. That memory is only ever prefetched.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub(crate) struct Destination(#[cfg_attr(not(lanes), expect(dead_code))] pub usize);
