//! Reads the emitted bytes as `docs/tables.md` describes them, with every index checked.

use super::error::Fault::{self, Malformed};
use crate::order;
use crate::tables::Tables;
use crate::{Encoding, Grammar, ModeId, Role, RuleId};

/// A state of the tables: the offset of its row, in units of 8 cells.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RowId(pub u32);

/// A state of the tables' automaton for conditions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Context(u32);

impl Context {
    pub const FAILS: Self = Self(0);
    pub const HOLDS: Self = Self(1);
}

// Written out again, so that a mistake in the writer's numbers is not repeated here.
pub const ACTION: usize = 0;
pub const RUN: usize = 1;
pub const VERDICTS: usize = 2;
pub const FACT: usize = 3;
pub const STAY: usize = 4;
pub const WIDE: usize = 5;
pub const FIRST_CLASS: usize = 6;
/// The column of verdicts and contexts for the end of the input.
pub const END: usize = 0;
/// The tables' number for the kind of the input's edge.
pub const EDGE: u8 = 1;
pub const KINDS: usize = 6;

const STRAY_FACT: &str = "a fact is about another state than the one that names it";
const OUTSIDE: Fault = Malformed("an offset points outside its section");

pub fn get<T: Copy>(items: &[T], index: usize) -> Result<T, Fault> {
    if index < items.len() { Ok(items[index]) } else { Err(OUTSIDE) }
}

pub fn slice<T>(items: &[T], start: usize, length: usize) -> Result<&[T], Fault> {
    items.get(start..).and_then(|rest| rest.get(..length)).ok_or(OUTSIDE)
}

pub fn require(holds: bool, or_else: &'static str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Malformed(or_else)) }
}

fn numbers(bytes: &[u8], width: usize) -> Result<Vec<u32>, Fault> {
    require(bytes.len().is_multiple_of(width), "a section ends inside a number")?;
    let mut numbers = vec![0; bytes.len() / width];
    let (out, mut at) = (&mut numbers[..], 0);
    while at < out.len() * width {
        out[at / width] |= (bytes[at] as u32) << (at % width * 8);
        at += 1;
    }
    Ok(numbers)
}

/// The first state of each zone after *plain*.
pub struct Zones {
    pub lost: u32,
    pub run: u32,
    pub skip: u32,
    pub fresh_skip: u32,
    pub fresh: u32,
}

pub struct Reader<'a> {
    grammar: &'a Grammar,
    pub columns: usize,
    looks_behind: bool,
    blanks_settle: bool,
    pub zones: Zones,
    watched: usize,
    cells: Vec<u32>,
    pub byte_columns: &'a [u8],
    pub wide_columns: Vec<u32>,
    pub kinds: &'a [u8],
    starts: Vec<u32>,
    /// For each entry, the columns of the bytes that it passes over.
    runs: Vec<Vec<u8>>,
    verdicts: Vec<u32>,
    contexts: Vec<u32>,
    facts: Vec<u32>,
    pub groups: Vec<u32>,
}

