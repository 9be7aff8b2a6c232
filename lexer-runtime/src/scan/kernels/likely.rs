//! The two runs that most tokens pass through. The compiler knows them, so their ranges need not
//! wait for the loads that find the state. A *group* is all the states that have one of them.

use super::bytewise::Passed;
use super::path::IS_BYTEWISE;
use super::runs::{known_run_end, run_end, stops_ahead};
use super::step::unchecked;
use crate::tables::Tables;

/// How far the run of `state` goes from `at` on. That state is accelerated or skips, and is no
/// restart copy. `seen` is given for the first run of a token.
#[inline(always)]
pub(super) fn pass(
    tables: &Tables,
    state: u32,
    (bytes, at): (&[u8], usize),
    seen: Option<&mut Seen>,
) -> Passed {
    if state < tables.likely[0].end {
        pass_group::<0>(tables, (bytes, at), seen)
    } else if state < tables.likely[1].end {
        pass_group::<1>(tables, (bytes, at), seen)
    } else {
        assert!(tables.rows.zones.accelerated <= state && state < tables.rows.zones.restart_skip);
        // SAFETY: just checked.
        Passed::up_to(unchecked! { run_end(tables, state, bytes, at) })
    }
}

#[inline(always)]
fn pass_group<const GROUP: usize>(
    tables: &Tables,
    (bytes, at): (&[u8], usize),
    seen: Option<&mut Seen>,
) -> Passed {
    let group = &tables.likely[GROUP];
    if let (true, Some(seen)) = (!IS_BYTEWISE && group.end - group.first > tables.row_units(), seen)
    {
        (seen.stops[GROUP], seen.from) = (stops_ahead(&group.run, bytes, at), at);
        if let Some(end) = seen.first_stop(GROUP, at) {
            return Passed::up_to(end);
        }
    }
    known_run_end(tables, group, bytes, at)
}

/// What the look at a token's first run has seen beyond it.
///
/// A number's whole part and its fraction are two states of one group. A look with a vector takes
/// some twenty cycles, and the second would wait for the first. So the first looks far enough for both.
pub(super) struct Seen {
    /// For each group, a bit for each byte from `from` on that stops its run. Or else 0.
    stops: [u32; 2],
    from: usize,
}

impl Seen {
    pub const NOTHING: Self = Self { stops: [0; 2], from: 0 };

    /// The end of the run of `state` from `at` on, if that has been seen. The state is not before the
    /// accelerated ones.
    #[inline(always)]
    pub fn run_end(&self, tables: &Tables, state: u32, at: usize) -> Option<usize> {
        match &tables.likely {
            [group, _] if state < group.end => self.first_stop(0, at),
            [_, group] if state < group.end => self.first_stop(1, at),
            _ => None,
        }
    }

    #[inline(always)]
    fn first_stop(&self, group: usize, at: usize) -> Option<usize> {
        let behind = at - self.from;
        let stops = if behind < 32 { self.stops[group] >> behind } else { 0 };
        (stops != 0).then_some(at + stops.trailing_zeros() as usize)
    }
}

/// If `state` is alone in its group, its `ACTION`, which the compiler then knows too.
#[inline(always)]
pub(super) fn action_if_alone(tables: &Tables, state: u32) -> Option<u32> {
    let ([one, other], row) = (&tables.likely, tables.row_units());
    if one.first <= state && state < one.end && one.end - one.first == row {
        Some(one.action)
    } else if other.first <= state && state < other.end && other.end - other.first == row {
        Some(other.action)
    } else {
        None
    }
}
