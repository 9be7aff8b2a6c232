//! What a match comes to.

use super::error::ErrorKind;

/// What a match comes to.
pub enum Outcome<T, E> {
    /// A token, or the value of its field.
    Emit(T),
    /// Nothing.
    Skip,
    /// The user's error.
    Error(E),
    /// An error that has yet to be converted.
    Fault(ErrorKind),
}

impl<T, E> Outcome<T, E> {
    /// Makes a token of a field's value.
    #[inline(always)]
    pub(crate) fn map<U>(self, make: impl FnOnce(T) -> U) -> Outcome<U, E> {
        self.and_then(|value| Outcome::Emit(make(value)))
    }

    #[inline(always)]
    pub(crate) fn and_then<U>(self, next: impl FnOnce(T) -> Outcome<U, E>) -> Outcome<U, E> {
        match self {
            Self::Emit(value) => next(value),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Error(error),
            Self::Fault(kind) => Outcome::Fault(kind),
        }
    }

    /// A token that was filled from its text, or could not be.
    #[inline(always)]
    pub fn filled<L>(lexeme: L, fill: impl FnOnce(L) -> Option<T>) -> Self {
        fill(lexeme).map_or(Self::Fault(ErrorKind::InvalidValue), Self::Emit)
    }
}
