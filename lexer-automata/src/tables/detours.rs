//! Finds out whether a scan should look out for detours. A wrong answer costs only speed.

use super::columns::FIRST_CLASS;
use super::row::{Row, Zone};

/// Whether some accelerated row is reached again through several plain ones, as the inside of a
/// string is through `\u00e9`. Each plain row is followed only from the first row that leads to it.
pub fn has_detours(rows: &[Row]) -> bool {
    let mut is_seen = vec![false; rows.len()];
    for home in (0..rows.len()).filter(|&row| rows[row].zone == Zone::Accelerated) {
        let mut open = vec![(home, 0)];
        while let Some((row, plain_rows)) = open.pop() {
            for &next in &rows[row].next[FIRST_CLASS..] {
                let next = next as usize;
                if next == home && plain_rows > 1 {
                    return true;
                } else if !is_seen[next] && rows[next].zone == Zone::Plain {
                    is_seen[next] = true;
                    open.push((next, plain_rows + 1));
                }
            }
        }
    }
    false
}
