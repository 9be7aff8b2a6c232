//! Items that have been made and not yet given out: emitted tokens first, then a peeked one.

use super::queue::Queue;
use super::{Item, Overreach};
use crate::lex::Mode;
use crate::modes::ModeStack;
use crate::scan::FactSet;
use crate::{Lex, Lexer, Span};
use core::mem;
use core::ops::ControlFlow;

pub(crate) struct Ahead<T, E, F> {
    waiting: Waiting,
    pub in_callback: bool,
    peeked: Peeked<T, E, F>,
    pub queue: Queue<T, E, F>,
}

/// What `next` must give out before it scans. Unless that is nothing, the scanner is on hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Waiting {
    Nothing,
    /// A peeked token that has no effects, and nothing else.
    Token,
    /// A sealed queue, anything peeked, or both.
    More,
}

/// With no item and no effects, nothing is peeked. With effects alone, the end is.
#[derive(Clone)]
pub(super) struct Peeked<T, E, F> {
    item: Option<Result<T, E>>,
    span: Span,
    effects: Option<Effects<T, E, F>>,
}

impl<T, E, F> Peeked<T, E, F> {
    #[inline(always)]
    fn nothing() -> Self {
        Self { item: None, span: 0..0, effects: None }
    }

    fn is_something(&self) -> bool {
        self.item.is_some() || self.effects.is_some()
    }

    fn take(&mut self) -> Option<Self> {
        self.is_something().then(|| mem::replace(self, Self::nothing()))
    }
}

/// The lexer as it will be once a peeked item is given out.
#[derive(Clone)]
struct Effects<T, E, F> {
    modes: ModeStack,
    facts: F,
    ended: bool,
    queue: Queue<T, E, F>,
}

impl<T: Clone, E: Clone, F: Clone> Clone for Ahead<T, E, F> {
    #[inline(always)]
    fn clone(&self) -> Self {
        match self.waiting {
            Waiting::Nothing => Self::new(),
            waiting => {
                // What a running callback has emitted comes before its token, so not in a clone.
                let queue = self.queue.resume().map_or(Queue::NONE, |_| self.queue.clone());
                Self { waiting, in_callback: false, peeked: self.peeked.clone(), queue }
            }
        }
    }
}

