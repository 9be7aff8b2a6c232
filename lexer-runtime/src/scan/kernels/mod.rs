//! The loops that need `unsafe`, behind a safe interface.

#[cfg(feature = "alloc")]
mod buffer;
#[cfg(feature = "alloc")]
mod feed;
#[cfg(feature = "alloc")]
mod kernel;
#[cfg(feature = "alloc")]
mod lanes;
#[cfg(feature = "alloc")]
mod portable;
pub(super) mod quick;
mod rows;
mod runs;
#[cfg(feature = "std")]
mod text;
mod units;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86;

pub(crate) use rows::ValidRows;

pub(super) use runs::run_end;
#[cfg(feature = "std")]
pub(crate) use text::Text;
pub use units::Units;
pub(crate) use units::unit;
#[cfg(feature = "alloc")]
pub(super) use {
    buffer::{Batch, Entry},
    lanes::{Job, Wide},
};

use super::Path;

#[inline]
pub(super) fn supports(path: Path) -> bool {
    match path {
        Path::Scalar => true,
        Path::Portable => cfg!(feature = "alloc"),
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        Path::Avx2 => x86::has_avx2(),
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        Path::Avx512 => x86::has_avx512(),
        #[cfg(not(all(feature = "std", target_arch = "x86_64")))]
        Path::Avx2 | Path::Avx512 => false,
    }
}

#[cfg(feature = "alloc")]
pub(super) fn best() -> Path {
    Path::available().next_back().unwrap_or(Path::Scalar)
}

/// Runs a loop that the compiler vectorises by itself, with the widest vectors there are. The
/// closure must be `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<R>(run: impl FnOnce() -> R) -> R {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    if x86::has_avx512() {
        // SAFETY: just checked.
        return unsafe { x86::with_avx512(run) };
    } else if x86::has_avx2() {
        // SAFETY: just checked.
        return unsafe { x86::with_avx2(run) };
    }
    run()
}
