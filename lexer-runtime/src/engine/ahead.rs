//! The items that wait, peeked or emitted, and the calls that drop them.

use super::automaton::{Automaton, Slot};
use super::location::{Bookmark, Location};
use super::modes::Stack;
use super::place::{PeekOrigin, Place, PlaceOf, Queued, Span};
use super::queue::Queue;
use super::source::Source;
use super::state::{Engine, Waiting};
use crate::scan::{Match, Scanner};
use core::{mem, ptr};

/// What `peek` puts back.
pub(super) struct Before<'s, S: ?Sized, P> {
    place: P,
    pub position: usize,
    source: &'s S,
}

impl<'s, S: Source + ?Sized, T: Automaton, E> Engine<'s, S, T, E> {
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        !matches!(self.waiting, Waiting::Nothing)
    }

    /// Whether what `next` is to give needs no scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn has_next(&self) -> bool {
        matches!(self.waiting, Waiting::Peeked) || self.queue.has_released()
    }

    /// What `next` is to give, if `has_next`, and else `None`. The two are apart so that this code is
    /// no part of the loop in `next`, before which the compiler would prepare for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn take_next(&mut self) -> Option<Result<T, E>> {
        if matches!(self.waiting, Waiting::Peeked) {
            self.waiting = Waiting::Nothing;
            let modes = mem::take(&mut self.peeked.place.modes);
            self.place.replace(Place { modes, ..self.peeked.place });
            return self.peeked.item.take();
        }
        match self.with_queue(Queue::pop)? {
            Queued::Emitted(item, span) => {
                (self.place.start, self.place.end) = (span.start, span.end);
                Some(item)
            }
            Queued::Peeked(peeked, origin) => {
                if let (true, Some(source)) = (T::CALLS_BACK, origin.source) {
                    self.go_on_in(source);
                }
                self.place.replace(peeked.place);
                peeked.item
            }
        }
    }

    /// Notes that `peek` shows the first item that waits. False if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn show_waiting(&mut self) -> bool {
        match self.waiting {
            Waiting::Nothing => false,
            Waiting::Peeked => true,
            Waiting::Queued => self.queue.show(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn peeked(&self) -> Option<&Result<T, E>> {
        match self.waiting {
            Waiting::Peeked => self.peeked.item.as_ref(),
            _ => self.queue.shown(),
        }
    }

    /// The span of the item that `peek` has just shown.
    #[inline]
    pub fn peeked_span(&self) -> Option<Span> {
        let span = |place: &PlaceOf<T>| place.start..place.end;
        match self.waiting {
            Waiting::Peeked => Some(span(&self.peeked.place)),
            _ => self.queue.shown_span(span),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn before_peek(&self) -> Before<'s, S, PlaceOf<T>> {
        Before { place: self.place.clone(), position: self.scanner.position(), source: self.source }
    }

    /// Keeps a token that has changed nothing, when no other item waits.
    #[inline(always)]
    pub(super) fn keep_plain(&mut self, token: T, Match { start, end, .. }: Match) {
        self.peeked.place.replace(Place { start, end, ..self.place.clone() });
        mem::forget(self.peeked.item.replace(Ok(token)));
        self.waiting = Waiting::Peeked;
    }

    /// Keeps `item`, which `next` has just given, and puts back what the lexer showed before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn keep_peeked(
        &mut self,
        item: Option<Result<T, E>>,
        before: Before<'s, S, PlaceOf<T>>,
    ) {
        let is_alone = !T::CALLS_BACK || !self.is_waiting() && ptr::eq(self.source, before.source);
        let is_alone = is_alone && before.position == before.place.end;
        let place = self.place.replace(before.place);
        if !is_alone {
            self.make_room(place.end);
        }
        mem::forget(mem::replace(&mut self.peeked.item, item));
        self.peeked.place.replace(place);
        self.waiting = Waiting::Peeked;
        if !is_alone {
            self.queue_peeked(before.position, before.source);
        }
    }

    /// The callback of a peeked item, which ends at `end`, may have peeked in its turn.
    #[cold]
    #[inline(never)]
    fn make_room(&mut self, end: usize) {
        if cfg!(feature = "alloc") { self.move_peeked_to_queue(end) } else { self.drop_peeked(end) }
    }

    /// The peek began at `from` in `source`.
    #[cold]
    #[inline(never)]
    fn queue_peeked(&mut self, from: usize, source: &'s S) {
        let peeked = mem::take(&mut self.peeked);
        let other = (!ptr::eq(self.source, source)).then_some(self.source);
        self.with_queue(|queue| queue.push_peeked(peeked, PeekOrigin { from, source: other }));
        if other.is_some() {
            self.go_on_in(source);
        }
    }

    /// Drops an item that `peek` has lexed, with all after it, so that it is lexed anew. The item
    /// before it ends at `end`.
    #[cold]
    #[inline(never)]
    fn drop_peeked(&mut self, end: usize) {
        match mem::replace(&mut self.waiting, Waiting::Nothing) {
            Waiting::Peeked => {
                self.peeked.item = None;
                self.scanner.seek(end);
            }
            _ => match self.with_queue(Queue::drop_peeked) {
                Some(PeekOrigin { from, source: None }) => self.scanner.seek(from),
                // What the scanner has learnt is about the other text.
                Some(PeekOrigin { from, .. }) => self.scanner = Scanner::successor(from),
                None => {}
            },
        }
    }

    /// The same for the item after the last, at the cost of one test where nothing waits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn drop_any_peeked(&mut self) {
        if self.is_waiting() {
            self.apart(|engine| engine.drop_peeked(engine.place.end));
        }
    }

    /// Gives the last item this span, and goes on after it. Of the items that wait, only those
    /// stay that a running callback has emitted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn go_to(&mut self, Span { start, end }: Span) {
        if self.is_waiting() {
            self.apart(Self::drop_waiting);
        }
        let is_more = T::MoreSlot::IS_USED && self.place.is_more();
        (self.place.start, self.place.end) = (start, end);
        if is_more {
            self.place.note_more();
        }
        self.scanner.seek(end);
    }

    #[cold]
    #[inline(never)]
    fn drop_waiting(&mut self) {
        self.drop_peeked(self.place.end);
        self.with_queue(Queue::drop_released);
    }

    /// Changes the modes, which drops a peeked item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn change_modes<R>(&mut self, change: impl FnOnce(&mut T::ModeStack) -> R) -> R {
        self.drop_any_peeked();
        self.scanner.pause();
        change(&mut self.place.modes)
    }

    /// Says whether the last match begins the next. A change drops an item which was peeked before it.
    #[inline]
    pub fn set_more(&mut self, is_more: bool) {
        if T::MoreSlot::IS_USED && self.place.is_more() != is_more {
            self.drop_any_peeked();
            if is_more { self.place.note_more() } else { self.place.more = Default::default() }
        }
    }

    /// Leaves the current mode and gives it, unless none was pushed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn pop_mode(&mut self) -> Option<crate::tables::ModeId> {
        if self.place.modes.depth() == 0 { None } else { self.change_modes(Stack::pop) }
    }

    /// An engine for other tokens. It goes on after the last match if that has given all its items,
    /// and else after the last item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn morph<U: Automaton, F>(mut self) -> Engine<'s, S, U, F> {
        self.drop_any_peeked();
        let has_more = self.is_waiting() && self.queue.has_released();
        let end = if has_more { self.place.end } else { self.scanner.position() };
        self.successor(end)
    }

    /// Queues `token`. The span is in `source`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn emit(&mut self, token: T, span: Span) {
        if self.window.is_some() && self.callbacks.has_lexer() && self.peeked.item.is_none() {
            (self.peeked.place.start, self.peeked.place.end) = (span.start, span.end);
            self.peeked.item = Some(Ok(token));
            return;
        }
        self.move_peeked_to_queue(self.place.end);
        let (source, callbacks) = (self.source, self.callbacks);
        self.with_queue(|queue| match callbacks.has_lexer() {
            true => queue.hold(Ok(token), span, source),
            false => queue.push(Ok(token), span, source),
        });
    }

    /// In a stream, the first token that a callback has emitted, which is not in the queue.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn take_first_emitted(&mut self) -> Option<(Result<T, E>, Span)> {
        let item = self.peeked.item.take()?;
        Some((item, self.peeked.place.start..self.peeked.place.end))
    }

    /// Before a callback runs, takes away what an outer one has emitted. Nothing else is waiting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn set_emitted_aside(&mut self) -> Queue<'s, S, PlaceOf<T>, Result<T, E>> {
        debug_assert!(T::CALLS_BACK || !self.is_waiting());
        // It is written in any case, which tells the compiler that a change of mode drops no item.
        match mem::replace(&mut self.waiting, Waiting::Nothing) {
            Waiting::Queued if T::CALLS_BACK => mem::replace(&mut self.queue, Queue::new()),
            _ => Queue::new(),
        }
    }

    /// When a callback has ended, lets `next` give what it emitted, and takes back the `outer` ones.
    /// True if any token is ready.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn release_emitted(
        &mut self,
        outer: Queue<'s, S, PlaceOf<T>, Result<T, E>>,
    ) -> bool {
        if T::CALLS_BACK && outer.is_used() {
            return self.apart(|engine| engine.release(outer));
        }
        mem::forget(outer);
        let source = self.source;
        T::CALLS_BACK
            && matches!(self.waiting, Waiting::Queued)
            && self.with_queue(|queue| queue.release(source))
    }

    #[cold]
    #[inline(never)]
    fn release(&mut self, outer: Queue<'s, S, PlaceOf<T>, Result<T, E>>) -> bool {
        self.move_peeked_to_queue(self.place.end);
        let is_ready = self.queue.release(self.source);
        self.with_queue(|queue| queue.hold_again(outer));
        is_ready
    }

    /// Puts a callback's own item behind the tokens that it emitted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn queue_own(&mut self, own: Result<T, E>) {
        self.queue.push(own, self.place.start..self.place.end, self.source);
    }

    /// The item before it ends at `end`.
    #[inline]
    fn move_peeked_to_queue(&mut self, end: usize) {
        if let Waiting::Peeked = mem::replace(&mut self.waiting, Waiting::Queued) {
            self.queue
                .push_peeked(mem::take(&mut self.peeked), PeekOrigin { from: end, source: None });
        }
    }

    /// Changes the queue, when nothing waits outside it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn with_queue<R>(
        &mut self,
        change: impl FnOnce(&mut Queue<'s, S, PlaceOf<T>, Result<T, E>>) -> R,
    ) -> R {
        let result = change(&mut self.queue);
        self.waiting = if self.queue.is_empty() { Waiting::Nothing } else { Waiting::Queued };
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn go_on_in(&mut self, source: &'s S) {
        (self.source, self.bookmark) = (source, Bookmark::new(Location::FIRST));
    }
}
