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

use super::load::{Job, LANES, LONGEST_LANE};
use super::pack::{self, Entries, SLACK};
use super::step::cell;
use super::unrolled::unrolled;
use super::vector::{Pair, Pairs, Vector};
use crate::scan::steps;
use crate::tables::{Cell, Rows, Zones};
use core::ops::Range;

/// Not a power of two, so that the lanes fall into different sets of the cache.
const STRIDE: usize = LONGEST_LANE + SLACK;
/// The steps that each lane takes between two tests for the end. It divides every lane's length.
const UNROLLED: usize = 4;
const ENTRIES: usize = LANES * LONGEST_LANE + 2 * SLACK;

/// Nothing here is initialised until [`scan`] writes it.
#[repr(C, align(64))]
pub(super) struct Memory {
    spans: [Pair; ENTRIES],
    endings: [Pair; ENTRIES],
    /// For each lane, the column of each byte.
    columns: [[u8; STRIDE]; LANES],
    /// For each lane, the state before each byte, and after the last.
    trace: [[u16; STRIDE]; LANES],
    /// The last ending of the lane before, and those of one lane's tokens, skipped ones too.
    lane_endings: [Pair; STRIDE + SLACK],
}

impl Memory {
    /// The start and the end of each of `count` entries.
    ///
    /// # Safety
    /// [`scan`] has written `first + count` entries to `memory`, which stays as it is for `'a`.
    #[inline(always)]
    pub unsafe fn spans<'a>(memory: *const Self, first: usize, count: usize) -> &'a [[u16; 2]] {
        // SAFETY: the caller's promise, and a pair is laid out as an array.
        unsafe {
            let spans = (&raw const (*memory).spans).cast::<[u16; 2]>();
            core::slice::from_raw_parts(spans.add(first), count)
        }
    }

    /// The start, the end and the state of an entry.
    ///
    /// # Safety
    /// [`scan`] has written more than `index` entries to `memory`.
    #[inline(always)]
    pub unsafe fn entry(memory: *const Self, index: usize) -> [u16; 3] {
        // SAFETY: the caller's promise.
        unsafe {
            let at = |array: *const [Pair; ENTRIES]| &*array.cast::<Pair>().add(index);
            let (span, ending) = (at(&raw const (*memory).spans), at(&raw const (*memory).endings));
            [span.0, span.1, ending.0]
        }
    }
}

const _: () = assert!(size_of::<Memory>() < 100 * 1024);

/// What a scan has made, and what that took.
pub(crate) struct Work {
    pub entries: usize,
    pub steps: usize,
    /// An estimate of the steps that changed the state.
    pub changes: usize,
}

/// Writes the entries of a block.
///
/// # Safety
/// The processor has `V`, the cells are narrow, and `memory` is valid for writes.
#[inline(always)]
pub(super) unsafe fn scan<V: Vector>(job: Job, memory: *mut Memory) -> Work {
    let (Job { tables, bytes, at, .. }, len) = (job, job.lane_length());
    steps::count(len * LANES);
    // SAFETY: a lane has `len <= LONGEST_LANE` elements and its slack. Each is written here before
    // `step` or `join` reads it.
    unsafe {
        let map = V::prepare(tables.byte_columns);
        let (mut stretches, mut states, mut end) = ([const { 0..0 }; LANES], [0; LANES], at);
        for lane in 0..LANES {
            let begin = if lane == 0 { at } else { job.next_begin(end, len) };
            end = job.load::<V>(&map, begin, (&raw mut (*memory).columns[lane]).cast(), len);
            stretches[lane] = begin - at..end - at;
            states[lane] = tables.start_state(tables.start(job.mode, bytes, begin)).0;
            assert!(states[lane] < tables.rows.zones.restart_skip, "a start state is out of range");
            trace(memory, lane).add(len).write_bytes(0, SLACK);
        }
        let coming = &bytes[end.min(bytes.len().saturating_sub(LANES * len))..];
        let written = job.destination.map_or(memory.addr(), |destination| destination.0);
        step(tables.rows, states, memory, len, [coming.as_ptr().addr(), written]);
        let entries = join::<V::Pairs>(tables.rows.zones, &stretches, len, memory);

        // Only the first lane is sure to have seen the text as it is.
        let trace = core::slice::from_raw_parts(trace(memory, 0), len + 1);
        let changes = trace
            .iter()
            .zip(&trace[1..])
            .fold(0u16, |sum, (a, b)| sum.wrapping_add((a != b).into()));
        Work { entries, steps: len * LANES, changes: usize::from(changes) * LANES }
    }
}

