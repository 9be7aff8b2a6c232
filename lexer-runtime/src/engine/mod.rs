//! The third layer: from a rule to an item. It fills fields, runs callbacks, keeps the modes, and
//! holds the items that were peeked or emitted. Text in memory and streams both go through it.

mod ahead;
mod automaton;
mod depth;
mod error;
mod field;
mod groups;
mod location;
mod modes;
mod next;
mod outcome;
mod place;
#[cfg_attr(not(feature = "alloc"), path = "no_queue.rs")]
mod queue;
mod source;
mod state;
// Without `alloc` there is no stream, and so no window is ever made.
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
mod window;

pub use automaton::Automaton;
pub(crate) use automaton::BatchingOf;
pub use error::{ErrorKind, FromLexError, LexError};
pub use field::{FromText, Lexeme, borrow, parse};
pub use location::Location;
pub use modes::{ModeStack, OneMode, Stack};
pub(crate) use next::{Front, next, peek};
pub use outcome::Outcome;
pub use place::Span;
pub(crate) use source::Sealed;
pub use source::Source;
pub(crate) use state::Engine;
pub(crate) use window::UnsupportedCall;
#[cfg(feature = "alloc")]
pub(crate) use {
    automaton::Slot,
    location::{count_chars, ends_line},
    next::{drain, item, plain, pop_bare},
    place::{Place, PlaceOf},
    window::Window,
};
