//! The fields that the derive emits, and how characters find their columns and start states.

use super::encoding::Encoding;
use super::likely::Likely;
use super::rows::{Column, ROW_UNIT, Rows, State, inside, number};

/// One lexer's tables. The derive makes them a constant, so that the scan loop is compiled with
/// every address and bound in place. Wrong tables give wrong tokens or a panic, but no undefined
/// behaviour.
pub struct Tables {
    /// What a character is.
    pub encoding: Encoding,
    /// The columns of a row.
    pub columns: usize,
    /// Whether the start state depends on the character behind.
    pub looks_behind: bool,
    /// The accelerated states begin with those that have the likeliest run, and then those that
    /// have the next likeliest.
    pub likely: [Likely; 2],
    /// Whether any first move is on a byte that may be dropped.
    pub has_blanks: bool,
    /// How much text one error spans where no rule matches.
    pub unmatched: UnmatchedSpan,
    /// The automaton.
    pub rows: Rows,
    /// The column of each byte.
    pub byte_columns: &'static [u8; 256],
    /// The column of each wide character, as `u16`s: one for all, or a trie.
    pub wide_columns: &'static [u8],
    /// The `Kind` of each column.
    pub kinds: &'static [u8],
    /// The start states.
    pub starts: Words,
    /// For each byte, the `FirstMove` of each start state. The other way round, a scan would have to
    /// scale the mode.
    pub first_moves: Words,
    /// For each accelerated state, and then for some contexts, a `Run` of bytes that lead back to it.
    pub runs: &'static [u8],
    /// For some accelerated states, their `Detours`.
    pub detours: &'static [u8],
    /// What the conditional states accept.
    pub verdicts: Words,
    /// The automaton of the conditions.
    pub contexts: Words,
    /// The states that have a bit in the memo.
    pub memo_states: Words,
    /// The contexts that have two bits in the memo.
    pub memo_contexts: Words,
    /// How the tokens end whose patterns only open them.
    pub closers: &'static [u8],
    /// The programs that find groups.
    pub groups: Words,
}

/// The bytes of a section, on a cache line's boundary.
#[repr(C, align(64))]
pub struct Aligned<B: ?Sized>(pub B);

