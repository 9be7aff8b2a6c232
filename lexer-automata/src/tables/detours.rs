//! Finds the *detours*: ways from an accelerated row through plain ones and back, as `\u00e9` is
//! inside a string. Each such row and its detours get a small DFA, with all moves on a byte in one
//! word. To miss a detour costs only speed.

use super::bytes::words;
use super::columns::{Columns, FIRST_CLASS};
use super::row::{Row, Zone};
use crate::gather::Gather;

/// The rows of one small DFA, and the bits of each move.
const ROWS: usize = 9;
const BITS: usize = 6;
/// Each small DFA takes 2 KB, and a scan looks through them in turn.
const MOST_DFAS: usize = 8;
/// The search from each row ends after so many others.
const MOST_SEARCHED: usize = 32;

/// For each row that has detours through several others: the states, and for each byte a `u64`
/// of their moves. The lowest move is that of all other rows, which share the shift 0.
/// `name` gives the state of a row.
pub fn section(rows: &[Row], columns: &Columns, name: impl Fn(usize) -> u32) -> Vec<u8> {
    let (mut bytes, mut count) = (Vec::new(), 0);
    for (home, row) in rows.iter().enumerate() {
        if row.zone != Zone::Accelerated || count == MOST_DFAS {
            continue;
        }
        let mut members = members(rows, home);
        if members.len() <= 2 {
            continue;
        }
        count += 1;
        members.resize(ROWS, members[0]);
        bytes.extend(words(&members.iter().map(|&row| name(row)).gather()));
        let moves = |column: usize| {
            members.iter().rev().fold(0, |word, &row| {
                let next = rows[row].next[column] as usize;
                let index = members.iter().position(|&member| member == next);
                (word | index.map_or(0, |index| (index + 1) * BITS) as u64) << BITS
            })
        };
        let moves: Vec<u64> = (0..columns.count().min(256)).map(moves).gather();
        for &own in &columns.of_byte {
            bytes.extend_from_slice(&moves[usize::from(own)].to_le_bytes());
        }
    }
    bytes
}

/// `home`, and then the plain rows that lie on a way from there and back, the nearest first.
fn members(rows: &[Row], home: usize) -> Vec<usize> {
    let onward = |row: usize| rows[row].next[FIRST_CLASS..].iter().map(|&next| next as usize);
    let (mut near, mut done) = (vec![home], 0);
    while let Some(&row) = near.get(done).filter(|_| done < MOST_SEARCHED) {
        for next in onward(row) {
            if rows[next].zone == Zone::Plain && !near.contains(&next) {
                near.push(next);
            }
        }
        done += 1;
    }
    near.truncate(done);
    let mut returning = vec![home];
    while let Some(&row) = near
        .iter()
        .find(|row| !returning.contains(row) && onward(**row).any(|next| returning.contains(&next)))
    {
        returning.push(row);
    }
    near.retain(|row| returning.contains(row));
    near
}
