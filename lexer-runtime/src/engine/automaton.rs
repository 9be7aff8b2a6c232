//! What the derive tells the engine about a token type.

use super::modes::Stack;
use crate::scan::{Grammar, Match, Room};
use crate::tables::Tables;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The part of a token type that does not depend on the source's lifetime.
pub trait Automaton {
    /// Large enough for the tables.
    type ScanRoom: Room;
    /// Able to hold each of the modes.
    type ModeStack: Stack;
    /// For the text that `more` rules have matched.
    type MoreSlot: Slot;
    /// For the match whose callback runs or whose fields are filled, where groups are read from it.
    type MatchSlot: Slot;
    /// Whether the user's code is ever given the lexer.
    const CALLS_BACK: bool;
    /// Whether there is an `on_end`.
    const HAS_END: bool;
    /// How many bytes of stack its callbacks may take inside each other. Their number is no bound on
    /// that, since in a debug build each takes room for all the rules. This leaves some of the 1 MB
    /// that a program has on Windows and in WebAssembly.
    const MOST_STACK: usize = 768 << 10;

    /// Whether an `on_error` is given the lexer.
    fn errors_call_back() -> bool;

    /// The same tables on every call.
    fn tables() -> &'static Tables;
}

impl<T: Automaton> Grammar for T {
    #[inline(always)]
    fn tables() -> &'static Tables {
        <T as Automaton>::tables()
    }
}

pub(crate) type BatchingOf<T> = <<T as Automaton>::ScanRoom as Room>::Batching;

/// Room for a match, or `()` in a lexer that has no use for it.
pub trait Slot:
    Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// False for `()`.
    const IS_USED: bool;

    fn of(matched: Match) -> Self;

    fn get(self) -> Option<Match>;
}

impl Slot for () {
    const IS_USED: bool = false;

    #[inline(always)]
    fn of(_: Match) {}

    #[inline(always)]
    fn get(self) -> Option<Match> {
        None
    }
}

impl Slot for Option<Match> {
    const IS_USED: bool = true;

    #[inline(always)]
    fn of(matched: Match) -> Self {
        Some(matched)
    }

    #[inline(always)]
    fn get(self) -> Self {
        self
    }
}
