//! The second layer: from bytes and tables to a rule and a span. It knows no token, callback or
//! stream. Three scans read the same tables and give the same answer:
//!
//! | scan | reads | handles |
//! |---|---|---|
//! | [`kernels::single`] | one token, in a loop that is inlined into its caller | tokens that end where the DFA stops |
//! | the lanes, scheduled by `batch` | thousands of bytes at once, with no branch on the input | the same |
//! | [`backtrack`] | one character at a time | everything |

mod apart;
mod attempt;
mod backtrack;
#[cfg_attr(not(lanes), path = "no_batch.rs")]
mod batch;
mod candidates;
mod closing;
#[cfg(lanes)]
mod costs;
mod echo;
mod found;
pub(crate) mod groups;
#[cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]
mod kernels;
mod memo;
mod nesting;
mod open;
mod room;
mod scanner;
mod search;
mod settle;
pub(crate) mod steps;

pub(crate) use apart::apart;
#[cfg(feature = "alloc")]
pub(crate) use backtrack::Backtrack;
pub(crate) use found::Found;
#[cfg(feature = "alloc")]
pub(crate) use found::Input;
pub use found::Match;
#[cfg(feature = "alloc")]
pub(crate) use found::{BatchSpans, Destination};
#[cfg(feature = "alloc")]
pub(crate) use kernels::Buffer;
pub(crate) use kernels::single::whole_byte;
pub use kernels::{Constants, Path, limit_path};
pub(crate) use kernels::{IS_BYTEWISE, Table, Tally, constant, plain_end, text, vectorized};
pub(crate) use room::Grammar;
pub use room::{Batched, Batching, Room, Sizes, Unbatched};
pub(crate) use scanner::{Glance, Scanner};
