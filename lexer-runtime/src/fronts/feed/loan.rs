//! A callback takes a `Lexer`, which borrows its text. So a stream keeps a lexer's state without
//! the text, and joins the two for as long as the engine needs them.

use super::detached::{Detached, Item};
use super::error::{Cause, Deed, StreamError};
use crate::engine::{self, Bookmark, Engine, Location, Place, PlaceOf, Slot, Stack, Window};
use crate::fronts::lex::Stream;
use crate::fronts::lexer::Lexer;
use crate::scan::{Backtrack, Match, Scanner};
use core::mem;

/// All of a lexer that borrows nothing.
pub(crate) struct State<T: Stream> {
    pub place: PlaceOf<T>,
    pub scanner: Scanner<T::ScanRoom>,
    /// The scan that came to the end of the input so far.
    pub suspended: Option<Backtrack<T::ScanRoom>>,
    pub bookmark: Bookmark,
    /// `None` only during a [`Loan`].
    extras: Option<T::State>,
    pub detached: Detached<T>,
    /// Why the stream has stopped for good.
    pub refusal: Option<StreamError>,
}

/// A guess at how much of a stream arrives first.
const FIRST_PIECE: usize = 4_096;
const ON_LOAN: &str = "a loan gives the extras back";

impl<T: Stream> State<T> {
    pub fn new(extras: T::State) -> Self {
        Self {
            place: Place::default(),
            scanner: Scanner::new(FIRST_PIECE),
            suspended: None,
            bookmark: Bookmark::new(Location::FIRST),
            extras: Some(extras),
            detached: Detached::new(),
            refusal: None,
        }
    }

    pub fn extras(&self) -> &T::State {
        self.extras.as_ref().expect(ON_LOAN)
    }

    pub fn extras_mut(&mut self) -> &mut T::State {
        self.extras.as_mut().expect(ON_LOAN)
    }

    /// Where the next token starts, with what `more` rules have matched of it.
    pub fn token_start(&self) -> usize {
        let at = self.scanner.position();
        self.place.more.get().filter(|more| more.end == at).map_or(at, |more| more.start)
    }

    /// The next scan may be in another mode.
    pub fn modes_to_change(&mut self) -> &mut T::ModeStack {
        self.scanner.change_mode();
        &mut self.place.modes
    }

    /// Has the engine make an item of the match at `place`. `None` if there is none, or it waits.
    #[inline(never)]
    pub fn item<'t>(
        &mut self,
        text: &'t T::Text,
        window: &'t Window,
        matched: Match,
    ) -> Option<Item<'t, T>> {
        let mut engine = Engine::new(text);
        engine.scanner.seek(self.place.end);
        let (start, mode) = (self.place.start, self.place.modes.current());
        (engine.place, engine.window) = (mem::take(&mut self.place), Some(window));
        (engine.offset, engine.bookmark) = (window.offset, self.bookmark.copy(window.origin));
        let lexer = Lexer { extras: self.extras.take().expect(ON_LOAN), engine };
        let mut loan = Loan { state: self, lexer: Some(lexer), window, start, mode };
        let item = engine::item(loan.lexer.as_mut()?, matched);
        drop(loan);
        item.filter(|_| self.refusal.is_none())
    }
}

/// Takes the state back from the lexer, after a panic too.
struct Loan<'a, 't, T: Stream> {
    state: &'a mut State<T>,
    lexer: Option<Lexer<'t, T::Lent<'t>>>,
    window: &'t Window,
    /// Where the match starts, and the mode in which it was found.
    start: usize,
    mode: crate::tables::ModeId,
}

impl<T: Stream> Drop for Loan<'_, '_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let (state, offset) = (&mut *self.state, self.window.offset);
        let Some(Lexer { extras, mut engine }) = self.lexer.take() else { return };
        state.extras = Some(extras);
        let replaced = engine.window.is_none().then_some(Deed::Replace);
        if let Some(deed) = replaced.or(self.window.overreach().map(Deed::Call)) {
            state.refusal =
                Some(StreamError(Cause::Callback { offset: offset + self.start, deed }));
            (state.place.start, state.place.end) = (self.start, state.scanner.position());
            return;
        }
        let (start, end) = (engine.place.start, engine.place.end);
        while let Some(item) =
            engine.is_waiting().then(|| engine.take_waiting()).flatten().flatten()
        {
            let span = offset + engine.place.start..offset + engine.place.end;
            if let Err(error) = state.detached.push(item, span) {
                state.refusal = Some(error);
            }
        }
        (state.place, state.bookmark) = (Place { start, end, ..engine.place }, engine.bookmark);
        if (end, state.place.modes.current()) != (state.scanner.position(), self.mode) {
            state.scanner.seek(end);
        }
    }
}
