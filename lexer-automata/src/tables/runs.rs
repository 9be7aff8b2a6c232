//! Describes the bytes that lead back to a state, in the form that vector comparisons take.

use crate::order;

/// The ranges in a description. The longest are kept; the scan steps over any other byte singly.
const RANGES: usize = 4;
/// The bytes in a vector.
const VECTOR: usize = 16;
/// The size of a description.
pub const ENTRY_BYTES: usize = (RANGES * 2 + 1) * VECTOR;

/// What leads back to a state.
#[derive(Clone, PartialEq, Eq)]
pub struct Run {
    /// For each byte, whether it does.
    pub stays: [bool; 256],
    /// If there is one, so does any text that neither holds these two bytes in a row nor ends with
    /// the first. In a C comment they are `*/`.
    pub pair: Option<[u8; 2]>,
    /// Whether the token ends before the pair, or with no pair, before any other ASCII byte.
    pub is_last: bool,
}

impl Run {
    pub fn of_bytes(stays: [bool; 256]) -> Self {
        Self { stays, pair: None, is_last: false }
    }
}

/// For each range of the bytes that stop the run, a vector of its bias and one of its bound. A byte
/// is in the range if `byte + bias > bound`, in wrapping `i8`. Then come 1 and the pair, or three
/// zeros, and 1 if it is the last of its token.
pub fn describe(Run { stays, pair, is_last }: &Run) -> Vec<u8> {
    let mut passed = ranges(stays);
    // Continuation bytes stay in every state, but never occur unless a first byte does.
    passed.retain(|&range| range != (0x80, 0x40));
    // A blank is the likeliest byte of any run that holds it, and names have more `_` than `$`.
    order::by_key(&mut passed, |&(first, length)| {
        std::cmp::Reverse((b' '.wrapping_sub(first) < length, length, first == b'_'))
    });
    let is_last = *is_last && passed.len() <= RANGES;
    let mut stops = [true; 256];
    passed.truncate(RANGES);
    for &(first, length) in &passed {
        for place in 0..length {
            stops[usize::from(first.wrapping_add(place))] = false;
        }
    }
    let mut ranges = ranges(&stops);
    ranges.resize(RANGES, (0, 0));
    let mut bytes = Vec::new();
    for &(first, length) in &ranges {
        let bound = 0x7Fu8.wrapping_sub(length);
        bytes.extend_from_slice(&[bound.wrapping_add(1).wrapping_sub(first); VECTOR]);
        bytes.extend_from_slice(&[bound; VECTOR]);
    }
    bytes.extend_from_slice(&pair.map_or([0; 3], |[first, second]| [1, first, second]));
    bytes.push(is_last.into());
    bytes.resize(ENTRY_BYTES, 0);
    bytes
}

/// The first byte and the length of each range of a set. One may go on from `0xFF` to 0.
fn ranges(set: &[bool; 256]) -> Vec<(u8, u8)> {
    if !set.contains(&false) {
        return vec![(0, u8::MAX), (1, u8::MAX)];
    }
    let (has, mut ranges) = (|byte: u8| set[usize::from(byte)], Vec::new());
    for first in 0..=u8::MAX {
        if has(first) && !has(first.wrapping_sub(1)) {
            let mut length = 1;
            while has(first.wrapping_add(length)) {
                length += 1;
            }
            ranges.push((first, length));
        }
    }
    ranges
}
