//! The vector operations that the kernels need. Each kind of processor implements them in one file.

#[cfg(all(lanes, vectors = "x86"))]
mod avx2;
#[cfg(avx512)]
mod avx512;
#[cfg_attr(vectors = "x86", path = "sse2.rs")]
#[cfg_attr(vectors = "neon", path = "neon.rs")]
#[cfg_attr(vectors = "wasm", path = "wasm.rs")]
mod native;
#[cfg(lanes)]
mod pairs;

#[cfg(all(lanes, vectors = "x86"))]
pub(super) use avx2::Avx2;
#[cfg(avx512)]
pub(super) use avx512::Avx512;
pub(super) use native::Native;
#[cfg(lanes)]
pub(super) use pairs::{Pair, Pairs};

/// A vector of bytes, for passing over runs. That one exists proves that the processor has the
/// instructions. Every processor of the target has those of [`Native`].
pub(super) trait Block: Copy {
    const WIDTH: usize = 16;

    /// The bytes, as many times as they fit.
    ///
    /// # Safety
    /// The processor has the instructions.
    unsafe fn repeat(bytes: &[u8; 16]) -> Self;

    /// # Safety
    /// The same, and `from` is valid for `WIDTH` bytes.
    #[inline(always)]
    unsafe fn read(from: *const u8) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::repeat(&*from.cast()) }
    }

    /// One byte throughout. Through `repeat`, the compiler would multiply to spread it.
    ///
    /// # Safety
    /// The processor has the instructions.
    #[inline(always)]
    unsafe fn fill(byte: u8) -> Self {
        // SAFETY: the caller's promise.
        unsafe { Self::repeat(&[byte; 16]) }
    }

    fn add_bytes(self, other: Self) -> Self;

    /// All ones in each byte that is greater as an `i8`.
    fn greater(self, other: Self) -> Self;

    /// All ones in each byte that is equal.
    fn equal(self, other: Self) -> Self;

    fn and(self, other: Self) -> Self;

    fn or(self, other: Self) -> Self;

    /// A bit for each byte of all ones, where the others are zeros.
    fn bits(self) -> u32;

    /// The place of the first such byte.
    #[inline(always)]
    fn first_set(self) -> Option<usize> {
        let bits = self.bits();
        (bits != 0).then_some(bits.trailing_zeros() as usize)
    }

    /// The same in this block and the `next`.
    #[inline(always)]
    fn first_set_with(self, next: Self) -> Option<usize> {
        // Where bits are dear, as with NEON, one test of both comes first.
        if cfg!(not(vectors = "x86")) {
            self.or(next).first_set()?;
        }
        let bits = u64::from(self.bits()) | u64::from(next.bits()) << Self::WIDTH;
        (bits != 0).then_some(bits.trailing_zeros() as usize)
    }
}

/// The widest vector of a processor, for the lanes.
///
/// # Safety
/// For every method: the processor has the instructions, and each pointer is valid for a vector.
#[cfg(lanes)]
pub(super) trait Vector: Copy {
    const BYTES: usize;
    /// A map from bytes to bytes, in the form that `look_up` takes.
    type Map;
    type Pairs: Pairs;

    unsafe fn load(from: *const u8) -> Self;

    unsafe fn store(self, to: *mut u8);

    unsafe fn prepare(map: &[u8; 256]) -> Self::Map;

    /// Maps each byte.
    unsafe fn look_up(self, map: &Self::Map) -> Self;
}
