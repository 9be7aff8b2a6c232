//! What a callback may take and return.

use super::types::{Lex, Lexer};
use crate::engine::{ErrorKind, LexError, Outcome};

/// Returned by a callback, drops the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback, keeps or drops the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives a token with this value.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// What the callback of a variant of `T` with a field of type `V` may return.
///
/// The impls for a `V` and for a whole token would overlap, were it not for `Kind`. The compiler
/// infers it, since no field has the type of its own enum.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs a `{V}`",
    label = "this callback",
    note = "return `T`, `Option<T>`, `Filter<T>`, `Result<T, E>` or `Result<Filter<T>, E>`, where `T` is `{V}` or a whole token, and `E` is `Into<{E}>`"
)]
pub trait ValueReturn<V, T, E, Kind> {
    /// What it means. `make` builds the rule's own variant.
    fn outcome(self, make: fn(V) -> T) -> Outcome<T, E>;
}

/// The callback gives the value of the field.
pub struct AsField;
/// The callback gives any token.
pub struct AsToken;

/// The ways to return a `V`.
trait Wrapper<V, E> {
    fn outcome(self) -> Outcome<V, E>;
}

#[inline(always)]
fn value<V, E, R: Wrapper<V, E>>(returned: R) -> Outcome<V, E> {
    returned.outcome()
}

/// Implements a trait for each type that a callback may return.
macro_rules! returns {
    ($(impl $generics:tt $trait:ty, $type:ty => $output:ty: |$this:pat_param| $outcome:expr;)*) => {
        $(returns!(@one $generics $trait, $type, $output, $this, $outcome);)*
    };
    (@one [$($generics:tt)*] $trait:ty, $type:ty, $output:ty, $this:pat, $outcome:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $trait for $type {
            #[inline(always)]
            fn outcome(self) -> $output {
                let $this = self;
                $outcome
            }
        }
    };
}

returns! {
    impl [V, E] Wrapper<V, E>, V => Outcome<V, E>: |value| Outcome::Emit(value);
    impl [V, E] Wrapper<V, E>, Option<V> => Outcome<V, E>:
        |value| value.map_or(Outcome::Fault(ErrorKind::Rejected), Outcome::Emit);
    impl [V, E] Wrapper<V, E>, Filter<V> => Outcome<V, E>: |filter| match filter {
        Filter::Emit(value) => Outcome::Emit(value),
        Filter::Skip => Outcome::Skip,
    };
    impl [V, E, F: IntoError<E>] Wrapper<V, E>, Result<V, F> => Outcome<V, E>:
        |result| result.map_or_else(|error| Outcome::Error(error.into_error()), Outcome::Emit);
    impl [V, E, F: IntoError<E>] Wrapper<V, E>, Result<Filter<V>, F> => Outcome<V, E>:
        |result| value::<Filter<V>, E, _>(result).and_then(value);
}

macro_rules! value_returns {
    ($($kind:ty, |$make:pat_param| $finish:expr, $value:ty: $([$($error:ident)?] $type:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl<V, T, E, $($error: IntoError<E>)?> ValueReturn<V, T, E, $kind> for $type {
            #[inline(always)]
            fn outcome(self, $make: fn(V) -> T) -> Outcome<T, E> {
                value::<$value, E, _>(self).map($finish)
            }
        }
    )*)*};
}

value_returns! {
    AsField, |make| make, V: [] V, [] Option<V>, [] Filter<V>, [F] Result<Filter<V>, F>;
    AsToken, |_| |token| token, T:
        [] T, [] Option<T>, [] Filter<T>, [F] Result<T, F>, [F] Result<Filter<T>, F>;
}

// Not through the macro, so that the compiler blames the error's type where only that is wrong.
impl<V, T, E, F: IntoError<E>> ValueReturn<V, T, E, AsField> for Result<V, F> {
    #[inline(always)]
    fn outcome(self, make: fn(V) -> T) -> Outcome<T, E> {
        value::<V, E, _>(self).map(make)
    }
}

