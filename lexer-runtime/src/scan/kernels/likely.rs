//! Passes over the runs of one token. The compiler knows the two likely ones, so their ranges need
//! not wait for the loads that find the state.

use super::bytewise::Passed;
use super::path::IS_OPTIMISED;
use super::runs::{known_run_end, run_end, stops_ahead};
use super::step::unchecked;
use crate::tables::Tables;

/// What a scan has seen of the likely runs since its token began.
///
/// A number's whole part and its fraction are two states with the same run. Each look with a vector
/// takes some twenty cycles, and would wait for the one before. So the first looks far enough for both.
pub(super) struct Runs {
    /// For each likely run, a bit for each byte that stops it, counted from `from`. Or else 0.
    stops: [u32; 2],
    from: usize,
}

impl Runs {
    pub const UNSEEN: Self = Self { stops: [0; 2], from: 0 };

    /// How far the run of `state` goes from `at` on. That state is accelerated or skips, and is no
    /// restart copy.
    #[inline(always)]
    pub fn pass<const IS_FIRST: bool>(
        &mut self,
        tables: &Tables,
        state: u32,
        bytes: &[u8],
        at: usize,
    ) -> Passed {
        let (first, [second, end]) = (tables.rows.zones.accelerated, tables.likely_ends);
        if state < second {
            self.pass_likely::<IS_FIRST, 0>(tables, (first, second), bytes, at)
        } else if state < end {
            self.pass_likely::<IS_FIRST, 1>(tables, (second, end), bytes, at)
        } else {
            assert!(first <= state && state < tables.rows.zones.restart_skip);
            // SAFETY: just checked.
            Passed::up_to(unchecked! { run_end(tables, state, bytes, at) })
        }
    }

    /// The same, for the group of states from `first` to `end`.
    #[inline(always)]
    fn pass_likely<const IS_FIRST: bool, const GROUP: usize>(
        &mut self,
        tables: &Tables,
        (first, end): (u32, u32),
        bytes: &[u8],
        at: usize,
    ) -> Passed {
        assert!(tables.rows.zones.accelerated <= first && first < tables.rows.zones.restart_skip);
        if IS_OPTIMISED && end - first > tables.row_units() {
            if IS_FIRST {
                // SAFETY: just checked.
                (self.stops[GROUP], self.from) =
                    (unchecked! { stops_ahead(tables, first, bytes, at) }, at);
            }
            let behind = at - self.from;
            if behind < 32 && self.stops[GROUP] >> behind != 0 {
                return Passed::up_to(at + (self.stops[GROUP] >> behind).trailing_zeros() as usize);
            }
        }
        // SAFETY: the same.
        unchecked! { known_run_end(tables, first, bytes, at) }
    }
}

/// If `state` is the only one with a likely run, calls `make` with it as a constant. Its rule is then
/// known to the compiler too.
#[inline(always)]
pub(super) fn if_alone<T>(tables: &Tables, state: u32, make: impl Fn(u32) -> T) -> Option<T> {
    let (first, [second, end]) = (tables.rows.zones.accelerated, tables.likely_ends);
    if first <= state && state < second && second - first == tables.row_units() {
        Some(make(first))
    } else if second <= state && state < end && end - second == tables.row_units() {
        Some(make(second))
    } else {
        None
    }
}
