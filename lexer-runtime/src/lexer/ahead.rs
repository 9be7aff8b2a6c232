//! Items that have been made and not yet given out: emitted tokens first, then a peeked one.

use super::{Item, Overreach};
use crate::lex::Mode;
use crate::modes::ModeStack;
use crate::{Lex, Lexer, Span};
use core::mem;
#[cfg(feature = "alloc")]
use {
    crate::source::Sealed,
    alloc::{boxed::Box, collections::VecDeque},
};

pub(crate) struct Ahead<T, E, F> {
    /// Whether `next` must look here: something is peeked, or the queue is sealed.
    waiting: bool,
    peeked: Option<Peeked<T, E, F>>,
    #[cfg(feature = "alloc")]
    queue: Option<Box<Queue<T, E, F>>>,
}

/// An item, and the lexer as it will be once that is given out.
#[derive(Clone)]
struct Peeked<T, E, F> {
    item: Option<Result<T, E>>,
    span: Span,
    modes: ModeStack,
    facts: F,
    ended: bool,
    #[cfg(feature = "alloc")]
    queue: Option<Box<Queue<T, E, F>>>,
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Queue<T, E, F> {
    items: VecDeque<(Result<T, E>, Span)>,
    /// Where scanning goes on. It is set, which *seals* the queue, when the callback returns.
    resume: Option<usize>,
    /// In the queue of a peeked token: what that token's callback peeked in its turn.
    peeked: Option<Peeked<T, E, F>>,
}

impl<T: Clone, E: Clone, F: Clone> Clone for Ahead<T, E, F> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self {
            waiting: self.waiting,
            peeked: self.peeked.clone(),
            #[cfg(feature = "alloc")]
            queue: self
                .queue
                .as_ref()
                .filter(|queue| queue.resume.is_some() || !queue.items.is_empty())
                .cloned(),
        }
    }
}

