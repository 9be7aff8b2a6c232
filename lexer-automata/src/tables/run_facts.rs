//! What can be told of the runs once all rows are made: how each ends, and which are likely.

use super::columns::{Columns, FIRST_CLASS, STAY, WIDE};
use super::row::{Row, Zone};
use super::runs::Run;
use crate::dfa::{Accept, Dfa};
use crate::gather::Gather;
use crate::look::Kind;
use crate::order;

/// Gives each run its pair, and says whether it is the last of its token.
pub fn find_ends(rows: &mut [Row], dfa: &Dfa, columns: &Columns) {
    for index in 0..rows.len() {
        let pair = pair(rows, index, dfa, columns);
        let is_last = is_last(rows, index, pair, dfa, columns);
        rows[index].run.iter_mut().for_each(|run| (run.pair, run.is_last) = (pair, is_last));
    }
}

/// The two bytes that end the run of a row, if one byte alone leads to a neighbour and no further.
fn pair(rows: &[Row], index: usize, dfa: &Dfa, columns: &Columns) -> Option<[u8; 2]> {
    let stays = &rows[index].run.as_ref()?.stays;
    let first = only((0..=255).filter(|&byte| !stays[usize::from(byte)]))?;
    let next = |row: usize, byte: u8| rows[row].next[columns.of(byte)] as usize;
    let neighbour = next(index, first);
    let leaves = |&byte: &u8| {
        let is_inside_char = columns.of(byte) == STAY;
        !is_inside_char && next(neighbour, byte) != if byte == first { neighbour } else { index }
    };
    let second = only((0..=255).filter(leaves))?;
    // A scan that passes over the neighbour must miss no longest match.
    let is_silent = matches!(dfa.accept(rows[neighbour].state?), Accept::Never);
    let is_inner = rows[neighbour].zone < Zone::RestartSkip;
    (is_inner && (is_silent || rows[index].sure_winner(dfa).is_some())).then_some([first, second])
}

/// See [`Run::is_last`].
fn is_last(
    rows: &[Row],
    index: usize,
    pair: Option<[u8; 2]>,
    dfa: &Dfa,
    columns: &Columns,
) -> bool {
    let next = |row: &Row, byte: u8| &rows[row.next[columns.of(byte)] as usize];
    let row = &rows[index];
    let Some(run) = &row.run else { return false };
    match pair {
        None => (0..0x80)
            .all(|byte| run.stays[usize::from(byte)] || next(row, byte).zone >= Zone::RestartSkip),
        Some([first, second]) => {
            row.sure_winner(dfa).is_some()
                && columns.of(second) >= FIRST_CLASS
                && next(next(row, first), second).zone == Zone::Quit
        }
    }
}

fn only(mut bytes: impl Iterator<Item = u8>) -> Option<u8> {
    bytes.next().filter(|_| bytes.next().is_none())
}

/// A guess at the two runs that most tokens pass through, such as that of a name: those with the
/// most texts of two bytes.
pub fn likeliest_runs(rows: &[Row], starts: &[usize], columns: &Columns) -> Vec<Run> {
    let mut firsts = vec![0; rows.len()];
    for &start in starts.iter().step_by(Kind::COUNT) {
        for &column in columns.of_byte.iter().filter(|&&column| usize::from(column) > WIDE) {
            firsts[rows[start].target(column.into(), rows)] += 1;
        }
    }
    let mut runs: Vec<(Run, usize)> = Vec::new();
    for (row, &firsts) in rows.iter().zip(&firsts).filter(|(_, firsts)| **firsts > 0) {
        let Some(run) = row.run.as_deref().filter(|_| row.zone == Zone::Accelerated) else {
            continue;
        };
        let texts = firsts * run.stays[..128].iter().filter(|&&stays| stays).count();
        match runs.iter_mut().find(|(known, _)| known == run) {
            Some((_, sum)) => *sum += texts,
            None => runs.push((run.clone(), texts)),
        }
    }
    order::by_key(&mut runs, |&(_, texts)| std::cmp::Reverse(texts));
    runs.into_iter().take(2).map(|(run, _)| run).gather()
}
