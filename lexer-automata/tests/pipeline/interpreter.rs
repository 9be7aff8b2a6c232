//! Runs tables over an input in each of the ways that `docs/tables.md` describes.
//!
//! Every method gives `None` where the tables lead it out of bounds, or contradict the roles of
//! the rules. Places count bytes.

use crate::Token;
use lexer_automata::{Grammar, ModeId, Role, RuleId};
use std::collections::HashMap;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Rows,
    ByteColumns,
    WideColumns,
    Kinds,
    Starts,
    Runs,
    Verdicts,
    Contexts,
    Facts,
    Nested,
    Groups,
}

const ACTION: usize = 0;
const RUN: usize = 1;
const VERDICTS: usize = 2;
const FACT: usize = 3;
const WIDE: usize = 5;

/// The place of each end of each group.
pub type Slots = Vec<Option<usize>>;
/// What is known of a fact's bit at a place.
type Facts = HashMap<(usize, usize), bool>;

pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    bytes: &'a [u8],
    pub header: [usize; 32],
}

fn number(bytes: &[u8], index: usize, width: usize) -> Option<usize> {
    let bytes = bytes.get(index * width..(index + 1) * width)?;
    Some(bytes.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
}

impl<'a> Interpreter<'a> {
    pub fn new(grammar: &'a Grammar, bytes: &'a [u8]) -> Option<Self> {
        let header: Option<Vec<_>> = (0..32).map(|index| number(bytes, index, 4)).collect();
        Some(Self { grammar, bytes, header: header?.try_into().ok()? })
    }

    pub fn extent(&self, section: Section) -> Range<usize> {
        self.header[10 + 2 * section as usize]..self.header[11 + 2 * section as usize]
    }

    fn get(&self, section: Section, index: usize) -> Option<usize> {
        let width = match section {
            Section::Rows => self.header[1],
            Section::ByteColumns | Section::Kinds | Section::Runs => 1,
            Section::WideColumns => 2,
            _ => 4,
        };
        number(self.bytes.get(self.extent(section))?, index, width)
    }

    fn cell(&self, state: usize, column: usize) -> Option<usize> {
        self.get(Section::Rows, state * 8 + column)
    }

    fn is_lost(&self, state: usize) -> bool {
        (self.header[4]..self.header[5]).contains(&state)
    }

    fn is_fresh(&self, state: usize) -> bool {
        state >= self.header[7]
    }

    fn begins_character(&self, text: &[u8], at: usize) -> bool {
        self.header[0] == 0 || text[at] & 0xC0 != 0x80
    }

    /// The column of the character at `at`, and where the next one begins.
    fn decode(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let end = (at + 1..text.len()).find(|&end| self.begins_character(text, end));
        let end = end.unwrap_or(text.len());
        let column = self.get(Section::ByteColumns, text[at].into())?;
        let trie = |index| self.get(Section::WideColumns, index);
        let c = match str::from_utf8(&text[at..end]) {
            _ if column != WIDE => return Some((column, end)),
            _ if self.extent(Section::WideColumns).len() == 2 => return Some((trie(0)?, end)),
            Ok(c) => c.chars().next()? as usize,
            Err(_) => text[at].into(),
        };
        Some((trie(trie(trie(c >> 12)? * 64 + (c >> 6) % 64)? * 64 + c % 64)?, end))
    }

    fn kind(&self, text: &[u8], at: Option<usize>) -> Option<usize> {
        let Some(at) = at.filter(|&at| at < text.len()) else { return Some(1) };
        self.get(Section::Kinds, self.decode(text, at)?.0)
    }

    fn kind_behind(&self, text: &[u8], at: usize) -> Option<usize> {
        self.kind(text, (0..at).rfind(|&at| self.begins_character(text, at)))
    }

    fn start(&self, mode: ModeId, text: &[u8], at: usize) -> Option<usize> {
        let kind = if self.header[3] & 1 == 0 { 0 } else { self.kind_behind(text, at)? };
        self.get(Section::Starts, mode.index() * 6 + kind)
    }

    /// What each reading says that the token at some place is.
    pub fn claims(&self, mode: ModeId, text: &[u8]) -> Option<Vec<(usize, Token)>> {
        let (mut claims, mut facts) = (Vec::new(), Facts::new());
        for start in (0..text.len()).filter(|&at| self.begins_character(text, at)) {
            claims.push((start, self.careful(mode, text, start, &mut facts)?));
            for eager in [false, true] {
                self.lane(mode, text, start, eager, &mut claims)?;
            }
        }
        claims.sort_unstable();
        claims.dedup();
        Some(claims)
    }

    /// An eager lane decodes where a wide byte leads to *lost* and passes over runs, as the quick
    /// scan does.
    fn lane(
        &self,
        mode: ModeId,
        text: &[u8],
        mut at: usize,
        eager: bool,
        claims: &mut Vec<(usize, Token)>,
    ) -> Option<()> {
        let (mut state, mut start) = (self.start(mode, text, at)?, None);
        let mut claim = |start: Option<usize>, end, state| {
            if let (Some(start), Some(rule)) = (start, self.cell(state, ACTION)?.checked_sub(1)) {
                let dropped = (self.header[6]..self.header[8]).contains(&state);
                let role = if dropped { Role::Skip } else { Role::Token };
                (self.grammar.rules.get(rule)?.role == role).then_some(())?;
                claims.push((start, Some((end, RuleId::new(rule)))));
            }
            Some(())
        };
        while at < text.len() {
            let column = self.get(Section::ByteColumns, text[at].into())?;
            let mut next = self.cell(state, column)?;
            if eager && column == WIDE && self.is_lost(next) {
                next = self.cell(state, self.decode(text, at)?.0)?;
            }
            if self.is_fresh(next) {
                claim(start.replace(at), at, state)?;
            }
            (state, at) = (next, at + 1);
            while eager && at < text.len() && self.in_run(state, text, at)? {
                at += 1;
            }
        }
        if self.cell(state, VERDICTS)? == 0 { claim(start, at, state) } else { Some(()) }
    }

    fn in_run(&self, state: usize, text: &[u8], at: usize) -> Option<bool> {
        let copy = self.cell(state, RUN)? * 128 + at % 16;
        (0..4).try_fold(false, |found, range| {
            let byte = |offset| Some(self.get(Section::Runs, copy + range * 32 + offset)? as i8);
            Some(found | ((text[at] as i8).wrapping_add(byte(0)?) < byte(16)?))
        })
    }

    fn careful(&self, mode: ModeId, text: &[u8], start: usize, facts: &mut Facts) -> Option<Token> {
        let (mut state, mut at) = (self.start(mode, text, start)?, start);
        let (mut token, mut fruitless) = (None, Vec::new());
        while at < text.len() {
            let (column, end) = self.decode(text, at)?;
            state = self.cell(state, column)?;
            if self.is_lost(state) || at > start && self.is_fresh(state) {
                break;
            }
            at = end;
            if let Some(bit) = self.cell(state, FACT)?.checked_sub(1) {
                if facts.contains_key(&(bit, at)) {
                    break;
                }
                fruitless.push(((bit, at), false));
            }
            if let Some(rule) = self.winner(state, text, at, facts)? {
                token = Some((at, RuleId::new(rule)));
                fruitless.clear();
            }
        }
        facts.extend(fruitless);
        Some(token)
    }

    fn winner(
        &self,
        state: usize,
        text: &[u8],
        at: usize,
        facts: &mut Facts,
    ) -> Option<Option<usize>> {
        let Some(row) = self.cell(state, VERDICTS)?.checked_sub(1) else {
            return Some(self.cell(state, ACTION)?.checked_sub(1));
        };
        let word = |index| self.get(Section::Verdicts, index);
        let (column, after) = if at < text.len() { self.decode(text, at)? } else { (0, at) };
        let list = word(row * self.header[2] + column)?;
        for entry in (0..word(list)?).map(|index| list + 1 + 2 * index) {
            if self.holds(word(entry + 1)?, text, after, facts)? {
                return Some(Some(word(entry)?));
            }
        }
        Some(None)
    }

    fn holds(&self, context: usize, text: &[u8], at: usize, facts: &mut Facts) -> Option<bool> {
        let Some(row) = context.checked_sub(2) else { return Some(context == 1) };
        let word = |column| self.get(Section::Contexts, row * self.header[2] + column);
        if at == text.len() {
            return Some(word(0)? == 1);
        }
        let fact = word(FACT)?.checked_sub(1).map(|bit| (bit, at));
        if let Some(&known) = fact.and_then(|fact| facts.get(&fact)) {
            return Some(known);
        }
        let (column, end) = self.decode(text, at)?;
        let holds = self.holds(word(column)?, text, end, facts)?;
        facts.extend(fact.map(|fact| (fact, holds)));
        Some(holds)
    }

    /// The groups of the first path through a rule's program that spans exactly `span`.
    pub fn groups(&self, rule: RuleId, text: &[u8], span: Range<usize>) -> Option<Option<Slots>> {
        let word = |index| self.get(Section::Groups, index);
        let program = word(rule.index())?;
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
