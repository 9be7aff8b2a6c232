//! Scans a block of input in eight lanes at once.
//!
//! One step of a DFA waits for the load before it, and the end of each token is a branch that the
//! processor cannot predict. The tables have the restart folded in, so stepping needs no branch,
//! and eight independent lanes keep the loads in flight.
//!
//! ```text
//! lane 0   |let a = 1;⏎  let b|
//! lane 1             |⏎  let b = "x";⏎  f(|       each lane begins shortly before the end of
//! lane 2                            |⏎  f(a, b)|  the last, at a line feed if there is one
//! ```
//!
//! Only the first lane knows its state. The others assume that a token begins, and where a lane
//! ends in the state that the next has there, the two join. Where it does not, the stretch between
//! them gets a state with no rule, so that the lexer scans it singly.

use super::ValidRows;
use crate::steps;
use crate::tables::{Column, Tables};
use core::ptr::NonNull;

const LANES: usize = 11;
const LONGEST_LANE: usize = 768;
/// The most elements that a vector reads or writes past the ones that count.
pub(super) const SLACK: usize = 64;
/// Not a power of two, so that the lanes fall into different sets of the cache.
const STRIDE: usize = LONGEST_LANE + SLACK;
const ENTRIES: usize = LANES * LONGEST_LANE + 2 * SLACK;

/// How far before a lane's end the next may begin, at a line feed.
const LONGEST_OVERLAP: usize = 96;
/// The overlap without a line feed, in which the next lane can recover from a wrong guess.
const BLIND_OVERLAP: usize = 32;

/// Nothing here is initialised until [`scan`] writes it.
#[repr(C)]
pub(super) struct Memory {
    pub starts: [u16; ENTRIES],
    pub ends: [u16; ENTRIES],
    pub states: [u16; ENTRIES],
    /// For each lane, the column of each byte.
    columns: [[u8; STRIDE]; LANES],
    /// For each lane, the state before each byte, and after the last.
    trace: [[u16; STRIDE]; LANES],
}

const _: () = assert!(size_of::<Memory>() < 84 * 1024);

/// What the lanes do with a wide character.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Wide {
    /// They take the move that all of them share, or are lost.
    #[default]
    Alike,
    /// They look up its column.
    Decoded,
}

/// A block to scan: about `size` bytes from `at`.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub tables: &'a Tables,
    pub rows: ValidRows,
    pub bytes: &'a [u8],
    pub at: usize,
    pub mode: u8,
    pub size: usize,
    pub wide: Wide,
}

/// Where the entries go.
#[derive(Clone, Copy)]
pub(super) struct Entries {
    pub starts: *mut u16,
    pub ends: *mut u16,
    pub states: *mut u16,
}

/// The steps of a scan that vector instructions speed up.
///
/// # Safety
/// For every method: the processor has the instructions, and each pointer is valid for the
/// elements named and [`SLACK`] more. What is read must be initialised, the slack too.
pub(super) trait Kernel {
    /// The last place of `wanted`, which is not 0, in at most 128 bytes.
    unsafe fn last(wanted: u8, bytes: &[u8]) -> Option<usize> {
        bytes.iter().rposition(|&byte| byte == wanted)
    }

    /// Writes `map[byte]` for each byte.
    unsafe fn classify(map: &[u8; 256], bytes: &[u8], columns: *mut u8);

    /// For each `i < len` where `trace[i + 1] >= fresh`, appends `offset + i` to `ends` and
    /// `trace[i]` to `states`, from `count` on. Gives the new count. The slack holds zeros.
    unsafe fn boundaries(
        trace: *const u16,
        len: usize,
        offset: u16,
        fresh: u16,
        out: Entries,
        count: usize,
    ) -> usize;

    /// Gives each of `count` entries the end of the one before as its start, and drops, in place,
    /// those for which `state - skip < skips`. Gives how many are left.
    unsafe fn drop_skipped(out: Entries, count: usize, skip: u16, skips: u16) -> usize;
}

