//! Finishes a token of which a fast scan knows where its pattern ends, but not yet its rule or its
//! closer. That spares a second pass over its text.

use super::closing::Closing;
use super::found::{Found, Input, Match};
use super::room::Room;
use super::steps;
use crate::tables::{Column, Context, State, Tables};

/// The most characters that a condition may read here. More could be quadratic without the memo.
const LONGEST_LOOK: usize = 16;

/// The DFA leads from `start` to `state` at `end`, and has no move on the character there.
#[inline]
pub(super) fn settle<R: Room>(
    tables: &Tables,
    input: Input,
    (start, end): (usize, usize),
    state: State,
) -> Option<Match> {
    let (column, length) = tables.column_or_end(input.bytes, end);
    for (rule, context) in tables.candidates(state, column) {
        if context == Context::HOLDS || holds(tables, input, context, end + length)? {
            let opener = Match::new(Found(rule), start, end);
            let Some(mut closing) = Closing::new::<R>(tables, input.bytes, opener) else {
                return Some(opener);
            };
            let closed = closing.run(input).ok()?;
            return (input.is_whole || closed.end < input.bytes.len()).then_some(closed);
        }
    }
    None
}

#[inline]
fn holds(tables: &Tables, input: Input, mut context: Context, mut at: usize) -> Option<bool> {
    for _ in 0..LONGEST_LOOK {
        if let Some(verdict) = context.verdict() {
            return Some(verdict);
        }
        steps::count(1);
        let (column, length) = tables.column_or_end(input.bytes, at);
        if column == Column::END && !input.is_whole {
            break;
        }
        (context, at) = (tables.step_context(context, column), at + length);
    }
    None
}
