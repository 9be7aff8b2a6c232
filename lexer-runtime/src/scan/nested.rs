//! Finds the end of a `#[nested]` token, by counting delimiters.

use super::found::{Input, Starved};
use super::steps;
use crate::tables::Delimiters;

pub(crate) struct Nesting {
    delimiters: Delimiters,
    pub at: usize,
    depth: usize,
}

impl Nesting {
    /// Begins at `at`, just after the first opener.
    pub fn new(delimiters: Delimiters, at: usize) -> Self {
        Self { delimiters, at, depth: 1 }
    }

    /// The end of the closer that balances the opener, if there is one.
    pub fn run(&mut self, input: Input) -> Result<Option<usize>, Starved> {
        let Delimiters { open, close } = self.delimiters;
        let firsts = [open[0], close[0]];
        while self.depth > 0 {
            let rest = &input.bytes[self.at..];
            let passed = rest.iter().position(|byte| firsts.contains(byte)).unwrap_or(rest.len());
            steps::count(passed + 1);
            self.at += passed;
            let rest = &rest[passed..];
            let may_begin = |text: &[u8]| rest.len() < text.len() && text.starts_with(rest);
            if !input.is_whole && (may_begin(open) || may_begin(close)) {
                return Err(Starved);
            }
            // Where one delimiter begins with the other, the longer counts.
            let length = |text: &[u8]| if rest.starts_with(text) { text.len() } else { 0 };
            match (length(open), length(close)) {
                _ if rest.is_empty() => return Ok(None),
                (0, 0) => self.at += 1,
                (open, close) if open > close => {
                    (self.at, self.depth) = (self.at + open, self.depth + 1)
                }
                (_, close) => (self.at, self.depth) = (self.at + close, self.depth - 1),
            }
        }
        Ok(Some(self.at))
    }
}
