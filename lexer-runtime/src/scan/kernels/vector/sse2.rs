//! SSE2, which every x86-64 processor has.

use super::Block;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(crate) struct Native(__m128i);

// SAFETY, for each block: the target has SSE2, and a load reads its array.
#[allow(clippy::undocumented_unsafe_blocks)]
impl Block for Native {
    #[inline(always)]
    unsafe fn repeat(bytes: &[u8; 16]) -> Self {
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn add_bytes(self, other: Self) -> Self {
        Self(unsafe { _mm_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(unsafe { _mm_cmpgt_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}
