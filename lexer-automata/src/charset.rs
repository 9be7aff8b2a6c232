//! Sets of characters. In a `bytes` lexer a character is a byte.

use crate::order;
use std::sync::Arc;

/// The numbers that are no characters.
pub(crate) const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// Where a range that begins at `c` is taken to begin. Surrogates never occur, so they go with the
/// character before them and split no range.
pub(crate) fn past_surrogates(c: u32) -> u32 {
    if SURROGATES.contains(&c) { SURROGATES.end } else { c }
}

/// A set of characters, cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    /// The union of inclusive ranges, in any order.
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        order::into_set(&mut ranges);
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    /// The set of one character.
    pub fn single(c: u32) -> Self {
        Self(Arc::new([(c, c)]))
    }

    /// The members, as inclusive ranges that ascend and do not touch.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Whether `c` is a member.
    pub fn contains(&self, c: u32) -> bool {
        let place = self.0.partition_point(|range| range.1 < c);
        self.0.get(place).is_some_and(|range| range.0 <= c)
    }

    /// Equal for clones of one set while any of them lives, and quicker to hash than the ranges.
    pub(crate) fn address(&self) -> usize {
        self.0.as_ptr().addr()
    }
}
