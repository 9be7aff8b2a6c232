//! The steps of a batch that each kind of processor does in its own way.

/// The most elements that a vector reads or writes past the ones that count.
pub(super) const SLACK: usize = 64;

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

    /// For each `i < len` where `trace[i + 1] >= restart`, appends the place of `i` to `ends` and
    /// `trace[i]` to `states`, from `count` on. Gives the new count. The slack of `trace` holds zeros.
    unsafe fn boundaries(
        trace: *const u16,
        len: usize,
        places: Places,
        restart: u16,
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
    pub trace: *mut u16,
}

/// The offsets of a lane's bytes.
#[derive(Clone, Copy)]
pub(super) enum Places {
    Counting(u16),
    Listed(*const u16),
}
