//! Reads an entry of `runs`.

use super::checked::{require, slice};
use super::error::Fault;
use crate::gather::Gather;

const ENTRY_BYTES: usize = 144;

#[derive(Clone, Copy, PartialEq)]
pub struct Run<'a>(&'a [u8]);

impl<'a> Run<'a> {
    pub fn at(section: &'a [u8], offset: usize) -> Result<Self, Fault> {
        slice(section, offset, ENTRY_BYTES).map(Self)
    }

    /// The bytes that it passes over.
    pub fn members(self) -> Result<Vec<u8>, Fault> {
        let ranges = &self.0[..128];
        let uniform = ranges.chunks(16).all(|vector| vector[1..] == vector[..15]);
        require(uniform, "the copies of a run's range differ")?;
        let mut is_stop = [false; 256];
        for range in ranges.chunks(32) {
            // The bytes of a range are those whose sum with the bias is above the bound.
            let sums = (range[16] as i8..=i8::MAX).skip(1);
            sums.for_each(|sum| is_stop[usize::from((sum as u8).wrapping_sub(range[0]))] = true);
        }
        Ok((0..=255).filter(|&byte| !is_stop[usize::from(byte)]).gather())
    }

    /// The two bytes up to which it passes over everything, if it has them.
    pub fn pair(self) -> Option<[u8; 2]> {
        (self.0[128] != 0).then_some([self.0[129], self.0[130]])
    }

    /// Whether it says that the token ends with it.
    pub fn is_last(self) -> bool {
        self.0[131] != 0
    }
}
