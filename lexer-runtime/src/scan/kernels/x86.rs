//! The kernels for x86-64. [`Kernel`] says what each method does and may assume.

use super::lanes::{Entries, Kernel, Lane, Places, idle};
use super::portable::Portable;
use core::arch::x86_64::*;

use std::is_x86_feature_detected as has;

pub(super) fn has_avx2() -> bool {
    has!("avx2") && has!("popcnt")
}

pub(super) fn has_avx512() -> bool {
    has!("avx512vbmi2") && has!("avx512vbmi") && has!("avx512bw") && has!("bmi2") && has_avx2()
}

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn with_avx2<R>(run: impl FnOnce() -> R) -> R {
    run()
}

#[target_feature(enable = "avx512vbmi2,avx512vbmi,avx512bw,bmi2,popcnt")]
pub(super) fn with_avx512<R>(run: impl FnOnce() -> R) -> R {
    run()
}

pub(super) struct Avx2;

/// For each set of eight elements, its members, one to a byte.
static MEMBERS: [u64; 256] = {
    let (mut table, mut set) = ([0; 256], 1usize);
    while set < 256 {
        table[set] = table[set & (set - 1)] << 8 | set.trailing_zeros() as u64;
        set += 1;
    }
    table
};

/// For each set of eight `u16`, the shuffle that moves its members to the front.
static PACK: [[u16; 8]; 256] = {
    let (mut table, mut index) = ([[0; 8]; 256], 0);
    while index < 256 * 8 {
        let member = MEMBERS[index / 8].to_le_bytes()[index % 8];
        table[index / 8][index % 8] = 0x0100 + 0x0202 * member as u16;
        index += 1;
    }
    table
};

impl Avx2 {
    /// A shuffle gives 0 for a negative index. So row `r` of each half of the map answers for all
    /// the bytes from `16 * r` on, and holds its difference from the row before it.
    #[inline(always)]
    unsafe fn prepare(map: &[u8; 256]) -> [__m256i; 16] {
        // SAFETY: each load reads one row.
        unsafe {
            let (mut rows, mut before) = ([_mm256_setzero_si256(); 16], _mm256_setzero_si256());
            for (index, row) in map.as_chunks::<16>().0.iter().enumerate() {
                let row = _mm256_broadcastsi128_si256(_mm_loadu_si128(row.as_ptr().cast()));
                rows[index] = if index % 8 == 0 { row } else { _mm256_xor_si256(row, before) };
                before = row;
            }
            rows
        }
    }

    #[inline(always)]
    unsafe fn look_up(map: &[__m256i; 16], block: __m256i) -> __m256i {
        // SAFETY: the processor has AVX2.
        unsafe {
            if _mm256_movemask_epi8(block) == 0 {
                return Self::look_up_half(&map[..8], block);
            }
            let ascii = _mm256_and_si256(block, _mm256_set1_epi8(0x7F));
            _mm256_blendv_epi8(
                Self::look_up_half(&map[..8], ascii),
                Self::look_up_half(&map[8..], ascii),
                block,
            )
        }
    }

    #[inline(always)]
    unsafe fn look_up_half(rows: &[__m256i], mut index: __m256i) -> __m256i {
        // SAFETY: the processor has AVX2.
        unsafe {
            let mut found = _mm256_setzero_si256();
            for &row in rows {
                found = _mm256_xor_si256(found, _mm256_shuffle_epi8(row, index));
                index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
            }
            found
        }
    }

    /// Writes the elements of `values` that are in `set` to `to`, and anything after them.
    #[inline(always)]
    unsafe fn pack(to: *mut u16, values: __m128i, set: u8) {
        // SAFETY: `to` has slack for a whole vector.
        unsafe {
            let shuffle = _mm_loadu_si128(PACK[usize::from(set)].as_ptr().cast());
            _mm_storeu_si128(to.cast(), _mm_shuffle_epi8(values, shuffle));
        }
    }

    /// The sets of elements that are at least `bound`, in the low and in the high half.
    #[inline(always)]
    unsafe fn at_least(values: __m256i, bound: u16) -> [u8; 2] {
        // SAFETY: the processor has AVX2.
        let bits = unsafe {
            let yes = _mm256_cmpeq_epi16(
                _mm256_max_epu16(values, _mm256_set1_epi16(bound as i16)),
                values,
            );
            _mm256_movemask_epi8(_mm256_packs_epi16(yes, yes))
        };
        [bits as u8, (bits >> 16) as u8]
    }
}

impl Kernel for Avx2 {
    const SQUEEZES: bool = true;

