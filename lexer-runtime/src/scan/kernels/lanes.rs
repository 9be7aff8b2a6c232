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

use super::kernel::{Entries, Kernel, Lane, Places, SLACK};
use super::load::{self, Job, LANES, LONGEST_LANE, LONGEST_OVERLAP, Stretch};
use super::step::cell;
use crate::scan::steps;
use crate::tables::{Cell, Rows};

/// Not a power of two, so that the lanes fall into different sets of the cache.
const STRIDE: usize = LONGEST_LANE + SLACK;
const ENTRIES: usize = LANES * LONGEST_LANE + 2 * SLACK;

/// Nothing here is initialised until [`scan`] writes it.
#[repr(C, align(64))]
pub(super) struct Memory {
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

impl Memory {
    /// The start, the end and the state of an entry.
    ///
    /// # Safety
    /// [`scan`] has written more than `index` entries to `memory`.
    #[inline(always)]
    pub unsafe fn entry(memory: *const Self, index: usize) -> [u16; 3] {
        // SAFETY: the caller's promise.
        unsafe {
            let read = |array: *const [u16; ENTRIES]| array.cast::<u16>().add(index).read();
            [
                read(&raw const (*memory).starts),
                read(&raw const (*memory).ends),
                read(&raw const (*memory).states),
            ]
        }
    }
}

const _: () = assert!(size_of::<Memory>() < 96 * 1024);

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
/// The processor has the instructions of `K`, the cells are narrow, and `memory` is valid for writes.
#[inline(always)]
pub(super) unsafe fn scan<K: Kernel>(job: Job, memory: *mut Memory) -> Work {
    let Job { tables, bytes, at, .. } = job;
    let (rows, zones) = (tables.rows, tables.rows.zones);
    let plan = load::plan::<K>(job);
    let len = plan.len;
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
            let begin = if index == 0 {
                at
            } else {
                load::next_begin::<K>(job, stretches[index - 1].end, len)
            };
            stretches[index] = load::load::<K>(job, begin, lane(index), plan);
            states[index] = tables.start_state(tables.start(job.mode, bytes, begin)).0;
            assert!(states[index] < zones.restart_skip, "a start state is out of range");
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
        let restart = zones.restart_skip.clamp(1, u16::MAX.into()) as u16;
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
            count = K::boundaries(trace.add(overlap), len - overlap, places, restart, out, count);
            done = stretch.end;
        }
        for index in breaks.into_iter().filter(|&index| index < count) {
            out.states.add(index).write(zones.quit as u16);
        }

        out.ends.add(count).write_bytes(0, SLACK);
        out.states.add(count).write_bytes(0, SLACK);
        let skips = zones.restart.wrapping_sub(zones.skip);
        let entries = K::drop_skipped(out, count, zones.skip as u16, skips as u16).min(count);
        // Only the first lane is sure to have seen the text as it is.
        let trace = core::slice::from_raw_parts(lane(0).trace, len + 1);
        let changes =
            trace.iter().zip(&trace[1..]).fold(0u16, |sum, (a, b)| sum + u16::from(a != b));
        Work { entries, steps: len * LANES, changes: usize::from(changes) * LANES }
    }
}

/// Steps every lane over `len` columns, and meanwhile fetches the input that is
/// `coming`. Never inlined, lest it be turned into slower gathers.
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
    coming: &[u8],
) {
    let rows = Rows { cell: Cell::Narrow, ..rows };
    let spread = coming.len() / len;
    for index in 0..len {
        prefetch(coming.as_ptr().wrapping_add(index * spread));
        for (lane, state) in states.iter_mut().enumerate() {
            // SAFETY: the caller's promise, and each later state is a cell.
            unsafe {
                let column = (&raw const (*memory).columns).cast::<u8>().add(lane * STRIDE + index);
                *state = cell(&rows, *state, column.read());
                (&raw mut (*memory).trace)
                    .cast::<u16>()
                    .add(lane * STRIDE + index + 1)
                    .write(*state as u16);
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
