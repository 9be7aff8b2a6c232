//! The ways to scan that a build and a processor allow.

#[cfg(all(lanes, vectors = "x86"))]
use super::vector;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Whether the code that is inlined into a user's crate goes byte by byte. With debug assertions that
/// is faster: each read through a pointer is checked, and that crate may be unoptimised even where
/// this one is not. This project's tests have them too, and cover each way in a build of its own.
pub(crate) const IS_BYTEWISE: bool = cfg!(all(debug_assertions, not(feature = "__count-steps")));

/// A way to scan. Lexers choose for themselves; tests and benchmarks force each in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Path {
    /// No batches.
    Scalar,
    /// Batches, with NEON or `simd128`.
    Native,
    /// Batches, with AVX2.
    Avx2,
    /// Batches, with AVX-512 VBMI2.
    Avx512,
}

/// The best path once that is known, and until then a number that no path has.
static BEST: AtomicU8 = AtomicU8::new(u8::MAX);

/// Makes every lexer choose as on a processor that has nothing better than `path`, and gives
/// what they will choose.
#[cold]
pub fn limit_path(path: Path) -> Path {
    let best = Path::available().rfind(|&own| own <= path).unwrap_or(Path::Scalar);
    BEST.store(best as u8, Relaxed);
    best
}

impl Path {
    /// The paths that this build can take on this processor, the best last.
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        let all = [Self::Scalar, Self::Native, Self::Avx2, Self::Avx512];
        all.into_iter().filter(|path| path.is_available())
    }

    #[inline]
    pub(super) fn is_available(self) -> bool {
        match self {
            Self::Scalar => true,
            #[cfg(all(lanes, vectors = "x86"))]
            Self::Avx2 => vector::Avx2::is_available(),
            #[cfg(avx512)]
            Self::Avx512 => vector::Avx512::is_available(),
            _ => self == Self::Native && cfg!(all(lanes, not(vectors = "x86"))),
        }
    }

    /// The path that lexers choose.
    #[inline]
    pub fn best() -> Self {
        match BEST.load(Relaxed) {
            _ if cfg!(not(lanes)) => Self::Scalar,
            0 => Self::Scalar,
            1 => Self::Native,
            2 => Self::Avx2,
            3 => Self::Avx512,
            _ => limit_path(Self::Avx512),
        }
    }
}

#[cfg(all(lanes, vectors = "x86"))]
#[inline(always)]
pub(super) fn has_avx2() -> bool {
    matches!(Path::best(), Path::Avx2 | Path::Avx512)
}

/// Runs a loop that the compiler vectorises by itself, with AVX2 if there is that. The
/// closure must be `#[inline(always)]`, and its sums must wrap, or `overflow-checks` keep vectors out.
#[inline(always)]
pub(crate) fn vectorized<R>(run: impl FnOnce() -> R) -> R {
    /// Such a loop is slow to compile, and would be compiled again in each caller.
    #[inline(never)]
    fn plainly<R>(run: impl FnOnce() -> R) -> R {
        run()
    }
    match Path::best() {
        // SAFETY: `best` gives only what the processor has.
        #[cfg(all(lanes, vectors = "x86"))]
        Path::Avx2 | Path::Avx512 => unsafe { vector::Avx2::enable(run) },
        _ => plainly(run),
    }
}

/// Tells the compiler to lay the branch that calls this out of the way.
#[cold]
#[inline]
pub(crate) fn rarely<T>(value: T) -> T {
    value
}
