//! Passes over bytes that lead back to the same state.

use crate::tables::Run;

/// How many bytes from `at` on are in `run`. It may stop short, but not at 0 bytes for ever: the
/// caller steps over the next byte itself.
#[inline(always)]
pub(crate) fn run_length(run: &Run, bytes: &[u8], at: usize) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(last) = bytes.last_chunk() {
        let mut end = at;
        while let Some(block) = bytes.get(end..).and_then(<[u8]>::first_chunk) {
            let outside = !members(run, block);
            if outside != 0 {
                return end + outside.trailing_zeros() as usize - at;
            }
            end += 16;
        }
        let unseen = u32::from(members(run, last)) >> (end + 16 - bytes.len());
        return end + unseen.trailing_ones() as usize - at;
    }
    let is_member = |byte: u8| {
        run.iter().any(|[bias, bound]| (byte.wrapping_add(bias[0]) as i8) < bound[0] as i8)
    };
    bytes[at..].iter().take_while(|&&byte| is_member(byte)).count()
}

/// A bit for each byte of `block` that is in `run`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn members(run: &Run, block: &[u8; 16]) -> u16 {
    use core::arch::x86_64::*;
    // SAFETY: SSE2 is part of the target, and each load reads an array of 16 bytes.
    unsafe {
        let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
        let block = load(block);
        let inside = |[bias, bound]: &[[u8; 16]; 2]| {
            _mm_cmpgt_epi8(load(bound), _mm_add_epi8(block, load(bias)))
        };
        let halves = [
            _mm_or_si128(inside(&run[0]), inside(&run[1])),
            _mm_or_si128(inside(&run[2]), inside(&run[3])),
        ];
        _mm_movemask_epi8(_mm_or_si128(halves[0], halves[1])) as u16
    }
}
