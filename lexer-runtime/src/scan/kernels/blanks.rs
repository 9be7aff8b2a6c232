//! Drops the blanks before a token.

use super::path::IS_BYTEWISE;
use super::step::{first_move, unchecked, word};
use crate::scan::steps;
use crate::tables::{FirstMove, Start, Tables};

/// The first move after the blanks that begin at `at`, and its place. `None` if they reach the end.
///
/// A stream's limit counts each skipped match from its start. So there it is `None` too unless they
/// are soon seen to end.
#[inline(always)]
pub(super) fn pass_blanks<const IS_STREAM: bool>(
    tables: &Tables,
    origin: Start,
    bytes: &[u8],
    mut at: usize,
) -> Option<(u32, usize)> {
    // A longer look, taken again for each blank, would be quadratic.
    const FEW: usize = 80;
    at += 1;
    if at >= bytes.len() {
        return None;
    }
    let mut first = first_move(tables, origin, bytes[at]);
    // Most blanks stand alone.
    if FirstMove::is_blank(first) {
        let near = if IS_STREAM { &bytes[..bytes.len().min(at + FEW)] } else { bytes };
        while FirstMove::is_blank(first) {
            at = repeats_end(near, at);
            if at >= near.len() {
                return None;
            }
            first = first_move(tables, origin, near[at]);
        }
    }
    Some((first, at))
}

/// The end of the byte at `at` and of some or all of its repeats, as in indentation. A word tells
/// that sooner than a vector would.
#[inline(always)]
fn repeats_end(bytes: &[u8], mut at: usize) -> usize {
    if IS_BYTEWISE {
        while at + 1 < bytes.len() && bytes[at + 1] == bytes[at] {
            at += 1;
        }
        return at + 1;
    }
    while at as isize <= bytes.len() as isize - 9 {
        steps::count(1);
        // SAFETY: just checked.
        match unchecked! { word(bytes, at) ^ word(bytes, at + 1) } {
            0 => at += 8,
            changes => return at + 1 + changes.trailing_zeros() as usize / 8,
        }
    }
    at + 1
}
