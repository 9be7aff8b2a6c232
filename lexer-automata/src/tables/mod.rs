//! The tables of a lexer: one string of bytes, which the derive emits as one literal.
//!
//! `docs/tables.md` in the repository describes the format, and `lexer-runtime` reads it.

mod columns;
mod fuse;
mod groups;
mod runs;
mod watch;

use crate::alphabet::Alphabet;
use crate::context::ContextId;
use crate::dfa::{Accept, Candidate, Dfa, StateId};
use crate::ids::Interner;
use crate::nfa::Nfa;
use crate::{Encoding, Grammar, Role, TooLarge};
use columns::{ACTION, Columns, END, FACT, FIRST_CLASS, RUN, STAY, VERDICTS};
use fuse::{Fused, Zone};
use watch::Watched;

/// What the scan loops read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tables {
    /// The tables themselves.
    pub bytes: Vec<u8>,
    /// How many `u64` a lexer needs for the facts that keep it linear.
    pub fact_words: usize,
    /// For each rule, how many `usize` the search for its groups needs.
    pub group_words: Vec<usize>,
}

/// A state is named by the offset of its row, in units of this many cells.
const ROW_UNIT: usize = 8;
/// Sections begin at multiples of this, the size of a cache line.
const ALIGNMENT: usize = 64;

pub(crate) fn build(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
    dfa: &Dfa,
) -> Result<Tables, TooLarge> {
    let columns = Columns::new(grammar, alphabet, nfa, dfa);
    let fused = fuse::fuse(grammar, dfa, &columns);
    let watched = watch::watched(dfa, &columns);
    let (groups, group_words) = groups::programs(grammar, alphabet, nfa, &columns)?;
    let mut writer = Writer::new(grammar, dfa, &columns, &fused, &watched);
    let (rows, cell_bytes) = writer.rows();

    let first = |zone| writer.name(fused.rows.partition_point(|row| row.zone < zone));
    let starts: Vec<u32> = fused.starts.iter().map(|&row| writer.name(row)).collect();
    let looks_behind =
        dfa.starts.iter().any(|starts| starts.iter().any(|start| *start != starts[0]));
    let header = [
        u32::from(grammar.encoding == Encoding::Utf8),
        cell_bytes,
        columns.count() as u32,
        u32::from(looks_behind) | u32::from(blanks_settle(&fused, &columns)) << 1,
        first(Zone::Lost),
        first(Zone::Run),
        first(Zone::Skip),
        first(Zone::FreshSkip),
        first(Zone::Fresh),
        watched.states.len() as u32,
    ];
    let sections = [
        rows,
        columns.of_byte.to_vec(),
        columns.trie(),
        columns.kinds.iter().map(|&kind| kind as u8).collect(),
        words(&starts),
        writer.runs.items.concat(),
        words(&writer.verdicts()),
        words(&writer.contexts()),
        words(&writer.facts()),
        nested(grammar),
        words(&groups),
    ];
    Ok(Tables {
        bytes: assemble(&header, &sections),
        fact_words: watched.bits().div_ceil(64),
        group_words,
    })
}

/// Whether, from every row, a blank that follows four others changes nothing. The lanes may then
/// leave such blanks out, which are most of the bytes of deeply indented text.
fn blanks_settle(fused: &Fused, columns: &Columns) -> bool {
    let column = usize::from(columns.of_byte[usize::from(b' ')]);
    let after_blank = |row: usize| fused.rows[row].next[column] as usize;
    (0..fused.rows.len()).all(|row| {
        let settled = (0..4).fold(row, |row, _| after_blank(row));
        after_blank(settled) == settled && fused.rows[settled].zone < Zone::FreshSkip
    })
}

/// The header, then the start and end of each section, then the sections.
fn assemble(header: &[u32], sections: &[Vec<u8>]) -> Vec<u8> {
    let mut header = header.to_vec();
    let mut bytes = vec![0; 4 * (header.len() + 2 * sections.len())];
    for section in sections {
        if !section.is_empty() {
            bytes.resize(bytes.len().next_multiple_of(ALIGNMENT), 0);
        }
        header.extend([bytes.len() as u32, (bytes.len() + section.len()) as u32]);
        bytes.extend_from_slice(section);
    }
    bytes[..4 * header.len()].copy_from_slice(&words(&header));
    bytes
}

fn words(values: &[u32]) -> Vec<u8> {
    little_endian(values, 4)
}

fn little_endian(values: &[u32], width: usize) -> Vec<u8> {
    let mut bytes = vec![0; values.len() * width];
    let (out, mut at) = (&mut bytes[..], 0);
    while at < out.len() {
        out[at] = (values[at / width] >> (at % width * 8)) as u8;
        at += 1;
    }
    bytes
}

/// For each nested rule: its number, the lengths of its delimiters, and the delimiters.
fn nested(grammar: &Grammar) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        if let Role::Nested { open, close } = &rule.role {
            bytes.extend(words(&[index as u32, open.len() as u32, close.len() as u32]));
            bytes.extend(open.iter().chain(close));
        }
    }
    bytes
}

