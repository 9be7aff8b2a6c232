//! A list of spans, in eight bytes each for as long as they fit.

use crate::engine::Span;
use crate::scan::{BatchSpans, Destination, vectorized};
use alloc::vec::Vec;

#[derive(Clone, Default)]
pub(super) struct Spans {
    /// Each start and then its end. A list of pairs would not be filled by vectors.
    narrow: Vec<u32>,
    /// All from the first that is not narrow.
    wide: Vec<Span>,
    /// Whether a span begins before the one before it ends, as a callback can bring about.
    is_jumbled: bool,
    last_end: usize,
}

impl Spans {
    pub fn len(&self) -> usize {
        self.narrow.len() / 2 + self.wide.len()
    }

    #[inline]
    #[track_caller]
    pub fn get(&self, index: usize) -> Span {
        match self.narrow.chunks_exact(2).nth(index) {
            Some(&[start, end]) => start as usize..end as usize,
            _ if index < self.len() => self.wide[index - self.narrow.len() / 2].clone(),
            _ => panic!("there is no token {index} among {}", self.len()),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, span: Span) {
        self.is_jumbled |= span.start < core::mem::replace(&mut self.last_end, span.end);
        match u32::try_from(span.end) {
            Ok(end) if self.wide.is_empty() => self.narrow.extend([span.start as u32, end]),
            _ => self.wide.push(span),
        }
    }

    #[inline]
    pub fn extend(&mut self, BatchSpans { base, offsets }: BatchSpans) {
        let (Some(&[first, _]), Some(&[_, last])) = (offsets.first(), offsets.last()) else {
            return;
        };
        self.is_jumbled |= base + usize::from(first) < self.last_end;
        self.last_end = base + usize::from(last);
        if u32::try_from(self.last_end).is_ok() && self.wide.is_empty() {
            // By reference, the base would be read anew after each store, which keeps vectors out.
            let place = move |&offset: &u16| (base as u32).wrapping_add(offset.into());
            vectorized(
                #[inline(always)]
                || self.narrow.extend(offsets.as_flattened().iter().map(place)),
            );
        } else {
            let place = |offset: u16| base + usize::from(offset);
            self.wide.extend(offsets.iter().map(|&[start, end]| place(start)..place(end)));
        }
    }

    #[inline]
    pub fn destination(&self) -> Destination {
        Destination(self.narrow.as_ptr_range().end.addr())
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) {
        self.narrow.reserve(2 * more);
    }

    #[inline]
    pub fn shrink_to_fit(&mut self) {
        self.narrow.shrink_to_fit();
        self.wide.shrink_to_fit();
    }

    /// The first span that holds the byte at `offset`.
    #[inline]
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let holds = |&index: &usize| self.get(index).contains(&offset);
        if self.is_jumbled {
            return (0..self.len()).find(holds);
        }
        let before = self.narrow.partition_point(|&bound| bound as usize <= offset) / 2
            + self.wide.partition_point(|span| span.end <= offset);
        (before..self.len()).next().filter(holds)
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::{BatchSpans, Spans};

    #[test]
    fn spans_on_both_sides_of_four_gigabytes_are_kept_exactly() {
        let (edge, mut spans) = (1 << 32, Spans::default());
        spans.push(edge - 9..edge - 7);
        spans.extend(BatchSpans { base: edge - 6, offsets: &[[0, 2], [4, 8]] });
        spans.push(3 * edge..3 * edge + 1);
        let expected =
            [edge - 9..edge - 7, edge - 6..edge - 4, edge - 2..edge + 2, 3 * edge..3 * edge + 1];
        assert_eq!([0, 1, 2, 3].map(|index| spans.get(index)), expected);
        let offsets = [1, edge - 8, edge - 7, edge + 1, 3 * edge, 4 * edge];
        assert_eq!(
            offsets.map(|offset| spans.index_at(offset)),
            [None, Some(0), None, Some(2), Some(3), None]
        );
    }
}
