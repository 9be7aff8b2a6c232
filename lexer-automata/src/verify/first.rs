//! Holds the first moves against the rows, for which they are a short cut.

use super::checked::{get, numbers, require};
use super::error::Fault;
use super::reader::{FIRST_CLASS, Reader, RowId, STAY, VERDICTS, action};
use crate::gather::Gather;
use crate::tables::Tables;

// Written out again, so that a mistake in the writer's numbers is not repeated here.
const WIDE: u32 = 0x3FFF_FFFF;
const BLANK: u32 = 0x4000_0000;
const TOKEN: u32 = 0x8000_0000;
const UNMATCHED: u32 = 0xFFFF_FFFF;

pub fn check(tables: &Tables, reader: &Reader) -> Result<(), Fault> {
    let all = numbers(&tables.first_moves, 4)?;
    let starts = reader.starts.len();
    require(all.len() == 256 * starts, "the first moves are not those of the start states")?;
    for (index, &start) in reader.starts.iter().enumerate() {
        let moves = all.chunks(starts).map(|of_byte| of_byte[index]).gather();
        let start = reader.row(RowId(start))?;
        let mut checked = vec![None; 256];
        for (&first, &column) in moves.iter().zip(reader.byte_columns) {
            if checked[usize::from(column)].replace(first) != Some(first) {
                let is_right = is_right(reader, start, column.into(), first)?;
                require(is_right, "a first move differs from the move of its start state")?;
            }
        }
        let has_blank = moves.iter().any(|first| (BLANK..TOKEN).contains(first));
        require(!has_blank || tables.has_blanks, "a scan would not look for blanks")?;
        // Dropping a blank changes the character behind the next token.
        require(!has_blank || !tables.looks_behind, "a blank hides an anchor")?;
    }
    Ok(())
}

fn is_right(reader: &Reader, start: &[u32], column: usize, first: u32) -> Result<bool, Fault> {
    if column < FIRST_CLASS || first == WIDE {
        return Ok(column < FIRST_CLASS && first == WIDE);
    }
    let target = |column| Ok(RowId(reader.row(RowId(get(start, column)?))?[STAY]));
    let row = target(column)?;
    let cells = reader.row(row)?;
    let is_sure = cells[VERDICTS] == 0;
    let mut onward =
        (FIRST_CLASS..reader.columns).filter(|&column| !reader.is_restart(RowId(cells[column])));
    Ok(match first {
        UNMATCHED => reader.is_quit(row),
        TOKEN.. => {
            let is_own = action(cells).is_some_and(|rule| rule.0 == first - TOKEN);
            is_own && is_sure && !reader.is_skip(row) && onward.next().is_none()
        }
        BLANK.. => {
            let returns = |column| cells[column] == row.0 && target(column).ok() == Some(row);
            first - BLANK == row.0 && is_sure && reader.is_skip(row) && onward.all(returns)
        }
        _ => first == row.0,
    })
}
