//! Lends a reader's buffer to callbacks and tokens, and keeps nothing that borrows from it.

use super::{Item, Reader};
use crate::lex::{Borrowed, Stream};
use crate::lexer::{Access, Overreach};
use crate::scan::{Found, Scanner};
use crate::source::Sealed;
use crate::{Lexer, Span};
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use core::cell::Cell;
use core::mem;
use std::io::{self, Read};

pub(super) const PANICKED: &str = "the extras were lost when a callback panicked";

/// What callbacks leave behind them.
pub(super) struct Callbacks<T: Stream> {
    /// `None` while a callback has them.
    pub extras: Option<T::State>,
    queue: VecDeque<(Parked<T>, Span)>,
    /// Where scanning goes on once the queue is empty.
    resume: Option<usize>,
    /// The text that the last token from the queue borrows.
    lent: Option<Box<T::Text>>,
    /// Why the reader has stopped for good.
    refusal: Option<String>,
    ended: bool,
}

/// An item that borrows nothing.
enum Parked<T: Stream> {
    Item(Item<'static, T>),
    /// A variant, by number, and a copy of the text in its one field.
    Text(u32, Box<T::Text>),
}

impl<T: Stream> Callbacks<T> {
    pub fn new(extras: T::State) -> Self {
        Self {
            extras: Some(extras),
            queue: VecDeque::new(),
            resume: None,
            lent: None,
            refusal: None,
            ended: false,
        }
    }

    /// Whether the next call has something else to do than to scan.
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.resume.is_some()
    }

    fn park(&mut self, item: Item<'_, T>, span: Span) {
        let parked = match item.map(T::relend) {
            Ok(Ok(token)) => Parked::Item(Ok(token)),
            Err(error) => Parked::Item(Err(error)),
            Ok(Err(Borrowed::Text(variant, text))) => Parked::Text(variant, text.boxed()),
            Ok(Err(Borrowed::Opaque)) => {
                return self.refuse("a stream cannot queue a token that borrows, unless its one field is the borrowed text");
            }
        };
        self.queue.push_back((parked, span));
    }

    fn refuse(&mut self, reason: &str) {
        self.refusal.get_or_insert_with(|| {
            format!("{reason}; read the input into memory and use `Token::lexer`")
        });
    }
}

impl<T: Stream, R: Read> Reader<T, R> {
    /// Calls `make` with a borrow that lasts for `'t` only if it gives something.
    ///
    /// Safe Rust cannot yet say that a borrow is returned on one path and ends on the other, and a
    /// reader needs just that: a callback either gives a token that borrows the buffer, or skips,
    /// and then the buffer must be refilled.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(super) fn lend<'t>(
        &'t mut self,
        make: impl for<'a> FnOnce(&'a mut Self) -> Option<(Item<'a, T>, Span)>,
    ) -> Result<(Item<'t, T>, Span), &'t mut Self> {
        let reader = &raw mut *self;
        // SAFETY: `make` works for every lifetime, so its borrow can live on only in its result.
        // The second borrow is made only when there is no result.
        unsafe { make(&mut *reader).ok_or_else(|| &mut *reader) }
    }

    /// The next item, where `found` is more than a plain token, or `None` because something waits.
    #[inline(never)]
    pub(super) fn next_slowly(
        mut self: &mut Self,
        mut found: Option<Found>,
    ) -> io::Result<Option<(Item<'_, T>, Span)>> {
        loop {
            if let Some(found) = found {
                if matches!(found, Found::End) && mem::replace(&mut self.callbacks.ended, true) {
                    return Ok(None);
                }
                self = match self.lend(|reader| reader.react(found)) {
                    Ok(item) => return Ok(Some(item)),
                    Err(reader) => reader,
                };
            }
            if let Some(resume) = self.callbacks.resume {
                if let Some(reason) = &self.callbacks.refusal {
                    return Err(io::Error::new(io::ErrorKind::Unsupported, reason.clone()));
                }
                if let Some((parked, span)) = self.callbacks.queue.pop_front() {
                    return Ok(self.unpark(parked, span));
                }
                (self.scanner.end, self.callbacks.resume) = (resume, None);
            }
            let next = *found.insert(self.find()?);
            self = match self.lend(|reader| reader.plain(next)) {
                Ok(item) => return Ok(Some(item)),
                Err(reader) => reader,
            };
        }
    }

    /// Runs the user's code on a lexer over the buffer. Gives its item, unless that must wait.
    #[inline(always)]
    fn react(&mut self, found: Found) -> Option<(Item<'_, T>, Span)> {
        let (start, end, mode) = (self.scanner.start, self.scanner.end, self.modes.current);
        let extras = self.callbacks.extras.take().expect(PANICKED);
        let mut lex = Lexer::<T::Lent<'_>> {
            scanner: Scanner::new(0),
            modes: mem::take(&mut self.modes),
            bookmark: self.bookmark.clone(),
            origin: self.origin,
            access: Cell::new(Access::Token),
            ..Lexer::with_extras(self.window.text.get(), extras)
        };
        (lex.scanner.start, lex.scanner.end) = (start, end);
        let own = lex.react(found);

        let (emitted, offset) = (lex.ahead.queue.take(), self.origin.offset);
        let overreach = match lex.access.get() {
            Access::Exceeded(call) => Some(describe(call)),
            Access::Whole => Some("replaces the lexer"),
            // At the end of the buffer `next` does not scan, but it does move the start.
            Access::Token => (lex.scanner.has_scanned() || lex.scanner.start != start)
                .then_some("calls `next()`"),
        };
        self.callbacks.extras = Some(lex.extras);
        if let Some(call) = overreach {
            self.callbacks.refuse(&format!(
                "the callback of the token at byte {} {call}, but in a stream it has only its token",
                offset + start
            ));
            self.callbacks.resume = Some(end);
            return None;
        }
        (self.modes, self.bookmark) = (lex.modes, lex.bookmark);
        self.scanner.end = lex.scanner.end;
        if (self.scanner.end, self.modes.current) != (end, mode) {
            self.scanner.interrupt();
        }
        if emitted.is_none() {
            return own.map(|item| (item, offset + start..offset + self.scanner.end));
        }
        let own = own.map(|item| (item, self.scanner.start..self.scanner.end));
        for (item, span) in emitted.into_iter().flatten().chain(own) {
            self.callbacks.park(item, span);
        }
        self.callbacks.resume = Some(self.scanner.end);
        None
    }

    fn unpark(&mut self, parked: Parked<T>, span: Span) -> Option<(Item<'_, T>, Span)> {
        (self.scanner.start, self.scanner.end) = (span.start, span.end);
        let span = self.span();
        let item = match parked {
            Parked::Item(Ok(token)) => Ok(T::relend(token).ok()?),
            Parked::Item(Err(error)) => Err(error),
            Parked::Text(variant, text) => {
                Ok(T::rebuild(variant, self.callbacks.lent.insert(text))?)
            }
        };
        Some((item, span))
    }
}

fn describe(call: Overreach) -> &'static str {
    match call {
        Overreach::Remainder => "calls `remainder()`",
        Overreach::Source => "calls `source()`",
        Overreach::Peek => "looks ahead with `peek()` or `clone()`",
        Overreach::Bump => "calls `bump()`",
        Overreach::Seek => "calls `seek()` with an offset outside the token",
        Overreach::Emit => "calls `emit()` with a span outside the token",
    }
}
