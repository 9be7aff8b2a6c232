//! The third layer: from a rule to an item. It fills fields, runs callbacks, keeps the modes, and
//! holds the items that were peeked or emitted. Text in memory and streams both go through it.

mod ahead;
mod automaton;
mod error;
mod field;
mod location;
mod modes;
mod next;
mod outcome;
mod place;
#[cfg_attr(not(feature = "alloc"), path = "no_queue.rs")]
mod queue;
mod source;
mod state;
mod window;

pub use automaton::Automaton;
pub(crate) use automaton::Slot;
pub use error::{ErrorKind, FromLexError, LexError};
pub use field::{FromText, Lexeme, borrow, parse};
pub use location::Location;
pub(crate) use location::{Bookmark, count_chars, ends_line};
pub use modes::{ModeStack, OneMode, Stack};
#[cfg(feature = "alloc")]
pub(crate) use next::drain;
pub(crate) use next::{Front, call, fail, item, next, peek, plain};
pub use outcome::Outcome;
pub use place::Span;
pub(crate) use place::{Place, PlaceOf};
pub(crate) use source::Sealed;
pub use source::Source;
pub(crate) use state::Engine;
pub(crate) use window::{Overreach, Window};
