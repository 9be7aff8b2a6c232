//! The small DFAs for text that keeps coming back to one state.

use super::format::{Tables, Words};
use super::rows::number;

/// Where a state's move lies in a word of moves, in bits. A move is the next state's shift.
pub(crate) type Shift = u8;

/// The states, of which the first is the one that the others come back to, and then the moves.
#[derive(Clone, Copy)]
pub(crate) struct Detours(&'static [u8; Self::BYTES]);

impl Detours {
    const STATES: usize = 9;
    const BYTES: usize = 4 * Self::STATES + 8 * 256;
    /// The shift that stands for all other states, and is never left.
    pub const OUTSIDE: Shift = 0;
    /// The shift of the first state. The others follow at the same distance.
    pub const HOME: Shift = 6;

    #[inline(always)]
    pub fn step(self, shift: Shift, byte: u8) -> Shift {
        let moves = u64::from_le_bytes(number(&self.0[4 * Self::STATES..], byte.into()));
        (moves >> shift) as Shift % (1 << Self::HOME)
    }

    #[inline]
    pub fn state(self, shift: Shift) -> u32 {
        Words(self.0).get((shift / Self::HOME - 1) as usize) as u32
    }
}

impl Tables {
    /// Those that come back to `home`.
    #[inline]
    pub(crate) fn detours(&self, home: u32) -> Option<Detours> {
        let entries = self.detours.chunks_exact(Detours::BYTES);
        let mut all = entries.filter_map(|entry| entry.first_chunk().map(Detours));
        all.find(|detours| detours.state(Detours::HOME) == home)
    }
}
