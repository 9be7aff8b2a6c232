//! Finds the end of a token whose pattern only opens it.

use super::echo::Echo;
use super::found::{Found, Input, Match, NeedsInput};
use super::kernels::{BytePair, find_either};
use super::room::Room;
use super::steps;
use crate::tables::{Closer, Tables};

pub(super) struct Closing {
    opener: Match,
    /// No closer begins before here.
    at: usize,
    way: Way,
}

enum Way {
    Nested { open: &'static [u8], close: &'static [u8], depth: usize },
    Text(&'static [u8]),
    Echo(Echo),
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
            Closer::Text(close) => Way::Text(close),
            Closer::Echo { .. } if !R::MAY_ECHO => unreachable!(),
            Closer::Echo { parts, groups } => {
                Way::Echo(Echo::new::<R>(tables, bytes, opener, parts, groups))
            }
        };
        Some(Self { opener, at: opener.end, way })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<R: Room>(&mut self, input: Input<true>) -> Result<Match, NeedsInput> {
        let closer = match &mut self.way {
            Way::Nested { open, close, depth } => balance(input, open, close, depth, &mut self.at)?,
            Way::Text(close) => find_text(input, close, &mut self.at)?,
            Way::Echo(_) if !R::MAY_ECHO => unreachable!(),
            Way::Echo(echo) => echo.find(input, self.opener.start, &mut self.at)?,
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

/// Moves `at` to the first `close`, and gives its length if there is one. Inlined, it compares with a
/// constant.
#[inline]
fn find_text(
    input: Input<true>,
    close: &[u8],
    at: &mut usize,
) -> Result<Option<usize>, NeedsInput> {
    loop {
        steps::count(1);
        *at = find_either([BytePair::of(close); 2], input.bytes, *at);
        let rest = &input.bytes[*at..];
        if rest.starts_with(close) {
            return Ok(Some(close.len()));
        } else if close.starts_with(rest) {
            return if input.is_whole() { Ok(None) } else { Err(NeedsInput) };
        }
        *at += 1;
    }
}

/// Moves `at` to the closer that brings `depth` to 0, and gives its length if there is one.
fn balance(
    input: Input<true>,
    open: &[u8],
    close: &[u8],
    depth: &mut usize,
    at: &mut usize,
) -> Result<Option<usize>, NeedsInput> {
    loop {
        steps::count(1);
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
            (0, 0) => {
                *at = find_either([BytePair::of(open), BytePair::of(close)], input.bytes, *at + 1)
            }
            (open, close) if open > close => (*at, *depth) = (*at + open, *depth + 1),
            (_, close) if *depth == 1 => return Ok(Some(close)),
            (_, close) => (*at, *depth) = (*at + close, *depth - 1),
        }
    }
}