/// Writes the entries of a block, and gives their number.
///
/// # Safety
/// The processor has the instructions of `K`, and `memory` is valid for writes.
#[inline(always)]
pub(super) unsafe fn scan<K: Kernel>(job: Job, memory: NonNull<Memory>) -> usize {
    let Job { tables, rows, bytes, at, .. } = job;
    let size = job.size.min(bytes.len() - at);
    let len =
        (size / LANES + BLIND_OVERLAP).next_multiple_of(8).clamp(2 * BLIND_OVERLAP, LONGEST_LANE);
    steps::count(len * LANES);
    let memory = memory.as_ptr();

    // SAFETY: a lane has `len <= LONGEST_LANE` elements and its slack. The lanes give at most one
    // entry a byte. Every element is written before it is read, slack included.
    unsafe {
        let columns = (&raw mut (*memory).columns).cast::<u8>();
        let trace = (&raw mut (*memory).trace).cast::<u16>();
        let mut begins = [at; LANES];
        let mut states = [0; LANES];
        for lane in 0..LANES {
            if lane > 0 {
                begins[lane] = next_begin::<K>(job, begins[lane - 1] + len, len);
            }
            let begin = begins[lane];
            let text = &bytes[begin..bytes.len().min(begin + len)];
            let columns = columns.add(lane * STRIDE);
            K::classify(tables.byte_columns, text, columns);
            if text.len() < len {
                columns.add(text.len()).write_bytes(Column::STAY.0 as u8, len - text.len());
            }
            if job.wide == Wide::Decoded && !text.is_ascii() {
                decode(job, begin, core::slice::from_raw_parts_mut(columns, text.len()));
            }
            let start = tables.start(job.mode, bytes, begin).0;
            assert!(rows.holds(start), "a start state is out of range");
            states[lane] = start;
            trace.add(lane * STRIDE).write(start as u16);
            trace.add(lane * STRIDE + len + 1).write_bytes(0, SLACK - 1);
        }

        step(rows, states, memory, len, &bytes[bytes.len().min(begins[LANES - 1] + len)..]);

        let out = Entries {
            starts: (&raw mut (*memory).starts).cast(),
            ends: (&raw mut (*memory).ends).cast(),
            states: (&raw mut (*memory).states).cast(),
        };
        let fresh = tables.fresh_skip.0.clamp(1, u16::MAX.into()) as u16;
        let (mut count, mut breaks) = (0, [usize::MAX; LANES]);
        // The first byte ends no token.
        let mut done = at + 1;
        for lane in (0..LANES).take_while(|&lane| begins[lane] < bytes.len()) {
            let overlap = done - begins[lane];
            let own = trace.add(lane * STRIDE + overlap);
            if lane > 0 && own.read() != trace.add((lane - 1) * STRIDE + len).read() {
                breaks[lane] = count;
            }
            count = K::boundaries(own, len - overlap, (done - at) as u16, fresh, out, count);
            done = begins[lane] + len;
        }
        for index in breaks.into_iter().filter(|&index| index < count) {
            out.states.add(index).write(tables.lost.0 as u16);
        }

        out.ends.add(count).write_bytes(0, SLACK);
        out.states.add(count).write_bytes(0, SLACK);
        let skips = tables.fresh.0.wrapping_sub(tables.skip.0);
        K::drop_skipped(out, count, tables.skip.0 as u16, skips as u16).min(count)
    }
}

/// Where the lane after one that ends at `end` begins: less than `len` before, or at the input's end.
///
/// # Safety
/// The processor has the instructions of `K`.
#[inline(always)]
unsafe fn next_begin<K: Kernel>(job: Job, end: usize, len: usize) -> usize {
    if end >= job.bytes.len() {
        return job.bytes.len();
    }
    let first = end - LONGEST_OVERLAP.min(len - 8);
    let window = &job.bytes[first..end - 1];
    // SAFETY: the caller's promise.
    match unsafe {
        match K::last(b'\n', window) {
            None => K::last(b',', window),
            found => found,
        }
    } {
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

/// Steps every lane over `len` columns, a multiple of 4, and meanwhile fetches the input that is
/// `coming`. Never inlined, lest it be turned into slower gathers.
///
/// # Safety
/// `rows` holds each state, and the first `len` columns of each lane are initialised.
#[inline(never)]
unsafe fn step(
    rows: ValidRows,
    mut states: [u32; LANES],
    memory: *mut Memory,
    len: usize,
    coming: &[u8],
) {
    for round in (0..len).step_by(4) {
        prefetch(coming.as_ptr().wrapping_add(round * LANES));
        for index in round..round + 4 {
            for (lane, state) in states.iter_mut().enumerate() {
                // SAFETY: the caller's promise, and `rows` holds each of its own cells.
                unsafe {
                    let column =
                        (&raw const (*memory).columns).cast::<u8>().add(lane * STRIDE + index);
                    let next = rows.next(*state, column.read());
                    (&raw mut (*memory).trace)
                        .cast::<u16>()
                        .add(lane * STRIDE + index + 1)
                        .write(next);
                    *state = next.into();
                }
            }
        }
    }
}

#[inline(always)]
fn prefetch(_address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: SSE is part of the target, and a prefetch of any address has no effect on memory.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T1 }>(_address.cast());
    }
}
