//! What the derive tells the engine about a token type.

use super::modes::Stack;
use crate::scan::Remember;
use crate::tables::Tables;

/// The part of a token type that does not depend on the source's lifetime.
pub trait Automaton {
    /// Large enough for all that the tables watch.
    type ScanMemo: Remember;
    /// Able to hold each of the modes.
    type ModeStack: Stack;
    /// Whether the user's code is ever given the lexer.
    const CALLS_BACK: bool;
    /// Whether there is an `on_end`.
    const HAS_END: bool;

    /// The same tables on every call.
    fn tables() -> &'static Tables;
}
