//! The kernel for AVX-512 with VBMI2. [`Kernel`] says what each method does and may assume.

use super::idle;
use crate::scan::kernels::kernel::{Entries, Kernel, Lane, Places};
use core::arch::x86_64::*;

pub(crate) struct Avx512;

static COUNTING: [u16; 32] = {
    let (mut numbers, mut index) = ([0; 32], 0);
    while index < 32 {
        numbers[index] = index as u16;
        index += 1;
    }
    numbers
};

impl Avx512 {
    /// The 32 numbers from `first` on.
    #[inline(always)]
    unsafe fn counting(first: u16) -> __m512i {
        // SAFETY: the load reads the whole array.
        unsafe {
            _mm512_add_epi16(
                _mm512_set1_epi16(first as i16),
                _mm512_loadu_si512(COUNTING.as_ptr().cast()),
            )
        }
    }

    #[inline(always)]
    unsafe fn prepare(map: &[u8; 256]) -> [__m512i; 4] {
        // SAFETY: the types have one size, and any bits are a vector.
        unsafe { core::mem::transmute(*map) }
    }

    #[inline(always)]
    unsafe fn look_up(map: [__m512i; 4], block: __m512i) -> __m512i {
        // SAFETY: the processor has AVX-512 VBMI.
        unsafe {
            let low = _mm512_permutex2var_epi8(map[0], block, map[1]);
            let high = _mm512_permutex2var_epi8(map[2], block, map[3]);
            _mm512_mask_blend_epi8(_mm512_movepi8_mask(block), low, high)
        }
    }

    /// The first 64 bytes, or as many as there are and then zeros.
    #[inline(always)]
    unsafe fn load(bytes: &[u8]) -> __m512i {
        // SAFETY: a masked load does not touch the bytes outside its mask.
        unsafe {
            _mm512_maskz_loadu_epi8(
                _bzhi_u64(u64::MAX, bytes.len().min(64) as u32),
                bytes.as_ptr().cast(),
            )
        }
    }

    /// Writes the elements of `values` that are in `set` to `to`, and anything after them.
    /// Compressing straight into memory is far slower on some processors.
    #[inline(always)]
    unsafe fn pack(to: *mut u16, values: __m512i, set: u32) {
        // SAFETY: `to` has slack for a whole vector.
        unsafe { _mm512_storeu_si512(to.cast(), _mm512_mask_compress_epi16(values, set, values)) }
    }
}

impl Kernel for Avx512 {
    const SQUEEZES: bool = true;

    #[inline(always)]
    unsafe fn last(wanted: u8, bytes: &[u8]) -> Option<usize> {
        let (low, high) = bytes.split_at(bytes.len().min(64));
        // SAFETY: the processor has AVX-512.
        let found = unsafe {
            let wanted = _mm512_set1_epi8(wanted as i8);
            u128::from(_mm512_cmpeq_epi8_mask(Self::load(high), wanted)) << 64
                | u128::from(_mm512_cmpeq_epi8_mask(Self::load(low), wanted))
        };
        found.checked_ilog2().map(|place| place as usize)
    }

    #[inline(always)]
    unsafe fn classify(map: &[u8; 256], bytes: &[u8], columns: *mut u8) {
        // SAFETY: the last store is within the slack.
        unsafe {
            let map = Self::prepare(map);
            let (blocks, rest) = bytes.as_chunks::<64>();
            for (index, block) in blocks.iter().enumerate() {
                _mm512_storeu_si512(
                    columns.add(64 * index).cast(),
                    Self::look_up(map, Self::load(block)),
                );
            }
            _mm512_storeu_si512(
                columns.add(64 * blocks.len()).cast(),
                Self::look_up(map, Self::load(rest)),
            );
        }
    }

    #[inline(always)]
    unsafe fn squeeze(map: &[u8; 256], bytes: &[u8], offset: u16, lane: Lane, len: usize) -> usize {
        let mut kept = 0;
        // SAFETY: a block's stores are within the slack.
        unsafe {
            let map = Self::prepare(map);
            for (index, block) in bytes.as_chunks::<64>().0.iter().enumerate() {
                let block = Self::load(block);
                let set = !idle(_mm512_cmpeq_epi8_mask(block, _mm512_set1_epi8(b' ' as i8)));
                let columns = Self::look_up(map, block);
                _mm512_storeu_si512(
                    lane.columns.add(kept).cast(),
                    _mm512_mask_compress_epi8(columns, set, columns),
                );
                for (half, set) in [set as u32, (set >> 32) as u32].into_iter().enumerate() {
                    Self::pack(
                        lane.places.add(kept),
                        Self::counting(offset + (64 * index + 32 * half) as u16),
                        set,
                    );
                    kept += set.count_ones() as usize;
                }
                if kept >= len {
                    break;
                }
            }
        }
        kept
    }

    #[inline(always)]
    unsafe fn boundaries(
        trace: *const u16,
        len: usize,
        places: Places,
        restart: u16,
        out: Entries,
        mut count: usize,
    ) -> usize {
        // SAFETY: each access is within the slack, whose zeros add no entry.
        unsafe {
            for at in (0..len).step_by(32) {
                let set = _mm512_cmpge_epu16_mask(
                    _mm512_loadu_si512(trace.add(at + 1).cast()),
                    _mm512_set1_epi16(restart as i16),
                );
                let ends = match places {
                    Places::Counting(first) => Self::counting(first + at as u16),
                    Places::Listed(list) => _mm512_loadu_si512(list.add(at).cast()),
                };
                Self::pack(out.ends.add(count), ends, set);
                Self::pack(out.states.add(count), _mm512_loadu_si512(trace.add(at).cast()), set);
                count += set.count_ones() as usize;
            }
        }
        count
    }

    #[inline(always)]
    unsafe fn drop_skipped(out: Entries, count: usize, skip: u16, skips: u16) -> usize {
        let mut kept = 0;
        // SAFETY: each access is within the slack. A store ends before the next load begins.
        unsafe {
            let shift = Self::counting(31);
            let mut before = _mm512_setzero_si512();
            for at in (0..count).step_by(32) {
                let ends = _mm512_loadu_si512(out.ends.add(at).cast());
                let states = _mm512_loadu_si512(out.states.add(at).cast());
                let relative = _mm512_sub_epi16(states, _mm512_set1_epi16(skip as i16));
                let set = _bzhi_u32(
                    _mm512_cmpge_epu16_mask(relative, _mm512_set1_epi16(skips as i16)),
                    (count - at).min(32) as u32,
                );
                Self::pack(
                    out.starts.add(kept),
                    _mm512_permutex2var_epi16(before, shift, ends),
                    set,
                );
                Self::pack(out.ends.add(kept), ends, set);
                Self::pack(out.states.add(kept), states, set);
                kept += set.count_ones() as usize;
                before = ends;
            }
        }
        kept
    }
}
