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

const LANES: usize = 8;
const LONGEST_LANE: usize = 1024;
/// The most elements that a vector reads or writes past the ones that count.
pub(super) const SLACK: usize = 64;
/// Not a power of two, so that the lanes fall into different sets of the cache.
const STRIDE: usize = LONGEST_LANE + SLACK;
pub(super) const ENTRIES: usize = LANES * LONGEST_LANE + 2 * SLACK;

/// How far before a lane's end the next may begin, at a line feed.
const LONGEST_OVERLAP: usize = 96;
/// The overlap without a line feed, in which the next lane can recover from a wrong guess.
const BLIND_OVERLAP: usize = 32;

/// Nothing here is initialised until [`scan`] writes it.
#[repr(C, align(64))]
pub(super) struct Memory {
    // [`super::Batch`] relies on these three coming first, in this order.
    starts: [u16; ENTRIES],
    ends: [u16; ENTRIES],
    states: [u16; ENTRIES],
    /// For each lane, the column of each byte.
    columns: [[u8; STRIDE]; LANES],
    /// For each lane that leaves out blanks, the offset of each byte that it keeps.
    places: [[u16; STRIDE]; LANES],
    /// For each lane, the state before each byte, and after the last.
    trace: [[u16; STRIDE]; LANES],
}

const _: () = assert!(size_of::<Memory>() < 96 * 1024);

/// The most input that a lane takes when it leaves out blanks, so that offsets fit a `u16`.
const LONGEST_REACH: usize = 7 * LONGEST_LANE;

/// With less indentation than this, leaving out blanks costs more than it saves.
const FEWEST_BLANK_EIGHTHS: usize = 3;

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
    const SQUEEZES: bool = false;
    /// The last place of `wanted`, which is not 0, in at most 128 bytes.
    unsafe fn last(wanted: u8, bytes: &[u8]) -> Option<usize> {
        bytes.iter().rposition(|&byte| byte == wanted)
    }

    /// Writes `map[byte]` for each byte.
    unsafe fn classify(map: &[u8; 256], bytes: &[u8], columns: *mut u8);

    /// As `classify`, but leaves out some blanks that follow four others, and writes `offset` plus
    /// its index for each byte that it keeps. Stops once it has `len`, and gives how many it has.
    /// It may leave the last few bytes alone. Only a kernel that [`Self::SQUEEZES`] has this.
    unsafe fn squeeze(
        _map: &[u8; 256],
        _bytes: &[u8],
        _offset: u16,
        _lane: Lane,
        _len: usize,
    ) -> usize {
        0
    }

    /// For each `i < len` where `trace[i + 1] >= fresh`, appends the place of `i` to `ends` and
    /// `trace[i]` to `states`, from `count` on. Gives the new count. The slack of `trace` holds zeros.
    unsafe fn boundaries(
        trace: *const u16,
        len: usize,
        places: Places,
        fresh: u16,
        out: Entries,
        count: usize,
    ) -> usize;

    /// Gives each of `count` entries the end of the one before as its start, and drops, in place,
    /// those for which `state - skip < skips`. Gives how many are left.
    unsafe fn drop_skipped(out: Entries, count: usize, skip: u16, skips: u16) -> usize;
}

/// The memory of one lane.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    pub columns: *mut u8,
    pub places: *mut u16,
    trace: *mut u16,
}

/// The offsets of a lane's bytes.
#[derive(Clone, Copy)]
pub(super) enum Places {
    Counting(u16),
    Listed(*const u16),
}

/// The input that a lane has taken.
#[derive(Clone, Copy)]
struct Stretch {
    begin: usize,
    end: usize,
    /// How many bytes it has kept, if it has left any out.
    kept: Option<usize>,
}

/// What a scan has made, and what that took.
pub(crate) struct Yield {
    pub entries: usize,
    pub steps: usize,
    /// An estimate of the steps that changed the state.
    pub changes: usize,
}

/// The blanks in `blanks` that follow four others.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[inline(always)]
pub(super) fn idle(blanks: u64) -> u64 {
    let pairs = blanks & blanks << 1;
    pairs & pairs << 2 & blanks << 4
}

