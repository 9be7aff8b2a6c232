//! A lexer's calls on its modes.

use crate::engine::Stack;
use crate::fronts::example::example;
use crate::fronts::modes::{Mode, Modes};
use crate::fronts::types::{Lex, Lexer};

/// Each change of mode drops a peeked token, which is then lexed anew.
impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode after the last token. A peeked token has not changed it yet.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("");
    /// assert_eq!(lex.mode(), TokenMode::Code);
    /// lex.set_mode(TokenMode::Prose);
    /// assert_eq!(lex.mode(), TokenMode::Prose);
    /// ```
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_index(self.engine.place.modes.current())
    }

    /// How many modes have been pushed and not popped.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("");
    /// lex.push_mode(TokenMode::Prose);
    /// let is_left_open = lex.next().is_none() && lex.mode_depth() > 0;
    /// assert!(is_left_open);
    /// ```
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.engine.place.modes.depth()
    }

    /// Replaces the current mode.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("say: 1 = 2");
    /// if lex.next() == Some(Ok(Token::Word("say"))) {
    ///     lex.set_mode(TokenMode::Prose);
    /// }
    /// assert_eq!(lex.next(), Some(Ok(Token::Line(": 1 = 2"))));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.engine.change_modes(|modes| modes.set(mode.index()));
    }

    /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("A title\nsize");
    /// lex.push_mode(TokenMode::Prose);
    /// assert_eq!(lex.next(), Some(Ok(Token::Line("A title"))));
    /// lex.pop_mode();
    /// assert_eq!(lex.next(), Some(Ok(Token::Word("size"))));
    /// ```
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.engine.change_modes(|modes| modes.push(mode.index()));
    }

    /// Returns to the mode before the last push, and gives the one that it left. With nothing
    /// pushed it gives `None` and changes nothing.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("");
    /// lex.push_mode(TokenMode::Prose);
    /// assert_eq!((lex.pop_mode(), lex.pop_mode()), (Some(TokenMode::Prose), None));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn pop_mode(&mut self) -> Option<T::Mode> {
        self.engine.pop_mode().map(T::Mode::from_index)
    }

    /// The current mode and all that are pushed.
    ///
    #[doc = example!()]
    /// let mut lex = Token::lexer("a = 1");
    /// let before = lex.modes();
    /// lex.by_ref().for_each(drop);
    /// assert_eq!(lex.modes(), before); // so an editor need not lex the next line again
    /// ```
    #[inline]
    pub fn modes(&self) -> Modes<T::Mode> {
        Modes::of(&self.engine.place.modes)
    }

    /// Replaces the current mode and all that are pushed.
    ///
    #[doc = example!()]
    /// let (mut first, mut second) = (Token::lexer(""), Token::lexer("a = 1"));
    /// first.push_mode(TokenMode::Prose);
    /// second.set_modes(first.modes());
    /// assert_eq!(second.next(), Some(Ok(Token::Line("a = 1"))));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn set_modes(&mut self, modes: Modes<T::Mode>) {
        self.engine.change_modes(|stack| modes.restore(stack));
    }
}
