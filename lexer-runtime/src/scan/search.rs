//! Finds the first occurrence of a closer: Crochemore and Perrin's two-way search.
//!
//! A closer may repeat its opener, so the input decides how long it is. Trying each place in turn
//! could then be quadratic, and a table of shifts would need a heap. This needs neither. It cuts
//! the needle where its two sides overlap least, and compares the right side first.

use super::kernels::{BytePair, find_either};
use super::steps;
use crate::tables::Parts;
use core::cmp::Ordering;

/// A text in several parts.
pub(super) struct Needle<'a> {
    parts: [&'a [u8]; Parts::MOST],
    len: usize,
}

impl<'a> Needle<'a> {
    #[inline]
    pub fn new(texts: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut needle = Self { parts: [&[]; Parts::MOST], len: 0 };
        for (part, text) in needle.parts.iter_mut().zip(texts) {
            (*part, needle.len) = (text, needle.len + text.len());
        }
        needle
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn byte(&self, mut index: usize) -> u8 {
        steps::count(1);
        let mut part = 0;
        while index >= self.parts[part].len() {
            (index, part) = (index - self.parts[part].len(), part + 1);
        }
        self.parts[part][index]
    }

    /// Where the greatest suffix begins, when bytes that compare as `greater` are, and its period.
    #[inline]
    fn greatest_suffix(&self, greater: Ordering) -> (usize, usize) {
        let (mut best, mut rival, mut agreed, mut period) = (0, 1, 0, 1);
        while rival + agreed < self.len {
            match self.byte(rival + agreed).cmp(&self.byte(best + agreed)) {
                Ordering::Equal if agreed + 1 < period => agreed += 1,
                Ordering::Equal => (rival, agreed) = (rival + period, 0),
                order if order == greater => {
                    (best, rival, agreed, period) = (rival, rival + 1, 0, 1)
                }
                _ => (rival, period, agreed) = (rival + agreed + 1, rival + agreed + 1 - best, 0),
            }
        }
        (best, period)
    }
}

pub(super) struct Search {
    /// Where the right side begins.
    cut: usize,
    /// How far to move when only the left side differs, and how much then matches already.
    shift: usize,
    overlap: usize,
    /// How much of the needle is known to match at the place to be tried.
    known: usize,
}

impl Search {
    #[inline]
    pub fn new(needle: &Needle) -> Self {
        let (cut, period) =
            needle.greatest_suffix(Ordering::Greater).max(needle.greatest_suffix(Ordering::Less));
        if (0..cut).all(|index| needle.byte(index) == needle.byte(index + period)) {
            Self { cut, shift: period, overlap: needle.len.saturating_sub(period), known: 0 }
        } else {
            Self { cut, shift: cut.max(needle.len - cut) + 1, overlap: 0, known: 0 }
        }
    }

    /// Moves `at` to the first occurrence from there on. False if `bytes` hold none, and the search
    /// can then go on when there are more.
    #[inline]
    pub fn run(&mut self, needle: &Needle, bytes: &[u8], at: &mut usize) -> bool {
        let Self { cut, shift, overlap, .. } = *self;
        while *at + needle.len <= bytes.len() {
            if self.known == 0 && needle.len > 0 {
                *at = find_either([BytePair::of(&[needle.byte(cut)]); 2], bytes, *at + cut) - cut;
            }
            let Some(window) = bytes.get(*at..*at + needle.len) else { break };
            let differs = |&index: &usize| window[index] != needle.byte(index);
            (*at, self.known) = match (cut.max(self.known)..needle.len).find(differs) {
                Some(index) => (*at + index - cut + 1, 0),
                None if (self.known..cut).any(|index| differs(&index)) => (*at + shift, overlap),
                None => return true,
            };
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::{Needle, Search};

    #[test]
    fn every_short_needle_is_found_at_its_first_place_however_the_text_arrives() {
        fn word(mut number: usize, room: &mut [u8; 9]) -> &[u8] {
            let mut length = 0;
            while number > 0 {
                (room[length], length) = (b"ab"[(number - 1) % 2], length + 1);
                number = (number - 1) / 2;
            }
            &room[..length]
        }
        let (mut one, mut other) = ([0; 9], [0; 9]);
        for (needle, text) in (0..127).flat_map(|needle| (0..1023).map(move |text| (needle, text)))
        {
            let (wanted, text) = (word(needle, &mut one), word(text, &mut other));
            let needle = Needle::new(wanted.chunks(2));
            let (mut search, mut at) = (Search::new(&needle), 0);
            let is_found = [text.len() / 2, text.len()]
                .iter()
                .any(|&end| search.run(&needle, &text[..end], &mut at));
            let first = (0..=text.len()).find(|&at| text[at..].starts_with(wanted));
            assert_eq!(is_found.then_some(at), first, "{wanted:?} in {text:?}");
        }
    }
}
