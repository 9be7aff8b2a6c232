//! Items that have been made and not yet given out: emitted tokens first, then a peeked one.

use super::queue::Queue;
use super::{Item, Overreach};
use crate::lex::Mode;
use crate::modes::ModeStack;
use crate::scan::{FactSet, Found};
use crate::{Lex, Lexer, Span};
use core::mem;
use core::ops::ControlFlow;

pub(crate) struct Ahead<T, E, F> {
    waiting: Waiting,
    pub in_callback: bool,
    peeked: Option<Peeked<T, E, F>>,
    pub queue: Queue<T, E, F>,
}

/// What `next` must give out before it scans.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Waiting {
    Nothing,
    /// A peeked token that has no effects, and nothing else.
    Token,
    /// A sealed queue, anything peeked, or both.
    More,
}

#[derive(Clone)]
pub(super) struct Peeked<T, E, F> {
    item: Option<Result<T, E>>,
    span: Span,
    effects: Option<Effects<T, E, F>>,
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
        Self { waiting: Waiting::Nothing, in_callback: false, peeked: None, queue: Queue::NONE }
    }

    /// Where scanning goes on, if the last emitted token has been given out.
    #[inline]
    pub fn position(&self) -> Option<usize> {
        self.queue.resume().filter(|_| self.queue.is_empty())
    }

    #[inline(always)]
    pub fn drop_peeked(&mut self) {
        if self.waiting != Waiting::Nothing {
            self.replace_peeked(None);
        }
    }

    /// Drops all that is waiting. What a running callback has emitted stays.
    #[inline(always)]
    pub fn clear(&mut self) {
        if self.waiting != Waiting::Nothing {
            if self.queue.resume().is_some() {
                self.queue = Queue::NONE;
            }
            self.replace_peeked(None);
        }
    }

    #[inline(never)]
    fn replace_peeked(&mut self, peeked: Option<Peeked<T, E, F>>) {
        let any = peeked.is_some() || self.queue.resume().is_some();
        (self.waiting, self.peeked) = (if any { Waiting::More } else { Waiting::Nothing }, peeked);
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
            Waiting::More if self.ahead.peeked.is_some() => {}
            _ if !self.reach(Overreach::Peek) => {}
            Waiting::Nothing if self.scanner.facts.at().is_none() => self.peek_plain(),
            _ => self.peek_with_effects(
                None,
                self.scanner.start..self.scanner.end,
                self.scanner.facts,
            ),
        }
        self.ahead.peeked.as_ref()?.item.as_ref()
    }

    #[inline(always)]
    fn peek_plain(&mut self) {
        let last = self.scanner.start..self.scanner.end;
        let found = self.find();
        let token = if self.scanner.facts.at().is_none() { self.plain(found) } else { None };
        let Some(token) = token else {
            return self.peek_with_effects(Some(found), last, FactSet::EMPTY);
        };
        let peeked = Peeked { item: Some(Ok(token)), span: self.swap_span(last), effects: None };
        // It was `None`, and this spares the code that would drop it.
        mem::forget(self.ahead.peeked.replace(peeked));
        self.ahead.waiting = Waiting::Token;
    }

    /// Makes the next item, of `found` if the scan has been done, and puts the lexer back to
    /// `last` and `facts`.
    #[inline(never)]
    fn peek_with_effects(&mut self, found: Option<Found>, last: Span, facts: T::Facts) {
        let ended = self.ended;
        let modes = if T::Mode::SEVERAL { self.modes.clone() } else { ModeStack::default() };
        self.scanner.end = self.ahead.position().unwrap_or(self.scanner.end);
        self.ahead.waiting = Waiting::Nothing;
        let queue = mem::replace(&mut self.ahead.queue, Queue::NONE);

        let item = match found.map(|found| self.plain(found).ok_or(found)) {
            Some(Ok(token)) => Some(Ok(token)),
            Some(Err(found)) if let ControlFlow::Break(item) = self.handle(found) => item,
            _ => self.next(),
        };

        // The token's callback may have peeked in its turn.
        if let Some(inner) = self.ahead.peeked.take()
            && !self.ahead.queue.hold(inner)
        {
            self.scanner.interrupt();
        }
        let effects = Effects {
            modes: mem::replace(&mut self.modes, modes),
            facts: mem::replace(&mut self.scanner.facts, facts),
            ended: mem::replace(&mut self.ended, ended),
            queue: mem::replace(&mut self.ahead.queue, queue),
        };
        let span = self.swap_span(last);
        self.ahead.replace_peeked(Some(Peeked { item, span, effects: Some(effects) }));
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
    }

    /// Breaks with what `next` is to give, if that is waiting.
    #[inline(always)]
    pub(super) fn take_waiting(&mut self) -> ControlFlow<Option<Item<'s, T>>> {
        match (self.ahead.waiting, &mut self.ahead.peeked) {
            (Waiting::Nothing, _) => ControlFlow::Continue(()),
            (Waiting::Token, Some(peeked)) => {
                let item = peeked.item.take();
                (self.scanner.start, self.scanner.end) = (peeked.span.start, peeked.span.end);
                // It holds nothing now, and this spares the code that would drop it.
                mem::forget(self.ahead.peeked.take());
                self.ahead.waiting = Waiting::Nothing;
                ControlFlow::Break(item)
            }
            _ => self.take_more(),
        }
    }

    #[inline(never)]
    fn take_more(&mut self) -> ControlFlow<Option<Item<'s, T>>> {
        if let Some((item, span)) = self.ahead.queue.pop() {
            self.swap_span(span);
            return ControlFlow::Break(Some(item));
        }
        self.scanner.end = self.ahead.queue.unseal().unwrap_or(self.scanner.end);
        self.ahead.waiting = Waiting::Nothing;
        let Some(peeked) = self.ahead.peeked.take() else { return ControlFlow::Continue(()) };
        self.swap_span(peeked.span);
        if let Some(mut effects) = peeked.effects {
            (self.modes, self.scanner.facts, self.ended) =
                (effects.modes, effects.facts, effects.ended);
            let inner = effects.queue.release();
            self.ahead.queue.adopt(effects.queue);
            self.ahead.replace_peeked(inner);
        }
        ControlFlow::Break(peeked.item)
    }
}
