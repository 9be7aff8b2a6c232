//! WebAssembly's `simd128`.

use super::Block;
#[cfg(lanes)]
use super::{PACK, Vector};
use core::arch::wasm32::*;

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
        let (mut found, mut index) = (u8x16_splat(0), self.0);
        for (number, &row) in map.iter().enumerate() {
            if number == 8 && u8x16_bitmask(self.0) == 0 {
                break;
            }
            found = v128_or(found, u8x16_swizzle(row, index));
            index = u8x16_sub(index, u8x16_splat(16));
        }
        Self(found)
    }

    #[inline(always)]
    unsafe fn splat(value: u16) -> Self {
        Self(u16x8_splat(value))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(u16x8_add(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn at_least(self, bound: Self) -> u32 {
        u16x8_bitmask(u16x8_ge(self.0, bound.0)).into()
    }

    #[inline(always)]
    unsafe fn pack(self, set: u32, to: *mut u16) {
        let shuffle = Self::repeat(&PACK.0[usize::from(set as u8)]);
        v128_store(to.cast(), u8x16_swizzle(self.0, shuffle.0));
    }
}