    #[inline(always)]
    unsafe fn last(wanted: u8, bytes: &[u8]) -> Option<usize> {
        let (rest, blocks) = bytes.as_rchunks::<32>();
        for (index, block) in blocks.iter().enumerate().rev() {
            // SAFETY: the load reads one block.
            let found = unsafe {
                let block = _mm256_loadu_si256(block.as_ptr().cast());
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(block, _mm256_set1_epi8(wanted as i8)))
                    as u32
            };
            if let Some(place) = found.checked_ilog2() {
                return Some(rest.len() + index * 32 + place as usize);
            }
        }
        rest.iter().rposition(|&byte| byte == wanted)
    }

    #[inline(always)]
    unsafe fn classify(map: &[u8; 256], bytes: &[u8], columns: *mut u8) {
        // SAFETY: each load lies in `bytes`, and `columns` has room for each byte.
        unsafe {
            let Some(last) = bytes.len().checked_sub(32) else {
                return Portable::classify(map, bytes, columns);
            };
            let map = Self::prepare(map);
            for at in (0..bytes.len()).step_by(32).map(|at| at.min(last)) {
                let block = _mm256_loadu_si256(bytes.as_ptr().add(at).cast());
                _mm256_storeu_si256(columns.add(at).cast(), Self::look_up(&map, block));
            }
        }
    }

    #[inline(always)]
    unsafe fn squeeze(map: &[u8; 256], bytes: &[u8], offset: u16, lane: Lane, len: usize) -> usize {
        let mut kept = 0;
        // SAFETY: each load reads one block, and a block's stores are within the slack.
        unsafe {
            let map = Self::prepare(map);
            let (mut place, mut blanks) = (_mm_set1_epi16(offset as i16), 0);
            for block in bytes.as_chunks::<32>().0 {
                let block = _mm256_loadu_si256(block.as_ptr().cast());
                let own =
                    _mm256_movemask_epi8(_mm256_cmpeq_epi8(block, _mm256_set1_epi8(b' ' as i8)));
                blanks = blanks >> 32 | u64::from(own as u32) << 32;
                let columns: [u64; 4] = core::mem::transmute(Self::look_up(&map, block));
                for (columns, set) in
                    columns.into_iter().zip(((!idle(blanks) >> 32) as u32).to_le_bytes())
                {
                    let members = _mm_cvtsi64_si128(MEMBERS[usize::from(set)] as i64);
                    _mm_storel_epi64(
                        lane.columns.add(kept).cast(),
                        _mm_shuffle_epi8(_mm_cvtsi64_si128(columns as i64), members),
                    );
                    _mm_storeu_si128(
                        lane.places.add(kept).cast(),
                        _mm_add_epi16(place, _mm_cvtepu8_epi16(members)),
                    );
                    place = _mm_add_epi16(place, _mm_set1_epi16(8));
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
        fresh: u16,
        out: Entries,
        mut count: usize,
    ) -> usize {
        // SAFETY: each access is within the slack, whose zeros add no entry.
        unsafe {
            for at in (0..len).step_by(16) {
                let sets = Self::at_least(_mm256_loadu_si256(trace.add(at + 1).cast()), fresh);
                for (half, set) in sets.into_iter().enumerate() {
                    let at = at + 8 * half;
                    let ends = match places {
                        Places::Counting(first) => _mm_add_epi16(
                            _mm_set1_epi16((first + at as u16) as i16),
                            _mm_setr_epi16(0, 1, 2, 3, 4, 5, 6, 7),
                        ),
                        Places::Listed(list) => _mm_loadu_si128(list.add(at).cast()),
                    };
                    Self::pack(out.ends.add(count), ends, set);
                    Self::pack(out.states.add(count), _mm_loadu_si128(trace.add(at).cast()), set);
                    count += set.count_ones() as usize;
                }
            }
        }
        count
    }

    #[inline(always)]
    unsafe fn drop_skipped(out: Entries, count: usize, skip: u16, skips: u16) -> usize {
        let mut kept = 0;
        // SAFETY: each access is within the slack. A store ends before the next load begins.
        unsafe {
            let mut before = _mm_setzero_si128();
            for at in (0..count).step_by(8) {
                let ends = _mm_loadu_si128(out.ends.add(at).cast());
                let states = _mm_loadu_si128(out.states.add(at).cast());
                let relative =
                    _mm256_zextsi128_si256(_mm_sub_epi16(states, _mm_set1_epi16(skip as i16)));
                let set =
                    Self::at_least(relative, skips)[0] & ((1u32 << (count - at).min(8)) - 1) as u8;
                Self::pack(out.starts.add(kept), _mm_alignr_epi8::<14>(ends, before), set);
                Self::pack(out.ends.add(kept), ends, set);
                Self::pack(out.states.add(kept), states, set);
                kept += set.count_ones() as usize;
                before = ends;
            }
        }
        kept
    }
}

pub(super) struct Avx512;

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

    /// As [`Avx2::pack`]. Compressing straight into memory is far slower on some processors.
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
        fresh: u16,
        out: Entries,
        mut count: usize,
    ) -> usize {
        // SAFETY: each access is within the slack, whose zeros add no entry.
        unsafe {
            for at in (0..len).step_by(32) {
                let set = _mm512_cmpge_epu16_mask(
                    _mm512_loadu_si512(trace.add(at + 1).cast()),
                    _mm512_set1_epi16(fresh as i16),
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
