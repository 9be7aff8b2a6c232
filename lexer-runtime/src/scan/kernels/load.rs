//! Cuts the input into lanes, and turns its bytes into columns.

use super::kernel::{Kernel, Lane, SLACK};
use crate::tables::{Column, ModeId, Tables};

pub(super) const LANES: usize = 8;
pub(super) const LONGEST_LANE: usize = 1024;
/// How far before a lane's end the next may begin, at a line feed or a comma.
pub(super) const LONGEST_OVERLAP: usize = 96;
/// The overlap without either, in which the next lane can recover from a wrong guess.
const BLIND_OVERLAP: usize = 32;

/// The most input that a lane takes when it leaves out blanks, so that offsets fit a `u16`.
const LONGEST_REACH: usize = 7 * LONGEST_LANE;

/// With less indentation than this, leaving out blanks costs more than it saves.
const FEWEST_BLANK_EIGHTHS: usize = 3;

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
}

/// The input that a lane has taken.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub begin: usize,
    pub end: usize,
    /// How many bytes it has kept, if it has left any out.
    pub kept: Option<usize>,
}

/// How the lanes of one batch are filled.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The steps of each lane: at least `2 * BLIND_OVERLAP`, and at most `LONGEST_LANE`.
    pub len: usize,
    squeezes: bool,
}

#[inline(always)]
pub(super) fn plan<K: Kernel>(job: Job) -> Plan {
    let rest = &job.bytes[job.at..];
    let may_squeeze = K::SQUEEZES && job.tables.blanks_settle && job.wide == Wide::Alike;
    let blank_eighths = if may_squeeze { blank_eighths(rest) } else { 0 };
    let squeezes = blank_eighths >= FEWEST_BLANK_EIGHTHS;
    let size = if squeezes { rest.len() / 8 * (9 - blank_eighths) } else { rest.len() };
    let len = (size.min(job.size) / LANES + BLIND_OVERLAP).next_multiple_of(8);
    Plan { len: len.clamp(2 * BLIND_OVERLAP, LONGEST_LANE), squeezes }
}

/// Roughly how many eighths of the coming text are deep indentation.
#[inline(always)]
fn blank_eighths(text: &[u8]) -> usize {
    let Some(sample) = text.first_chunk::<1024>() else { return 0 };
    sample.as_chunks::<8>().0.iter().filter(|&word| word == b"        ").count() / 16
}

/// Writes `len` columns for the input from `begin` on. Past its end they are `STAY`.
///
/// # Safety
/// The processor has the instructions of `K`, and `lane` is one of a batch's memory.
#[inline(always)]
pub(super) unsafe fn load<K: Kernel>(job: Job, begin: usize, lane: Lane, plan: Plan) -> Stretch {
    let Plan { len, squeezes } = plan;
    let (map, rest) = (job.tables.byte_columns, &job.bytes[begin..]);
    // SAFETY: the lane has room for `len` elements and the slack, which covers a kernel's excess.
    unsafe {
        let reach = &rest[..rest.len().min(LONGEST_REACH)];
        let kept = if squeezes {
            K::squeeze(map, reach, (begin - job.at) as u16, lane, len).min(len)
        } else {
            0
        };
        // The next lane begins a little before this one's end, which must not be before its begin.
        let (written, stretch) = if kept >= len.min(LONGEST_OVERLAP) {
            lane.places.add(kept).write_bytes(0, len - kept + SLACK);
            let end = job.at + usize::from(lane.places.add(kept - 1).read()) + 1;
            (kept, Stretch { begin, end, kept: Some(kept) })
        } else {
            let text = &rest[..rest.len().min(len)];
            K::classify(map, text, lane.columns);
            if job.wide == Wide::Decoded && !text.is_ascii() {
                decode(job, begin, core::slice::from_raw_parts_mut(lane.columns, text.len()));
            }
            (text.len(), Stretch { begin, end: begin + text.len(), kept: None })
        };
        if written < len {
            lane.columns.add(written).write_bytes(Column::STAY.0 as u8, len - written);
        }
        stretch
    }
}

/// Where the lane after one that ends at `end` begins: less than `len` before it, and if possible at
/// a byte that in most languages lies between tokens. Any place gives the right tokens.
///
/// # Safety
/// The processor has the instructions of `K`.
#[inline(always)]
pub(super) unsafe fn next_begin<K: Kernel>(job: Job, end: usize, len: usize) -> usize {
    if end >= job.bytes.len() {
        return job.bytes.len();
    }
    let first = end - LONGEST_OVERLAP.min(len - 8);
    let window = &job.bytes[first..end - 1];
    // SAFETY: the caller's promise.
    let place = match unsafe { K::last(b'\n', window) } {
        // SAFETY: the same.
        None => unsafe { K::last(b',', window) },
        found => found,
    };
    match place {
        Some(place) => first + place,
        None => job.tables.encoding.floor(job.bytes, end - BLIND_OVERLAP).max(first),
    }
}

/// Replaces `WIDE` with each character's own column.
fn decode(job: Job, begin: usize, columns: &mut [u8]) {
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
