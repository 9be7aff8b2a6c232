//! Finds the end of a `#[nested]` token.

use super::apart::apart;
use super::found::{Input, NeedsInput};
use super::kernels::{BytePair, find_either};
use super::steps;

#[derive(Clone, Copy)]
pub(super) struct Nesting {
    open: &'static [u8],
    close: &'static [u8],
    depth: usize,
}

impl Nesting {
    #[inline(always)]
    pub fn new(open: &'static [u8], close: &'static [u8]) -> Self {
        Self { open, close, depth: 1 }
    }

    /// Moves `at` to the closer that brings the depth to 0, and gives its length if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn find(
        &mut self,
        input: Input<true>,
        at: &mut usize,
    ) -> Result<Option<usize>, NeedsInput> {
        // Most tokens hold no other, and here the delimiters are constants.
        *at = self.next_delimiter(input.bytes, *at);
        let is_last = self.depth == 1 && self.open[0] != self.close[0];
        if is_last && input.bytes[*at..].starts_with(self.close) {
            return Ok(Some(self.close.len()));
        }
        apart(self, *self, |nesting| apart(at, 0, |at| nesting.balance(input, at)))
    }

    /// The first place from `at` on at which one may begin, or else the end.
    #[inline(always)]
    fn next_delimiter(&self, bytes: &[u8], at: usize) -> usize {
        find_either(BytePair::of_both(self.open, self.close), bytes, at)
    }

    fn balance(&mut self, input: Input<true>, at: &mut usize) -> Result<Option<usize>, NeedsInput> {
        loop {
            steps::count(1);
            let rest = &input.bytes[*at..];
            let agreed = |text: &[u8]| text.iter().zip(rest).take_while(|(a, b)| a == b).count();
            let may_begin = |text: &[u8]| rest.len() < text.len() && agreed(text) == rest.len();
            if !input.is_whole() && (may_begin(self.open) || may_begin(self.close)) {
                return Err(NeedsInput);
            }
            // Where one delimiter begins with the other, the longer counts.
            let length = |text: &[u8]| if agreed(text) == text.len() { text.len() } else { 0 };
            match (length(self.open), length(self.close)) {
                _ if rest.is_empty() => return Ok(None),
                (0, 0) => *at = self.next_delimiter(input.bytes, *at + 1),
                (open, close) if open > close => (*at, self.depth) = (*at + open, self.depth + 1),
                (_, close) if self.depth == 1 => return Ok(Some(close)),
                (_, close) => (*at, self.depth) = (*at + close, self.depth - 1),
            }
        }
    }
}
