//! Passes over bytes that lead back to the same state.

use crate::steps;
use crate::tables::{Run, State, Tables};

/// The end of the bytes from `at` on that lead back to `state`, or of those that are in its `run`.
#[inline(always)]
pub(crate) fn run_end(
    tables: &Tables,
    state: State,
    run: &Run,
    bytes: &[u8],
    mut at: usize,
) -> usize {
    // In the body of a string or a comment an empty run is rare, or else the rule, as between
    // escapes. Either way this test is predicted, and it spares the wait for the vectors.
    if holds(run, b' ') && holds(run, b'a') && !stays(tables, state, bytes, at) {
        return at;
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(last) = bytes.len().checked_sub(16) {
        keep_constants_here();
        loop {
            steps::count(1);
            // Near the end the block begins early. A branch for that would often be mispredicted.
            let from = at.min(last);
            // SAFETY: 16 bytes lie at `last`, and so at `from`.
            let outside = unsafe { outsiders(run, bytes.as_ptr().add(from)) } | 1 << 16;
            let inside = (outside >> (at - from)).trailing_zeros() as usize;
            if inside < 16 {
                return at + inside;
            }
            at += 16;
        }
    }
    while stays(tables, state, bytes, at) {
        steps::count(1);
        at += 1;
    }
    at
}

#[inline(always)]
fn stays(tables: &Tables, state: State, bytes: &[u8], at: usize) -> bool {
    at < bytes.len() && tables.next(state, tables.byte_column(bytes[at])) == state
}

#[inline(always)]
fn holds(run: &Run, byte: u8) -> bool {
    let inside =
        |[bias, bound]: &[[u8; 16]; 2]| (byte.wrapping_add(bias[0]) as i8) < bound[0] as i8;
    inside(&run[0]) | inside(&run[1]) | inside(&run[2]) | inside(&run[3])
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
