//! What a scan is given, and what it finds.

use crate::tables::{FirstMove, RuleId};

/// The text in memory.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    /// Whole characters.
    pub bytes: &'a [u8],
    /// False while more may follow.
    pub is_whole: bool,
}

/// The scan has come to the end of an input that is not whole, and what follows matters.
pub(crate) struct Starved;

/// A rule, or one of these constants. They are numbers that no rule has, so a caller that looks a
/// `Found` up in a table of rules needs no other test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Found(pub RuleId);

impl Found {
    /// A character with which no match begins.
    pub const UNMATCHED: Self = Self(FirstMove::UNMATCHED - FirstMove::TOKEN);
    /// A nested rule that is left open.
    pub const UNCLOSED: Self = Self(Self::UNMATCHED.0 - 1);
    /// The end of the input.
    pub const END: Self = Self(Self::UNMATCHED.0 - 2);
    /// One of the fast scans cannot tell. A scanner never gives this out.
    pub(super) const UNDECIDED: Self = Self::from_action(0);

    #[inline(always)]
    pub(super) const fn from_action(cell: u32) -> Self {
        Self(cell.wrapping_sub(1))
    }
}

/// A stretch of the input, and what it is.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub found: Found,
    pub start: usize,
    pub end: usize,
}

impl Match {
    #[inline(always)]
    pub(super) fn empty(found: Found, at: usize) -> Self {
        Self { found, start: at, end: at }
    }
}

/// Where the next match comes from.
pub(crate) enum Turn {
    /// A batch has it, or says that it is undecided.
    Match(Match),
    Single,
    /// It is time to look at the memo and the batches.
    Due,
}
