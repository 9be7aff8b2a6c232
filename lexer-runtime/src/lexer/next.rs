//! From what the scanner finds to the next item.
//!
//! `next` is inlined into its caller, and holds only the way from a batch or from the quick scan to
//! a token that needs no callback. Each step further from that is a function of its own.

use super::Item;
use crate::callback::Outcome;
use crate::lex::{Mode, plain};
use crate::scan::{Claim, Found};
use crate::source::Sealed;
use crate::{ErrorKind, Lex, LexError, Lexer};
use core::ops::ControlFlow;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        // While an item waits, the batch gives nothing.
        let claim = match self.scanner.pop(T::tables()) {
            Some(claim) => claim,
            None if self.ahead.is_waiting() => {
                return self
                    .take_peeked_token()
                    .or_else(|| join(|error| self.next_slowly(None, error)));
            }
            None if !T::HAS_END && self.scanner.end == self.source.as_ref().len() => {
                self.scanner.start = self.scanner.end;
                return None;
            }
            None => self.scanner.scan::<T, true>(self.source.as_ref(), self.scan_mode()),
        };
        match plain(claim.0, self.__lexeme()) {
            Some(token) => Some(Ok(token)),
            None => join(|error| self.act(claim, error)),
        }
    }
}

/// An error has a place of its own, so that a small token comes back in a register.
#[inline(always)]
fn join<T, E>(make: impl FnOnce(&mut Option<E>) -> Option<T>) -> Option<Result<T, E>> {
    let mut error = None;
    match make(&mut error) {
        Some(token) => Some(Ok(token)),
        None => error.map(Err),
    }
}

#[inline(always)]
fn unmatched<'s, T: Lex<'s>>() -> Outcome<T, T::Error> {
    T::__unmatched().map_or(Outcome::Fault(ErrorKind::Unmatched), Outcome::Emit)
}

#[inline(always)]
fn split<T, E>(item: Result<T, E>, error: &mut Option<E>) -> Option<T> {
    item.map_err(|own| *error = Some(own)).ok()
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(always)]
    fn scan_mode(&self) -> u8 {
        if T::Mode::SEVERAL { self.modes.current } else { 0 }
    }

    /// The next item, after a claim that is more than a plain token.
    #[inline(never)]
    fn act(&mut self, claim: Claim, error: &mut Option<T::Error>) -> Option<T> {
        let Some(rule) = claim.rule() else { return self.recover(claim, error) };
        match self.as_callback(
            #[inline(always)]
            |lex| T::__act(lex, rule),
        ) {
            Outcome::Emit(token) if !T::CALLS_BACK || self.ahead.queue.is_empty() => Some(token),
            outcome => self.go_on(outcome, error),
        }
    }

    #[inline(never)]
    fn recover(&mut self, claim: Claim, error: &mut Option<T::Error>) -> Option<T> {
        if !T::HAS_END && self.scanner.start == self.source.as_ref().len() {
            return None;
        }
        if self.scanner.take_stray(T::tables(), self.source.as_ref(), self.scan_mode()) {
            return self.go_on(unmatched(), error);
        }
        self.next_slowly(Some(claim), error)
    }

    #[inline(never)]
    fn go_on(&mut self, outcome: Outcome<T, T::Error>, error: &mut Option<T::Error>) -> Option<T> {
        let own = self.conclude(outcome);
        match self.behind_emitted(own) {
            Some(item) => split(item, error),
            None => self.next_slowly(None, error),
        }
    }

    /// The next item in every case, after `claim` if there is one.
    #[inline(never)]
    fn next_slowly(&mut self, mut claim: Option<Claim>, error: &mut Option<T::Error>) -> Option<T> {
        loop {
            if self.ahead.is_waiting()
                && let ControlFlow::Break(item) = self.take_waiting()
            {
                return split(item?, error);
            }
            let (input, mode) = (self.source.as_ref(), self.scan_mode());
            let claim = claim.take().or_else(|| self.scanner.pop(T::tables()));
            let claim = claim.unwrap_or_else(|| self.scanner.scan::<T, true>(input, mode));
            let found = match self.scanner.confirm::<T, true>(claim, input, mode) {
                Some(rule) => Found::Rule(rule),
                None => self.scanner.scan_carefully(T::tables(), input, mode),
            };
            let own = match found {
                Found::End if self.ended || !T::HAS_END => return None,
                Found::Rule(rule) if let Some(token) = plain(rule, self.__lexeme()) => {
                    return Some(token);
                }
                _ => self.react(found),
            };
            if let Some(item) = self.behind_emitted(own) {
                return split(item, error);
            }
        }
    }

    /// Runs the user's code for what was found, and makes an item of the result, if it has one.
    #[inline]
    pub(crate) fn react(&mut self, found: Found) -> Option<Item<'s, T>> {
        let outcome = self.as_callback(|lex| match found {
            Found::Rule(rule) => T::__act(lex, rule),
            Found::Unmatched => unmatched(),
            Found::Unclosed => Outcome::Fault(ErrorKind::Unclosed),
            Found::End => {
                lex.ended = true;
                T::__end(lex)
            }
        });
        self.conclude(outcome)
    }

    #[inline(always)]
    fn conclude(&mut self, outcome: Outcome<T, T::Error>) -> Option<Item<'s, T>> {
        match outcome {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Error(error) => Some(Err(error)),
            Outcome::Fault(kind) => Some(Err(self.fail(kind))),
        }
    }

    #[inline]
    fn fail(&mut self, kind: ErrorKind) -> T::Error {
        // Not `span()`: a reader makes errors here even for a lexer that has no callbacks.
        let span = self.origin.offset + self.scanner.start..self.origin.offset + self.scanner.end;
        let error = LexError::new(kind, span, self.slice().as_ref(), T::Source::ENCODING);
        self.as_callback(|lex| T::__fail(lex, error))
    }

    #[inline(always)]
    fn as_callback<R>(&mut self, run: impl FnOnce(&mut Self) -> R) -> R {
        let outer = T::CALLS_BACK && core::mem::replace(&mut self.ahead.in_callback, true);
        let result = run(self);
        if T::CALLS_BACK {
            self.ahead.in_callback = outer;
        }
        result
    }
}
