//! The automaton's rows. They are checked once, while compiling, so that the kernels need not
//! check each index.

/// The offset of a row, in units of [`ROW_UNIT`] cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State(pub(crate) u32);

pub(crate) const ROW_UNIT: usize = 8;

/// A place in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Column(pub u16);

impl Column {
    /// The rule of a token that a restart ends in this state, plus 1.
    pub const ACTION: Self = Self(0);
    /// For verdicts and contexts, the end of the input.
    pub const END: Self = Self(0);
    pub const VERDICTS: Self = Self(1);
    /// For a context, the offset of its `Run` plus 1, or 0.
    pub const RUN: Self = Self(1);
    pub const MEMO: Self = Self(2);
    /// The move on a continuation byte of UTF-8: to the same state, but never to a restart copy.
    pub const STAY: Self = Self(3);
    /// The move on the first byte of a character that `byte_columns` cannot tell from others.
    pub const WIDE: Self = Self(4);
    pub const FIRST_CLASS: Self = Self(5);

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The size of a cell.
#[derive(Clone, Copy)]
pub enum Cell {
    /// Two bytes.
    Narrow,
    /// Four bytes.
    Wide,
}

/// States are numbered by what a move into them means, so that one comparison finds each group.
/// These are the first states of the groups. Before them all come the plain states, in which the
/// token just goes on.
#[derive(Clone, Copy)]
pub struct Zones {
    /// The DFA has no move, and it takes a slower scan to tell what the token is.
    pub quit: u32,
    /// The token goes on, and some bytes lead back to the state, so a scan can pass over many.
    pub accelerated: u32,
    /// The same, and a token that ends here is dropped.
    pub skip: u32,
    /// A token ended before this character, which began another. This is a copy of a skip state.
    pub restart_skip: u32,
    /// The same, as a copy of any other state.
    pub restart: u32,
}

/// The rows of the automaton. A column below 256 reaches no further than their end from any state
/// before the restart zones, nor, if the cells are narrow, from any state that is a cell.
#[derive(Clone, Copy)]
pub struct Rows {
    pub(crate) bytes: &'static [u8],
    pub(crate) cell: Cell,
    pub(crate) zones: Zones,
}

impl Rows {
    /// Panics, which in a constant is a compile error, unless the rows are as described.
    #[inline]
    pub const fn new(bytes: &'static [u8], cell: Cell, zones: Zones) -> Self {
        let cells = bytes.len() / if matches!(cell, Cell::Narrow) { 2 } else { 4 };
        assert!(cells >= 256 && cells % 64 == 0, "the rows are not padded");
        let highest = (cells - 256) / ROW_UNIT;
        let Zones { quit, accelerated, restart_skip, .. } = zones;
        let is_sorted = quit <= accelerated && accelerated <= restart_skip;
        assert!(is_sorted && restart_skip as usize <= highest, "a zone is out of range");
        // Only the lanes rely on this, and they are `unsafe`.
        #[cfg(not(feature = "forbid-unsafe"))]
        if matches!(cell, Cell::Narrow) && highest < u16::MAX as usize {
            assert!(are_at_most(bytes, highest as u16), "a cell is out of range");
        }
        Self { bytes, cell, zones }
    }

    #[inline(always)]
    pub(crate) fn cell(&self, state: State, column: Column) -> u32 {
        let index = state.0 as usize * ROW_UNIT + column.index();
        match self.cell {
            Cell::Narrow => u16::from_le_bytes(number(self.bytes, index)).into(),
            Cell::Wide => u32::from_le_bytes(number(self.bytes, index)),
        }
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: State, column: Column) -> State {
        State(self.cell(state, column))
    }

    #[inline(always)]
    pub(crate) fn is_quit(&self, state: State) -> bool {
        self.zones.quit <= state.0 && state.0 < self.zones.accelerated
    }

    /// The move of the DFA itself, from any state but a start state.
    #[inline(always)]
    pub(crate) fn step(&self, state: State, column: Column) -> Option<State> {
        let next = self.next(state, column);
        if next.0 < self.zones.restart_skip && !self.is_quit(next) { Some(next) } else { None }
    }
}

/// The bytes of the number at `index`.
#[inline(always)]
pub(super) fn number<const SIZE: usize>(bytes: &[u8], index: usize) -> [u8; SIZE] {
    *inside(bytes.get(index * SIZE..(index + 1) * SIZE).and_then(<[u8]>::first_chunk))
}

/// What an offset from the tables has found. A plain index would put the numbers for its message at
/// each use, and link the code that formats them.
#[inline(always)]
pub(crate) fn inside<T>(found: Option<T>) -> T {
    match found {
        Some(found) => found,
        None => outside(),
    }
}

#[cold]
#[inline(never)]
fn outside() -> ! {
    panic!("an offset points outside the lexer's tables")
}

/// Whether each `u16` is at most `highest`. The compiler interprets this, slowly, so it takes 64
/// cells a round: adding `slack` to a cell that is too high carries into the low bit of the next.
#[cfg(not(feature = "forbid-unsafe"))]
#[allow(unsafe_code)]
#[inline]
const fn are_at_most(bytes: &[u8], highest: u16) -> bool {
    #[repr(C, packed)]
    struct Block([u128; 8]);
    const LOW_BITS: u128 = u128::MAX / 0xFFFF;
    let slack = (u16::MAX - highest) as u128 * LOW_BITS;
    // SAFETY: the blocks lie in `bytes`, and a block has no alignment and no invalid value.
    let mut blocks =
        unsafe { core::slice::from_raw_parts(bytes.as_ptr().cast::<Block>(), bytes.len() / 128) };
    let mut carries = 0;
    while let [block, rest @ ..] = blocks {
        let cells = block.0;
        macro_rules! check {
            ($($index:literal)*) => {$(
                let eight = if cfg!(target_endian = "little") { cells[$index] } else { cells[$index].swap_bytes() };
                if eight > !slack {
                    return false;
                }
                carries |= (eight + slack) ^ eight ^ slack;
            )*};
        }
        check!(0 1 2 3 4 5 6 7);
        blocks = rest;
    }
    carries & LOW_BITS == 0
}