/// # Safety
/// `memory` is valid.
#[inline(always)]
unsafe fn trace(memory: *mut Memory, lane: usize) -> *mut u16 {
    // SAFETY: the caller's promise.
    unsafe { (&raw mut (*memory).trace[lane]).cast() }
}

/// Makes entries of the traces, each from where the one before has ended, and gives their count.
///
/// # Safety
/// The processor has `P`. Each trace has `len + 1` states and then zeros, and each stretch is no
/// longer than `len` and begins no later than the one before ends.
#[inline(always)]
unsafe fn join<P: Pairs>(
    zones: Zones,
    stretches: &[Range<usize>; LANES],
    len: usize,
    memory: *mut Memory,
) -> usize {
    let restart = zones.restart_skip.clamp(1, u16::MAX.into()) as u16;
    // SAFETY: a lane gives at most one entry for each of its steps.
    unsafe {
        let before = (&raw mut (*memory).lane_endings).cast::<Pair>();
        let endings = before.add(1);
        before.write(Pair(0, 0));
        // The first byte ends no token.
        let (mut done, mut entries, mut is_broken) = (1, 0, false);
        for (lane, stretch) in stretches.iter().enumerate() {
            if stretch.end <= done {
                break;
            }
            let overlap = done - stretch.start;
            let rest = trace(memory, lane).add(overlap);
            is_broken |= lane > 0 && rest.read() != trace(memory, lane - 1).add(len).read();
            let count = pack::token_ends::<P>(rest, len - overlap, done as u16, restart, endings);
            if is_broken && count > 0 {
                (*endings).0 = zones.quit as u16;
                is_broken = false;
            }
            endings.add(count).write_bytes(0, P::COUNT);
            let out = Entries {
                spans: (&raw mut (*memory).spans).cast::<Pair>().add(entries),
                endings: (&raw mut (*memory).endings).cast::<Pair>().add(entries),
            };
            entries += pack::drop_skipped::<P>(endings, count, zones.skip..zones.restart, out);
            before.write(before.add(count).read());
            done = stretch.end;
        }
        entries
    }
}

/// Steps every lane over `len` columns, and meanwhile fetches the memory that will be `read`
/// and `written` next. Never inlined, lest it be turned into slower gathers.
///
/// # Safety
/// The cells are narrow, each state lies before the restart zones, and
/// the first `len` columns of each lane are initialised.
#[inline(never)]
unsafe fn step(
    rows: Rows,
    mut states: [u32; LANES],
    memory: *mut Memory,
    len: usize,
    [read, written]: [usize; 2],
) {
    const { assert!(LANES == 8, "the loops below name each lane") };
    let rows = Rows { cell: Cell::Narrow, ..rows };
    for round in 0..len / UNROLLED {
        // A span of 8 bytes is written for every 4 or more that are read.
        prefetch(read.wrapping_add(round * UNROLLED * LANES));
        prefetch(written.wrapping_add(round * UNROLLED * LANES * 2));
        for index in (0..UNROLLED / 2).map(|pair| round * UNROLLED + 2 * pair) {
            unrolled!(for lane in [0, 1, 2, 3, 4, 5, 6, 7] {
                let state = &mut states[lane];
                // SAFETY: the caller's promise, and each later state is a cell.
                unsafe {
                    let columns = (&raw const (*memory).columns[lane]).cast::<u8>().add(index);
                    let between = cell(&rows, *state, columns.read());
                    // Two states share a store. Neither is needed later, so neither is copied.
                    let pair = *state | between << 16;
                    *state = cell(&rows, between, columns.add(1).read());
                    trace(memory, lane).add(index).cast::<u32>().write(pair);
                }
            });
        }
    }
    // As a pair with a zero. For a narrower store the compiler would keep each state twice above.
    unrolled!(for lane in [0, 1, 2, 3, 4, 5, 6, 7] {
        // SAFETY: a trace has room for that after the last byte.
        unsafe { trace(memory, lane).add(len).cast::<u32>().write(states[lane]) };
    });
}

#[inline(always)]
fn prefetch(_address: usize) {
    #[cfg(vectors = "x86")]
    // SAFETY: SSE is part of the target, and a prefetch of any address has no effect on memory.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(core::ptr::without_provenance(_address));
    }
}