/// `Into`, with a message in the derive's terms.
#[diagnostic::on_unimplemented(
    message = "this callback fails with a `{Self}`, but the lexer's error type is `{E}`",
    label = "this callback",
    note = "drop the error with `.ok()`, or give `#[lexer(error = E)]` a type with `From<{Self}>`"
)]
pub trait IntoError<E> {
    /// Converts.
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> IntoError<E> for F {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

/// What the callback of a unit variant, of a `skip` rule or of `on_end` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but there is no field to take a value",
    label = "this callback",
    note = "return `()`, `bool`, `Skip`, `Filter<()>`, or a `{T}` alone or in an `Option` or a `Filter`",
    note = "`()`, `Skip`, a `{T}` or a `Filter` may also come in a `Result` whose error is `Into<{E}>`"
)]
pub trait UnitReturn<T, E> {
    /// What it means. `Emit(None)` is the rule's own token.
    fn outcome(self) -> Outcome<Option<T>, E>;
}

/// Each of these means what it would for a field of the type in brackets.
macro_rules! unit_returns {
    ($([$value:ty, $token:expr] $($type:ty),*; $($fallible:ty),*;)*) => {
        returns! { $(
            $(impl ['s, T: Lex<'s>, E] UnitReturn<T, E>, $type => Outcome<Option<T>, E>:
                |returned| value::<$value, E, _>(returned).map($token);)*
            $(impl ['s, T: Lex<'s>, E, F: Into<E>] UnitReturn<T, E>, Result<$fallible, F> => Outcome<Option<T>, E>:
                |returned| value::<$value, E, _>(returned).map($token);)*
        )* }
    };
}

unit_returns! {
    [(), |()| None] (), Option<()>, Filter<()>; (), Filter<()>;
    [T, Some] T, Option<T>, Filter<T>; T, Filter<T>;
}

returns! {
    impl ['s, T: Lex<'s>, E] UnitReturn<T, E>, bool => Outcome<Option<T>, E>:
        |accepted| value::<(), E, _>(accepted.then_some(())).map(|()| None);
    impl ['s, T: Lex<'s>, E] UnitReturn<T, E>, Skip => Outcome<Option<T>, E>: |Skip| Outcome::Skip;
    impl ['s, T: Lex<'s>, E, F: Into<E>] UnitReturn<T, E>, Result<Skip, F> => Outcome<Option<T>, E>:
        |result| value::<Skip, E, _>(result).and_then(|Skip| Outcome::Skip);
}

/// A function that can be a callback. `Access` tells the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "this is not a callback for a lexer of `{T}`",
    label = "this callback",
    note = "a callback is a function whose one parameter is `&mut Lexer<'s, {T}>` or `&Lexer<'s, {T}>`",
    note = "the reference itself takes no lifetime: in `&'a mut Lexer<'a, …>`, drop the first `'a`"
)]
pub trait Function<'s, T: Lex<'s>, R, Access> {
    /// Calls it.
    fn run(self, lex: &mut Lexer<'s, T>) -> R;
}

/// The function takes `&mut Lexer`.
pub struct Exclusive;
/// The function takes `&Lexer`.
pub struct Shared;

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, R, F: FnOnce(&mut Lexer<'s, T>) -> R> Function<'s, T, R, Exclusive> for F {
    #[inline(always)]
    fn run(self, lex: &mut Lexer<'s, T>) -> R {
        self(lex)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, R, F: FnOnce(&Lexer<'s, T>) -> R> Function<'s, T, R, Shared> for F {
    #[inline(always)]
    fn run(self, lex: &mut Lexer<'s, T>) -> R {
        self(lex)
    }
}

/// A function that can be `on_error`. `Access` is as in [`Function`].
#[diagnostic::on_unimplemented(
    message = "this is not an `on_error` for a lexer of `{T}`",
    label = "this function",
    note = "`on_error` takes `&mut Lexer<'s, {T}>` or `&Lexer<'s, {T}>`, and then a `LexError`",
    note = "the reference itself takes no lifetime: in `&'a mut Lexer<'a, …>`, drop the first `'a`"
)]
pub trait ErrorFunction<'s, T: Lex<'s>, E, Access> {
    /// Makes the user's error.
    fn run(self, lex: &mut Lexer<'s, T>, error: LexError) -> E;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, E, F> ErrorFunction<'s, T, E, Exclusive> for F
where
    F: FnOnce(&mut Lexer<'s, T>, LexError) -> E,
{
    #[inline(always)]
    fn run(self, lex: &mut Lexer<'s, T>, error: LexError) -> E {
        self(lex, error)
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lex<'s>, E, F> ErrorFunction<'s, T, E, Shared> for F
where
    F: FnOnce(&Lexer<'s, T>, LexError) -> E,
{
    #[inline(always)]
    fn run(self, lex: &mut Lexer<'s, T>, error: LexError) -> E {
        self(lex, error)
    }
}
