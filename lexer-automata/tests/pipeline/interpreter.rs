//! Runs tables over an input in each of the ways that `docs/tables.md` describes.
//!
//! Every method gives `None` where the tables lead it out of bounds, or contradict the roles of
//! the rules. Places count bytes.

use crate::Token;
use lexer_automata::tables::Tables;
use lexer_automata::{Encoding, Grammar, ModeId, Role, RuleId};
use std::collections::HashMap;
use std::ops::Range;

const ACTION: usize = 0;
const VERDICTS: usize = 1;
const RUN: usize = 1;
const MEMO: usize = 2;
const WIDE: usize = 4;

/// The place of each end of each group.
pub type Slots = Vec<Option<usize>>;
/// What is known of a bit of the memo at a place.
type Memo = HashMap<(usize, usize), bool>;

pub struct Interpreter<'a> {
    pub grammar: &'a Grammar,
    pub tables: &'a Tables,
}

fn number(bytes: &[u8], index: usize, width: usize) -> Option<usize> {
    let bytes = bytes.get(index * width..(index + 1) * width)?;
    Some(bytes.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// Whether the byte at `at` is in the run that begins `entry`.
fn in_run(entry: &[u8], text: &[u8], at: usize) -> Option<bool> {
    (0..4).try_fold(true, |passes, range| {
        let byte = |offset| Some(*entry.get(at % 16 + range * 32 + offset)? as i8);
        Some(passes & ((text[at] as i8).wrapping_add(byte(0)?) <= byte(16)?))
    })
}

impl Interpreter<'_> {
    fn cell(&self, state: usize, column: usize) -> Option<usize> {
        number(&self.tables.rows, state * 8 + column, self.tables.cell.bytes())
    }

    fn is_quit(&self, state: usize) -> bool {
        (self.tables.zones.quit..self.tables.zones.accelerated).contains(&(state as u32))
    }

    fn is_restart(&self, state: usize) -> bool {
        state as u32 >= self.tables.zones.restart_skip
    }

    fn begins_character(&self, text: &[u8], at: usize) -> bool {
        self.tables.encoding == Encoding::Bytes || text[at] & 0xC0 != 0x80
    }

    /// The column of the character at `at`, and where the next one begins.
    fn decode(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let end = (at + 1..text.len()).find(|&end| self.begins_character(text, end));
        let end = end.unwrap_or(text.len());
        let column = number(&self.tables.byte_columns, text[at].into(), 1)?;
        let trie = |index| number(&self.tables.wide_columns, index, 2);
        let c = match std::str::from_utf8(&text[at..end]) {
            _ if column != WIDE => return Some((column, end)),
            _ if self.tables.wide_columns.len() == 2 => return Some((trie(0)?, end)),
            Ok(c) => c.chars().next()? as usize,
            Err(_) => text[at].into(),
        };
        Some((trie(trie(trie(c >> 12)? * 64 + (c >> 6) % 64)? * 64 + c % 64)?, end))
    }

    fn kind(&self, text: &[u8], at: Option<usize>) -> Option<usize> {
        let Some(at) = at.filter(|&at| at < text.len()) else { return Some(1) };
        number(&self.tables.kinds, self.decode(text, at)?.0, 1)
    }

    fn kind_behind(&self, text: &[u8], at: usize) -> Option<usize> {
        self.kind(text, (0..at).rfind(|&at| self.begins_character(text, at)))
    }

    /// The place of the start state in `starts` and `first_moves`.
    fn start_index(&self, mode: ModeId, text: &[u8], at: usize) -> Option<usize> {
        let index = mode.index();
        Some(if self.tables.looks_behind { index * 6 + self.kind_behind(text, at)? } else { index })
    }

    fn start(&self, mode: ModeId, text: &[u8], at: usize) -> Option<usize> {
        number(&self.tables.starts, self.start_index(mode, text, at)?, 4)
    }

    /// What each reading says that the token at some place is.
    pub fn claims(&self, mode: ModeId, text: &[u8]) -> Option<Vec<(usize, Token)>> {
        let (mut claims, mut memo) = (Vec::new(), Memo::new());
        for start in (0..text.len()).filter(|&at| self.begins_character(text, at)) {
            claims.push((start, self.backtrack(mode, text, start, &mut memo)?));
            for eager in [false, true] {
                self.lane(mode, text, start, None, eager, &mut claims)?;
            }
            self.first_move(mode, text, start, &mut claims)?;
        }
        claims.sort_unstable();
        claims.dedup();
        Some(claims)
    }

    fn first_move(
        &self,
        mode: ModeId,
        text: &[u8],
        start: usize,
        claims: &mut Vec<(usize, Token)>,
    ) -> Option<()> {
        let index = self.start_index(mode, text, start)?;
        let starts = self.tables.first_moves.len() / 1024;
        let first = number(&self.tables.first_moves, usize::from(text[start]) * starts + index, 4)?;
        if first >> 30 == 1 {
            // The match is skipped, and dropping its first byte leaves nothing or a skipped match.
            let skipped = |start| {
                let (end, rule) = self.backtrack(mode, text, start, &mut Memo::new())??;
                (self.grammar.rules.get(rule.index())?.role == Role::Skip).then_some(end)
            };
            let end = skipped(start)?;
            (end == start + 1 || skipped(start + 1)? == end).then_some(())?;
        }
        match first {
            0xFFFF_FFFF => claims.push((start, None)),
            0x8000_0000.. => {
                claims.push((start, Some((start + 1, RuleId::new(first - (1 << 31))))))
            }
            0x3FFF_FFFF => {}
            _ => self.lane(mode, text, start, Some(first % (1 << 30)), true, claims)?,
        }
        Some(())
    }

    /// An eager lane decodes where a wide byte leads to a quit state and passes over runs, as the
    /// single scan does. `first` stands in for the first move.
    fn lane(
        &self,
        mode: ModeId,
        text: &[u8],
        mut at: usize,
        mut first: Option<usize>,
        eager: bool,
        claims: &mut Vec<(usize, Token)>,
    ) -> Option<()> {
        let (mut state, mut start) = (self.start(mode, text, at)?, None);
        let mut claim = |start: Option<usize>, end, state| {
            if let (Some(start), Some(rule)) = (start, self.cell(state, ACTION)?.checked_sub(1)) {
                let dropped =
                    (self.tables.zones.skip..self.tables.zones.restart).contains(&(state as u32));
                let role = if dropped { Role::Skip } else { Role::Token };
                (self.grammar.rules.get(rule)?.role == role).then_some(())?;
                claims.push((start, Some((end, RuleId::new(rule)))));
            }
            Some(())
        };
        while at < text.len() {
            let column = number(&self.tables.byte_columns, text[at].into(), 1)?;
            let mut next = self.cell(state, column)?;
            if eager && column == WIDE && self.is_quit(next) {
                next = self.cell(state, self.decode(text, at)?.0)?;
            }
            if self.is_restart(next) {
                claim(start.replace(at), at, state)?;
            }
            (state, at) = (first.take().unwrap_or(next), at + 1);
            if eager {
                let is_last;
                (at, is_last) = self.run_end(state, text, at)?;
                if is_last {
                    claim(start, at, state)?;
                }
                (state, at) = self.detours_end(state, text, at)?;
            }
        }
        if self.cell(state, VERDICTS)? == 0 { claim(start, at, state) } else { Some(()) }
    }

    /// The last state that the detours from `home` lead to, and its place.
    fn detours_end(&self, home: usize, text: &[u8], mut at: usize) -> Option<(usize, usize)> {
        let mut entries = self.tables.detours.chunks_exact(36 + 8 * 256);
        let Some(entry) = entries.find(|entry| number(entry, 0, 4) == Some(home)) else {
            return Some((home, at));
        };
        let mut place = 6;
        while let Some(&byte) = text.get(at) {
            let moves = u64::from_le_bytes(*entry[36 + 8 * usize::from(byte)..].first_chunk()?);
            (moves % 64 == 0).then_some(())?;
            match (moves >> place) as usize % 64 {
                0 => break,
                next => (place, at) = (next, at + 1),
            }
        }
        Some((number(entry, (place / 6).checked_sub(1)?, 4)?, at))
    }

    /// The end of the run, and whether the token ends there.
    fn run_end(&self, state: usize, text: &[u8], mut at: usize) -> Option<(usize, bool)> {
        let (zones, [likeliest, likely]) = (self.tables.zones, self.tables.likely_ends);
        let owner = match state as u32 {
            state if !(zones.accelerated..zones.restart_skip).contains(&state) => {
                return Some((at, false));
            }
            state if state < likeliest => zones.accelerated,
            state if state < likely => likeliest,
            state => state,
        };
        let spacing = 16 * 9usize.div_ceil((self.tables.columns as usize).div_ceil(8));
        let entry =
            self.tables.runs.get(owner.checked_sub(zones.accelerated)? as usize * spacing..)?;
        while at < text.len() && in_run(entry, text, at)? {
            at += 1;
        }
        let mut is_ended = text.get(at).is_some_and(u8::is_ascii);
        if let &[1..=255, first, second] = entry.get(128..131)? {
            let end = (at..text.len()).find(|&at| text[at..].starts_with(&[first, second]));
            let passed = &text[at..end.unwrap_or(text.len())];
            at += passed.iter().rposition(|&byte| byte != first).map_or(0, |last| last + 1);
            is_ended = text[at..].starts_with(&[first, second]);
        }
        Some((at, is_ended && *entry.get(131)? != 0))
    }

    fn backtrack(&self, mode: ModeId, text: &[u8], start: usize, memo: &mut Memo) -> Option<Token> {
        let (mut state, mut at) = (self.start(mode, text, start)?, start);
        let (mut token, mut fruitless) = (None, Vec::new());
        while at < text.len() {
            let (column, end) = self.decode(text, at)?;
            state = self.cell(state, column)?;
            if self.is_quit(state) || at > start && self.is_restart(state) {
                break;
            }
            at = end;
            if let Some(bit) = self.cell(state, MEMO)?.checked_sub(1) {
                if memo.contains_key(&(bit, at)) {
                    break;
                }
                fruitless.push(((bit, at), false));
            }
            if let Some(rule) = self.winner(state, text, at, memo)? {
                token = Some((at, RuleId::new(rule)));
                fruitless.clear();
            }
        }
        memo.extend(fruitless);
        Some(token)
    }

    fn winner(
        &self,
        state: usize,
        text: &[u8],
        at: usize,
        memo: &mut Memo,
    ) -> Option<Option<usize>> {
        let Some(row) = self.cell(state, VERDICTS)?.checked_sub(1) else {
            return Some(self.cell(state, ACTION)?.checked_sub(1));
        };
        let word = |index| number(&self.tables.verdicts, index, 4);
        let (column, after) = if at < text.len() { self.decode(text, at)? } else { (0, at) };
        let list = word(row * self.tables.columns as usize + column)?;
        let mut winner = None;
        for entry in (0..word(list)?).map(|index| list + 1 + 2 * index) {
            if winner.is_none() && self.holds(word(entry + 1)?, text, after, memo)? {
                winner = Some(word(entry)?);
            }
        }
        // The row of winners must agree, where it names one.
        let named = match text.get(after).filter(|_| after > at) {
            Some(&byte) => word(
                word(list.checked_sub(1)?)? + number(&self.tables.byte_columns, byte.into(), 1)?,
            )?,
            None => 0,
        };
        (named == 0 || winner == Some(named - 1)).then_some(winner)
    }

    fn holds(&self, context: usize, text: &[u8], at: usize, memo: &mut Memo) -> Option<bool> {
        let Some(row) = context.checked_sub(2) else { return Some(context == 1) };
        let word =
            |column| number(&self.tables.contexts, row * self.tables.columns as usize + column, 4);
        if at == text.len() {
            return Some(word(0)? == 1);
        }
        if let Some(offset) = word(RUN)?.checked_sub(1) {
            if in_run(self.tables.runs.get(offset..)?, text, at)? {
                return self.holds(context, text, at + 1, memo);
            }
        }
        let fact = word(MEMO)?.checked_sub(1).map(|bit| (bit, at));
        if let Some(&known) = fact.and_then(|fact| memo.get(&fact)) {
            return Some(known);
        }
        let (column, end) = self.decode(text, at)?;
        let holds = self.holds(word(column)?, text, end, memo)?;
        memo.extend(fact.map(|fact| (fact, holds)));
        Some(holds)
    }

    /// The groups of the first path through a rule's program that spans exactly `span`.
    pub fn groups(&self, rule: RuleId, text: &[u8], span: Range<usize>) -> Option<Option<Slots>> {
        let word = |index| number(&self.tables.groups, index, 4);
        let program = word(rule.index())? + 2;
        let slots = vec![None; 2 * self.grammar.rules[rule.index()].groups.len()];
        // The state is `None` once the path has accepted.
        let mut stack = vec![(Some(0), span.start, slots)];
        while let Some((state, at, slots)) = stack.pop() {
            let Some(state) = state else { return Some(Some(slots)) };
            let (behind, ahead) = (self.kind_behind(text, at)?, self.kind(text, Some(at))?);
            let first = word(program + 1 + state)?;
            let (mut head, mut paths) = (first + 1, Vec::new());
            for _ in 0..word(first)? {
                let (set, guarded, mut slots) = (word(head)?, word(head + 2)?, slots.clone());
                let marks = head + 4 + 6 * guarded..head + 4 + 6 * guarded + word(head + 3)?;
                for mark in marks.clone() {
                    *slots.get_mut(word(mark)?)? = Some(at);
                }
                let open = guarded == 0 || word(head + 4 + behind)? >> (ahead % 32) & 1 == 1;
                if open && set == 0 && at == span.end {
                    paths.push((None, at, slots));
                } else if open && set != 0 && at < span.end {
                    let (column, end) = self.decode(text, at)?;
                    if word(set + column / 32)? >> (column % 32) & 1 == 1 {
                        paths.push((Some(word(head + 1)?), end, slots));
                    }
                }
                head = marks.end;
            }
            stack.extend(paths.into_iter().rev());
        }
        Some(None)
    }
}
