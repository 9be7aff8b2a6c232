//! What it takes to count lines and to check a stream's text, found in one pass.

use super::path::vectorized;
use crate::scan::steps;

/// A few facts about some bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    /// The count of `\n`.
    pub feeds: usize,
    /// False only if there is no `\r`.
    pub may_have_return: bool,
    /// True only if all is ASCII.
    pub is_ascii: bool,
}

impl Tally {
    const WIDTH: usize = 64;

    pub fn of(bytes: &[u8]) -> Self {
        steps::count(bytes.len());
        let (blocks, rest) = bytes.split_at(bytes.len() - bytes.len() % Self::WIDTH);
        // No count may pass 255.
        let parts = blocks.chunks(255 * Self::WIDTH).map(|part| {
            vectorized(
                #[inline(always)]
                move || Self::in_columns::<{ Self::WIDTH }>(part),
            )
        });
        parts.fold(Self::in_columns::<1>(rest), Self::and)
    }

    /// Of both texts together.
    #[inline]
    pub fn and(self, other: Self) -> Self {
        Self {
            feeds: self.feeds + other.feeds,
            may_have_return: self.may_have_return | other.may_have_return,
            is_ascii: self.is_ascii & other.is_ascii,
        }
    }

    /// Each of `N` columns has sums of its own, which the compiler keeps in vectors.
    #[inline(always)]
    fn in_columns<const N: usize>(bytes: &[u8]) -> Self {
        let (mut feeds, mut returns, mut bits) = ([0u8; N], [0u8; N], [0u8; N]);
        for row in bytes.chunks_exact(N) {
            // A debug build would call four functions for each byte of a `for` loop.
            let mut column = 0;
            while column < N {
                let byte = row[column];
                feeds[column] = feeds[column].wrapping_add((byte == b'\n') as u8);
                returns[column] |= if byte == b'\r' { u8::MAX } else { 0 };
                bits[column] |= byte;
                column += 1;
            }
        }
        let any = |columns: [u8; N]| columns.iter().fold(0, |any, column| any | column);
        Self {
            feeds: feeds.iter().map(|&count| usize::from(count)).sum(),
            may_have_return: any(returns) != 0,
            is_ascii: any(bits).is_ascii(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Tally;

    #[test]
    fn one_odd_byte_is_seen_anywhere_among_more_line_feeds_than_a_column_can_count() {
        const LENGTH: usize = 2 * 256 * Tally::WIDTH + 5;
        for place in [0, 63, 64, 255 * 64 - 1, 255 * 64, LENGTH - 6, LENGTH - 5, LENGTH - 1] {
            for odd in [b'a', b'\r', 0x80] {
                let mut bytes = [b'\n'; LENGTH];
                bytes[place] = odd;
                let (may_have_return, is_ascii) = (odd == b'\r', odd != 0x80);
                let expected = Tally { feeds: LENGTH - 1, may_have_return, is_ascii };
                assert_eq!(Tally::of(&bytes), expected, "{odd} at {place}");
            }
        }
    }
}
