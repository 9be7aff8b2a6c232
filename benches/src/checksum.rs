//! Uses each token's kind and span, so that no side can leave them out, and so that both sides can
//! be seen to agree.

use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Checksum(u64);

impl Checksum {
    /// Errors are left out, because each lexer gives them spans of its own.
    #[inline(always)]
    pub fn add<E>(&mut self, kind: Result<u64, E>, span: Range<usize>) {
        if let Ok(kind) = kind {
            self.0 = self.0.rotate_left(5) ^ (kind + 2 * span.start as u64 + 8 * span.end as u64);
        }
    }

    /// Of every hundredth of `count` stored tokens, counted from the last.
    pub fn sample(count: usize, token: impl Fn(usize) -> (u64, Range<usize>)) -> Self {
        let mut sum = Self(count as u64);
        (0..count)
            .rev()
            .step_by(100)
            .map(token)
            .for_each(|(kind, span)| sum.add(Ok::<_, ()>(kind), span));
        sum
    }

    pub fn join(self, other: Self) -> Self {
        Self(self.0.rotate_left(5) ^ other.0)
    }
}

/// The checksum of a lexer's tokens, through its plain iterator.
macro_rules! sum {
    ($lexer:expr, $kind:expr) => {{
        let (mut lex, mut sum) = ($lexer, $crate::checksum::Checksum::default());
        while let Some(item) = lex.next() {
            sum.add(item.map($kind), lex.span());
        }
        sum
    }};
    ($lexer:expr, $kind:expr, errors too) => {{
        let (mut lex, mut sum) = ($lexer, $crate::checksum::Checksum::default());
        while let Some(item) = lex.next() {
            sum.add(Ok::<_, ()>(item.map_or(99, $kind)), lex.span());
        }
        sum
    }};
}
pub(crate) use sum;

/// The same through a reader.
macro_rules! sum_read {
    ($reader:expr, $kind:expr) => {{
        let (mut reader, mut sum) = ($reader, $crate::checksum::Checksum::default());
        while let Some((item, span)) = reader.next_spanned().expect("the input is UTF-8") {
            sum.add(item.map($kind), span);
        }
        sum
    }};
}
pub(crate) use sum_read;
