//! A closer that repeats groups of its opener.

use super::found::{Input, Match, NeedsInput};
use super::groups;
use super::room::Room;
use super::search::{Needle, Search};
use crate::tables::{Part, Parts, Tables};

pub(super) struct Echo {
    parts: Parts,
    /// The place of each part that is a group, counted from the opener's start.
    places: [(usize, usize); Parts::MOST],
    search: Option<Search>,
}

impl Echo {
    /// For an `opener` that has `count` groups.
    pub fn new<R: Room>(
        tables: &Tables,
        bytes: &[u8],
        opener: Match,
        parts: Parts,
        count: usize,
    ) -> Self {
        let (Match { found, start, end, .. }, mut places) = (opener, [(0, 0); Parts::MOST]);
        R::with_group_memory(|memory| {
            let slots = groups::find(tables, found.0, bytes, start..end, count, memory);
            for (place, part) in places.iter_mut().zip(parts.iter()) {
                let Part::Group(group) = part else { continue };
                // A group that took no part is empty.
                let span = groups::span(slots, group).unwrap_or(start..start);
                *place = (span.start - start, span.end - start);
            }
        });
        Self { parts, places, search: None }
    }

    /// Moves `at` to the first closer of the token at `start`, and gives its length if there is one.
    #[inline]
    pub fn find(
        &mut self,
        input: Input<true>,
        start: usize,
        at: &mut usize,
    ) -> Result<Option<usize>, NeedsInput> {
        let opener = &input.bytes[start..];
        let needle =
            Needle::new(self.parts.iter().zip(self.places).map(
                |(part, (start, end))| match part {
                    Part::Text(text) => text,
                    Part::Group(_) => &opener[start..end],
                },
            ));
        let search = self.search.get_or_insert_with(|| Search::new(&needle));
        match search.run(&needle, input.bytes, at) {
            true => Ok(Some(needle.len())),
            false if input.is_whole() => Ok(None),
            false => Err(NeedsInput),
        }
    }
}
