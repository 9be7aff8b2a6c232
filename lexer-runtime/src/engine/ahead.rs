//! The items that wait, peeked or emitted, and the calls that drop them.

use super::automaton::Automaton;
use super::location::{Bookmark, Location};
use super::modes::Stack;
use super::place::{Detour, Next, Peeked, Place};
use super::queue::Queue;
use super::source::Source;
use super::state::{Engine, Waiting};
use core::{mem, ptr};

/// What `peek` puts back.
pub(super) struct Before<'s, S: ?Sized, M> {
    place: Place<M>,
    position: usize,
    source: &'s S,
}

impl<'s, S: Source + ?Sized, T: Automaton, E> Engine<'s, S, T, E> {
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        !matches!(self.waiting, Waiting::Nothing)
    }

    /// What `next` is to give, unless that has yet to be scanned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_waiting(&mut self) -> Option<Option<Result<T, E>>> {
        let peeked = match mem::replace(&mut self.waiting, Waiting::Nothing) {
            Waiting::Peeked(peeked) => peeked,
            _ => match self.with_queue(Queue::pop)? {
                Next::Emitted(item, span) => {
                    (self.place.start, self.place.end) = (span.start, span.end);
                    return Some(Some(item));
                }
                Next::Peeked(peeked, source) => {
                    source.inspect(|source| self.go_on_in(source));
                    peeked
                }
            },
        };
        self.place = peeked.place;
        Some(peeked.item)
    }

    /// Notes that `peek` shows the first item that waits. False if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn show_waiting(&mut self) -> bool {
        match self.waiting {
            Waiting::Nothing => false,
            Waiting::Peeked(_) => true,
            Waiting::Queued => self.queue.show(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn peeked(&self) -> Option<&Result<T, E>> {
        match &self.waiting {
            Waiting::Peeked(peeked) => peeked.item.as_ref(),
            _ => self.queue.shown(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn before_peek(&self) -> Before<'s, S, T::ModeStack> {
        Before { place: self.place.clone(), position: self.scanner.position(), source: self.source }
    }

    /// Keeps `item`, which `next` has just given, and puts back what the lexer showed before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn keep_peeked(
        &mut self,
        item: Option<Result<T, E>>,
        before: Before<'s, S, T::ModeStack>,
    ) {
        let is_same_text = !T::CALLS_BACK || ptr::eq(self.source, before.source);
        if !self.is_waiting() && is_same_text && before.position == before.place.end {
            let place = mem::replace(&mut self.place, before.place);
            mem::forget(mem::replace(&mut self.waiting, Waiting::Peeked(Peeked { item, place })));
            return;
        }
        // The item's callback may have peeked in its turn, and without a heap there is no room.
        if cfg!(not(feature = "alloc")) {
            self.drop_peeked();
        }
        self.move_peeked_to_queue();
        let detour =
            Detour { from: before.position, source: (!is_same_text).then_some(self.source) };
        let place = mem::replace(&mut self.place, before.place);
        self.with_queue(|queue| queue.push_peeked(Peeked { item, place }, detour));
        if !is_same_text {
            self.go_on_in(before.source);
        }
    }

    /// Drops an item that `peek` has lexed, with all after it, so that it is lexed anew.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop_peeked(&mut self) {
        if !self.is_waiting() {
            return;
        }
        match mem::replace(&mut self.waiting, Waiting::Nothing) {
            Waiting::Peeked(_) => self.scanner.seek(self.place.end),
            _ => match self.with_queue(Queue::drop_peeked) {
                Some(Detour { from, source: None }) => self.scanner.seek(from),
                // What the scanner has learnt is about the other text.
                Some(Detour { from, .. }) => self.scanner = self.scanner.successor(from),
                None => {}
            },
        }
    }

    /// Ends the last item at `end`, and goes on from there. Of the items that wait, only those
    /// stay that a running callback has emitted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn go_to(&mut self, end: usize) {
        if self.is_waiting() {
            self.drop_peeked();
            self.with_queue(Queue::drop_released);
        }
        self.place.end = end;
        self.scanner.seek(end);
    }

    /// Changes the modes, which drops a peeked item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn change_modes<R>(&mut self, change: impl FnOnce(&mut T::ModeStack) -> R) -> R {
        self.drop_peeked();
        self.scanner.change_mode();
        change(&mut self.place.modes)
    }

    /// Leaves the current mode and gives it, unless none was pushed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop_mode(&mut self) -> Option<crate::tables::ModeId> {
        if self.place.modes.depth() == 0 { None } else { self.change_modes(Stack::pop) }
    }

    /// An engine for other tokens. It goes on after the last match if that has given all its items,
    /// and else after the last item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph<U: Automaton, F>(mut self) -> Engine<'s, S, U, F> {
        self.drop_peeked();
        let has_more = self.is_waiting() && self.queue.has_released();
        let end = if has_more { self.place.end } else { self.scanner.position() };
        self.successor(end)
    }

    /// Queues `token`. The span is in `source`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn emit(&mut self, token: T, span: super::Span) {
        self.move_peeked_to_queue();
        let (source, is_held) = (self.source, self.callbacks.has_lexer);
        self.with_queue(|queue| match is_held {
            true => queue.hold(Ok(token), span, source),
            false => queue.push(Ok(token), span),
        });
    }

    /// Before a callback runs, takes away what an outer one has emitted. Nothing else is waiting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn set_emitted_aside(&mut self) -> Queue<'s, S, T::ModeStack, Result<T, E>> {
        if !self.is_waiting() {
            return Queue::new();
        }
        self.waiting = Waiting::Nothing;
        mem::replace(&mut self.queue, Queue::new())
    }

    /// When a callback has ended, lets `next` give what it emitted, and takes back the `outer` ones.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn release_emitted(&mut self, outer: &mut Queue<'s, S, T::ModeStack, Result<T, E>>) {
        if matches!(self.waiting, Waiting::Queued) || !outer.is_empty() {
            self.move_peeked_to_queue();
            let (source, outer) = (self.source, mem::replace(outer, Queue::new()));
            self.with_queue(|queue| queue.release(source, outer));
        }
    }

    /// Gives a callback's `own` item back, unless emitted tokens are ready. Then it waits its turn.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn behind_emitted(&mut self, own: Option<Result<T, E>>) -> Option<Result<T, E>> {
        if !matches!(self.waiting, Waiting::Queued) {
            return own;
        }
        self.queue.behind_ready(own?, self.place.start..self.place.end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_peeked_to_queue(&mut self) {
        if let Waiting::Peeked(peeked) = mem::replace(&mut self.waiting, Waiting::Queued) {
            self.queue.push_peeked(peeked, Detour { from: self.place.end, source: None });
        }
    }

    /// Changes the queue, when nothing waits outside it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_queue<R>(
        &mut self,
        change: impl FnOnce(&mut Queue<'s, S, T::ModeStack, Result<T, E>>) -> R,
    ) -> R {
        let result = change(&mut self.queue);
        let waiting = if self.queue.is_empty() { Waiting::Nothing } else { Waiting::Queued };
        mem::forget(mem::replace(&mut self.waiting, waiting));
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_on_in(&mut self, source: &'s S) {
        (self.source, self.bookmark) = (source, Bookmark::new(Location::FIRST));
    }
}
