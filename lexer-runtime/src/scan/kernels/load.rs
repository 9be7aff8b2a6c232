//! Cuts the input into lanes, and turns its bytes into columns.

use super::vector::Vector;
use crate::scan::found::Destination;
use crate::tables::{Column, ModeId, Tables};

pub(super) const LANES: usize = 8;
pub(super) const LONGEST_LANE: usize = 1024;
/// How far before a lane's end the next may begin, at a line feed or a comma.
const LONGEST_OVERLAP: usize = 96;
/// The overlap without either, in which the next lane can recover from a wrong guess.
const DEFAULT_OVERLAP: usize = 32;

/// What the lanes do with a wide character.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Wide {
    /// They take the move that all of them share, or else quit.
    #[default]
    Alike,
    /// They look up its column.
    Decoded,
}

/// A block to scan: about `size` bytes from `at`.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub tables: &'a Tables,
    pub bytes: &'a [u8],
    pub at: usize,
    pub mode: ModeId,
    pub size: usize,
    pub wide: Wide,
    pub destination: Option<Destination>,
}

impl Job<'_> {
    /// The steps of each lane: a multiple of 8, from `2 * DEFAULT_OVERLAP` to `LONGEST_LANE`.
    #[inline(always)]
    pub(super) fn lane_length(&self) -> usize {
        let size = self.size.min(self.bytes.len() - self.at);
        (size / LANES + DEFAULT_OVERLAP)
            .next_multiple_of(8)
            .clamp(2 * DEFAULT_OVERLAP, LONGEST_LANE)
    }

    /// Writes `len` columns for the input from `begin` on, and gives the end of what it has read.
    /// Past the input's end the columns are `STAY`.
    ///
    /// # Safety
    /// The processor has `V`, and there is room for the columns.
    #[inline(always)]
    pub(super) unsafe fn load<V: Vector>(
        &self,
        map: &V::Map,
        begin: usize,
        columns: *mut u8,
        len: usize,
    ) -> usize {
        let text = &self.bytes[begin..self.bytes.len().min(begin + len)];
        // SAFETY: each load lies in `text`, which is no longer than `len`.
        unsafe {
            if let Some(last) = text.len().checked_sub(V::BYTES) {
                let mut at = 0;
                while at < last {
                    V::load(text.as_ptr().add(at)).look_up(map).store(columns.add(at));
                    at += V::BYTES;
                }
                V::load(text.as_ptr().add(last)).look_up(map).store(columns.add(last));
            } else {
                for (at, &byte) in text.iter().enumerate() {
                    columns.add(at).write(self.tables.byte_columns[usize::from(byte)]);
                }
            }
            if self.wide == Wide::Decoded && !text.is_ascii() {
                decode(self, begin, core::slice::from_raw_parts_mut(columns, text.len()));
            }
            if text.len() < len {
                columns.add(text.len()).write_bytes(Column::STAY.0 as u8, len - text.len());
            }
        }
        begin + text.len()
    }

    /// Where the lane after one that ends at `end` begins: less than `len` before it, and if possible
    /// at a byte that in most languages lies between tokens. Any place gives the right tokens.
    #[inline(always)]
    pub(super) fn next_begin(&self, end: usize, len: usize) -> usize {
        if end >= self.bytes.len() {
            return self.bytes.len();
        }
        let first = end - LONGEST_OVERLAP.min(len - 8);
        let window = &self.bytes[first - 1..end - 1];
        match last(b'\n', window).or_else(|| last(b',', window)) {
            Some(place) => first - 1 + place,
            None => self.tables.encoding.floor(self.bytes, end - DEFAULT_OVERLAP).max(first),
        }
    }
}

/// The last place of `wanted`, in a whole number of words.
#[inline(always)]
fn last(wanted: u8, bytes: &[u8]) -> Option<usize> {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);
    bytes.chunks_exact(8).enumerate().rev().find_map(|(index, word)| {
        let differences =
            u64::from_le_bytes(*word.first_chunk()?) ^ u64::from_ne_bytes([wanted; 8]);
        let equal = !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
        Some(8 * index + equal.checked_ilog2()? as usize / 8)
    })
}

/// Replaces `WIDE` with each character's own column.
fn decode(job: &Job, begin: usize, columns: &mut [u8]) {
    const WIDE: u8 = Column::WIDE.0 as u8;
    for (block, columns) in columns.chunks_mut(64).enumerate() {
        let mut wide =
            columns.iter().rev().fold(0u64, |bits, &column| bits << 1 | u64::from(column == WIDE));
        while wide != 0 {
            let place = wide.trailing_zeros() as usize;
            let (column, _) = job.tables.wide_column(job.bytes, begin + block * 64 + place);
            columns[place] = column.0.try_into().unwrap_or(WIDE);
            wide &= wide - 1;
        }
    }
}
