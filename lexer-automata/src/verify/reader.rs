//! Reads the emitted bytes as `docs/tables.md` describes them, with every index checked.

use super::checked::{get, numbers, require, slice};
use super::error::Fault;
use super::run::Run;
use crate::gather::Gather;
use crate::tables::{GroupPlan, Tables, Zones};
use crate::{CloserPart, Grammar, ModeId, Role, RuleId};
use std::cell::Cell;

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
pub const VERDICTS: usize = 1;
const RUN: usize = 1;
pub const MEMO: usize = 2;
pub const STAY: usize = 3;
pub const WIDE: usize = 4;
pub const FIRST_CLASS: usize = 5;
/// The column of verdicts and contexts for the end of the input.
pub const END: usize = 0;
/// The tables' number for the kind of the input's edge.
pub const EDGE: u8 = 1;
pub const KINDS: usize = 6;

const WRONG_BIT: &str = "a bit of the memo is about another state than the one that names it";

pub struct Reader<'a> {
    grammar: &'a Grammar,
    pub columns: usize,
    looks_behind: bool,
    pub zones: Zones,
    cells: Vec<u32>,
    pub byte_columns: &'a [u8],
    pub wide_columns: Vec<u32>,
    pub kinds: &'a [u8],
    pub starts: Vec<u32>,
    runs: &'a [u8],
    likely_ends: [u32; 2],
    verdicts: Vec<u32>,
    contexts: Vec<u32>,
    memo_states: Vec<u32>,
    pub groups: Vec<u32>,
    pub group_plans: &'a [GroupPlan],
    /// For each word of `verdicts`, whether a list begins there whose winners have been checked.
    checked: Vec<Cell<bool>>,
}

impl<'a> Reader<'a> {
    /// Checks all that does not depend on how a state is reached.
    pub fn new(grammar: &'a Grammar, tables: &'a Tables) -> Result<Self, Fault> {
        let Zones { quit, accelerated, skip, restart_skip, restart } = tables.zones;
        let [likeliest, likely] = tables.likely_ends;
        let zones = [quit, accelerated, likeliest, likely, skip, restart_skip, restart];
        require(tables.encoding == grammar.encoding, "the encoding is wrong")?;
        require(zones.is_sorted(), "the zones are out of order")?;
        let reader = Self {
            grammar,
            columns: tables.columns as usize,
            looks_behind: tables.looks_behind,
            zones: tables.zones,
            cells: numbers(&tables.rows, tables.cell.bytes())?,
            byte_columns: slice(&tables.byte_columns, 0, 256)?,
            wide_columns: numbers(&tables.wide_columns, 2)?,
            kinds: slice(&tables.kinds, 0, tables.columns as usize)?,
            starts: numbers(&tables.starts, 4)?,
            runs: &tables.runs,
            likely_ends: tables.likely_ends,
            verdicts: numbers(&tables.verdicts, 4)?,
            contexts: numbers(&tables.contexts, 4)?,
            memo_states: numbers(&tables.memo_states, 4)?,
            groups: numbers(&tables.groups, 4)?,
            group_plans: &tables.group_plans,
            checked: vec![Cell::new(false); tables.verdicts.len() / 4],
        };
        require(reader.columns > FIRST_CLASS, "no column stands for characters")?;
        require(reader.kinds.iter().all(|&kind| usize::from(kind) < KINDS), "a kind is unknown")?;
        reader.check_memo(&numbers(&tables.memo_contexts, 4)?, tables.memo_words)?;
        reader.check_context_runs()?;
        reader.check_closers(&tables.closers)?;
        let contexts = reader.contexts.len() / reader.columns;
        require(contexts <= tables.open_contexts, "the open conditions have no room")?;
        Ok(reader)
    }

    /// The bits after the states' are about the contexts that name them, and all have room.
    fn check_memo(&self, memoized: &[u32], words: usize) -> Result<(), Fault> {
        let (states, mut named) = (self.memo_states.len(), 0);
        for (index, row) in self.contexts.chunks_exact(self.columns).enumerate() {
            require(row[END] <= 1, "a context is undecided at the end of the input")?;
            if let Some(bit) = (row[MEMO] as usize).checked_sub(1) {
                let place = bit.checked_sub(states).filter(|place| place % 2 == 0);
                let context = place.and_then(|place| memoized.get(place / 2));
                require(context == Some(&(index as u32 + 2)), WRONG_BIT)?;
                named += 1;
            }
        }
        require(named == memoized.len(), WRONG_BIT)?;
        require((states + 2 * named).div_ceil(32) <= words, "the memo has no room")
    }

    /// A context's run holds only ASCII that leads back to it.
    fn check_context_runs(&self) -> Result<(), Fault> {
        for (row, context) in self.contexts.chunks_exact(self.columns).zip(2..) {
            let Some(offset) = (row[RUN] as usize).checked_sub(1) else { continue };
            let run = Run::at(self.runs, offset)?;
            let mut holds = run.pair().is_none();
            for byte in run.members()? {
                let next = get(row, self.column(byte))?;
                holds &= byte.is_ascii() && next == context;
            }
            require(holds, "a run passes over a byte that leaves the context")?;
        }
        Ok(())
    }

