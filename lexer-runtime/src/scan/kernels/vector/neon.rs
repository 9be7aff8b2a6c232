//! NEON, on 64-bit ARM.

use super::Block;
use core::arch::aarch64::*;
#[cfg(lanes)]
use {
    super::{Pair, Pairs, Vector, pairs::members},
    crate::scan::kernels::unrolled::unrolled,
    crate::tables::Aligned,
};

#[derive(Clone, Copy)]
pub(crate) struct Native(uint8x16_t);

// SAFETY, for each block: the target has NEON, and a load reads its array.
#[allow(clippy::undocumented_unsafe_blocks)]
impl Block for Native {
    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn add_bytes(self, other: Self) -> Self {
        Self(unsafe { vaddq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(unsafe { vcgtq_s8(vreinterpretq_s8_u8(self.0), vreinterpretq_s8_u8(other.0)) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        unsafe {
            let bits = vandq_u8(self.0, Self::repeat(&BITS).0);
            u32::from(vaddv_u8(vget_low_u8(bits))) | u32::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }

    #[inline(always)]
    fn first_set(self) -> Option<usize> {
        // No instruction gives a bit for each byte, but this one gives four.
        let nibbles = unsafe { vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0)) };
        let bits = unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles)) };
        (bits != 0).then_some(bits.trailing_zeros() as usize / 4)
    }
}

#[cfg(lanes)]
// Each body relies on what the trait requires of its caller, and on nothing else.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Native {
    const BYTES: usize = 16;
    type Map = [uint8x16x4_t; 4];
    type Pairs = Unzipped;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        Self(vld1q_u8(from))
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        vst1q_u8(to, self.0);
    }

    #[inline(always)]
    unsafe fn prepare(map: &[u8; 256]) -> Self::Map {
        core::mem::transmute(*map)
    }

    /// An index past a quarter of the map leaves its byte as it was.
    #[inline(always)]
    unsafe fn look_up(self, map: &Self::Map) -> Self {
        let mut found = vdupq_n_u8(0);
        unrolled!(for quarter in [0, 1, 2, 3] {
            let index = vsubq_u8(self.0, vdupq_n_u8(64 * quarter as u8));
            found = vqtbx4q_u8(found, map[quarter], index);
        });
        Self(found)
    }
}

/// The first numbers of eight pairs, and the second.
#[cfg(lanes)]
#[derive(Clone, Copy)]
pub(crate) struct Unzipped(uint16x8_t, uint16x8_t);

#[cfg(lanes)]
#[allow(unsafe_op_in_unsafe_fn)]
impl Pairs for Unzipped {
    const COUNT: usize = 8;

    #[inline(always)]
    unsafe fn load(from: *const Pair) -> Self {
        let uint16x8x2_t(firsts, seconds) = vld2q_u16(from.cast());
        Self(firsts, seconds)
    }

    #[inline(always)]
    unsafe fn zip(firsts: *const u16, seconds: Self) -> Self {
        Self(vld1q_u16(firsts), seconds.1)
    }

    #[inline(always)]
    unsafe fn splat(pair: Pair) -> Self {
        Self(vdupq_n_u16(pair.0), vdupq_n_u16(pair.1))
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        Self(vaddq_u16(self.0, other.0), vaddq_u16(self.1, other.1))
    }

    #[inline(always)]
    unsafe fn seconds(self, other: Self) -> Self {
        Self(self.1, other.1)
    }

    #[inline(always)]
    unsafe fn at_least(self, bound: u16) -> u32 {
        const BITS: [u16; 8] = [1, 2, 4, 8, 16, 32, 64, 128];
        let yes = vcgeq_u16(self.0, vdupq_n_u16(bound));
        vaddvq_u16(vandq_u16(yes, vld1q_u16(BITS.as_ptr()))).into()
    }

    #[inline(always)]
    unsafe fn pack(self, set: u32, to: *mut Pair) {
        const SHUFFLES: &Aligned<[[u8; 16]; 256]> = &members(2);
        let shuffle = Native::repeat(&SHUFFLES.0[usize::from(set as u8)]).0;
        let pack = |own| vreinterpretq_u16_u8(vqtbl1q_u8(vreinterpretq_u8_u16(own), shuffle));
        vst2q_u16(to.cast(), uint16x8x2_t(pack(self.0), pack(self.1)));
    }
}