impl<T, E, F> Ahead<T, E, F> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            waiting: false,
            peeked: None,
            #[cfg(feature = "alloc")]
            queue: None,
        }
    }

    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.waiting
    }

    /// Where scanning goes on, if the last emitted token has been given out and ends elsewhere.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        #[cfg(feature = "alloc")]
        if let Some(queue) = &self.queue {
            return queue.resume.filter(|_| queue.items.is_empty());
        }
        None
    }

    /// The emitted item that comes next.
    #[inline]
    fn emitted(&self) -> Option<&Result<T, E>> {
        #[cfg(feature = "alloc")]
        if let Some(queue) = &self.queue {
            return queue.resume.and(queue.items.front()).map(|(item, _)| item);
        }
        None
    }

    #[inline]
    pub fn drop_peeked(&mut self) {
        if self.waiting {
            self.peeked = None;
            self.waiting = self.emitted().is_some() || self.position().is_some();
        }
    }

    /// Drops all that is waiting. What a running callback has emitted stays.
    #[inline]
    pub fn clear(&mut self) {
        if mem::take(&mut self.waiting) {
            self.peeked = None;
            #[cfg(feature = "alloc")]
            self.queue.take_if(|queue| queue.resume.is_some());
        }
    }

    #[cfg(feature = "alloc")]
    fn queue(&mut self) -> &mut Queue<T, E, F> {
        self.queue.get_or_insert_with(|| {
            Box::new(Queue { items: VecDeque::new(), resume: None, peeked: None })
        })
    }

    /// Takes what a callback has emitted.
    #[cfg(feature = "std")]
    #[inline]
    pub fn take_emitted(&mut self) -> Option<VecDeque<(Result<T, E>, Span)>> {
        self.queue.take().map(|queue| queue.items)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The item that `next` will give. [`span`](Self::span), [`slice`](Self::slice) and
    /// [`mode`](Self::mode) stay as they are.
    ///
    /// The token's callback runs now, and not again. But `bump`, `seek`, `morph` and a change of
    /// mode drop the peeked token, with its own change of mode, and it is lexed anew.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.ahead.emitted().is_some() {
            return self.ahead.emitted();
        }
        if self.ahead.peeked.is_none() && self.reach(Overreach::Peek) {
            self.look_ahead();
        }
        self.ahead.peeked.as_ref()?.item.as_ref()
    }

    fn look_ahead(&mut self) {
        let (start, end) = (self.scanner.start, self.scanner.end);
        let (facts, ended) = (self.scanner.facts, self.ended);
        let modes = if T::Mode::SEVERAL { self.modes.clone() } else { ModeStack::default() };
        self.scanner.end = self.ahead.position().unwrap_or(end);
        self.ahead.waiting = false;
        #[cfg(feature = "alloc")]
        let queue = self.ahead.queue.take();

        let item = self.next();

        #[cfg(feature = "alloc")]
        if self.ahead.peeked.is_some() {
            self.ahead.queue().peeked = self.ahead.peeked.take();
        }
        #[cfg(not(feature = "alloc"))]
        if self.ahead.peeked.is_some() {
            self.scanner.interrupt();
        }
        self.ahead.peeked = Some(Peeked {
            item,
            span: mem::replace(&mut self.scanner.start, start)
                ..mem::replace(&mut self.scanner.end, end),
            modes: mem::replace(&mut self.modes, modes),
            facts: mem::replace(&mut self.scanner.facts, facts),
            ended: mem::replace(&mut self.ended, ended),
            #[cfg(feature = "alloc")]
            queue: mem::replace(&mut self.ahead.queue, queue),
        });
        self.ahead.waiting = true;
    }

    /// From a callback: queues `token`, to come before the callback's own result.
    ///
    /// Called from elsewhere, it comes before the result of the next callback.
    ///
    /// # Panics
    /// If `span` is no range of whole characters in the input.
    #[cfg(feature = "alloc")]
    #[track_caller]
    pub fn emit(&mut self, token: T, span: Span) {
        let own = self.span();
        if own.start <= span.start && span.end <= own.end || self.reach(Overreach::Emit) {
            let (start, end) = (span.start - self.offset(), span.end.wrapping_sub(self.offset()));
            let whole =
                start <= end && self.source.is_boundary(start) && self.source.is_boundary(end);
            assert!(whole, "the span {span:?} is outside the input or inside a character");
            self.ahead.queue().items.push_back((Ok(token), start..end));
        }
    }

    /// Gives `own` back, unless the callback has emitted tokens. Then it waits behind them.
    #[inline(always)]
    pub(super) fn behind_emitted(&mut self, own: Option<Item<'s, T>>) -> Option<Item<'s, T>> {
        #[cfg(feature = "alloc")]
        if let Some(queue) = self.ahead.queue.as_mut().filter(|queue| !queue.items.is_empty()) {
            queue.items.extend(own.map(|item| (item, self.scanner.start..self.scanner.end)));
            queue.resume = Some(self.scanner.end);
            self.ahead.waiting = true;
            return None;
        }
        own
    }

    /// What `next` is to give, if that is waiting.
    pub(super) fn take_waiting(&mut self) -> Option<Option<Item<'s, T>>> {
        #[cfg(feature = "alloc")]
        if let Some(queue) = &mut self.ahead.queue
            && let Some(resume) = queue.resume
        {
            if let Some((item, span)) = queue.items.pop_front() {
                (self.scanner.start, self.scanner.end) = (span.start, span.end);
                return Some(Some(item));
            }
            (self.scanner.end, queue.resume) = (resume, None);
        }
        self.ahead.waiting = false;
        let peeked = self.ahead.peeked.take()?;
        (self.scanner.start, self.scanner.end) = (peeked.span.start, peeked.span.end);
        (self.modes, self.scanner.facts, self.ended) = (peeked.modes, peeked.facts, peeked.ended);
        #[cfg(feature = "alloc")]
        if let Some(mut queue) = peeked.queue {
            self.ahead.peeked = queue.peeked.take();
            self.ahead.waiting = self.ahead.peeked.is_some() || queue.resume.is_some();
            self.ahead.queue = Some(queue);
        }
        Some(peeked.item)
    }
}