    fn check_closers(&self, mut section: &[u8]) -> Result<(), Fault> {
        let word = |number: usize| (number as u32).to_le_bytes();
        let part = |part: &CloserPart| match part {
            CloserPart::Text(text) => [&word(text.len())[..], text].concat(),
            CloserPart::Group(group) => word(1 << 31 | group).to_vec(),
        };
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let [open, close] = match &rule.role {
                Role::Nested { open, close } => [open.clone(), close.clone()],
                Role::Closed(parts) => [Vec::new(), parts.iter().map(part).gather().concat()],
                Role::Token | Role::Skip => continue,
            };
            let head = [word(index), word(rule.groups.len()), word(open.len()), word(close.len())];
            let wrong = Fault::Treatment("have the wrong delimiters for", RuleId::new(index));
            let entry = [head.as_flattened(), &open, &close].concat();
            section = section.strip_prefix(&entry[..]).ok_or(wrong)?;
        }
        require(section.is_empty(), "a rule has delimiters but no closer")
    }

    pub fn row(&self, row: RowId) -> Result<&[u32], Fault> {
        slice(&self.cells, (row.0 as usize).saturating_mul(8), self.columns)
    }

    fn column(&self, byte: u8) -> usize {
        self.byte_columns[usize::from(byte)].into()
    }

    pub fn is_quit(&self, row: RowId) -> bool {
        self.zones.quit <= row.0 && row.0 < self.zones.accelerated
    }

    pub fn is_skip(&self, row: RowId) -> bool {
        self.zones.skip <= row.0 && row.0 < self.zones.restart
    }

    pub fn is_restart(&self, row: RowId) -> bool {
        self.zones.restart_skip <= row.0
    }

    pub fn start(&self, mode: ModeId, kind: u8) -> Result<RowId, Fault> {
        let index = mode.index();
        let index = if self.looks_behind { index * KINDS + usize::from(kind) } else { index };
        get(&self.starts, index).map(RowId)
    }

    /// The row that `STAY` leads to, which must be this one in all but its zone.
    pub fn settled(&self, row: RowId) -> Result<RowId, Fault> {
        let cells = self.row(row)?;
        let twin = RowId(cells[STAY]);
        self.check_row(row, twin)?;
        if self.is_restart(row) || twin != row {
            let copy = self.row(twin)?;
            let same = copy[ACTION] == cells[ACTION] && copy[VERDICTS..] == cells[VERDICTS..];
            let settles = self.is_restart(row) && !self.is_restart(twin);
            require(same && settles, "a continuation byte changes the state")?;
            self.check_row(twin, twin)?;
        }
        Ok(twin)
    }

    fn check_row(&self, row: RowId, twin: RowId) -> Result<(), Fault> {
        let cells = self.row(row)?;
        if (self.zones.accelerated..self.zones.restart_skip).contains(&row.0) {
            self.check_run(row, twin)?;
        }
        if cells[VERDICTS] != 0 {
            let is_empty = self.candidates(cells, STAY)?.is_empty()
                && self.candidates(cells, WIDE)?.is_empty();
            require(is_empty, "a state accepts before a part of a character")?;
        }
        let silent = cells[ACTION] == 0 && cells[VERDICTS] == 0;
        require(silent || !self.is_quit(row), "a quit state accepts")?;
        let dropped = self.is_skip(row);
        let Some(rule) = action(cells) else {
            return require(!dropped, "a state with no rule is in a skip zone");
        };
        let wrong = match (self.grammar.rules.get(rule.index()).map(|rule| &rule.role), dropped) {
            (Some(Role::Token), false) | (Some(Role::Skip), true) => return Ok(()),
            (Some(Role::Token), true) => "drop the tokens of",
            (Some(Role::Skip), false) => "do not drop the matches of",
            (Some(Role::Nested { .. } | Role::Closed(_)), _) => "do not look for the closer of",
            (None, _) => "name the unknown",
        };
        Err(Fault::Treatment(wrong, rule))
    }

    /// A row that is accelerated or skips has the run of its group, and that run is right.
    fn check_run(&self, row: RowId, twin: RowId) -> Result<(), Fault> {
        let (cells, row_units) = (self.row(row)?, self.columns.div_ceil(8));
        let spacing = 16 * 9usize.div_ceil(row_units);
        let run_of = |state: u32| {
            Run::at(self.runs, ((state - self.zones.accelerated) as usize).saturating_mul(spacing))
        };
        let first_of_group = match self.likely_ends {
            [end, _] if row.0 < end => self.zones.accelerated,
            [first, end] if row.0 < end => first,
            _ => row.0,
        };
        require((row.0 - first_of_group) as usize % row_units == 0, "the rows of a group overlap")?;
        let run = run_of(row.0)?;
        require(run_of(first_of_group)? == run, "the states of a group differ in their runs")?;
        if let Some(pair) = run.pair() {
            self.check_pair(twin, pair)?;
        }
        if run.is_last() {
            self.check_last(cells, run)?;
        }
        for byte in run.members()? {
            let stays = get(cells, self.column(byte))? == twin.0;
            require(stays, "a run passes over a byte that leaves the state")?;
        }
        Ok(())
    }

    /// Text without the pair goes between `row` and one neighbour, where no longest match ends.
    fn check_pair(&self, row: RowId, [first, second]: [u8; 2]) -> Result<(), Fault> {
        let cells = self.row(row)?;
        let neighbour = RowId(get(cells, self.column(first))?);
        let others = self.row(neighbour)?;
        let is_sure = cells[ACTION] != 0 && cells[VERDICTS] == 0;
        let mut holds = self.column(first) >= WIDE
            && !self.is_quit(neighbour)
            && !self.is_restart(neighbour)
            && (is_sure || others[ACTION] == 0 && others[VERDICTS] == 0);
        for byte in 0..=255 {
            let wanted = if byte == first { neighbour.0 } else { row.0 };
            holds &= get(cells, self.column(byte))? == wanted;
            holds &= byte == second
                || self.column(byte) == STAY
                || get(others, self.column(byte))? == wanted;
        }
        require(holds, "a run passes over text that leaves the state")
    }

    /// The longest match ends before the run's pair, or else before each other ASCII byte.
    fn check_last(&self, cells: &[u32], run: Run) -> Result<(), Fault> {
        let mut holds = true;
        if let Some([first, second]) = run.pair() {
            let others = self.row(RowId(get(cells, self.column(first))?))?;
            holds = cells[ACTION] != 0
                && cells[VERDICTS] == 0
                && self.column(second) >= FIRST_CLASS
                && self.is_quit(RowId(get(others, self.column(second))?))
                && self.candidates(others, self.column(second))?.is_empty();
        } else {
            let members = run.members()?;
            for byte in (0..0x80).filter(|byte| !members.contains(byte)) {
                holds &= self.is_restart(RowId(get(cells, self.column(byte))?));
            }
        }
        require(holds, "a token may go on after a run that is said to be its last")
    }

    /// The state that stands for a row in the memo, if the row is memoized.
    pub fn memoized(&self, cells: &[u32]) -> Result<Option<RowId>, Fault> {
        let Some(bit) = (cells[MEMO] as usize).checked_sub(1) else { return Ok(None) };
        let row = RowId(get(&self.memo_states, bit)?);
        require(self.row(row)?[MEMO] == cells[MEMO], WRONG_BIT)?;
        Ok(Some(row))
    }

    /// The rules that the backtracking scan tries in a row, before a character of `column`.
    pub fn candidates(
        &self,
        cells: &[u32],
        column: usize,
    ) -> Result<Vec<(RuleId, Context)>, Fault> {
        let Some(row) = (cells[VERDICTS] as usize).checked_sub(1) else {
            return Ok(action(cells).map(|rule| (rule, Context::HOLDS)).into_iter().gather());
        };
        let offsets = slice(&self.verdicts, row.saturating_mul(self.columns), self.columns)?;
        let list = offsets[column] as usize;
        let words = (get(&self.verdicts, list)? as usize).saturating_mul(2);
        let pairs = slice(&self.verdicts, list + 1, words)?.chunks(2);
        let candidates = pairs.map(|pair| (RuleId(pair[0]), Context(pair[1]))).gather();
        if !self.checked[list].replace(true) {
            self.check_winners(get(&self.verdicts, list.wrapping_sub(1))? as usize, &candidates)?;
        }
        Ok(candidates)
    }

    /// Each winner that the row at `offset` names is the one that the contexts choose.
    fn check_winners(&self, offset: usize, candidates: &[(RuleId, Context)]) -> Result<(), Fault> {
        let winners = slice(&self.verdicts, offset, self.columns)?.iter().enumerate();
        for (column, &winner) in winners.filter(|(_, winner)| **winner != 0) {
            let mut first = None;
            for &(rule, context) in candidates.iter().rev() {
                let context = self.context_after(context, column)?;
                first = Some((rule, context)).filter(|_| context != Context::FAILS).or(first);
            }
            let wins = column >= FIRST_CLASS && first == Some((RuleId(winner - 1), Context::HOLDS));
            require(wins, "a row of winners names a rule that need not win")?;
        }
        Ok(())
    }

    pub fn context_after(&self, context: Context, column: usize) -> Result<Context, Fault> {
        let Some(row) = (context.0 as usize).checked_sub(2) else { return Ok(context) };
        Ok(Context(slice(&self.contexts, row.saturating_mul(self.columns), self.columns)?[column]))
    }
}

pub fn action(cells: &[u32]) -> Option<RuleId> {
    cells[ACTION].checked_sub(1).map(RuleId)
}
