//! The tables of a lexer, which the derive emits field by field.
//!
//! `docs/tables.md` in the repository describes the format, and `lexer-runtime` reads it.

mod bytes;
mod columns;
mod detours;
mod first;
mod format;
mod fuse;
mod groups;
mod memo;
mod row;
mod run_facts;
mod runs;
mod shortcuts;
mod size;
mod verdicts;

pub use format::{Cell, GroupPlan, GroupSearch, SlotPlace, Tables, Zones};

use crate::alphabet::Alphabet;
use crate::context::ContextId;
use crate::dfa::{Accept, Dfa, StateId};
use crate::gather::Gather;
use crate::interner::Interner;
use crate::look::Kind;
use crate::nfa::Nfa;
use crate::{CloserPart, Grammar, Role, TooLarge};
use bytes::{little_endian, words};
use columns::{ACTION, Columns, END, FIRST_CLASS, MEMO, RUN, STAY, VERDICTS};
use fuse::Fused;
use memo::Memoized;
use row::Zone;
use runs::Run;

/// A state is named by the offset of its row, in units of this many cells.
const ROW_UNIT: usize = 8;

pub(crate) fn build(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
    dfa: &Dfa,
) -> Result<Tables, TooLarge> {
    size::check(grammar, dfa)?;
    let columns = Columns::new(grammar, alphabet, nfa, dfa);
    let fused = fuse::fuse(grammar, dfa, &columns);
    let memoized = memo::memoized(dfa, &columns);
    let (groups, group_plans) = groups::programs(grammar, nfa, &columns)?;
    let mut writer = Writer::new(grammar, dfa, &columns, &fused, &memoized);
    let (rows, cell) = writer.rows();

    let looks_behind = dfa.starts.iter().any(|starts| *starts != [starts[0]; Kind::COUNT]);
    let starts = fused.starts.chunks(if looks_behind { 1 } else { Kind::COUNT });
    let (mut start_names, mut has_blanks) = (Vec::new(), false);
    let mut first_moves = vec![0; 256 * starts.len()];
    for alike in starts.clone() {
        let moves = first::moves(dfa, &columns, &fused, alike[0], looks_behind);
        for (byte, &column) in columns.of_byte.iter().enumerate() {
            let first = moves[usize::from(column)];
            has_blanks |= matches!(first, first::Move::Blank(_));
            first_moves[byte * starts.len() + start_names.len()] =
                first.encode(|row| writer.name(row));
        }
        start_names.push(writer.name(alike[0]));
    }
    let mut runs = writer.runs();
    let contexts = writer.contexts(&mut runs);
    let first = |zone| writer.name(fused.rows.partition_point(|row| row.zone < zone));
    Ok(Tables {
        encoding: grammar.encoding,
        columns: columns.count() as u32,
        cell,
        zones: Zones {
            quit: first(Zone::Quit),
            accelerated: first(Zone::Accelerated),
            skip: first(Zone::Skip),
            restart_skip: first(Zone::RestartSkip),
            restart: first(Zone::Restart),
        },
        looks_behind,
        likely_ends: [writer.name(fused.likely_ends[0]), writer.name(fused.likely_ends[1])],
        has_blanks,
        rows,
        byte_columns: columns.of_byte.to_vec(),
        wide_columns: columns.trie(),
        kinds: columns.kinds.iter().map(|&kind| kind as u8).gather(),
        starts: words(&start_names),
        first_moves: words(&first_moves),
        runs,
        detours: detours::section(&fused.rows, &columns, |row| writer.name(row)),
        verdicts: words(&verdicts::section(dfa, &columns, &writer.accepts.items)),
        contexts: words(&contexts),
        memo_states: words(&writer.memo_states()),
        memo_contexts: words(&memoized.contexts.iter().map(|id| id.0).gather()),
        closers: closers(grammar),
        groups: words(&groups),
        memo_words: memoized.bits().div_ceil(32),
        open_contexts: dfa.contexts.holds_at_end.len() - 2,
        group_plans,
        keyword_states: fused.keyword_rows,
        has_names: run_facts::has_names(&fused.rows, &columns),
    })
}

/// For each rule that has a closer: its number, its count of groups, the sizes of its opener, which
/// is empty unless it nests, and of its closer, and then those two. The closer is a list of parts.
fn closers(grammar: &Grammar) -> Vec<u8> {
    const GROUP: u32 = 0x8000_0000;
    let part = |part: &CloserPart| match part {
        CloserPart::Text(text) => [&words(&[text.len() as u32])[..], text].concat(),
        CloserPart::Group(group) => words(&[GROUP + *group as u32]),
    };
    let mut bytes = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let (open, close) = match &rule.role {
            Role::Nested { open, close } => (&open[..], close.clone()),
            Role::Closed(parts) => (&[][..], parts.iter().map(part).gather().concat()),
            Role::Token | Role::Skip => continue,
        };
        let head = [index as u32, rule.groups.len() as u32, open.len() as u32, close.len() as u32];
        bytes.extend([&words(&head), open, &close].concat());
    }
    bytes
}

