//! Passes over text that keeps leaving a state and coming back, as a string of escapes does.
//!
//! Those few states have a DFA of their own, in which one word holds the moves of them all. A state
//! is the place of its move in a word, so a step waits for one shift and for no load. And no branch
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
    let (mut place, mut end) = (Detours::HOME, at);
    for block in bytes.get(at..).unwrap_or_default().chunks_exact(BLOCK) {
        steps::count(BLOCK);
        let mut places = [place; BLOCK + 1];
        for (index, &byte) in block.iter().enumerate() {
            places[index + 1] = detours.step(places[index], byte);
        }
        if places[BLOCK] == Detours::OUTSIDE {
            let steps = places[1..].iter().filter(|&&place| place != Detours::OUTSIDE).count();
            (place, end) = (places[steps], end + steps);
            break;
        }
        (place, end) = (places[BLOCK], end + BLOCK);
        // At home before and after suggests a run, which the caller passes faster.
        if places[0] + place == 2 * Detours::HOME {
            break;
        }
    }
    let state = detours.state(place);
    (inside((state < tables.rows.zones.restart_skip).then_some(state)), end)
}