/// A section of little-endian `u32`s.
#[derive(Clone, Copy)]
pub struct Words(pub &'static [u8]);

impl Words {
    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> usize {
        u32::from_le_bytes(number(self.0, index)) as usize
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len() / 4
    }
}

/// A rule's place in the grammar.
pub type RuleId = u32;
/// A mode's place in the list of modes.
pub type ModeId = u8;

/// Text that a scan may pass over.
#[repr(C)]
pub(crate) struct Run {
    /// The bytes that stop it, as four ranges. Each is a vector of its bias and then one of its bound.
    pub stops: [[[u8; 16]; 2]; 4],
    /// If this is not 0, only `pair` ends the run for good, as `*/` ends the inside of a comment.
    /// Any text without it leads back to the state, unless it ends with the pair's first byte.
    pub has_pair: u8,
    pub pair: [u8; 2],
    /// If this is not 0, the token ends before the pair, or with no pair, before any ASCII byte
    /// that stops the run.
    pub is_last: u8,
    padding: [u8; 12],
}

pub(crate) type RunBytes = [u8; size_of::<Run>()];

/// The bytes of `runs` for each unit of a state. So finding a state's run takes no load.
#[inline(always)]
pub(crate) const fn run_spacing(columns: usize) -> usize {
    16 * (size_of::<Run>() / 16).div_ceil(columns.div_ceil(ROW_UNIT))
}

/// What anchors can tell about a character.
#[derive(Clone, Copy)]
pub(crate) struct Kind(u8);

impl Kind {
    pub const COUNT: usize = 6;
    const EDGE: Self = Self(1);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The place of a start state in `starts` and `first_moves`.
#[derive(Clone, Copy)]
pub(crate) struct Start(pub usize);

/// What a byte begins: a state before the restart zones, or one of these. Anything else below
/// `BLANK` stands for a wide character, which must be decoded.
pub(crate) struct FirstMove;

impl FirstMove {
    /// Added to a state: the byte may as well be dropped.
    pub const BLANK: u32 = 0x4000_0000;
    /// Added to a rule: the byte is a whole token.
    pub const TOKEN: u32 = 0x8000_0000;
    /// No rule begins with the byte.
    pub const UNMATCHED: u32 = 0xFFFF_FFFF;

    #[inline(always)]
    pub fn is_blank(first: u32) -> bool {
        first as i32 >= Self::BLANK as i32
    }
}

/// The option `unmatched_span`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnmatchedSpan {
    /// One character.
    Character,
    /// All that the failed scan read.
    Attempt,
    /// All up to the next place at which a rule matches.
    Run,
}

impl Tables {
    #[inline(always)]
    pub(crate) fn byte_column(&self, byte: u8) -> Column {
        Column(self.byte_columns[byte as usize] as u16)
    }

    /// Whether wide characters differ among themselves.
    #[inline(always)]
    pub(crate) fn has_trie(&self) -> bool {
        self.wide_columns.len() > 2
    }

    /// The column of the wide character at `at`, and its length.
    #[inline(always)]
    pub(crate) fn wide_column(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        let (c, length) = self.encoding.decode(bytes, at);
        let entry = |index: u32| u16::from_le_bytes(number(self.wide_columns, index as usize));
        let child = |block: u16, bits: u32| entry(u32::from(block) * 64 + bits % 64);
        let column =
            if self.has_trie() { child(child(entry(c >> 12), c >> 6), c) } else { entry(0) };
        (Column(column), length)
    }

    #[cold]
    #[inline(never)]
    fn rare_wide_column(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        self.wide_column(bytes, at)
    }

    /// The column of the character at `at`, and its length. At the end, `END` and 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn column_or_end(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        if at >= bytes.len() {
            return (Column::END, 0);
        }
        match self.byte_column(bytes[at]) {
            Column::WIDE => self.rare_wide_column(bytes, at),
            column => (column, 1),
        }
    }

    #[inline]
    pub(crate) fn kind(&self, column: Column) -> Kind {
        if column == Column::END {
            Kind::EDGE
        } else {
            Kind(*inside(self.kinds.get(column.index())))
        }
    }

    #[inline(always)]
    pub(crate) fn kind_behind(&self, bytes: &[u8], at: usize) -> Kind {
        match bytes.get(at.wrapping_sub(1)).map(|&last| self.byte_column(last)) {
            None => Kind::EDGE,
            Some(Column::STAY | Column::WIDE) => self.wide_kind(bytes, at - 1),
            Some(column) => Kind(*inside(self.kinds.get(column.index()))),
        }
    }

    /// The kind of the wide character that holds the byte `at`.
    #[cold]
    #[inline]
    fn wide_kind(&self, bytes: &[u8], at: usize) -> Kind {
        self.kind(self.rare_wide_column(bytes, self.encoding.floor(bytes, at)).0)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn last_mode(&self) -> ModeId {
        let starts = self.starts.len();
        (if self.looks_behind { starts / Kind::COUNT } else { starts } - 1) as ModeId
    }

    /// Where a scan from `at` begins.
    #[inline(always)]
    pub(crate) fn start(&self, mode: ModeId, bytes: &[u8], at: usize) -> Start {
        Start(match self.looks_behind {
            true => mode as usize * Kind::COUNT + self.kind_behind(bytes, at).index(),
            false => mode as usize,
        })
    }

    #[inline(always)]
    pub(crate) fn start_state(&self, start: Start) -> State {
        State(self.starts.get(start.0) as u32)
    }

    /// The state after the character at `at`, with which a token begins, and where that ends.
    #[inline]
    pub(crate) fn first_step(&self, origin: Start, bytes: &[u8], at: usize) -> (State, usize) {
        let (column, length) = self.column_or_end(bytes, at);
        let restart = self.rows.next(self.start_state(origin), column);
        (self.rows.next(restart, Column::STAY), at + length)
    }

    /// From one state to the next.
    #[inline(always)]
    pub(crate) fn row_units(&self) -> u32 {
        self.columns.div_ceil(ROW_UNIT) as u32
    }

    /// Whether an anchor may make the groups of `rule` depend on the character after its match.
    pub(crate) fn groups_look_ahead(&self, rule: RuleId) -> bool {
        let program =
            if (rule as usize) < self.groups.len() { self.groups.get(rule as usize) } else { 0 };
        program != 0 && self.groups.get(program) != 0
    }
}
