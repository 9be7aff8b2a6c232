//! Finishes a token that a fast scan has read all or nearly all of. That spares a second pass over
//! its text.

use super::closing::Closing;
use super::found::{Found, Input, Match};
use super::kernels::given_run_end;
use super::room::{Grammar, Room};
use super::steps;
use crate::tables::{Column, Context, RuleId, State, Tables};

/// The most steps that the DFA and the conditions may take here, together. Without the memo, only a
/// bound keeps the time linear. This one lets a condition read the rest of a usual line, and costs
/// about what the memo does for one character.
const MOST_STEPS: usize = 128;

/// The DFA leads from `start` to `state` at `at`. `None` unless it soon stops, with a match that
/// ends at `at` or later.
#[inline(always)]
pub(super) fn settle<G: Grammar, R: Room, const IS_STREAM: bool>(
    input: Input<IS_STREAM>,
    (start, at): (usize, usize),
    state: State,
) -> Option<Match> {
    let tables = G::tables();
    let (rule, end) = match decided(tables, input.bytes, at, state) {
        Some(rule) => (rule, at),
        None => read_on::<G, R, IS_STREAM>(input, at, state)?,
    };
    let opener = Match::new(Found(rule), start, end);
    match Closing::new::<R>(tables, input.bytes, opener) {
        Some(mut closing) if R::HAS_CLOSERS => closing.run::<R>(input.as_stream()).ok(),
        _ => Some(opener),
    }
}

/// Most often the DFA has stopped, and the next two bytes decide the rule.
#[inline(always)]
fn decided(tables: &Tables, bytes: &[u8], at: usize, state: State) -> Option<RuleId> {
    if at + 1 >= bytes.len() {
        return None;
    }
    let columns = [tables.byte_column(bytes[at]), tables.byte_column(bytes[at + 1])];
    tables.winner_before(state, columns).filter(|_| tables.rows.step(state, columns[0]).is_none())
}

/// The best rule from `at` on, and where its pattern ends. In each copy of `next` it would lengthen
/// the user's build.
#[inline(never)]
fn read_on<G: Grammar, R: Room, const IS_STREAM: bool>(
    input: Input<IS_STREAM>,
    mut at: usize,
    mut state: State,
) -> Option<(RuleId, usize)> {
    let tables = G::tables();
    let (mut best, mut steps_left) = (None, MOST_STEPS);
    loop {
        let (column, length) = read(tables, input, at, &mut steps_left)?;
        if !tables.is_conditional(state) {
            best = tables.action(state).map(|rule| (rule, at)).or(best);
        } else {
            for (rule, context) in tables.candidates(state, column) {
                if holds::<R, IS_STREAM>(tables, input, context, at + length, &mut steps_left)? {
                    best = Some((rule, at));
                    break;
                }
            }
        }
        match tables.rows.step(state, column).filter(|_| column != Column::END) {
            Some(next) => (state, at) = (next, at + length),
            None => return best,
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
fn holds<R: Room, const IS_STREAM: bool>(
    tables: &Tables,
    input: Input<IS_STREAM>,
    mut context: Context,
    mut at: usize,
    steps_left: &mut usize,
) -> Option<bool> {
    while R::HAS_CONTEXTS && context.verdict().is_none() {
        if let Some(run) = tables.context_run(context) {
            let allowed = &input.bytes[..input.bytes.len().min(at + *steps_left)];
            let end = given_run_end(run, allowed, at);
            (*steps_left, at) = (*steps_left - (end - at), end);
        }
        let (column, length) = read(tables, input, at, steps_left)?;
        (context, at) = (tables.step_context(context, column), at + length);
    }
    context.verdict()
}

/// The column and the length of the character at `at`, if that is known and a step is left.
#[inline(always)]
fn read<const IS_STREAM: bool>(
    tables: &Tables,
    input: Input<IS_STREAM>,
    at: usize,
    steps_left: &mut usize,
) -> Option<(Column, usize)> {
    steps::count(1);
    *steps_left = steps_left.checked_sub(1)?;
    let (column, length) = tables.column_or_end(input.bytes, at);
    (column != Column::END || input.is_whole()).then_some((column, length))
}
