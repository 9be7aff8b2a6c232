//! A match that the backtracking scan has seen.

use super::found::Found;
use crate::tables::{Context, State};

/// A match, and the state in which it ends.
#[derive(Clone, Copy)]
pub(super) struct Accepted {
    pub found: Found,
    pub end: usize,
    pub state: State,
}

/// A match that counts if the rest of the input leads from `context` to `HOLDS`.
#[derive(Clone, Copy)]
pub struct Open {
    pub(super) accepted: Accepted,
    pub(super) context: Context,
}

impl Open {
    pub(super) const UNUSED: Self = Self {
        accepted: Accepted { found: Found::UNMATCHED, end: 0, state: State(0) },
        context: Context::FAILS,
    };
}
