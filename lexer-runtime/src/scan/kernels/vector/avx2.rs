//! AVX2.

use super::{Block, Pair, Pairs, Vector, pairs::members};
use crate::scan::kernels::{rarely, unrolled::unrolled};
use crate::tables::Aligned;
use core::arch::x86_64::*;
use std::is_x86_feature_detected as has;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(__m256i);

impl Avx2 {
    pub fn is_available() -> bool {
        has!("avx2") && has!("popcnt")
    }

    /// Compiles `run`, which must be `#[inline(always)]`, with these instructions.
    ///
    /// # Safety
    /// They are available.
    #[target_feature(enable = "avx2,popcnt")]
    pub unsafe fn enable<R>(run: impl FnOnce() -> R) -> R {
        run()
    }
}

// SAFETY, for each block: the caller of `repeat` or `read` has made sure of AVX2.
#[allow(clippy::undocumented_unsafe_blocks)]
impl Block for Avx2 {
    const WIDTH: usize = 32;

    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        Self(unsafe { _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast())) })
    }

    #[inline(always)]
    unsafe fn read(from: *const u8) -> Self {
        unsafe { Vector::load(from) }
    }

    #[inline(always)]
    unsafe fn fill(byte: u8) -> Self {
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn add_bytes(self, other: Self) -> Self {
        Self(unsafe { _mm256_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(unsafe { _mm256_cmpgt_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(unsafe { _mm256_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        unsafe { _mm256_movemask_epi8(self.0) as u32 }
    }
}

// Each body relies on what the trait requires of its caller, and on nothing else.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Avx2 {
    const BYTES: usize = 32;
    type Map = [[__m256i; 8]; 2];
    type Pairs = Self;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        Self(_mm256_loadu_si256(from.cast()))
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        _mm256_storeu_si256(to.cast(), self.0);
    }

    /// A shuffle gives 0 for a negative index. So row `r` of each half of the map answers for all
    /// the bytes from `16 * r` on, and holds its difference from the row before it.
    #[inline(always)]
    unsafe fn prepare(map: &[u8; 256]) -> Self::Map {
        let mut halves = [[_mm256_setzero_si256(); 8]; 2];
        for (rows, bytes) in halves.iter_mut().zip(map.chunks_exact(128)) {
            let mut before = _mm256_setzero_si256();
            for (row, bytes) in rows.iter_mut().zip(bytes.chunks_exact(16)) {
                let own = _mm256_broadcastsi128_si256(_mm_loadu_si128(bytes.as_ptr().cast()));
                (*row, before) = (_mm256_xor_si256(own, before), own);
            }
        }
        halves
    }

    #[inline(always)]
    unsafe fn look_up(self, map: &Self::Map) -> Self {
        if _mm256_movemask_epi8(self.0) == 0 {
            return Self(look_up_half(&map[0], self.0));
        }
        // So it is the first half of the map that stays in registers.
        let low_bits = rarely(_mm256_and_si256(self.0, _mm256_set1_epi8(0x7F)));
        let (low, high) = (look_up_half(&map[0], low_bits), look_up_half(&map[1], low_bits));
        Self(_mm256_blendv_epi8(low, high, self.0))
    }
}

#[allow(unsafe_op_in_unsafe_fn)]
impl Pairs for Avx2 {
    const COUNT: usize = 8;

    #[inline(always)]
    unsafe fn load(from: *const Pair) -> Self {
        Self(_mm256_loadu_si256(from.cast()))
    }

    #[inline(always)]
    unsafe fn zip(firsts: *const u16, seconds: Self) -> Self {
        Self(_mm256_or_si256(_mm256_cvtepu16_epi32(_mm_loadu_si128(firsts.cast())), seconds.0))
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        Self(_mm256_set1_epi32(pair.bits() as i32))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(_mm256_add_epi16(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn seconds(self, other: Self) -> Self {
        Self(_mm256_blend_epi16::<0xAA>(_mm256_srli_epi32::<16>(self.0), other.0))
    }

    #[inline(always)]
    unsafe fn at_least(self, bound: u16) -> u32 {
        let firsts = _mm256_and_si256(self.0, _mm256_set1_epi32(0xFFFF));
        let yes = _mm256_cmpgt_epi32(firsts, _mm256_set1_epi32(i32::from(bound) - 1));
        _mm256_movemask_ps(_mm256_castsi256_ps(yes)) as u32
    }

    #[inline(always)]
    unsafe fn pack(self, set: u32, to: *mut Pair) {
        const PLACES: &Aligned<[[u8; 8]; 256]> = &members(1);
        let places = _mm_loadl_epi64(PLACES.0[usize::from(set as u8)].as_ptr().cast());
        let packed = _mm256_permutevar8x32_epi32(self.0, _mm256_cvtepu8_epi32(places));
        _mm256_storeu_si256(to.cast(), packed);
    }
}

/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn look_up_half(rows: &[__m256i; 8], bytes: __m256i) -> __m256i {
    // SAFETY: the caller's promise.
    unsafe {
        let mut found = _mm256_setzero_si256();
        unrolled!(for row in [0, 1, 2, 3, 4, 5, 6, 7] {
            let index = _mm256_sub_epi8(bytes, _mm256_set1_epi8(16 * row as i8));
            found = _mm256_xor_si256(found, _mm256_shuffle_epi8(rows[row], index));
        });
        found
    }
}
