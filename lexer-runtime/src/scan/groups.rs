//! Finds the groups of a token, from its lexeme alone.
//!
//! Most patterns have a one-pass table. Failing that, the rule's NFA is run. All its threads
//! advance together, in order of preference, and a state holds only the first thread to reach it
//! (Pike's method). So the time is linear however ambiguous the groups are, and the first thread that
//! accepts at the lexeme's end is the match that the `regex` crate prefers.

use super::steps;
use crate::tables::{Kind, RuleId, Tables, Words};
use core::ops::Range;

/// In a slot: the group took no part.
pub const UNSET: usize = usize::MAX;

/// One move of the NFA.
struct Move {
    /// The offset of a bit for each column, or 0 if the move accepts.
    set: usize,
    target: usize,
    open: bool,
    marks: Range<usize>,
}

impl Move {
    #[inline(always)]
    fn read(words: Words, at: usize, behind: Kind, ahead: Kind) -> Self {
        let guarded = words.get(at + 2) != 0;
        let marks = at + 4 + if guarded { Kind::COUNT } else { 0 };
        Self {
            set: words.get(at),
            target: words.get(at + 1),
            open: !guarded || words.get(at + 4 + behind.index()) >> ahead.index() & 1 == 1,
            marks: marks..marks + words.get(at + 3),
        }
    }
}

/// Sets the slots that lie at no fixed distance, by the one-pass table. `bytes` end with the lexeme.
#[inline(always)]
pub fn one_pass(tables: &Tables, rule: RuleId, bytes: &[u8], mut at: usize, slots: &mut [usize]) {
    const STOP: usize = 0xFFFF;
    let table = tables.groups.get(tables.groups.get(rule as usize) + 1);
    let mut state = 0;
    while state != STOP {
        // Staying in a state has a loop of its own, so that no load waits for the one before.
        let (cell, length) = loop {
            steps::count(1);
            let (column, length) = tables.column_or_end(bytes, at);
            match tables.groups.get(table + state * tables.columns + column.index()) {
                cell if cell == state && length > 0 => at += length,
                cell => break (cell, length),
            }
        };
        for (index, slot) in slots.iter_mut().enumerate() {
            *slot = if cell >> 16 >> index & 1 == 1 { at } else { *slot };
        }
        (state, at) = (cell & STOP, at + length);
    }
}

/// The start and the end of each group, by the NFA. `memory` must be zeroed.
#[inline]
pub fn find<'m>(
    tables: &Tables,
    rule: RuleId,
    bytes: &[u8],
    lexeme: Range<usize>,
    groups: usize,
    memory: &'m mut [usize],
) -> &'m [usize] {
    let words = tables.groups;
    let program = words.get(rule as usize) + 2;
    // A thread is a state and then its slots. A stamp is where a state last got a thread.
    let (states, width) = (words.get(program), 1 + 2 * groups);
    let (stamps, threads) = memory.split_at_mut(states);
    let (mut current, mut next) = threads.split_at_mut(states * width);
    current[1..width].fill(UNSET);
    let mut live = width;

    let (mut at, mut behind) = (lexeme.start, tables.kind_behind(bytes, lexeme.start));
    loop {
        let (column, length) = tables.column_or_end(bytes, at);
        let ahead = tables.kind(column);
        let mut filled = 0;
        for thread in current[..live].chunks_exact(width) {
            let state = words.get(program + 1 + thread[0]);
            let mut cursor = state + 1;
            for _ in 0..words.get(state) {
                steps::count(1);
                let step = Move::read(words, cursor, behind, ahead);
                cursor = step.marks.end;
                let taken = step.open
                    && match step.set {
                        0 => at == lexeme.end,
                        set => {
                            at < lexeme.end
                                && words.get(set + column.index() / 32) >> (column.index() % 32) & 1
                                    == 1
                                && core::mem::replace(&mut stamps[step.target], at + 1) != at + 1
                        }
                    };
                if !taken {
                    continue;
                }
                let child = &mut next[filled..filled + width];
                child.copy_from_slice(thread);
                child[0] = step.target;
                step.marks.for_each(|mark| child[1 + words.get(mark)] = at);
                if step.set == 0 {
                    return &next[1..width];
                }
                filled += width;
            }
        }
        if filled == 0 {
            return &[];
        }
        (current, next, live) = (next, current, filled);
        (at, behind) = (at + length, ahead);
    }
}

/// The place of a group, in what [`find`] gave.
#[inline(always)]
pub fn span(slots: &[usize], group: usize) -> Option<Range<usize>> {
    match slots.get(2 * group..2 * group + 2) {
        Some(&[start, end]) if end != UNSET => Some(start..end),
        _ => None,
    }
}
