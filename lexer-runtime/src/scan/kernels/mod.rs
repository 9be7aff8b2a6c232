//! The loops that need `unsafe`, behind a safe interface.

#[cfg(feature = "alloc")]
mod buffer;
mod constants;
#[cfg(lanes)]
mod entries;
#[cfg(lanes)]
mod lanes;
#[cfg(lanes)]
mod load;
#[cfg(lanes)]
mod pack;
mod path;
mod runs;
pub(super) mod single;
mod step;
pub(crate) mod text;
#[cfg(not(vectors = "none"))]
mod vector;

#[cfg(feature = "alloc")]
pub(crate) use buffer::Buffer;
pub use constants::Constants;
pub(crate) use constants::{Table, constant};
pub(crate) use path::vectorized;
pub use path::{Path, limit_path};
pub(super) use runs::{find_either, pass_run, pass_unmatched};
#[cfg(lanes)]
pub(super) use {
    entries::Batch,
    lanes::Work,
    load::{Job, Wide},
};
