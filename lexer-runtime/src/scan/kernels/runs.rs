//! Passes over bytes that lead back to the same state.

use crate::steps;
use crate::tables::Run;

/// The end of the bytes from `at` on that are in `run`.
#[inline(always)]
pub(crate) fn run_end(run: &Run, bytes: &[u8], mut at: usize) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(last) = bytes.len().checked_sub(16) {
        while at < last {
            steps::count(1);
            // SAFETY: 16 bytes lie at `last`, and so at `at`.
            let outside = unsafe { outsiders(run, bytes.as_ptr().add(at)) };
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += 16;
        }
        // SAFETY: 16 bytes lie at `last`.
        let outside = unsafe { outsiders(run, bytes.as_ptr().add(last)) } | 1 << 16;
        return at + (outside >> (at - last)).trailing_zeros() as usize;
    }
    let is_member = |byte: u8| {
        run.iter().any(|[bias, bound]| (byte.wrapping_add(bias[0]) as i8) < bound[0] as i8)
    };
    while bytes.get(at).is_some_and(|&byte| is_member(byte)) {
        steps::count(1);
        at += 1;
    }
    at
}

/// A bit for each byte that is not in `run`.
///
/// # Safety
/// 16 bytes can be read at `block`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
unsafe fn outsiders(run: &Run, block: *const u8) -> u32 {
    use core::arch::x86_64::*;
    // SAFETY: SSE2 is part of the target, and each other load reads an array of 16 bytes.
    unsafe {
        let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
        let block = _mm_loadu_si128(block.cast());
        let inside = |[bias, bound]: &[[u8; 16]; 2]| {
            _mm_cmpgt_epi8(load(bound), _mm_add_epi8(block, load(bias)))
        };
        let low = _mm_or_si128(inside(&run[0]), inside(&run[1]));
        let high = _mm_or_si128(inside(&run[2]), inside(&run[3]));
        _mm_movemask_epi8(_mm_or_si128(low, high)) as u32 ^ 0xFFFF
    }
}
