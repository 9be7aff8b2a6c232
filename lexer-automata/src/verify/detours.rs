//! Holds the small DFAs of the detours against the rows, for which they are a short cut.

use super::checked::{get, numbers, require};
use super::error::Fault;
use super::reader::{Reader, RowId};
use crate::tables::Tables;

// Written out again, so that a mistake in the writer's numbers is not repeated here.
const STATES: usize = 9;
const BITS: usize = 6;

pub fn check(tables: &Tables, reader: &Reader) -> Result<(), Fault> {
    let words = numbers(&tables.detours, 4)?;
    let entries = words.chunks_exact(STATES + 2 * 256);
    require(entries.remainder().is_empty(), "the last detour is cut short")?;
    for entry in entries {
        let (states, moves) = entry.split_at(STATES);
        for (index, &state) in states.iter().enumerate() {
            let is_inner = !reader.is_quit(RowId(state)) && !reader.is_restart(RowId(state));
            require(is_inner, "a detour passes the end of a token")?;
            let cells = reader.row(RowId(state))?;
            for (halves, &column) in moves.chunks(2).zip(reader.byte_columns) {
                let word = u64::from(halves[1]) << 32 | u64::from(halves[0]);
                let shift = |index: usize| (word >> (index * BITS)) as usize % (1 << BITS);
                let (next, cell) = (shift(index + 1), get(cells, column.into())?);
                let is_right = shift(0) == 0
                    && (next == 0 || next % BITS == 0 && get(states, next / BITS - 1)? == cell);
                require(is_right, "a detour's move differs from that of its state")?;
            }
        }
    }
    Ok(())
}
