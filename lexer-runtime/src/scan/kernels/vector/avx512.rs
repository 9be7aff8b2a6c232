//! AVX-512 with VBMI and VBMI2.
// The build script leaves this file out where the compiler is too old for it.
#![allow(clippy::incompatible_msrv)]

use super::{Avx2, Pair, Pairs, Vector};
use core::arch::x86_64::*;
use std::is_x86_feature_detected as has;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512i);

impl Avx512 {
    pub fn is_available() -> bool {
        has!("avx512vbmi") && has!("avx512vbmi2") && has!("avx512bw") && Avx2::is_available()
    }

    /// As [`Avx2::enable`].
    ///
    /// # Safety
    /// These instructions are available.
    #[target_feature(enable = "avx512vbmi,avx512vbmi2,avx512bw,popcnt")]
    pub unsafe fn enable<R>(run: impl FnOnce() -> R) -> R {
        run()
    }
}

// Each body relies on what the trait requires of its caller, and on nothing else.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Avx512 {
    const BYTES: usize = 64;
    type Map = [__m512i; 4];
    type Pairs = Unzipped;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        Self(_mm512_loadu_si512(from.cast()))
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        _mm512_storeu_si512(to.cast(), self.0);
    }

    #[inline(always)]
    unsafe fn prepare(map: &[u8; 256]) -> Self::Map {
        core::mem::transmute(*map)
    }

    #[inline(always)]
    unsafe fn look_up(self, map: &Self::Map) -> Self {
        let low = _mm512_permutex2var_epi8(map[0], self.0, map[1]);
        let high = _mm512_permutex2var_epi8(map[2], self.0, map[3]);
        Self(_mm512_mask_blend_epi8(_mm512_movepi8_mask(self.0), low, high))
    }
}

/// The first numbers of some pairs, and their second numbers. So one comparison tests 32 of them.
#[derive(Clone, Copy)]
pub(crate) struct Unzipped(__m512i, __m512i);

/// Places in the 64 numbers of two vectors. After `first`, each odd one is `odd` past the one before
/// it, and each even one `even`.
const fn order(first: u16, [odd, even]: [i16; 2]) -> __m512i {
    let (mut places, mut index) = ([first; 32], 1);
    while index < places.len() {
        places[index] =
            places[index - 1].wrapping_add_signed(if index % 2 == 1 { odd } else { even });
        index += 1;
    }
    // SAFETY: any bits are a vector.
    unsafe { core::mem::transmute(places) }
}

#[allow(unsafe_op_in_unsafe_fn)]
impl Pairs for Unzipped {
    const COUNT: usize = 32;

    #[inline(always)]
    unsafe fn load(from: *const Pair) -> Self {
        let (low, high) =
            (_mm512_loadu_si512(from.cast()), _mm512_loadu_si512(from.add(16).cast()));
        Self(
            _mm512_permutex2var_epi16(low, const { order(0, [2, 2]) }, high),
            _mm512_permutex2var_epi16(low, const { order(1, [2, 2]) }, high),
        )
    }

    #[inline(always)]
    unsafe fn zip(firsts: *const u16, seconds: Self) -> Self {
        Self(_mm512_loadu_si512(firsts.cast()), seconds.1)
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        Self(_mm512_set1_epi16(pair.0 as i16), _mm512_set1_epi16(pair.1 as i16))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(_mm512_add_epi16(self.0, other.0), _mm512_add_epi16(self.1, other.1))
    }

    #[inline(always)]
    unsafe fn seconds(self, other: Self) -> Self {
        Self(self.1, other.1)
    }

    #[inline(always)]
    unsafe fn at_least(self, bound: u16) -> u32 {
        _mm512_cmpge_epu16_mask(self.0, _mm512_set1_epi16(bound as i16))
    }

    /// Compressing straight into memory is far slower on some processors.
    #[inline(always)]
    unsafe fn pack(self, set: u32, to: *mut Pair) {
        let firsts = _mm512_mask_compress_epi16(self.0, set, self.0);
        let seconds = _mm512_mask_compress_epi16(self.1, set, self.1);
        let low = _mm512_permutex2var_epi16(firsts, const { order(0, [32, -31]) }, seconds);
        let high = _mm512_permutex2var_epi16(firsts, const { order(16, [32, -31]) }, seconds);
        _mm512_storeu_si512(to.cast(), low);
        _mm512_storeu_si512(to.add(16).cast(), high);
    }
}
