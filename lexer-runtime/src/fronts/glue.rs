//! The calls through which generated code reaches the user's callbacks and types.

use super::callback::{AsField, ErrorFunction, Function, UnitReturn, ValueReturn};
use super::types::{Lex, Lexer};
use crate::engine::{self, FromLexError, FromText, LexError, Lexeme, Outcome, Source};

/// Holds each call whose bounds a user's mistake can break. The compiler names such a call by any
/// path that exports it, so this type and those bounds are exported by none: generated code reaches
/// it through an alias.
pub struct Glue;

/// Stands in for the lexer in a closure whose only use of it is `slice()`.
#[derive(Clone, Copy)]
pub struct Sliced<T>(T);

impl<T: Copy> Sliced<T> {
    /// The token's text. With `self` by value, Clippy would ask users to name this in place of their
    /// closure.
    #[inline(always)]
    pub fn slice(&self) -> T {
        self.0
    }
}

impl Glue {
    /// Calls a closure, which gets its parameter's type from here.
    #[inline(always)]
    pub fn closure<'s, T: Lex<'s>, R>(
        lex: &mut Lexer<'s, T>,
        callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
    ) -> R {
        callback(lex)
    }

    /// The same for a closure that says that it takes `&Lexer`.
    #[inline(always)]
    pub fn shared_closure<'s, T: Lex<'s>, R>(
        lex: &mut Lexer<'s, T>,
        callback: impl FnOnce(&Lexer<'s, T>) -> R,
    ) -> R {
        callback(lex)
    }

    /// The same for one that needs only the text. Without the lexer's address, it lets the lexer stay
    /// in registers, and a stream need not build one.
    #[inline(always)]
    pub fn text_closure<'s, T: Lex<'s>, R>(
        lex: &mut Lexer<'s, T>,
        callback: impl FnOnce(Sliced<&'s T::Source>) -> R,
    ) -> R {
        callback(Sliced(lex.slice()))
    }

    /// The same, but compiled once, and not in each copy of `next`.
    #[inline(always)]
    pub fn far_text_closure<'s, T: Lex<'s>, R>(
        lex: &mut Lexer<'s, T>,
        callback: impl FnOnce(Sliced<&'s T::Source>) -> R,
    ) -> R {
        #[inline(never)]
        fn run<'s, S: Source + ?Sized, R>(
            source: &'s S,
            (start, end): (usize, usize),
            callback: impl FnOnce(Sliced<&'s S>) -> R,
        ) -> R {
            callback(Sliced(source.part(start, end)))
        }
        let Lexeme { source, start, end, .. } = lex.__lexeme();
        run(source, (start, end), callback)
    }

    /// The same for a function, which may take either reference.
    #[inline(always)]
    pub fn function<'s, T: Lex<'s>, R, Access>(
        lex: &mut Lexer<'s, T>,
        callback: impl Function<'s, T, R, Access>,
    ) -> R {
        callback.run(lex)
    }

    /// Calls a closure that is given as `on_error`.
    #[inline(always)]
    pub fn error_closure<'s, T: Lex<'s>>(
        lex: &mut Lexer<'s, T>,
        error: LexError,
        make: impl FnOnce(&mut Lexer<'s, T>, LexError) -> T::Error,
    ) -> T::Error {
        make(lex, error)
    }

    /// The same for a closure that says that it takes `&Lexer`.
    #[inline(always)]
    pub fn shared_error_closure<'s, T: Lex<'s>>(
        lex: &mut Lexer<'s, T>,
        error: LexError,
        make: impl FnOnce(&Lexer<'s, T>, LexError) -> T::Error,
    ) -> T::Error {
        make(lex, error)
    }

    /// The same for a function, which may take either reference. Its result is not tied to
    /// `T::Error` here, so that a wrong one is a plain mismatch of two types.
    #[inline(always)]
    pub fn error_function<'s, T: Lex<'s>, E, Access>(
        lex: &mut Lexer<'s, T>,
        error: LexError,
        make: impl ErrorFunction<'s, T, E, Access>,
    ) -> E {
        make.run(lex, error)
    }

    /// The meaning of a callback's result for a variant that `make` builds from its one field.
    /// That is a pointer, so that the variants with one type of field share this code.
    #[inline(always)]
    pub fn value<V, T, E, Kind, R: ValueReturn<V, T, E, Kind>>(
        returned: R,
        make: fn(V) -> T,
    ) -> Outcome<T, E> {
        returned.outcome(make)
    }

    /// The meaning of a callback's result for a variant with several fields.
    #[inline(always)]
    pub fn token<T, E, R: ValueReturn<T, T, E, AsField>>(returned: R) -> Outcome<T, E> {
        returned.outcome(|token| token)
    }

    /// The meaning of a callback's result for a rule that comes to `own` unless that says otherwise.
    /// `U` is the token, or for [`Self::more`] an `Option` of it.
    #[inline(always)]
    pub fn unit<T, E, R: UnitReturn<T, E>, U: From<T>>(
        returned: R,
        own: Outcome<U, E>,
    ) -> Outcome<U, E> {
        returned
            .outcome()
            .and_then(|token| token.map_or(own, |token| Outcome::Emit(U::from(token))))
    }

    /// Runs a `more` rule, whose match begins the next if `act` gives `Emit(None)`. That is noted
    /// first, so that what its callback peeks at need not be lexed anew, which would double the time
    /// for each such match in a row.
    #[inline(always)]
    pub fn more<'s, T: Lex<'s>>(
        lex: &mut Lexer<'s, T>,
        act: impl FnOnce(&mut Lexer<'s, T>) -> Outcome<Option<T>, T::Error>,
    ) -> Outcome<T, T::Error> {
        lex.engine.set_more(true);
        let outcome = act(lex);
        lex.engine.set_more(matches!(outcome, Outcome::Emit(None)));
        outcome.and_then(|token| token.map_or(Outcome::Skip, Outcome::Emit))
    }

    /// Makes the user's error.
    #[inline(always)]
    pub fn convert<E: FromLexError>(error: LexError) -> E {
        E::from_lex_error(error)
    }

    /// A field that is parsed from the text.
    #[inline(always)]
    pub fn parse<F: FromText>(text: &(impl Source + ?Sized)) -> Option<F> {
        engine::parse(text)
    }
}
