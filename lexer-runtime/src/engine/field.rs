//! Filling a token's fields from its text.

use super::source::Source;
use crate::scan::Match;
use core::str::FromStr;

/// The text of a token, in its source.
pub struct Lexeme<'s, S: ?Sized> {
    pub(crate) source: &'s S,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The match of its rule, where that is not all of it. With `more` or a closer it is a part.
    pub(crate) own: Option<Match>,
}

impl<'s, S: Source + ?Sized> Lexeme<'s, S> {
    /// All of it.
    #[inline(always)]
    pub fn text(&self) -> &'s S {
        self.source.part(self.start, self.end)
    }

    /// The text between its opener and its closer.
    #[inline]
    pub fn body(&self) -> Option<&'s S> {
        self.own.map(|own| self.source.part(own.pattern_end, own.body_end))
    }
}

/// A view of the source that a field can hold or copy.
pub trait View {
    fn of<S: Source + ?Sized>(text: &S) -> Option<&Self>;
}

impl View for str {
    #[inline(always)]
    fn of<S: Source + ?Sized>(text: &S) -> Option<&Self> {
        text.as_text()
    }
}

impl View for [u8] {
    #[inline(always)]
    fn of<S: Source + ?Sized>(text: &S) -> Option<&Self> {
        Some(text.as_ref())
    }
}

/// A field that holds the text itself, seen as a `V`.
#[inline(always)]
pub fn borrow<'s, V: View + ?Sized + 's, F: From<&'s V>>(
    text: &'s (impl Source + ?Sized),
) -> Option<F> {
    V::of(text).map(F::from)
}

/// `FromStr`, with a message in the derive's terms.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the token's text",
    label = "this field",
    note = "write its type as `&str`, `Cow<str>` or `Box<str>`, implement `FromStr` for it, or give the rule a callback that returns it"
)]
pub trait FromText: Sized {
    /// Parses.
    fn from_text(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromText for F {
    #[inline]
    fn from_text(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

/// A field that is parsed from the text. It would else be compiled for each variant, at each call of
/// `next`.
#[inline(never)]
pub fn parse<F: FromText>(text: &(impl Source + ?Sized)) -> Option<F> {
    F::from_text(text.as_text()?)
}
