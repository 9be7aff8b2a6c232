//! The fields of the tables.

use crate::Encoding;

/// What the scan loops read. Each section is the bytes of little-endian numbers, since the compiler
/// reads one byte string far faster than an array of literals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tables {
    /// What a character is.
    pub encoding: Encoding,
    /// The columns of a row.
    pub columns: u32,
    /// The size of each cell of `rows`.
    pub cell: Cell,
    /// Where each group of rows begins.
    pub zones: Zones,
    /// Whether the start state depends on the character behind.
    pub looks_behind: bool,
    /// The accelerated states begin with two groups, in each of which all have the same run. These
    /// are their ends.
    pub likely_ends: [u32; 2],
    /// Whether any first move is on a byte that may be dropped.
    pub has_blanks: bool,
    /// The automaton.
    pub rows: Vec<u8>,
    /// The column of each byte.
    pub byte_columns: Vec<u8>,
    /// The column of each wide character.
    pub wide_columns: Vec<u8>,
    /// What anchors can tell about the characters of each column.
    pub kinds: Vec<u8>,
    /// The start states.
    pub starts: Vec<u8>,
    /// For each byte, what it begins in each start state.
    pub first_moves: Vec<u8>,
    /// For each accelerated state, and then for some contexts, bytes that lead back to it.
    pub runs: Vec<u8>,
    /// For some accelerated states, a small DFA of the ways that lead back through other states.
    pub detours: Vec<u8>,
    /// What the conditional states accept.
    pub verdicts: Vec<u8>,
    /// The automaton of the conditions.
    pub contexts: Vec<u8>,
    /// The states that have a bit in the memo.
    pub memo_states: Vec<u8>,
    /// The contexts that have two bits in the memo.
    pub memo_contexts: Vec<u8>,
    /// How the tokens end whose patterns only open them.
    pub closers: Vec<u8>,
    /// The programs that find groups.
    pub groups: Vec<u8>,
    /// How many `u32` hold a bit for all that is memoized.
    pub memo_words: usize,
    /// How many states the automaton of the conditions has, besides its two verdicts.
    pub open_contexts: usize,
    /// For each rule, how its groups are found.
    pub group_plans: Vec<GroupPlan>,
    /// The most states that any mode has inside keywords: those with no run, after a letter.
    pub keyword_states: usize,
    /// Whether all ASCII letters lead back to some state, and a space does not.
    pub has_names: bool,
}

/// How the groups of a rule are found. The derive writes this into the rule's code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GroupPlan {
    /// The start and then the end of each group.
    pub slots: Vec<SlotPlace>,
    /// What finds the slots that are [`Searched`](SlotPlace::Searched).
    pub search: Option<GroupSearch>,
    /// How many `usize` a search by the NFA needs. A closer always takes that one.
    pub nfa_words: usize,
}

/// Where one end of a group lies in the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotPlace {
    /// So many bytes after its start.
    AfterStart(u32),
    /// So many bytes before its end.
    BeforeEnd(u32),
    /// That depends on the text.
    Searched,
}

/// A way to find the ends of groups in a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupSearch {
    /// By the rule's one-pass table.
    OnePass,
    /// By the rule's NFA.
    Nfa,
}

/// The size of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// Two bytes.
    Narrow,
    /// Four bytes.
    Wide,
}

impl Cell {
    /// The size in bytes.
    pub fn bytes(self) -> usize {
        if self == Self::Narrow { 2 } else { 4 }
    }
}

/// The first state of each zone. The plain states come before them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zones {
    /// States in which the token is left to a slower scan.
    pub quit: u32,
    /// States to which some bytes lead back.
    pub accelerated: u32,
    /// States in which a token that ends is dropped.
    pub skip: u32,
    /// Copies of skip states, entered at a token's first character.
    pub restart_skip: u32,
    /// Such copies of the other states.
    pub restart: u32,
}
