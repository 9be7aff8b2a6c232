//! The calls that read and change a lexer's mode.

use crate::callback::Outcome;
use crate::lex::Mode;
use crate::{ErrorKind, Lex, Lexer};

/// Each change of mode drops a peeked token, which is then lexed anew.
impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode after the last token. A peeked token has not changed it yet.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.modes.current)
    }

    /// How many modes have been pushed and not popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth
    }

    /// Replaces the current mode.
    #[inline(always)]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.modes.current = mode.index();
        self.mode_changed();
    }

    /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.modes.push(mode.index());
        self.mode_changed();
    }

    /// Returns to the mode before the last push, and gives the one that it left. With nothing
    /// pushed it gives `None` and changes nothing.
    #[inline(always)]
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        let left = self.modes.pop()?;
        self.mode_changed();
        Some(T::Mode::from_index(left))
    }

    #[inline(always)]
    fn mode_changed(&mut self) {
        self.ahead.drop_peeked();
        self.scanner.interrupt();
    }
}

/// The option `pop`. Gives what the rule comes to if there is nothing to pop.
#[inline(always)]
pub fn pop_mode<'s, T: Lex<'s>>(lex: &mut Lexer<'s, T>) -> Option<Outcome<T, T::Error>> {
    lex.pop_mode().is_none().then_some(Outcome::Fault(ErrorKind::NothingToPop))
}
