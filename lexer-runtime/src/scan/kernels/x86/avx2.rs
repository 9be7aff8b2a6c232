//! The kernel for AVX2. [`Kernel`] says what each method does and may assume.

use super::idle;
use crate::scan::kernels::kernel::{Entries, Kernel, Lane, Places};
use crate::scan::kernels::portable::Portable;
use core::arch::x86_64::*;

pub(crate) struct Avx2;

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
                let columns = Self::look_up(&map, block);
                let halves =
                    [_mm256_castsi256_si128(columns), _mm256_extracti128_si256::<1>(columns)];
                let columns = [
                    halves[0],
                    _mm_srli_si128::<8>(halves[0]),
                    halves[1],
                    _mm_srli_si128::<8>(halves[1]),
                ];
                for (columns, set) in
                    columns.into_iter().zip(((!idle(blanks) >> 32) as u32).to_le_bytes())
                {
                    let members = _mm_cvtsi64_si128(MEMBERS[usize::from(set)] as i64);
                    _mm_storel_epi64(
                        lane.columns.add(kept).cast(),
                        _mm_shuffle_epi8(columns, members),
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
        restart: u16,
        out: Entries,
        mut count: usize,
    ) -> usize {
        // SAFETY: each access is within the slack, whose zeros add no entry.
        unsafe {
            for at in (0..len).step_by(16) {
                let sets = Self::at_least(_mm256_loadu_si256(trace.add(at + 1).cast()), restart);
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