struct Writer<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    columns: &'a Columns<'a>,
    fused: &'a Fused,
    memoized: &'a Memoized,
    /// The cells from one row to the next.
    stride: usize,
    /// What the states accept whose `ACTION` cell does not say it all.
    accepts: Interner<&'a Accept>,
}

impl<'a> Writer<'a> {
    fn new(
        grammar: &'a Grammar,
        dfa: &'a Dfa,
        columns: &'a Columns,
        fused: &'a Fused,
        memoized: &'a Memoized,
    ) -> Self {
        let stride = columns.count().next_multiple_of(ROW_UNIT);
        Self { grammar, dfa, columns, fused, memoized, stride, accepts: Interner::new() }
    }

    fn name(&self, row: usize) -> u32 {
        (row * self.stride / ROW_UNIT) as u32
    }

    /// The rows, and the size of a cell.
    fn rows(&mut self) -> (Vec<u8>, Cell) {
        let mut cells = vec![0; self.fused.rows.len() * self.stride];
        let scale = self.name(1);
        let mut highest = self.name(self.fused.rows.len());
        for (index, row) in self.fused.rows.iter().enumerate() {
            let cells = &mut cells[index * self.stride..];
            let (next, mut column) = (&row.next[..], STAY);
            while column < next.len() {
                cells[column] = next[column] * scale;
                column += 1;
            }
            cells[ACTION] = row.winner.map_or(0, |rule| rule.0 + 1);
            if let Some(state) = row.state {
                cells[VERDICTS] = self.verdict_row(state);
                cells[MEMO] = self.memoized.bit_of_state(state).map_or(0, |bit| bit + 1);
            }
            highest = highest.max(cells[ACTION]).max(cells[VERDICTS]).max(cells[MEMO]);
        }
        let cell = if highest <= u16::MAX.into() { Cell::Narrow } else { Cell::Wide };
        // The kernels index without checks. No cell and byte together can reach past this, and the
        // run time makes sure of that in blocks of 64 cells.
        cells.resize((highest as usize * ROW_UNIT + 256).next_multiple_of(64), 0);
        (little_endian(&cells, cell.bytes()), cell)
    }

    /// The entries are evenly spaced, so that a scan finds one from its state without a load.
    fn runs(&self) -> Vec<u8> {
        let spacing = runs::ENTRY_BYTES.next_multiple_of(2 * self.stride);
        let mut bytes = Vec::new();
        for row in &self.fused.rows {
            if matches!(row.zone, Zone::Accelerated | Zone::Skip) {
                bytes.extend(runs::describe(
                    row.run.as_deref().unwrap_or(&Run::of_bytes([false; 256])),
                ));
                bytes.resize(bytes.len().next_multiple_of(spacing), 0);
            }
        }
        // The kernels index without checks, and any number in the zones may pass for a state.
        bytes.resize(bytes.len() + runs::ENTRY_BYTES, 0);
        bytes
    }

    fn verdict_row(&mut self, state: StateId) -> u32 {
        match self.dfa.accept(state) {
            Accept::Never => 0,
            Accept::Always(rule) if !self.grammar.rules[rule.index()].role.has_closer() => 0,
            accept => self.accepts.intern(&accept) as u32 + 1,
        }
    }

    /// It adds their runs to `runs`.
    fn contexts(&self, runs: &mut Vec<u8>) -> Vec<u32> {
        let contexts = &self.dfa.contexts;
        let cell = |context, column| match column {
            END => contexts.next(context, None).0,
            MEMO => self.memoized.bit_of_context(context).map_or(0, |bit| bit + 1),
            FIRST_CLASS.. => contexts.next(context, Some(self.columns.symbol(column))).0,
            _ => 0,
        };
        // `FAILS` and `HOLDS` need no rows.
        let mut cells = Vec::new();
        for context in (2..contexts.holds_at_end.len()).map(ContextId::new) {
            let mut row = (0..self.columns.count()).map(|column| cell(context, column)).gather();
            let mut stays = [false; 256];
            for byte in 0..0x80 {
                stays[usize::from(byte)] = row[self.columns.of(byte)] == context.0;
            }
            if stays.contains(&true) {
                row[RUN] = runs.len() as u32 + 1;
                runs.append(&mut runs::describe(&Run::of_bytes(stays)));
            }
            cells.append(&mut row);
        }
        cells
    }

    /// The first row of each memoized state.
    fn memo_states(&self) -> Vec<u32> {
        let mut states = vec![0; self.memoized.states.len()];
        for (index, row) in self.fused.rows.iter().enumerate().rev() {
            if let Some(bit) = row.state.and_then(|state| self.memoized.bit_of_state(state)) {
                states[bit as usize] = self.name(index);
            }
        }
        states
    }
}
