//! WebAssembly's `simd128`.

use super::Block;
use core::arch::wasm32::*;
#[cfg(lanes)]
use {
    super::{Pair, Pairs, Vector, pairs::members},
    crate::scan::kernels::unrolled::unrolled,
    crate::tables::Aligned,
};

#[derive(Clone, Copy)]
pub(crate) struct Native(v128);

impl Block for Native {
    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        // SAFETY: the load reads the array.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn add_bytes(self, other: Self) -> Self {
        Self(u8x16_add(self.0, other.0))
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(i8x16_gt(self.0, other.0))
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(u8x16_eq(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }
}

#[cfg(lanes)]
// Each body relies on what the trait requires of its caller, and on nothing else.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Native {
    const BYTES: usize = 16;
    type Map = [v128; 16];
    type Pairs = Self;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        Self(v128_load(from.cast()))
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        v128_store(to.cast(), self.0);
    }

    #[inline(always)]
    unsafe fn prepare(map: &[u8; 256]) -> Self::Map {
        core::mem::transmute(*map)
    }

    /// An index past a row gives 0.
    #[inline(always)]
    unsafe fn look_up(self, map: &Self::Map) -> Self {
        let mut found = u8x16_splat(0);
        unrolled!(for row in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] {
            if row == 8 && u8x16_bitmask(self.0) == 0 {
                return Self(found);
            }
            let index = u8x16_sub(self.0, u8x16_splat(16 * row as u8));
            found = v128_or(found, u8x16_swizzle(map[row], index));
        });
        Self(found)
    }
}

#[cfg(lanes)]
#[allow(unsafe_op_in_unsafe_fn)]
impl Pairs for Native {
    const COUNT: usize = 4;

    #[inline(always)]
    unsafe fn load(from: *const Pair) -> Self {
        Self(v128_load(from.cast()))
    }

    #[inline(always)]
    unsafe fn zip(firsts: *const u16, seconds: Self) -> Self {
        Self(v128_or(u32x4_load_extend_u16x4(firsts), seconds.0))
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        Self(u32x4_splat(pair.bits()))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(u16x8_add(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn seconds(self, other: Self) -> Self {
        Self(u16x8_shuffle::<1, 9, 3, 11, 5, 13, 7, 15>(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn at_least(self, bound: u16) -> u32 {
        let firsts = v128_and(self.0, u32x4_splat(0xFFFF));
        i32x4_bitmask(i32x4_gt(firsts, i32x4_splat(i32::from(bound) - 1))).into()
    }

    #[inline(always)]
    unsafe fn pack(self, set: u32, to: *mut Pair) {
        const SHUFFLES: &Aligned<[[u8; 16]; 16]> = &members(4);
        v128_store(
            to.cast(),
            u8x16_swizzle(self.0, Self::repeat(&SHUFFLES.0[set as usize % 16]).0),
        );
    }
}
