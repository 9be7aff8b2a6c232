//! Writes what the conditional states accept.

use super::columns::{Columns, END, FIRST_CLASS};
use crate::context::ContextId;
use crate::dfa::{Accept, Candidate, Dfa};
use crate::gather::Gather;
use crate::interner::Interner;

/// Lists that begin past this many words share a row of winners that decides nothing.
const MOST_WORDS: usize = 1 << 16;

/// A row of offsets for each of `accepts`, then the lists of candidates to which they point. Before
/// each list stands the offset of its row of winners.
pub fn section(dfa: &Dfa, columns: &Columns, accepts: &[&Accept]) -> Vec<u32> {
    let width = columns.count();
    let undecided = accepts.len() * width;
    let mut words = vec![0; if accepts.is_empty() { 0 } else { undecided + width }];
    let (mut lists, mut offsets) = (Interner::new(), Vec::new());
    for (row, accept) in accepts.iter().enumerate() {
        for column in 0..width {
            let list = candidates(accept, columns, column);
            let index = lists.intern(&list);
            if index == offsets.len() {
                let winner = |column| winner(dfa, columns, &list, column);
                let is_wanted = words.len() < MOST_WORDS && (0..width).any(|at| winner(at) != 0);
                let winners = if is_wanted { words.len() } else { undecided };
                if is_wanted {
                    (0..width).map(winner).append_to(&mut words);
                }
                words.push(winners as u32);
                offsets.push(words.len() as u32);
                words.push(list.len() as u32);
                for own in &list {
                    words.extend_from_slice(&[own.rule.0, own.context.0]);
                }
            }
            words[row * width + column] = offsets[index];
        }
    }
    words
}

fn candidates(accept: &Accept, columns: &Columns, column: usize) -> Vec<Candidate> {
    match (accept, column) {
        (&Accept::Always(rule), END | FIRST_CLASS..) => {
            vec![Candidate { rule, context: ContextId::HOLDS }]
        }
        (_, END) => accept.candidates(None).to_vec(),
        (_, FIRST_CLASS..) => accept.candidates(Some(columns.symbol(column))).to_vec(),
        _ => Vec::new(),
    }
}

/// The rule that wins among `list` if a character of `column` comes next, plus 1. Or 0 if that does
/// not decide it.
fn winner(dfa: &Dfa, columns: &Columns, list: &[Candidate], column: usize) -> u32 {
    if column < FIRST_CLASS {
        return 0;
    }
    let next =
        |own: &Candidate| (own.rule, dfa.contexts.next(own.context, Some(columns.symbol(column))));
    match list.iter().map(next).find(|&(_, context)| context != ContextId::FAILS) {
        Some((rule, ContextId::HOLDS)) => rule.0 + 1,
        _ => 0,
    }
}