impl<'a> Reader<'a> {
    /// Checks all that does not depend on how a state is reached.
    pub fn new(grammar: &'a Grammar, tables: &'a Tables) -> Result<Self, Fault> {
        let header = numbers(slice(&tables.bytes, 0, 4 * 32)?, 4)?;
        let word = |index: usize| header[index] as usize;
        let section = |index: usize| {
            tables.bytes.get(word(10 + 2 * index)..word(11 + 2 * index)).ok_or(OUTSIDE)
        };
        let words = |index| numbers(section(index)?, 4);
        require(
            word(0) == usize::from(grammar.encoding == Encoding::Utf8),
            "the encoding is wrong",
        )?;
        require(matches!(word(1), 2 | 4) && word(3) <= 3, "the header is ill-formed")?;
        require(header[4..9].is_sorted(), "the zones are out of order")?;
        let byte_columns = slice(section(1)?, 0, 256)?;
        let run = |entry| run_columns(entry, byte_columns);
        let reader = Self {
            grammar,
            columns: word(2),
            looks_behind: word(3) & 1 != 0,
            blanks_settle: word(3) & 2 != 0,
            zones: Zones {
                lost: header[4],
                run: header[5],
                skip: header[6],
                fresh_skip: header[7],
                fresh: header[8],
            },
            watched: word(9),
            cells: numbers(section(0)?, word(1))?,
            byte_columns,
            wide_columns: numbers(section(2)?, 2)?,
            kinds: slice(section(3)?, 0, word(2))?,
            starts: words(4)?,
            runs: section(5)?.chunks_exact(128).map(run).collect::<Result<_, _>>()?,
            verdicts: words(6)?,
            contexts: words(7)?,
            facts: words(8)?,
            groups: words(10)?,
        };
        require(reader.columns > FIRST_CLASS, "no column stands for characters")?;
        require(reader.kinds.iter().all(|&kind| usize::from(kind) < KINDS), "a kind is unknown")?;
        require(reader.facts.len().div_ceil(64) <= tables.fact_words, "the facts have no room")?;
        reader.check_facts()?;
        reader.check_nested(section(9)?)?;
        Ok(reader)
    }

    /// The bits after the states' are about the contexts that name them.
    fn check_facts(&self) -> Result<(), Fault> {
        let mut bits = self.watched;
        for (index, row) in self.contexts.chunks_exact(self.columns).enumerate() {
            require(row[END] <= 1, "a context is undecided at the end of the input")?;
            if let Some(bit) = (row[FACT] as usize).checked_sub(1) {
                let named = slice(&self.facts, bit, 2)? == [index as u32 + 2; 2];
                require(bit >= self.watched && named, STRAY_FACT)?;
                bits += 2;
            }
        }
        require(bits == self.facts.len(), STRAY_FACT)
    }