/// Writes the entries of a block.
///
/// # Safety
/// The processor has the instructions of `K`, and `memory` is valid for writes.
#[inline(always)]
pub(super) unsafe fn scan<K: Kernel>(job: Job, memory: *mut Memory) -> Yield {
    let Job { tables, rows, bytes, at, .. } = job;
    let rest = &bytes[at..];
    let may_squeeze = K::SQUEEZES && tables.blanks_settle && job.wide == Wide::Alike;
    let blank_eighths = if may_squeeze { blank_eighths(rest) } else { 0 };
    let squeezes = blank_eighths >= FEWEST_BLANK_EIGHTHS;
    let size =
        if squeezes { rest.len() / 8 * (9 - blank_eighths) } else { rest.len() }.min(job.size);
    let len =
        (size / LANES + BLIND_OVERLAP).next_multiple_of(8).clamp(2 * BLIND_OVERLAP, LONGEST_LANE);
    steps::count(len * LANES);

    // SAFETY: a lane has `len <= LONGEST_LANE` elements and its slack. The lanes give at most one
    // entry an element. Every element is written before it is read, slack included.
    unsafe {
        let lane = move |index: usize| Lane {
            columns: (&raw mut (*memory).columns[index]).cast(),
            places: (&raw mut (*memory).places[index]).cast(),
            trace: (&raw mut (*memory).trace[index]).cast(),
        };
        let mut stretches = [Stretch { begin: at, end: at, kept: None }; LANES];
        let mut states = [0; LANES];
        for index in 0..LANES {
            let begin =
                if index == 0 { at } else { next_begin::<K>(job, stretches[index - 1].end, len) };
            stretches[index] = load::<K>(job, begin, lane(index), len, squeezes);
            states[index] = tables.start(job.mode, bytes, begin).0;
            assert!(rows.holds(states[index]), "a start state is out of range");
            lane(index).trace.write(states[index] as u16);
            lane(index).trace.add(len + 1).write_bytes(0, SLACK - 1);
        }

        let end = stretches[LANES - 1].end;
        step(rows, states, memory, len, &bytes[end..bytes.len().min(end + (end - at))]);

        let out = Entries {
            starts: (&raw mut (*memory).starts).cast(),
            ends: (&raw mut (*memory).ends).cast(),
            states: (&raw mut (*memory).states).cast(),
        };
        let fresh = tables.fresh_skip.0.clamp(1, u16::MAX.into()) as u16;
        let (mut count, mut breaks) = (0, [usize::MAX; LANES]);
        // The first byte ends no token.
        let mut done = at + 1;
        for (index, stretch) in stretches.into_iter().enumerate() {
            if stretch.end <= done {
                break;
            }
            let Lane { places, trace, .. } = lane(index);
            let (overlap, places) = match stretch.kept {
                None => (done - stretch.begin, Places::Counting((done - at) as u16)),
                Some(kept) => {
                    let nearby = core::slice::from_raw_parts(places, kept.min(LONGEST_OVERLAP));
                    let overlap =
                        nearby.iter().filter(|&&place| place < (done - at) as u16).count();
                    (overlap, Places::Listed(places.add(overlap)))
                }
            };
            if index > 0 && trace.add(overlap).read() != lane(index - 1).trace.add(len).read() {
                breaks[index] = count;
            }
            count = K::boundaries(trace.add(overlap), len - overlap, places, fresh, out, count);
            done = stretch.end;
        }
        for index in breaks.into_iter().filter(|&index| index < count) {
            out.states.add(index).write(tables.lost.0 as u16);
        }

        out.ends.add(count).write_bytes(0, SLACK);
        out.states.add(count).write_bytes(0, SLACK);
        let skips = tables.fresh.0.wrapping_sub(tables.skip.0);
        let entries = K::drop_skipped(out, count, tables.skip.0 as u16, skips as u16).min(count);
        // Only the first lane is sure to have seen the text as it is.
        let trace = core::slice::from_raw_parts(lane(0).trace, len + 1);
        let changes =
            trace.iter().zip(&trace[1..]).fold(0u16, |sum, (a, b)| sum + u16::from(a != b));
        Yield { entries, steps: len * LANES, changes: usize::from(changes) * LANES }
    }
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
/// The processor has the instructions of `K`, and `len <= LONGEST_LANE`.
#[inline(always)]
unsafe fn load<K: Kernel>(
    job: Job,
    begin: usize,
    lane: Lane,
    len: usize,
    squeezes: bool,
) -> Stretch {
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

/// Steps every lane over `len` columns, and meanwhile fetches the input that is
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
    let spread = coming.len() / len;
    for index in 0..len {
        prefetch(coming.as_ptr().wrapping_add(index * spread));
        for (lane, state) in states.iter_mut().enumerate() {
            // SAFETY: the caller's promise, and `rows` holds each of its own cells.
            unsafe {
                let column = (&raw const (*memory).columns).cast::<u8>().add(lane * STRIDE + index);
                let next = rows.next(*state, column.read());
                (&raw mut (*memory).trace).cast::<u16>().add(lane * STRIDE + index + 1).write(next);
                *state = next.into();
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
