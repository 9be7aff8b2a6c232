//! The loops that need `unsafe`, behind a safe interface.

#[cfg(feature = "alloc")]
mod buffer;
mod constants;
#[cfg(feature = "alloc")]
mod entries;
#[cfg(feature = "alloc")]
mod kernel;
#[cfg(feature = "alloc")]
mod lanes;
#[cfg(feature = "alloc")]
mod load;
mod path;
#[cfg(feature = "alloc")]
mod portable;
mod runs;
pub(super) mod single;
mod step;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86;

#[cfg(feature = "alloc")]
pub(crate) use buffer::Buffer;
pub use constants::Constants;
pub(crate) use constants::{Table, constant};
pub(crate) use path::vectorized;
pub use path::{Path, limit_path};
pub(super) use runs::pass_run;
#[cfg(feature = "alloc")]
pub(super) use {
    entries::Batch,
    load::{Job, Wide},
};
