//! How the tokens end whose patterns only open them.

use super::format::{RuleId, Tables, Words};

#[derive(Clone, Copy)]
pub(crate) enum Closer {
    /// A `#[nested]` rule.
    Nested { open: &'static [u8], close: &'static [u8] },
    /// A `closed_by` that is a plain text.
    Text(&'static [u8]),
    /// A `closed_by` that repeats groups, and the number of its opener's groups.
    Echo { parts: Parts, groups: usize },
}

/// The parts of a closer, in order.
#[derive(Clone, Copy)]
pub(crate) struct Parts(&'static [u8]);

#[derive(Clone, Copy)]
pub(crate) enum Part {
    Text(&'static [u8]),
    Group(usize),
}

impl Parts {
    pub const MOST: usize = 9;

    /// The one part, if it is a text. The grammar bounds its length, so it may be compared afresh
    /// at each place.
    #[inline(always)]
    fn plain_text(self) -> Option<&'static [u8]> {
        let (word, text) = self.0.split_at_checked(4)?;
        (Words(word).get(0) == text.len()).then_some(text)
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Part> {
        const GROUP: usize = 0x8000_0000;
        let mut rest = self.0;
        core::iter::from_fn(move || {
            let (word, texts) = rest.split_at_checked(4)?;
            let head = Words(word).get(0);
            let text;
            (text, rest) = texts.split_at(if head < GROUP { head } else { 0 });
            Some(if head < GROUP { Part::Text(text) } else { Part::Group(head - GROUP) })
        })
    }
}

impl Tables {
    #[inline]
    pub(crate) fn closer(&self, rule: RuleId) -> Option<Closer> {
        let mut rest = self.closers;
        loop {
            let (head, texts) = rest.split_at_checked(16)?;
            let head = Words(head);
            let (open, texts) = texts.split_at(head.get(2));
            let (close, others) = texts.split_at(head.get(3));
            if head.get(0) == rule as usize {
                return Some(match (open, Parts(close).plain_text()) {
                    ([], Some(close)) => Closer::Text(close),
                    ([], _) => Closer::Echo { parts: Parts(close), groups: head.get(1) },
                    _ => Closer::Nested { open, close },
                });
            }
            rest = others;
        }
    }
}
