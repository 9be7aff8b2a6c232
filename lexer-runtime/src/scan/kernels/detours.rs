//! Passes over text that keeps leaving a state and coming back, as a string of escapes does.
//!
//! Those few states have a DFA of their own, in which one word holds the moves of them all. A state
//! is named by the shift that finds its move there, so a step waits for no load. And no branch
//! depends on which state comes next.

use crate::scan::steps;
use crate::tables::{Detours, Tables, inside};

/// The steps between two tests.
const BLOCK: usize = 8;

/// Goes on from the state `home` at `at`, and gives a later state and its place. That state is no
/// restart copy.
#[cold]
#[inline(never)]
pub(super) fn pass_detours(tables: &Tables, home: u32, bytes: &[u8], at: usize) -> (u32, usize) {
    let Some(detours) = tables.detours(home) else { return (home, at) };
    let (mut shift, mut end) = (Detours::HOME, at);
    for block in bytes.get(at..).unwrap_or_default().chunks_exact(BLOCK) {
        steps::count(BLOCK);
        let mut shifts = [shift; BLOCK + 1];
        for (index, &byte) in block.iter().enumerate() {
            shifts[index + 1] = detours.step(shifts[index], byte);
        }
        if shifts[BLOCK] == Detours::OUTSIDE {
            let taken = shifts[1..].iter().filter(|&&shift| shift != Detours::OUTSIDE).count();
            (shift, end) = (shifts[taken], end + taken);
            break;
        }
        (shift, end) = (shifts[BLOCK], end + BLOCK);
        // At home before and after suggests a run, which the caller passes faster.
        if shifts[0] + shift == 2 * Detours::HOME {
            break;
        }
    }
    let state = detours.state(shift);
    (inside((state < tables.rows.zones.restart_skip).then_some(state)), end)
}
