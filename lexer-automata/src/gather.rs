//! From an iterator to a vector, in little code.
//!
//! `collect` and `extend` bring some twenty functions for each type of iterator, and these two
//! bring one. Every user waits for that code in a first build.

/// What `collect` and `extend` do for a vector.
#[expect(clippy::while_let_on_iterator, reason = "`for` brings `into_iter` too")]
pub trait Gather: Iterator + Sized {
    /// As `self.collect()`.
    fn gather(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// As `items.extend(self)`.
    fn append_to(mut self, items: &mut Vec<Self::Item>) {
        while let Some(item) = self.next() {
            items.push(item);
        }
    }
}

impl<I: Iterator> Gather for I {}