struct Writer<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    columns: &'a Columns<'a>,
    fused: &'a Fused,
    watched: &'a Watched,
    /// The cells from one row to the next.
    stride: usize,
    runs: Interner<Vec<u8>>,
    /// What the states accept whose `ACTION` cell does not say it all.
    accepts: Interner<&'a Accept>,
}

impl<'a> Writer<'a> {
    fn new(
        grammar: &'a Grammar,
        dfa: &'a Dfa,
        columns: &'a Columns,
        fused: &'a Fused,
        watched: &'a Watched,
    ) -> Self {
        let stride = columns.count().next_multiple_of(ROW_UNIT);
        let mut runs = Interner::new();
        runs.intern(&runs::describe(&[false; 256]));
        Self { grammar, dfa, columns, fused, watched, stride, runs, accepts: Interner::new() }
    }

    fn name(&self, row: usize) -> u32 {
        (row * self.stride / ROW_UNIT) as u32
    }

    /// The rows, and the size of a cell.
    fn rows(&mut self) -> (Vec<u8>, u32) {
        let mut cells = vec![0; self.fused.rows.len() * self.stride];
        let scale = self.name(1);
        let mut highest = self.name(self.fused.rows.len());
        for (row, cells) in self.fused.rows.iter().zip(cells.chunks_mut(self.stride)) {
            let (next, mut column) = (&row.next[..], STAY);
            while column < next.len() {
                cells[column] = next[column] * scale;
                column += 1;
            }
            cells[ACTION] = row.winner.map_or(0, |rule| rule.0 + 1);
            if let Some(stays) = &row.stays {
                cells[RUN] = self.runs.intern(&runs::describe(stays)) as u32;
            }
            if let Some(state) = row.state {
                cells[VERDICTS] = self.verdict_row(state);
                cells[FACT] = self.watched.bit_of_state(state).map_or(0, |bit| bit + 1);
            }
            highest = cells[..STAY].iter().fold(highest, |highest, &cell| highest.max(cell));
        }
        let cell_bytes = if highest <= u16::MAX.into() { 2 } else { 4 };
        if cell_bytes == 2 {
            // The kernels index without checks. No cell and byte together can reach past this.
            cells.resize((highest as usize * ROW_UNIT + 256).next_multiple_of(ALIGNMENT), 0);
        }
        (little_endian(&cells, cell_bytes), cell_bytes as u32)
    }

    fn verdict_row(&mut self, state: StateId) -> u32 {
        match self.dfa.accept(state) {
            Accept::Never => 0,
            Accept::Always(rule) if !fuse::is_nested(self.grammar, *rule) => 0,
            accept => self.accepts.intern(&accept) as u32 + 1,
        }
    }

    /// A row of offsets for each entry of `accepts`, then the lists to which they point.
    fn verdicts(&self) -> Vec<u32> {
        let width = self.columns.count();
        let mut words = vec![0; self.accepts.len() * width];
        let mut lists = Interner::new();
        let mut offsets = Vec::new();
        for (row, accept) in self.accepts.items.iter().enumerate() {
            for column in 0..width {
                let list = match accept {
                    Accept::Always(rule) => {
                        vec![Candidate { rule: *rule, context: ContextId::HOLDS }]
                    }
                    Accept::Depends(lists) if column == END => lists[lists.len() - 1].clone(),
                    Accept::Depends(lists) if column >= FIRST_CLASS => {
                        lists[self.columns.symbol(column).index()].clone()
                    }
                    _ => Vec::new(),
                };
                let index = lists.intern(&list);
                if index == offsets.len() {
                    offsets.push(words.len() as u32);
                    words.push(list.len() as u32);
                    words.extend(
                        list.iter().flat_map(|candidate| [candidate.rule.0, candidate.context.0]),
                    );
                }
                words[row * width + column] = offsets[index];
            }
        }
        words
    }

    fn contexts(&self) -> Vec<u32> {
        let contexts = &self.dfa.contexts;
        let cell = |context, column| match column {
            END => contexts.next(context, None).0,
            FACT => self.watched.bit_of_context(context).map_or(0, |bit| bit + 1),
            FIRST_CLASS.. => contexts.next(context, Some(self.columns.symbol(column))).0,
            _ => 0,
        };
        // `FAILS` and `HOLDS` need no rows.
        let undecided = (2..contexts.holds_at_end.len()).map(ContextId::new);
        undecided
            .flat_map(|context| (0..self.columns.count()).map(move |column| cell(context, column)))
            .collect()
    }

    /// For each bit of a set of facts, the state or the context that it is about.
    fn facts(&self) -> Vec<u32> {
        let mut facts = vec![0; self.watched.states.len()];
        for (index, row) in self.fused.rows.iter().enumerate().rev() {
            if let Some(bit) = row.state.and_then(|state| self.watched.bit_of_state(state)) {
                facts[bit as usize] = self.name(index);
            }
        }
        facts.extend(self.watched.contexts.iter().flat_map(|context| [context.0; 2]));
        facts
    }
}
