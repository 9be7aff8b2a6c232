//! What can be told of the runs once all rows are made: how each ends, and which are likely.

use super::columns::{Columns, FIRST_CLASS, STAY, WIDE};
use super::row::{Row, Zone};
use crate::dfa::{Accept, Dfa};
use crate::gather::Gather;
use crate::look::Kind;
use crate::order;

/// Gives each run its pair, and says whether it is the last of its token.
pub fn find_ends(rows: &mut [Row], dfa: &Dfa, columns: &Columns) {
    for index in 0..rows.len() {
        let pair = pair(rows, index, dfa, columns);
        let is_last = is_last(rows, index, pair, dfa, columns);
        if let Some(run) = &mut rows[index].run {
            (run.pair, run.is_last) = (pair, is_last);
        }
    }
}

/// The two bytes that end the run of a row, if one byte alone leads to a neighbour and no further.
fn pair(rows: &[Row], index: usize, dfa: &Dfa, columns: &Columns) -> Option<[u8; 2]> {
    let stays = &rows[index].run.as_ref()?.stays;
    let first = only_byte(&|byte| !stays[usize::from(byte)])?;
    let next = |row: usize, byte: u8| rows[row].next[columns.of(byte)] as usize;
    let neighbour = next(index, first);
    let leaves = |byte: u8| {
        let is_inside_char = columns.of(byte) == STAY;
        !is_inside_char && next(neighbour, byte) != if byte == first { neighbour } else { index }
    };
    let second = only_byte(&leaves)?;
    // A scan that passes over the neighbour must miss no longest match.
    let is_silent = matches!(dfa.accept(rows[neighbour].state?), Accept::Never);
    let is_inner = rows[neighbour].zone < Zone::RestartSkip;
    (is_inner && (is_silent || rows[index].sure_winner(dfa).is_some())).then_some([first, second])
}

/// See [`super::runs::Run::is_last`].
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

/// The byte that passes a test, if just one does.
fn only_byte(test: &dyn Fn(u8) -> bool) -> Option<u8> {
    let mut found = None;
    for byte in 0..=u8::MAX {
        if test(byte) && found.replace(byte).is_some() {
            return None;
        }
    }
    found
}

/// A guess at the two runs that most tokens pass through, such as that of a name: those with the
/// most texts of two bytes. It gives a row that has each.
pub fn likeliest_runs(rows: &[Row], starts: &[usize], columns: &Columns) -> Vec<usize> {
    let mut firsts = vec![0; rows.len()];
    for of_mode in starts.chunks(Kind::COUNT) {
        for &column in &columns.of_byte {
            if usize::from(column) > WIDE {
                firsts[rows[of_mode[0]].target(column.into(), rows)] += 1;
            }
        }
    }
    // The first row that has each run, and the run's texts.
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let (Some(run), Zone::Accelerated, 1..) = (&row.run, row.zone, firsts[index]) else {
            continue;
        };
        let texts = firsts[index] * run.stays[..128].iter().filter(|&&stays| stays).count();
        match runs.iter().position(|&(known, _)| rows[known].run == row.run) {
            Some(place) => runs[place].1 += texts,
            None => runs.push((index, texts)),
        }
    }
    order::by_key(&mut runs, |&(_, texts)| std::cmp::Reverse(texts));
    runs.truncate(2);
    runs.iter().map(|&(row, _)| row).gather()
}

/// Whether all ASCII letters lead back to some accelerated row, and a space does not.
pub fn has_names(rows: &[Row], columns: &Columns) -> bool {
    (0..rows.len()).any(|row| {
        let stays = |byte: u8| rows[row].next[columns.of(byte)] as usize == row;
        rows[row].zone == Zone::Accelerated
            && !stays(b' ')
            && (b'a'..=b'z').all(|letter| stays(letter) && stays(letter.to_ascii_uppercase()))
    })
}
