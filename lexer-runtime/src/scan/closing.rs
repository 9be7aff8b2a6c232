//! Finds the end of a token whose pattern only opens it.

use super::found::{Found, Input, Match, NeedsInput};
use super::groups;
use super::kernels::{Pair, find_either};
use super::room::Room;
use super::search::{Needle, Search};
use super::steps;
use crate::tables::{Closer, Part, Parts, Tables};

pub(super) struct Closing {
    opener: Match,
    /// No closer begins before here.
    at: usize,
    way: Way,
}

enum Way {
    Nested {
        open: &'static [u8],
        close: &'static [u8],
        depth: usize,
    },
    /// With the place of each part that is a group, counted from the opener's start.
    First {
        parts: Parts,
        groups: [(usize, usize); Parts::MOST],
        search: Option<Search>,
    },
}

impl Closing {
    /// `None` if the rule has no closer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<R: Room>(tables: &Tables, bytes: &[u8], opener: Match) -> Option<Self> {
        if !R::HAS_CLOSERS {
            return None;
        }
        let way = match tables.closer(opener.found.0)? {
            Closer::Nested { open, close } => Way::Nested { open, close, depth: 1 },
            Closer::First { parts, groups: count } => {
                let mut groups = [(0, 0); Parts::MOST];
                if parts.iter().any(|part| matches!(part, Part::Group(_))) {
                    R::with_group_memory(|memory| {
                        let Match { found, start, end, .. } = opener;
                        let slots = groups::find(tables, found.0, bytes, start..end, count, memory);
                        for (place, part) in groups.iter_mut().zip(parts.iter()) {
                            let Part::Group(group) = part else { continue };
                            // A group that took no part is empty.
                            let span = groups::span(slots, group).unwrap_or(start..start);
                            *place = (span.start - start, span.end - start);
                        }
                    });
                }
                Way::First { parts, groups, search: None }
            }
        };
        Some(Self { opener, at: opener.end, way })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const IS_STREAM: bool>(
        &mut self,
        input: Input<IS_STREAM>,
    ) -> Result<Match, NeedsInput> {
        let closer = match &mut self.way {
            Way::Nested { open, close, depth } => balance(input, open, close, depth, &mut self.at)?,
            Way::First { parts, groups, search } => {
                let opener = &input.bytes[self.opener.start..];
                let needle =
                    Needle::new(parts.iter().zip(*groups).map(|(part, (start, end))| match part {
                        Part::Text(text) => text,
                        Part::Group(_) => &opener[start..end],
                    }));
                let search = search.get_or_insert_with(|| Search::new(&needle));
                match search.run(&needle, input.bytes, &mut self.at) {
                    true => Some(needle.len()),
                    false if input.is_whole() => None,
                    false => return Err(NeedsInput),
                }
            }
        };
        Ok(match closer {
            Some(length) => Match { body_end: self.at, end: self.at + length, ..self.opener },
            None => Match::new(Found::UNCLOSED, self.opener.start, input.bytes.len()),
        })
    }

    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, dropped: usize) {
        self.opener.shift(dropped);
        self.at -= dropped;
    }
}

/// Moves `at` to the closer that brings `depth` to 0, and gives its length if there is one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn balance<const IS_STREAM: bool>(
    input: Input<IS_STREAM>,
    open: &[u8],
    close: &[u8],
    depth: &mut usize,
    at: &mut usize,
) -> Result<Option<usize>, NeedsInput> {
    loop {
        steps::count(1);
        *at = find_either([Pair::of(open), Pair::of(close)], input.bytes, *at);
        let rest = &input.bytes[*at..];
        let agreed = |text: &[u8]| text.iter().zip(rest).take_while(|(a, b)| a == b).count();
        let may_begin = |text: &[u8]| rest.len() < text.len() && agreed(text) == rest.len();
        if !input.is_whole() && (may_begin(open) || may_begin(close)) {
            return Err(NeedsInput);
        }
        // Where one delimiter begins with the other, the longer counts.
        let length = |text: &[u8]| if agreed(text) == text.len() { text.len() } else { 0 };
        match (length(open), length(close)) {
            _ if rest.is_empty() => return Ok(None),
            (0, 0) => *at += 1,
            (open, close) if open > close => (*at, *depth) = (*at + open, *depth + 1),
            (_, close) if *depth == 1 => return Ok(Some(close)),
            (_, close) => (*at, *depth) = (*at + close, *depth - 1),
        }
    }
}
