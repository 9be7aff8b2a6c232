//! What a stream keeps between two calls.

use super::error::StreamError;
use crate::engine::{Automaton, Place, PlaceOf, Slot, Span};
use crate::scan::{Backtrack, Match, Scanner};
use alloc::boxed::Box;
use alloc::collections::VecDeque;

/// All of a lexer that borrows nothing: for the tokens `T`, the extras `X`, a text of type `S` and
/// items of type `I`.
pub(crate) struct State<T: Automaton, X, S: ?Sized, I> {
    pub place: PlaceOf<T>,
    pub scanner: Scanner<T::ScanRoom>,
    /// The scan that came to the end of the input so far.
    pub suspended: Option<Backtrack<T::ScanRoom>>,
    /// `None` only while a callback has them.
    pub(super) extras: Option<X>,
    pub detached: Detached<S, I>,
    /// Why the stream has stopped for good.
    pub refusal: Option<StreamError>,
}

/// A guess at how much of a stream arrives first.
const FIRST_PIECE: usize = 4_096;
pub(super) const TAKEN: &str = "a callback gives the extras back";

impl<T: Automaton, X, S: ?Sized, I> State<T, X, S, I> {
    pub fn new(extras: X) -> Self {
        Self {
            place: Place::default(),
            scanner: Scanner::new(FIRST_PIECE),
            suspended: None,
            extras: Some(extras),
            detached: Detached::new(),
            refusal: None,
        }
    }

    pub fn extras(&self) -> &X {
        self.extras.as_ref().expect(TAKEN)
    }

    pub fn extras_mut(&mut self) -> &mut X {
        self.extras.as_mut().expect(TAKEN)
    }

    /// Whether a callback has left tokens or a refusal, which come before any further scan.
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        !self.detached.is_empty() || self.refusal.is_some()
    }

    /// What `more` rules have matched of the next token.
    pub fn more(&self) -> Option<Match> {
        self.place.more.get().filter(|more| more.end == self.scanner.position())
    }

    /// Where the next token starts, with that part.
    pub fn token_start(&self) -> usize {
        self.more().map_or(self.scanner.position(), |more| more.start)
    }

    /// The next scan may be in another mode.
    pub fn modes_to_change(&mut self) -> &mut T::ModeStack {
        self.scanner.pause();
        &mut self.place.modes
    }
}

/// Emitted tokens that wait, and so may not borrow from the buffer.
pub(crate) struct Detached<S: ?Sized, I> {
    /// The spans count from the start of the stream.
    pub(super) queue: VecDeque<(Owned<Box<S>, I>, Span)>,
    /// While the queue has items, none of their spans starts before this.
    pub(super) earliest: usize,
    /// The text that the last token from the queue borrows.
    pub(super) text: Option<Box<S>>,
}

/// An item in a form that does not borrow from the buffer.
pub(super) enum Owned<K, I> {
    Item(I),
    /// A variant, by number, and what is kept of the text in its one field.
    Text(u32, K),
}

impl<S: ?Sized, I> Detached<S, I> {
    fn new() -> Self {
        Self { queue: VecDeque::new(), earliest: 0, text: None }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }
}
