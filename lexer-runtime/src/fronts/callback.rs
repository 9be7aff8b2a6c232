//! What a callback may return.

use super::lex::Lex;
use super::lexer::Lexer;
use crate::engine::{self, ErrorKind, LexError, Outcome};
use core::marker::PhantomData;
use core::ops::Deref;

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

/// What the callback of a variant with a field of type `V` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs a `{V}`",
    label = "this callback",
    note = "return `T`, `Option<T>`, `Filter<T>`, `Result<T, E>` or `Result<Filter<T>, E>`, where `T` is `{V}` and `E` is `Into<{E}>`"
)]
pub trait ValueReturn<V, E> {
    /// What it means.
    fn outcome(self) -> Outcome<V, E>;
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
    impl [V, E] ValueReturn<V, E>, V => Outcome<V, E>: |value| Outcome::Emit(value);
    impl [V, E] ValueReturn<V, E>, Option<V> => Outcome<V, E>:
        |value| value.map_or(Outcome::Fault(ErrorKind::Rejected), Outcome::Emit);
    impl [V, E] ValueReturn<V, E>, Filter<V> => Outcome<V, E>: |filter| match filter {
        Filter::Emit(value) => Outcome::Emit(value),
        Filter::Skip => Outcome::Skip,
    };
    impl [V, E, F: Into<E>] ValueReturn<V, E>, Result<Filter<V>, F> => Outcome<V, E>:
        |result| value::<Filter<V>, E, _>(result).and_then(value);
}

// Not through `returns!`, so that the compiler blames the error's type where only that is wrong.
impl<V, E, F: IntoError<E>> ValueReturn<V, E> for Result<V, F> {
    #[inline(always)]
    fn outcome(self) -> Outcome<V, E> {
        self.map_or_else(|error| Outcome::Error(error.into_error()), Outcome::Emit)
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

/// Calls a callback, unless too many are running. A closure gets its parameter's type from here.
#[inline(always)]
pub fn call<'s, T: Lex<'s>, R>(
    lex: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> Option<R> {
    if lex.engine.may_call() { Some(engine::call(lex, callback)) } else { None }
}

/// Calls the function given as `on_error`.
#[inline(always)]
pub fn on_error<'s, T: Lex<'s>>(
    lex: &mut Lexer<'s, T>,
    error: LexError,
    make: impl FnOnce(&mut Lexer<'s, T>, LexError) -> T::Error,
) -> T::Error {
    make(lex, error)
}

/// The meaning of a callback's result for a field of type `V`.
#[inline(always)]
pub fn value<V, E, R: ValueReturn<V, E>>(returned: R) -> Outcome<V, E> {
    returned.outcome()
}

/// The meaning of a callback's result for a rule that comes to `own` unless that says otherwise.
#[inline(always)]
pub fn unit<T, E, R: UnitReturn<T, E>>(returned: R, own: Outcome<T, E>) -> Outcome<T, E> {
    returned.outcome().and_then(|token| token.map_or(own, Outcome::Emit))
}

/// Lets `|lex| lex.slice().parse()` infer its type, with or without `.unwrap()`, where several
/// impls would otherwise fit. `expect::<V, _>(&returned).settle()` tries `V`, then `Result<V, _>`,
/// and then does nothing, each step being a `Deref`.
#[inline(always)]
pub fn expect<V, R>(_: &R) -> Expect<V, R> {
    Expect(ExpectResult(PhantomData))
}

pub struct Expect<V, R>(ExpectResult<V, R>);
pub struct ExpectResult<V, R>(PhantomData<(V, R)>);
pub struct Settled;

impl<V> Expect<V, V> {
    #[inline(always)]
    pub fn settle(&self) {}
}

impl<V, F> ExpectResult<V, Result<V, F>> {
    #[inline(always)]
    pub fn settle(&self) {}
}

impl Settled {
    #[inline(always)]
    pub fn settle(&self) {}
}

impl<V, R> Deref for Expect<V, R> {
    type Target = ExpectResult<V, R>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<V, R> Deref for ExpectResult<V, R> {
    type Target = Settled;

    #[inline(always)]
    fn deref(&self) -> &Settled {
        &Settled
    }
}
