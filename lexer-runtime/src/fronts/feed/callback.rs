//! A callback takes a `Lexer`, which borrows its text. So a stream keeps a lexer's state without
//! the text, and joins the two for as long as the engine needs them.

use super::error::{Cause, Misuse, StreamError};
use super::state::TAKEN;
use crate::engine::{self, Engine, Place, Stack, Window};
use crate::fronts::types::{Item, Lexer, StateOf, Stream};
use crate::scan::Match;
use core::mem;

impl<T: Stream> StateOf<T> {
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
        let lexer = Lexer { extras: self.extras.take().expect(TAKEN), engine };
        let mut joined = Joined { state: self, lexer: Some(lexer), window, start, mode };
        let item = engine::item(joined.lexer.as_mut()?, matched);
        drop(joined);
        item.filter(|_| self.refusal.is_none())
    }
}

/// Takes the state back from the lexer, after a panic too.
struct Joined<'a, 't, T: Stream> {
    state: &'a mut StateOf<T>,
    lexer: Option<Lexer<'t, T::Lent<'t>>>,
    window: &'t Window,
    /// Where the match starts, and the mode in which it was found.
    start: usize,
    mode: crate::tables::ModeId,
}

impl<T: Stream> Drop for Joined<'_, '_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let (state, offset) = (&mut *self.state, self.window.offset);
        let Some(Lexer { extras, mut engine }) = self.lexer.take() else { return };
        state.extras = Some(extras);
        let replaced = engine.window.is_none().then_some(Misuse::Replace);
        if let Some(misuse) = replaced.or(self.window.unsupported().map(Misuse::Call)) {
            state.refusal =
                Some(StreamError(Cause::Callback { offset: offset + self.start, misuse }));
            (state.place.start, state.place.end) = (self.start, state.scanner.position());
            return;
        }
        let (start, end) = (engine.place.start, engine.place.end);
        while let Some(item) =
            engine.is_waiting().then(|| engine.take_waiting()).flatten().flatten()
        {
            let span = offset + engine.place.start..offset + engine.place.end;
            if let Err(error) = state.detach(item, span) {
                state.refusal = Some(error);
            }
        }
        (state.place, state.bookmark) = (Place { start, end, ..engine.place }, engine.bookmark);
        if (end, state.place.modes.current()) != (state.scanner.position(), self.mode) {
            state.scanner.seek(end);
        }
    }
}
