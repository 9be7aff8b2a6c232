//! AVX-512 with VBMI.
// The build script leaves this file out where the compiler is too old for it.
#![allow(clippy::incompatible_msrv)]

use super::{Avx2, Pair, Pairs, Vector};
use core::arch::x86_64::*;
use std::is_x86_feature_detected as has;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512i);

impl Avx512 {
    pub fn is_available() -> bool {
        has!("avx512vbmi") && has!("avx512bw") && Avx2::is_available()
    }

    /// As [`Avx2::enable`].
    ///
    /// # Safety
    /// These instructions are available.
    #[target_feature(enable = "avx512vbmi,avx512bw,popcnt")]
    pub unsafe fn enable<R>(run: impl FnOnce() -> R) -> R {
        run()
    }
}

// Each body relies on what the trait requires of its caller, and on nothing else.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Avx512 {
    const BYTES: usize = 64;
    type Map = [__m512i; 4];
    type Pairs = Self;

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

#[allow(unsafe_op_in_unsafe_fn)]
impl Pairs for Avx512 {
    const COUNT: usize = 16;

    #[inline(always)]
    unsafe fn load(from: *const Pair) -> Self {
        Self(_mm512_loadu_si512(from.cast()))
    }

    #[inline(always)]
    unsafe fn zip(firsts: *const u16, seconds: Self) -> Self {
        Self(_mm512_or_si512(_mm512_cvtepu16_epi32(_mm256_loadu_si256(firsts.cast())), seconds.0))
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        Self(_mm512_set1_epi32(pair.bits() as i32))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(_mm512_add_epi16(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn seconds(self, other: Self) -> Self {
        Self(_mm512_mask_blend_epi16(0xAAAA_AAAA, _mm512_srli_epi32::<16>(self.0), other.0))
    }

    #[inline(always)]
    unsafe fn at_least(self, bound: u16) -> u32 {
        let firsts = _mm512_and_si512(self.0, _mm512_set1_epi32(0xFFFF));
        _mm512_cmpge_epu32_mask(firsts, _mm512_set1_epi32(bound.into())).into()
    }

    /// Compressing straight into memory is far slower on some processors.
    #[inline(always)]
    unsafe fn pack(self, set: u32, to: *mut Pair) {
        _mm512_storeu_si512(to.cast(), _mm512_mask_compress_epi32(self.0, set as u16, self.0));
    }
}
