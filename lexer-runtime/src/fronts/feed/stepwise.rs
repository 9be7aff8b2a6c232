//! A reader's loop for `forbid-unsafe`.
//!
//! The loop returns a token that borrows the buffer, or else reads into the buffer. Safe Rust cannot
//! say that a borrow is returned on one path and ends on the other. So this loop finds a match
//! first, and chooses by its [`PossibleItem`] what the callback may borrow, before it knows whether there is a token.

use super::copies::{Copied, Copies};
use super::detached::{put_together, take_apart};
use super::error::StreamError;
use crate::engine::{Front, Lexeme, Sealed, Span, Window};
use crate::fronts::derived::PossibleItem;
use crate::fronts::types::{Feed, Item, Lexer, Stream};
use crate::scan::{Buffer, Found, Match};
use alloc::boxed::Box;
use std::io;

/// The most bytes of copies that one call keeps, unless the limit for a token is higher.
const MOST_KEPT: usize = 64 << 20;

impl<T: Stream> Feed<T> {
    /// As [`Self::next_spanned`], but calls `read` for as long as no token is certain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn next_reading<'a>(
        &'a mut self,
        copies: &'a mut Copies,
        mut read: impl FnMut(&mut Self) -> io::Result<()>,
    ) -> io::Result<Option<(Item<'a, T>, Span)>> {
        copies.keep_last();
        let (mut last, mut kept) = (&*copies, 0);
        while !T::CALLS_BACK || !self.state.is_waiting() {
            if kept > MOST_KEPT.max(self.view.limit) {
                let message = "callbacks have skipped too much text in one call; call again";
                return Err(io::Error::new(io::ErrorKind::OutOfMemory, message));
            }
            let Self { state, view, buffer, window } = self;
            let Some(matched) = Self::next_match(state, view, buffer, window)? else {
                read(self)?;
                self.state.scanner.restate_position();
                continue;
            };
            if let Some(token) = Lexer::<T::Lent<'a>>::unit(matched.found) {
                return Ok(Some((Ok(token), self.last_span())));
            } else if self.state.place.is_over::<T>(matched.found) {
                return Ok(None);
            }
            let possible_item = match matched.found {
                Found::UNMATCHED | Found::UNCLOSED => PossibleItem::Certain,
                Found(rule) => T::possible_item(rule),
            };
            match possible_item {
                PossibleItem::Certain => return Ok(self.certain_item(matched)?),
                PossibleItem::Detachable => {
                    let text = T::Text::of(&self.buffer);
                    let Some(item) = self.state.item(text, &self.window, matched) else { continue };
                    // The item is made anew, so that its borrow begins only on this path.
                    let keep = |own| span_in(text, own).ok_or_else(|| own.boxed());
                    let (owned, span) = (take_apart::<T, _>(item, keep)?, self.last_span());
                    let item = put_together::<T, _>(owned, |own| match own {
                        Ok(Span { start, end }) => T::Text::of(&self.buffer).part(start, end),
                        Err(copy) => self.state.detached.text.insert(copy),
                    });
                    return Ok(item.map(|item| (item, span)));
                }
                PossibleItem::Opaque => {
                    let copy = self.current_copy(&mut last, &mut kept);
                    let text = T::Text::of(&copy.buffer);
                    if let Some(item) = self.state.item(text, &copy.window, matched) {
                        return Ok(Some((item, self.last_span())));
                    }
                }
            }
        }
        Ok(Self::next_waiting(&mut self.state, self.window.offset)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn certain_item(&mut self, matched: Match) -> Result<Option<(Item<'_, T>, Span)>, StreamError> {
        let text = T::Text::of(&self.buffer);
        let lexeme =
            Lexeme { source: text, start: self.state.place.start, end: matched.end, own: None };
        if let Some(token) = Lexer::<T::Lent<'_>>::filled(matched.found, lexeme) {
            return Ok(Some((Ok(token), self.last_span())));
        }
        match self.state.item(text, &self.window, matched) {
            Some(item) => Ok(Some((item, self.last_span()))),
            // `on_error` has emitted tokens before it, or has been refused.
            None => Self::next_waiting(&mut self.state, self.window.offset),
        }
    }

    /// The `last` copy, or a new one after it if the buffer has changed. `kept` counts their bytes.
    fn current_copy<'a>(&self, last: &mut &'a Copies, kept: &mut usize) -> &'a Copied {
        let extent = |buffer: &Buffer, window: &Window| (window.offset, buffer.bytes().len());
        let own = extent(&self.buffer, &self.window);
        if let Some(old) = last.0.get().filter(|old| extent(&old.buffer, &old.window) != own) {
            *last = &old.later;
            *kept += size_of::<Copied>() + old.buffer.bytes().len();
        }
        last.0.get_or_init(|| {
            let window = Window::new(self.window.offset, self.window.origin);
            Box::new(Copied { buffer: self.buffer.copy(), window, later: Copies::default() })
        })
    }
}

/// Where `part` lies in `text`, if it is borrowed from that.
#[inline]
fn span_in<S: Sealed + ?Sized>(text: &S, part: &S) -> Option<Span> {
    let start = part.raw().as_ptr().addr().checked_sub(text.raw().as_ptr().addr())?;
    let end = start + part.raw().len();
    (text.is_boundary(start) && text.is_boundary(end)).then_some(start..end)
}
