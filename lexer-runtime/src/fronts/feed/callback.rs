//! A callback takes a `Lexer`, which borrows its text. So a stream keeps a lexer's state without
//! the text, and joins the two for as long as the engine needs them.
//!
//! No function here is given that lexer's address. So where the callback is inlined, the compiler
//! never builds it.

use super::error::{Cause, Misuse, StreamError};
use super::state::TAKEN;
use crate::engine::{self, Engine, Span, Stack, Window};
use crate::fronts::types::{Item, Lexer, StateOf, Stream};
use crate::scan::{Match, Scanner};
use crate::tables::ModeId;
use core::mem::{self, ManuallyDrop};

impl<T: Stream> StateOf<T> {
    /// Has the engine make the items of the match at `place`. It gives the first, and moves `place`
    /// to that. `None` if there is none, or all wait.
    // The loop in `stepwise` calls it in several places, so there a hint would not do.
    #[cfg_attr(all(feature = "forbid-unsafe", not(debug_assertions)), inline(always))]
    #[cfg_attr(not(all(feature = "forbid-unsafe", not(debug_assertions))), inline)]
    pub fn item<'t>(
        &mut self,
        text: &'t T::Text,
        window: &'t Window,
        matched: Match,
    ) -> Option<Item<'t, T>> {
        let mut guard = Guard(ManuallyDrop::new(Some(Loan::new(self, text, window))));
        let loan = guard.0.as_mut()?;
        let own = engine::item(&mut loan.lexer, matched);
        if T::CALLS_BACK && !loan.is_plain() {
            guard.0.take()?.end_fully();
            mem::forget(guard);
            return own.filter(|_| self.refusal.is_none());
        }
        let emitted = if T::CALLS_BACK { loan.lexer.engine.take_first_emitted() } else { None };
        guard.0.take()?.end();
        mem::forget(guard);
        match emitted {
            Some(emitted) if T::CALLS_BACK => self.put_before(emitted, own, window.offset),
            _ => own,
        }
    }
}

/// A lexer that has a stream's modes and extras.
struct Loan<'a, 't, T: Stream> {
    state: &'a mut StateOf<T>,
    lexer: Lexer<'t, T::Lent<'t>>,
    window: &'t Window,
    /// The mode in which the match was found.
    mode: ModeId,
}

impl<'a, 't, T: Stream> Loan<'a, 't, T> {
    #[inline(always)]
    fn new(state: &'a mut StateOf<T>, text: &'t T::Text, window: &'t Window) -> Self {
        // Asked first, the compiler need not store that they are gone before it can panic.
        assert!(state.extras.is_some(), "{TAKEN}");
        let (extras, mode) = (state.extras.take().expect(TAKEN), state.place.modes.current());
        let mut engine = Engine::new(text);
        engine.scanner = Scanner::successor(state.place.end);
        engine.place.replace(state.place.take_but_span());
        (engine.window, engine.offset) = (Some(window), window.offset);
        Self { state, lexer: Lexer { extras, engine }, window, mode }
    }

    /// False if a callback has emitted several tokens, or has done what a stream cannot allow.
    #[inline(always)]
    fn is_plain(&self) -> bool {
        !self.lexer.engine.is_waiting() && self.misuse().is_none()
    }

    #[inline(always)]
    fn misuse(&self) -> Option<Misuse> {
        match self.lexer.engine.window {
            Some(_) => self.window.unsupported().map(Misuse::Call),
            None => Some(Misuse::Replace),
        }
    }

    /// Gives what is left of the lexer. After a plain loan that owns nothing, and its drop would
    /// need its address.
    #[inline(always)]
    fn end(self) -> ManuallyDrop<impl Sized> {
        let Self { state, lexer: Lexer { extras, engine }, mode, .. } = self;
        let mut engine = ManuallyDrop::new(engine);
        mem::forget(state.extras.replace(extras));
        mem::forget(state.place.replace(engine.place.take_but_span()));
        state.scanner.follow_item(state.place.end, (mode, state.place.modes.current()));
        engine
    }

    /// Ends a loan that may not be plain. That may stop the stream.
    #[cold]
    #[inline(never)]
    fn end_fully(mut self) {
        let offset = self.window.offset;
        if let Some(misuse) = self.misuse() {
            let Self { state, mut lexer, .. } = self;
            state.place.modes = mem::take(&mut lexer.engine.place.modes);
            let cause = Cause::Callback { offset: offset + state.place.start, misuse };
            (state.refusal, state.extras) = (Some(StreamError(cause)), Some(lexer.extras));
            return;
        }
        let engine = &mut self.lexer.engine;
        let own = (engine.place.start, engine.place.end);
        if let Some((item, Span { start, end })) = engine.take_first_emitted() {
            self.state.detach(item, offset + start..offset + end);
        }
        while let Some(item) = engine.take_next() {
            self.state.detach(item, engine.place.span_from(offset));
        }
        (engine.place.start, engine.place.end) = own;
        ManuallyDrop::into_inner(self.end());
    }
}

/// Ends the loan after a panic. Dropping it must stay a move and a call, or the compiler would not
/// inline that.
struct Guard<'a, 't, T: Stream>(ManuallyDrop<Option<Loan<'a, 't, T>>>);

impl<T: Stream> Drop for Guard<'_, '_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(loan) = self.0.take() {
            if T::CALLS_BACK { loan.end_fully() } else { _ = loan.end() }
        }
    }
}
