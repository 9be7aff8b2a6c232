//! All that a lexer holds but its extras.

use super::automaton::{Automaton, Slot};
use super::depth::{Callbacks, StackBase};
use super::field::Lexeme;
use super::location::{Bookmark, Location};
use super::modes::Stack;
use super::place::{Peeked, Place, PlaceOf};
use super::queue::Queue;
use super::source::Source;
use super::window::{UnsupportedCall, Window};
use crate::scan::{Batching, Found, Glance, Match, Scanner, apart, whole_byte};

/// A lexer of the tokens `T` and the errors `E` in a text of type `S`.
pub(crate) struct Engine<'s, S: ?Sized, T: Automaton, E> {
    pub source: &'s S,
    pub place: PlaceOf<T>,
    /// It runs ahead of `place` while items wait.
    pub scanner: Scanner<T::ScanRoom>,
    /// In a stream the window's is used.
    pub(super) bookmark: Bookmark,
    /// In a stream, the part of it that `source` is.
    pub window: Option<&'s Window>,
    /// Where `source` begins in the input.
    pub offset: usize,
    pub(super) waiting: Waiting,
    /// A stream cannot peek, and keeps no queue from one callback to the next. So there this holds
    /// the first token that a callback emits, and most callbacks allocate nothing.
    pub(super) peeked: Peeked<PlaceOf<T>, Result<T, E>>,
    pub(super) queue: Queue<'s, S, PlaceOf<T>, Result<T, E>>,
    pub(super) callbacks: Callbacks,
    pub(super) stack_base: StackBase,
    /// The match that is being made into an item.
    pub(super) current: T::MatchSlot,
}

/// The items that have been made and not yet given out.
#[derive(Clone, Copy)]
#[repr(u32)]
pub(super) enum Waiting {
    Nothing,
    /// Just the engine's `peeked`. That is the commonest case, and allocates nothing.
    Peeked,
    /// Those in the queue.
    Queued,
}

impl<'s, S: Source + ?Sized, T: Automaton, E> Engine<'s, S, T, E> {
    #[inline(always)]
    pub fn new(source: &'s S) -> Self {
        Self {
            source,
            place: Place::default(),
            scanner: Scanner::new(source.raw().len()),
            bookmark: Bookmark::new(Location::FIRST),
            window: None,
            offset: 0,
            waiting: Waiting::Nothing,
            peeked: Peeked::default(),
            queue: Queue::new(),
            callbacks: Callbacks::default(),
            stack_base: StackBase::default(),
            current: Default::default(),
        }
    }

    /// An engine for other tokens that goes on at `end`.
    #[inline(always)]
    pub(super) fn successor<U: Automaton, F>(mut self, end: usize) -> Engine<'s, S, U, F> {
        Engine {
            source: self.source,
            place: Place { start: self.place.start.min(end), end, ..Place::default() },
            scanner: Scanner::successor(end),
            bookmark: self.bookmark,
            window: self.window,
            offset: self.offset,
            waiting: Waiting::Nothing,
            peeked: Peeked::default(),
            queue: Queue::new(),
            callbacks: self.callbacks.for_copy(&mut self.stack_base),
            stack_base: self.stack_base,
            current: Default::default(),
        }
    }

    /// Runs `work`, which is rare and not inlined, without giving it this engine's address.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn apart<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        apart(self, Self::new(self.source), work)
    }

    #[inline(always)]
    pub(super) fn glance<P: Batching>(&mut self) -> Glance {
        self.scanner.glance::<T, P, false>(self.source.raw(), self.place.modes.current())
    }

    #[inline(always)]
    pub(super) fn finish<P: Batching>(&mut self, glance: &Glance) -> Option<Match> {
        self.scanner.finish::<T, P>(glance, self.source.raw(), self.place.modes.current())
    }

    /// What the next byte is, if that is a whole match and continues no other. Else undecided.
    #[inline(always)]
    pub(super) fn byte_ahead(&self) -> Found {
        let None = self.place.more.get() else { return Found::UNDECIDED };
        let mode = self.place.modes.current();
        whole_byte(T::tables(), self.source.raw(), self.scanner.position(), mode)
    }

    /// Makes that byte the last item.
    #[inline(always)]
    pub(super) fn enter_byte(&mut self) {
        self.place.start = self.scanner.position();
        self.place.end = self.place.start + 1;
        self.scanner.seek(self.place.end);
    }

    #[inline(always)]
    pub fn lexeme(&self) -> Lexeme<'s, S> {
        let Place { start, end, .. } = self.place;
        Lexeme { source: self.source, start, end, own: self.current.get() }
    }

    /// Whether the whole input is at hand. If not, notes the call for the stream to report.
    #[inline(always)]
    pub fn reach(&self, call: UnsupportedCall) -> bool {
        match self.window {
            Some(window) if T::CALLS_BACK => {
                window.note(call);
                false
            }
            _ => true,
        }
    }

    #[inline(always)]
    pub fn location(&self) -> Location {
        match self.window {
            Some(window) => window.locate(self.place.start, self.source),
            None => self.bookmark.locate(self.place.start, self.source, Location::FIRST),
        }
    }

    #[inline]
    pub fn end_location(&self) -> Location {
        let Place { start, end, .. } = self.place;
        self.location().after(self.source.raw(), start..end, S::ENCODING)
    }
}

impl<S: Source + ?Sized, T: Automaton + Clone, E: Clone> Clone for Engine<'_, S, T, E> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (peeked, queue) = match self.waiting {
            Waiting::Nothing => (Peeked::default(), Queue::new()),
            Waiting::Peeked => (self.peeked.clone(), Queue::new()),
            Waiting::Queued => (Peeked::default(), self.queue.fork()),
        };
        let mut stack_base = self.stack_base;
        Self {
            source: self.source,
            place: self.place.clone(),
            scanner: self.scanner.fork(),
            bookmark: self.bookmark.copy(),
            window: self.window,
            offset: self.offset,
            waiting: self.waiting,
            peeked,
            queue,
            current: Default::default(),
            callbacks: self.callbacks.for_copy(&mut stack_base),
            stack_base,
        }
    }
}