    fn check_nested(&self, mut section: &[u8]) -> Result<(), Fault> {
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            if let Role::Nested { open, close } = &rule.role {
                let head = [index, open.len(), close.len()].map(|word| (word as u32).to_le_bytes());
                let wrong = Fault::Treatment("have the wrong delimiters for", RuleId::new(index));
                let entry = [head.as_flattened(), open, close].concat();
                section = section.strip_prefix(&entry[..]).ok_or(wrong)?;
            }
        }
        require(section.is_empty(), "a rule has delimiters but is not nested")
    }

    pub fn row(&self, row: RowId) -> Result<&[u32], Fault> {
        slice(&self.cells, (row.0 as usize).saturating_mul(8), self.columns)
    }

    pub fn is_lost(&self, row: RowId) -> bool {
        self.zones.lost <= row.0 && row.0 < self.zones.run
    }

    pub fn is_fresh(&self, row: RowId) -> bool {
        self.zones.fresh_skip <= row.0
    }

    pub fn start(&self, mode: ModeId, kind: u8) -> Result<RowId, Fault> {
        let kind = if self.looks_behind { kind.into() } else { 0 };
        get(&self.starts, mode.index() * KINDS + kind).map(RowId)
    }

    /// The row that `STAY` leads to, which must be this one in all but being fresh.
    pub fn settled(&self, row: RowId) -> Result<RowId, Fault> {
        let cells = self.row(row)?;
        let twin = RowId(cells[STAY]);
        self.check_row(row, twin)?;
        if self.is_fresh(row) || twin != row {
            let copy = self.row(twin)?;
            let same = copy[ACTION] == cells[ACTION] && copy[VERDICTS..] == cells[VERDICTS..];
            let settles = self.is_fresh(row) && !self.is_fresh(twin);
            require(same && settles, "a continuation byte changes the state")?;
            self.check_row(twin, twin)?;
        }
        if self.blanks_settle {
            self.check_blanks(row)?;
        }
        Ok(twin)
    }

    /// The lanes may leave out every blank that follows four others.
    fn check_blanks(&self, row: RowId) -> Result<(), Fault> {
        let column = self.byte_columns[usize::from(b' ')].into();
        let after_blank = |row| get(self.row(row)?, column).map(RowId);
        let settled = (0..4).try_fold(row, |row, _| after_blank(row))?;
        require(
            after_blank(settled)? == settled && !self.is_fresh(settled),
            "a fifth blank changes the state",
        )
    }

    fn check_row(&self, row: RowId, twin: RowId) -> Result<(), Fault> {
        let cells = self.row(row)?;
        for &column in self.runs.get(cells[RUN] as usize).ok_or(OUTSIDE)? {
            let stays = get(cells, column.into())? == twin.0;
            require(stays, "a run passes over a byte that leaves the state")?;
        }
        let silent = cells[ACTION] == 0 && cells[VERDICTS] == 0;
        require(silent || !self.is_lost(row), "a lost state accepts")?;
        let dropped = self.zones.skip <= row.0 && row.0 < self.zones.fresh;
        let Some(rule) = action(cells) else {
            return require(!dropped, "a state with no rule is in a skip zone");
        };
        let wrong = match (self.grammar.rules.get(rule.index()).map(|rule| &rule.role), dropped) {
            (Some(Role::Token), false) | (Some(Role::Skip), true) => return Ok(()),
            (Some(Role::Token), true) => "drop the tokens of",
            (Some(Role::Skip), false) => "do not drop the matches of",
            (Some(Role::Nested { .. }), _) => "do not look for the closer of",
            (None, _) => "name the unknown",
        };
        Err(Fault::Treatment(wrong, rule))
    }

    /// The state that stands for a row in a set of facts, if the row is watched.
    pub fn fact(&self, cells: &[u32]) -> Result<Option<RowId>, Fault> {
        let Some(bit) = (cells[FACT] as usize).checked_sub(1) else { return Ok(None) };
        let row = RowId(get(slice(&self.facts, 0, self.watched)?, bit)?);
        require(self.row(row)?[FACT] == cells[FACT], STRAY_FACT)?;
        Ok(Some(row))
    }

    /// The rules that the careful scan tries in a row, before a character of `column`.
    pub fn claims(&self, cells: &[u32], column: usize) -> Result<Vec<(RuleId, Context)>, Fault> {
        let Some(row) = (cells[VERDICTS] as usize).checked_sub(1) else {
            return Ok(action(cells).map(|rule| (rule, Context::HOLDS)).into_iter().collect());
        };
        let offsets = slice(&self.verdicts, row.saturating_mul(self.columns), self.columns)?;
        let list = offsets[column] as usize;
        let words = (get(&self.verdicts, list)? as usize).saturating_mul(2);
        let pairs = slice(&self.verdicts, list + 1, words)?.chunks(2);
        Ok(pairs.map(|pair| (RuleId(pair[0]), Context(pair[1]))).collect())
    }

    pub fn context_after(&self, context: Context, column: usize) -> Result<Context, Fault> {
        let Some(row) = (context.0 as usize).checked_sub(2) else { return Ok(context) };
        Ok(Context(slice(&self.contexts, row.saturating_mul(self.columns), self.columns)?[column]))
    }
}

pub fn action(cells: &[u32]) -> Option<RuleId> {
    cells[ACTION].checked_sub(1).map(RuleId)
}

fn run_columns(entry: &[u8], byte_columns: &[u8]) -> Result<Vec<u8>, Fault> {
    let uniform = entry.chunks(16).all(|vector| vector[1..] == vector[..15]);
    require(uniform, "the copies of a run's range differ")?;
    let mut columns = Vec::new();
    for range in entry.chunks(32) {
        // The bytes of a range are those whose sum with the bias is below the bound.
        let bytes = (i8::MIN..range[16] as i8).map(|sum| (sum as u8).wrapping_sub(range[0]));
        columns.extend(bytes.map(|byte| byte_columns[usize::from(byte)]));
    }
    order::into_set(&mut columns);
    Ok(columns)
}
