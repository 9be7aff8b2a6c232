//! Settles the type of a callback's result where several impls would fit it.

use super::callback::Filter;
use core::marker::PhantomData;
use core::ops::Deref;

/// Lets `|_| None` and `|lex| lex.slice().parse()` infer their types.
///
/// `expect::<V, _>(&returned).settle()` takes the first of these that the result can be: `V`; `V` in
/// a `Result`, an `Option` or a `Filter`; `V` in a `Filter` in a `Result`. Else it does nothing.
/// Each step is a `Deref`, since the compiler looks for a method along those in order.
#[inline(always)]
pub fn expect<V, R>(_: &R) -> Bare<V, R> {
    Bare(Wrapped(WrappedTwice(PhantomData)))
}

pub struct Bare<V, R>(Wrapped<V, R>);
pub struct Wrapped<V, R>(WrappedTwice<V, R>);
pub struct WrappedTwice<V, R>(PhantomData<(V, R)>);
pub struct Other;

macro_rules! settle {
    ($([$($generics:tt)*] $step:ty;)*) => {$(
        impl<$($generics)*> $step {
            #[inline(always)]
            pub fn settle(&self) {}
        }
    )*};
}

settle! {
    [V] Bare<V, V>;
    [V, F] Wrapped<V, Result<V, F>>;
    [V] Wrapped<V, Option<V>>;
    [V] Wrapped<V, Filter<V>>;
    [V, F] WrappedTwice<V, Result<Filter<V>, F>>;
    [] Other;
}

impl<V, R> Deref for Bare<V, R> {
    type Target = Wrapped<V, R>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<V, R> Deref for Wrapped<V, R> {
    type Target = WrappedTwice<V, R>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<V, R> Deref for WrappedTwice<V, R> {
    type Target = Other;

    #[inline(always)]
    fn deref(&self) -> &Other {
        &Other
    }
}
