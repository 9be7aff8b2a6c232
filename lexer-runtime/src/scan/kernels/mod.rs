//! The loops that need `unsafe`, behind a safe interface. With the feature `forbid-unsafe` there
//! are no vectors and no lanes, and the files in `safe/` stand in for those of the same names.

mod blanks;
#[cfg(feature = "alloc")]
#[cfg_attr(feature = "forbid-unsafe", path = "safe/buffer.rs")]
mod buffer;
mod bytewise;
#[cfg_attr(feature = "forbid-unsafe", path = "safe/constants.rs")]
mod constants;
mod detours;
#[cfg(lanes)]
mod entries;
#[cfg(lanes)]
mod lanes;
mod likely;
#[cfg(lanes)]
mod load;
#[cfg(lanes)]
mod pack;
mod path;
#[cfg_attr(vectors = "none", path = "words.rs")]
#[cfg_attr(not(vectors = "none"), path = "blocks.rs")]
mod runs;
pub(super) mod single;
#[cfg_attr(feature = "forbid-unsafe", path = "safe/step.rs")]
mod step;
mod tally;
#[cfg_attr(feature = "forbid-unsafe", path = "safe/text.rs")]
pub(crate) mod text;
#[cfg(lanes)]
mod unrolled;
#[cfg(not(vectors = "none"))]
mod vector;

#[cfg(feature = "alloc")]
pub(crate) use buffer::Buffer;
pub(super) use bytewise::{BytePair, pass_unmatched};
pub use constants::Constants;
pub(crate) use constants::{Table, constant};
pub(crate) use path::{IS_BYTEWISE, rarely, vectorized};
pub use path::{Path, limit_path};
pub(crate) use runs::plain_end;
pub(crate) use tally::Tally;
#[cfg(lanes)]
pub(super) use {
    entries::Batch,
    lanes::Work,
    load::{Job, Wide},
};
pub(super) use {
    runs::{find_either, given_run_end},
    single::pass_run,
};
