//! Finds the end of a token whose pattern only opens it.

use super::echo::Echo;
use super::found::{Found, Input, Match, NeedsInput};
use super::kernels::{BytePair, find_either};
use super::nesting::Nesting;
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
    Nested(Nesting),
    Text(&'static [u8]),
    Echo(Echo),
}

impl Closing {
    /// `None` if the rule has no closer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn new<R: Room>(tables: &Tables, bytes: &[u8], opener: Match) -> Option<Self> {
        if !R::HAS_CLOSERS {
            return None;
        }
        let way = match tables.closer(opener.found.0)? {
            Closer::Nested { open, close } => Way::Nested(Nesting::new(open, close)),
            Closer::Text(close) => Way::Text(close),
            Closer::Echo { .. } if !R::MAY_ECHO => unreachable!(),
            Closer::Echo { parts, groups } => {
                Way::Echo(Echo::new::<R>(tables, bytes, opener, parts, groups))
            }
        };
        Some(Self { opener, at: opener.end, way })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn run<R: Room>(&mut self, input: Input<true>) -> Result<Match, NeedsInput> {
        let closer = match &mut self.way {
            Way::Nested(nesting) => nesting.find(input, &mut self.at)?,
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