impl<T, E, F> Ahead<T, E, F> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            waiting: Waiting::Nothing,
            in_callback: false,
            peeked: Peeked::nothing(),
            queue: Queue::NONE,
        }
    }

    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.waiting != Waiting::Nothing
    }

    /// Where scanning goes on, if the last emitted token has been given out.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        self.queue.resume().filter(|_| self.queue.is_empty())
    }

    #[inline(always)]
    pub fn drop_peeked(&mut self) {
        if self.is_waiting() {
            self.forget_peeked();
        }
    }

    /// Drops all that is waiting. What a running callback has emitted stays.
    #[inline(always)]
    pub fn clear(&mut self) {
        if self.is_waiting() {
            if self.queue.resume().is_some() {
                self.queue = Queue::NONE;
            }
            self.forget_peeked();
        }
    }

    #[cold]
    #[inline(never)]
    fn forget_peeked(&mut self) {
        self.replace_peeked(None);
    }

    #[inline(never)]
    fn replace_peeked(&mut self, peeked: Option<Peeked<T, E, F>>) {
        let any = peeked.is_some() || self.queue.resume().is_some();
        self.waiting = if any { Waiting::More } else { Waiting::Nothing };
        self.peeked = peeked.unwrap_or_else(Peeked::nothing);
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
        match self.ahead.waiting {
            Waiting::Token => {}
            Waiting::More if self.ahead.queue.front().is_some() => return self.ahead.queue.front(),
            Waiting::More if self.ahead.peeked.is_something() => {}
            _ if self.reach(Overreach::Peek) => self.look_ahead(),
            _ => {}
        }
        self.ahead.peeked.item.as_ref()
    }

    /// Makes the next item, and puts the lexer back as it was.
    #[inline(always)]
    fn look_ahead(&mut self) {
        let last = self.scanner.start..self.scanner.end;
        let modes = if T::Mode::SEVERAL { self.modes.clone() } else { ModeStack::default() };
        let ended = self.ended;
        if self.ahead.is_waiting()
            || !self.ahead.queue.is_empty()
            || self.scanner.facts.at().is_some()
        {
            return self.look_past_queue(last, modes);
        }
        let item = self.next();
        let span = self.swap_span(last);
        let is_unchanged = !self.ahead.is_waiting()
            && (!T::Mode::SEVERAL || self.modes.is(&modes))
            && (!T::HAS_END || self.ended == ended)
            && self.scanner.facts.at().is_none();
        match item {
            Some(Ok(token)) if is_unchanged => {
                (self.ahead.peeked.item, self.ahead.peeked.span) = (Some(Ok(token)), span);
                self.ahead.waiting = Waiting::Token;
                self.scanner.hold();
            }
            item => self.put_back(
                item,
                span,
                Effects { modes, facts: FactSet::EMPTY, ended, queue: Queue::NONE },
            ),
        }
    }

    /// The same, where there may be a queue or facts to keep.
    #[inline(never)]
    fn look_past_queue(&mut self, last: Span, modes: ModeStack) {
        self.scanner.end = self.ahead.position().unwrap_or(last.end);
        self.ahead.waiting = Waiting::Nothing;
        let queue = mem::replace(&mut self.ahead.queue, Queue::NONE);
        let before = Effects { modes, facts: self.scanner.facts, ended: self.ended, queue };
        let item = self.next();
        let span = self.swap_span(last);
        self.put_back(item, span, before);
    }

    /// Keeps `item` as peeked, and exchanges its effects for what was there before.
    #[inline(never)]
    fn put_back(
        &mut self,
        item: Option<Item<'s, T>>,
        span: Span,
        mut effects: Effects<T, T::Error, T::Facts>,
    ) {
        // The token's callback may have peeked in its turn.
        if let Some(inner) = self.ahead.peeked.take()
            && !self.ahead.queue.hold(inner)
        {
            self.scanner.interrupt();
        }
        mem::swap(&mut self.modes, &mut effects.modes);
        mem::swap(&mut self.scanner.facts, &mut effects.facts);
        mem::swap(&mut self.ended, &mut effects.ended);
        mem::swap(&mut self.ahead.queue, &mut effects.queue);
        self.ahead.replace_peeked(Some(Peeked { item, span, effects: Some(effects) }));
        self.scanner.hold();
    }

    #[inline(always)]
    fn swap_span(&mut self, span: Span) -> Span {
        mem::replace(&mut self.scanner.start, span.start)
            ..mem::replace(&mut self.scanner.end, span.end)
    }

    /// Gives `own` back, unless the callback has emitted tokens. Then it waits behind them.
    #[inline(always)]
    pub(super) fn behind_emitted(&mut self, own: Option<Item<'s, T>>) -> Option<Item<'s, T>> {
        if !T::CALLS_BACK || self.ahead.queue.is_empty() {
            return own;
        }
        self.seal(own);
        None
    }

    /// Ends the queue with `own`, if there is one, and makes it the next to be given out.
    pub(super) fn seal(&mut self, own: Option<Item<'s, T>>) {
        self.ahead.queue.seal(own, self.scanner.start..self.scanner.end);
        self.ahead.waiting = Waiting::More;
        self.scanner.hold();
    }

    /// The peeked item, if nothing else is waiting.
    #[inline(always)]
    pub(super) fn take_peeked_token(&mut self) -> Option<Item<'s, T>> {
        if self.ahead.waiting != Waiting::Token {
            return None;
        }
        self.ahead.waiting = Waiting::Nothing;
        self.swap_span(self.ahead.peeked.span.clone());
        self.scanner.release();
        self.ahead.peeked.item.take()
    }

    /// Breaks with what `next` is to give, if that is waiting.
    #[inline(never)]
    pub(super) fn take_waiting(&mut self) -> ControlFlow<Option<Item<'s, T>>> {
        if let Some((item, span)) = self.ahead.queue.pop() {
            self.swap_span(span);
            return ControlFlow::Break(Some(item));
        }
        self.scanner.end = self.ahead.queue.unseal().unwrap_or(self.scanner.end);
        self.ahead.waiting = Waiting::Nothing;
        let Some(peeked) = self.ahead.peeked.take() else {
            self.scanner.release();
            return ControlFlow::Continue(());
        };
        self.swap_span(peeked.span);
        if let Some(mut effects) = peeked.effects {
            (self.modes, self.scanner.facts, self.ended) =
                (effects.modes, effects.facts, effects.ended);
            let inner = effects.queue.release();
            self.ahead.queue.adopt(effects.queue);
            self.ahead.replace_peeked(inner);
        }
        if !self.ahead.is_waiting() {
            self.scanner.release();
        }
        ControlFlow::Break(peeked.item)
    }
}
