//! A lexer's modes, as the user's enum and as a value to keep.

use crate::engine::{ModeStack, Stack};
use crate::tables::ModeId;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

/// The modes of a lexer, numbered from 0.
pub trait Mode: Copy {
    /// Its number.
    fn index(self) -> ModeId;

    /// The mode with this number.
    fn from_index(index: ModeId) -> Self;
}

impl Mode for () {
    #[inline(always)]
    fn index(self) -> ModeId {
        0
    }

    #[inline(always)]
    fn from_index(_: ModeId) {}
}

/// The current mode of a lexer, with those that it has pushed. It borrows nothing, so an editor can
/// keep one for each line. A clone costs the same at any depth. The default is where a lexer starts.
///
/// ```
/// use lexer_runtime::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexer(modes(Code, Comment))]
/// enum Token {
///     #[literal("(*", push = Comment)]
///     Open,
///     #[token("[a-z]+", mode = Comment)]
///     Prose,
/// }
///
/// let mut first_line = Token::lexer("(*");
/// first_line.next();
/// let mut second_line = Token::lexer("note");
/// second_line.set_modes(first_line.modes());
/// assert_eq!(second_line.next(), Some(Ok(Token::Prose)));
/// ```
pub struct Modes<M>(ModeStack, PhantomData<M>);

impl<M> Modes<M> {
    #[inline]
    pub(super) fn of(stack: &impl Stack) -> Self {
        Self(stack.save(), PhantomData)
    }

    #[inline]
    pub(super) fn restore<S: Stack>(self, stack: &mut S) {
        *stack = S::restore(self.0);
    }
}

impl<M> Default for Modes<M> {
    fn default() -> Self {
        Self::of(&ModeStack::default())
    }
}

impl<M> Clone for Modes<M> {
    fn clone(&self) -> Self {
        Self::of(&self.0)
    }
}

impl<M> PartialEq for Modes<M> {
    fn eq(&self, other: &Self) -> bool {
        self.0.depth() == other.0.depth() && self.0.downwards().eq(other.0.downwards())
    }
}

impl<M> Eq for Modes<M> {}

impl<M> Hash for Modes<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.depth().hash(state);
        self.0.downwards().for_each(|mode| mode.hash(state));
    }
}

/// Lists the current mode first.
impl<M: Mode + fmt::Debug> fmt::Debug for Modes<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.downwards().map(M::from_index)).finish()
    }
}
