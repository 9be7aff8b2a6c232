//! Reads the tables that the derive emits. `docs/tables.md` in the repository has the format.

use crate::scan::ValidRows;
use crate::source::Encoding;

/// The bytes of the tables, on a cache line's boundary.
#[repr(C, align(64))]
pub struct Aligned<B: ?Sized>(pub B);

/// The offset of a row, in units of [`ROW_UNIT`] cells.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(pub u32);

pub(crate) const ROW_UNIT: usize = 8;

/// A place in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Column(pub u16);

impl Column {
    pub const ACTION: Self = Self(0);
    /// For verdicts and contexts, the end of the input.
    pub const END: Self = Self(0);
    const RUN: Self = Self(1);
    const VERDICTS: Self = Self(2);
    const FACT: Self = Self(3);
    pub const STAY: Self = Self(4);
    pub const WIDE: Self = Self(5);
    const FIRST_CLASS: Self = Self(6);

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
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

/// A state of the automaton that decides `followed_by` and `not_followed_by`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Context(usize);

impl Context {
    /// Whether the condition holds, if that is decided.
    #[inline]
    pub fn verdict(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }
}

/// What one bit of a set of facts says about the rest of the input.
#[derive(Clone, Copy)]
pub(crate) enum Fact {
    /// From this state no rule matches.
    Doomed(State),
    /// From this context the condition holds, or fails.
    Decided(Context, bool),
}

/// A section of `u32`.
#[derive(Clone, Copy)]
pub(crate) struct Words(&'static [[u8; 4]]);

impl Words {
    const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> usize {
        u32::from_le_bytes(self.0[index]) as usize
    }
}

/// Four ranges of bytes, each a vector of its bias and one of its bound.
pub(crate) type Run = [[[u8; 16]; 2]; 4];

/// The delimiters of a `#[nested]` rule.
#[derive(Clone, Copy)]
pub(crate) struct Delimiters {
    pub open: &'static [u8],
    pub close: &'static [u8],
}

/// The sections of one lexer's tables. The derive makes it a constant, so that the scan loop is
/// compiled with every address and bound in place.
pub struct Tables {
    pub(crate) encoding: Encoding,
    columns: usize,
    looks_behind: bool,
    /// Whether a blank that follows four others leaves every state as it is.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only the lanes read it"))]
    pub(crate) blanks_settle: bool,
    /// The first state of each zone.
    pub(crate) lost: State,
    pub(crate) run: State,
    pub(crate) skip: State,
    pub(crate) fresh_skip: State,
    pub(crate) fresh: State,
    watched_states: usize,
    rows: &'static [u8],
    /// The same rows, if their cells are `u16`.
    pub(crate) narrow_rows: Option<ValidRows>,
    pub(crate) byte_columns: &'static [u8; 256],
    wide_columns: &'static [[u8; 2]],
    kinds: &'static [u8],
    starts: Words,
    /// The first of `starts`, by value.
    only_start: State,
    runs: &'static [Run],
    /// The first states in which bytes run on, by value, so that the compiler sees them.
    pub(crate) first_runs: [Option<(State, Run)>; 12],
    verdicts: Words,
    contexts: Words,
    facts: Words,
    nested: &'static [u8],
    pub(crate) groups: Words,
}

impl Tables {
    /// Finds the sections, and checks what the kernels rely on. Tables that are wrong in any other
    /// way give wrong tokens or a panic, but no undefined behaviour.
    pub const fn new(bytes: &'static Aligned<[u8]>) -> Self {
        const fn section(bytes: &'static [u8], index: usize) -> &'static [u8] {
            let (header, at) = (Words::new(bytes), 10 + 2 * index);
            bytes.split_at(header.get(at + 1)).0.split_at(header.get(at)).1
        }
        let bytes = &bytes.0;
        let header = Words::new(bytes);
        let mut tables = Self {
            first_runs: [None; 12],
            encoding: if header.get(0) == 1 { Encoding::Utf8 } else { Encoding::Bytes },
            columns: header.get(2),
            looks_behind: header.get(3) & 1 != 0,
            blanks_settle: header.get(3) & 2 != 0,
            lost: State(header.get(4) as u32),
            run: State(header.get(5) as u32),
            skip: State(header.get(6) as u32),
            fresh_skip: State(header.get(7) as u32),
            fresh: State(header.get(8) as u32),
            watched_states: header.get(9),
            rows: section(bytes, 0),
            narrow_rows: if header.get(1) == 2 {
                Some(ValidRows::new(section(bytes, 0)))
            } else {
                None
            },
            byte_columns: section(bytes, 1).first_chunk().expect("a column for each byte"),
            wide_columns: section(bytes, 2).as_chunks().0,
            kinds: section(bytes, 3),
            starts: Words::new(section(bytes, 4)),
            only_start: State(Words::new(section(bytes, 4)).get(0) as u32),
            runs: section(bytes, 5).as_chunks().0.as_chunks().0.as_chunks().0,
            verdicts: Words::new(section(bytes, 6)),
            contexts: Words::new(section(bytes, 7)),
            facts: Words::new(section(bytes, 8)),
            nested: section(bytes, 9),
            groups: Words::new(section(bytes, 10)),
        };
        let (mut index, mut state) = (0, tables.fresh_skip);
        let stride = tables.columns.div_ceil(ROW_UNIT) as u32;
        while index < tables.first_runs.len() && state.0 >= tables.run.0 + stride {
            state.0 -= stride;
            tables.first_runs[index] = Some((state, *tables.run(state)));
            index += 1;
        }
        tables
    }

    #[inline(always)]
    pub(crate) const fn cell(&self, state: State, column: Column) -> u32 {
        let index = state.0 as usize * ROW_UNIT + column.index();
        match self.narrow_rows {
            Some(_) => u16::from_le_bytes(self.rows.as_chunks().0[index]) as u32,
            None => Words::new(self.rows).get(index) as u32,
        }
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: State, column: Column) -> State {
        State(self.cell(state, column))
    }

    /// Whether a move into `state` means that a token ended before it.
    #[inline(always)]
    pub(crate) fn is_fresh(&self, state: State) -> bool {
        state >= self.fresh_skip
    }

    #[inline(always)]
    pub(crate) fn is_lost(&self, state: State) -> bool {
        (self.lost..self.run).contains(&state)
    }

    #[inline(always)]
    pub(crate) fn is_skip(&self, state: State) -> bool {
        (self.skip..self.fresh).contains(&state)
    }

    /// The move of the DFA itself, from any state but a start state.
    #[inline(always)]
    pub(crate) fn step(&self, state: State, column: Column) -> Option<State> {
        Some(self.next(state, column)).filter(|&next| !self.is_fresh(next) && !self.is_lost(next))
    }

    /// Whether no character can lead on from `state`, or change what it accepts.
    pub(crate) fn is_final(&self, state: State) -> bool {
        let mut classes =
            (Column::FIRST_CLASS.index()..self.columns).map(|column| Column(column as u16));
        !self.is_conditional(state) && classes.all(|column| self.step(state, column).is_none())
    }

    /// The rule of a token that a fresh move ends in `state`.
    #[inline(always)]
    pub(crate) fn action(&self, state: State) -> Option<u32> {
        self.cell(state, Column::ACTION).checked_sub(1)
    }

    /// Whether [`Self::candidates`], and not [`Self::action`], says what `state` accepts.
    #[inline(always)]
    pub(crate) fn is_conditional(&self, state: State) -> bool {
        !self.verdicts.0.is_empty() && self.cell(state, Column::VERDICTS) != 0
    }

    /// The rules that match in a conditional state before `column`, each if its context holds.
    pub(crate) fn candidates(
        &self,
        state: State,
        column: Column,
    ) -> impl Iterator<Item = (u32, Context)> + use<> {
        let (words, row) = (self.verdicts, self.cell(state, Column::VERDICTS) as usize - 1);
        let list = words.get(row * self.columns + column.index());
        let pairs = (0..words.get(list)).map(move |index| list + 1 + 2 * index);
        pairs.map(move |at| (words.get(at) as u32, Context(words.get(at + 1))))
    }

    /// The move of a context that has no verdict yet.
    #[inline]
    pub(crate) fn step_context(&self, context: Context, column: Column) -> Context {
        Context(self.contexts.get((context.0 - 2) * self.columns + column.index()))
    }

    /// The bit for `fact`, if it is worth remembering.
    #[inline]
    pub(crate) fn bit(&self, fact: Fact) -> Option<usize> {
        match fact {
            Fact::Doomed(state) => (self.cell(state, Column::FACT) as usize).checked_sub(1),
            Fact::Decided(context, _) if context.verdict().is_some() => None,
            Fact::Decided(context, holds) => Some(
                self.step_context(context, Column::FACT).0.checked_sub(1)? + usize::from(holds),
            ),
        }
    }

    pub(crate) fn fact(&self, bit: usize) -> Fact {
        match bit.checked_sub(self.watched_states) {
            None => Fact::Doomed(State(self.facts.get(bit) as u32)),
            Some(index) => Fact::Decided(Context(self.facts.get(bit)), index % 2 == 1),
        }
    }

    #[inline(always)]
    pub(crate) const fn run(&self, state: State) -> &'static Run {
        &self.runs[self.cell(state, Column::RUN) as usize]
    }

    #[inline(always)]
    pub(crate) fn byte_column(&self, byte: u8) -> Column {
        Column(self.byte_columns[usize::from(byte)].into())
    }

    /// Whether wide characters differ among themselves.
    #[inline(always)]
    pub(crate) fn has_trie(&self) -> bool {
        self.wide_columns.len() > 1
    }

    /// The column of the wide character at `at`, and its length.
    #[inline(always)]
    pub(crate) fn wide_column(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        let (c, length) = self.encoding.decode(bytes, at);
        let entry = |index: u32| u16::from_le_bytes(self.wide_columns[index as usize]);
        let child = |block: u16, bits: u32| entry(u32::from(block) * 64 + bits % 64);
        (
            Column(if self.has_trie() {
                child(child(entry(c >> 12), c >> 6), c)
            } else {
                entry(0)
            }),
            length,
        )
    }

    /// The column of the character at `at`, and its length. At the end, `END` and 0.
    #[inline(always)]
    pub(crate) fn column_or_end(&self, bytes: &[u8], at: usize) -> (Column, usize) {
        match bytes.get(at).map(|&byte| self.byte_column(byte)) {
            None => (Column::END, 0),
            Some(Column::WIDE) => self.wide_column(bytes, at),
            Some(column) => (column, 1),
        }
    }

    #[inline]
    pub(crate) fn kind(&self, column: Column) -> Kind {
        if column == Column::END { Kind::EDGE } else { Kind(self.kinds[column.index()]) }
    }

    #[inline]
    pub(crate) fn kind_behind(&self, bytes: &[u8], at: usize) -> Kind {
        let previous = at.checked_sub(1).map(|last| self.encoding.floor(bytes, last));
        previous.map_or(Kind::EDGE, |at| self.kind(self.column_or_end(bytes, at).0))
    }

    /// Where a scan from `at` begins.
    #[inline(always)]
    pub(crate) fn start(&self, mode: u8, bytes: &[u8], at: usize) -> State {
        let behind = if self.looks_behind { self.kind_behind(bytes, at).index() } else { 0 };
        if self.starts.0.len() == Kind::COUNT && !self.looks_behind {
            return self.only_start;
        }
        State(self.starts.get(usize::from(mode) * Kind::COUNT + behind) as u32)
    }

    pub(crate) fn delimiters(&self, rule: u32) -> Option<Delimiters> {
        let mut rest = self.nested;
        while let Some((header, texts)) = rest.split_at_checked(12) {
            let header = Words::new(header);
            let (open, texts) = texts.split_at(header.get(1));
            let (close, others) = texts.split_at(header.get(2));
            if header.get(0) == rule as usize {
                return Some(Delimiters { open, close });
            }
            rest = others;
        }
        None
    }

    /// Whether an anchor may make a token's groups depend on the character after it.
    pub(crate) fn groups_look_ahead(&self) -> bool {
        !self.groups.0.is_empty() && self.kinds.iter().any(|&kind| kind != 0)
    }
}
