//! Passes over bytes that lead back to the same state.

use crate::steps;
use crate::tables::Run;

/// The end of the bytes from `at` on that are in `run`. Without vectors, of those that `stay`.
#[inline(always)]
pub(crate) fn run_end(_run: &Run, bytes: &[u8], mut at: usize, stay: impl Fn(u8) -> bool) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(last) = bytes.len().checked_sub(16) {
        keep_constants_here();
        while at < last {
            steps::count(1);
            // SAFETY: 16 bytes lie at `last`, and so at `at`.
            let outside = unsafe { outsiders(_run, bytes.as_ptr().add(at)) };
            if outside != 0 {
                return at + outside.trailing_zeros() as usize;
            }
            at += 16;
        }
        // SAFETY: 16 bytes lie at `last`.
        let outside = unsafe { outsiders(_run, bytes.as_ptr().add(last)) } | 1 << 16;
        return at + (outside >> (at - last)).trailing_zeros() as usize;
    }
    while bytes.get(at).is_some_and(|&byte| stay(byte)) {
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

/// Claims to change every vector register. Otherwise the compiler loads the ranges of all runs at
/// the start of each token, which is a tenth of the instructions of a short one.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn keep_constants_here() {
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!(
            "", out("xmm0") _, out("xmm1") _, out("xmm2") _, out("xmm3") _, out("xmm4") _, out("xmm5") _,
            out("xmm6") _, out("xmm7") _, out("xmm8") _, out("xmm9") _, out("xmm10") _, out("xmm11") _,
            out("xmm12") _, out("xmm13") _, out("xmm14") _, out("xmm15") _,
            options(nomem, nostack, preserves_flags),
        );
    }
}
