//! What each byte begins, so that a scan of one token settles the commonest cases with one load.

use super::columns::{Columns, FIRST_CLASS, WIDE};
use super::fuse::Fused;
use super::row::Zone;
use crate::RuleId;
use crate::dfa::Dfa;
use crate::gather::Gather;

/// The move of a start state on one byte.
#[derive(Clone, Copy)]
pub enum Move {
    /// The token goes on in this row.
    Row(usize),
    /// The same, and the byte may as well be dropped: the row skips, and whatever it could go on
    /// with would lead to it from the start too. A space is such a byte under `skip = r"\s+"`.
    Blank(usize),
    /// The byte begins a wide character, which must be decoded.
    Wide,
    /// The byte is a whole token, whatever follows.
    Token(RuleId),
    /// No rule begins with the byte.
    Unmatched,
}

impl Move {
    /// The top two bits say which kind of move it is. `name` gives the state of a row.
    pub fn encode(self, name: impl Fn(usize) -> u32) -> u32 {
        match self {
            Self::Row(row) => name(row),
            Self::Wide => 0x3FFF_FFFF,
            Self::Blank(row) => 0x4000_0000 + name(row),
            Self::Token(rule) => 0x8000_0000 + rule.0,
            Self::Unmatched => 0xFFFF_FFFF,
        }
    }
}

/// The move of the row `start` on each column that a byte can have.
pub fn moves(
    dfa: &Dfa,
    columns: &Columns,
    fused: &Fused,
    start: usize,
    looks_behind: bool,
) -> Vec<Move> {
    let rows = &fused.rows;
    let target = |column: usize| rows[start].target(column, rows);
    let of_column = |column: usize| {
        let (index, row) = (target(column), &rows[target(column)]);
        if row.state.is_none() {
            return Move::Unmatched;
        }
        let Some(rule) = row.sure_winner(dfa) else { return Move::Row(index) };
        let may_be_blank = row.zone == Zone::Skip && !looks_behind;
        for column in FIRST_CLASS..columns.count() {
            let next = row.next[column] as usize;
            let goes_on = rows[next].zone < Zone::RestartSkip;
            if goes_on && !(may_be_blank && next == index && target(column) == index) {
                return Move::Row(index);
            }
        }
        match row.zone {
            _ if may_be_blank => Move::Blank(index),
            Zone::Plain => Move::Token(rule),
            _ => Move::Row(index),
        }
    };
    // No token begins with a continuation byte, so its move is of no account.
    let mut moves = vec![Move::Wide; WIDE + 1];
    (FIRST_CLASS..columns.count().min(256)).map(of_column).append_to(&mut moves);
    moves
}
