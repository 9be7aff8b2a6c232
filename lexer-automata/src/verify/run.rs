//! Reads an entry of `runs`.

use super::checked::{require, slice};
use super::error::Fault;

const ENTRY_BYTES: usize = 144;

#[derive(Clone, Copy, PartialEq)]
pub struct Run<'a>(&'a [u8]);

impl<'a> Run<'a> {
    pub fn at(section: &'a [u8], offset: usize) -> Result<Self, Fault> {
        slice(section, offset, ENTRY_BYTES).map(Self)
    }

    /// The bytes that it passes over.
    pub fn members(self) -> Result<Vec<u8>, Fault> {
        for vector in self.0[..128].chunks(16) {
            require(vector[1..] == vector[..15], "the copies of a run's range differ")?;
        }
        // The bytes of a range are those whose sum with the bias is above the bound.
        let stops =
            |byte: u8, at: usize| byte.wrapping_add(self.0[at]) as i8 > self.0[at + 16] as i8;
        let mut members = Vec::new();
        for byte in 0..=u8::MAX {
            if !(stops(byte, 0) || stops(byte, 32) || stops(byte, 64) || stops(byte, 96)) {
                members.push(byte);
            }
        }
        Ok(members)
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
