//! Iterators that give each token with its place.

use super::example::example;
use super::types::{Lex, Lexer};
use crate::engine::Span;
use core::fmt;
use core::ops::{Deref, DerefMut};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// An iterator of each item with its span.
    ///
    #[doc = example!()]
    /// let items: Vec<_> = Token::lexer("a =").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Word("a")), 0..1), (Ok(Token::Equals), 2..3)]);
    /// ```
    #[inline(always)]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// An iterator of `(start, token, end)`, which is what LALRPOP reads.
    ///
    #[doc = example!()]
    /// assert_eq!(Token::lexer(" =").triples().next(), Some(Ok((1, Token::Equals, 2))));
    /// ```
    #[inline(always)]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

/// Declares a wrapper that derefs to its lexer, and is `Clone` and `Debug` where that is.
macro_rules! adapter {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        pub struct $name<'s, T: Lex<'s>>(Lexer<'s, T>);

        impl<'s, T: Lex<'s>> Deref for $name<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $name<'s, T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }

        impl<'s, T: Lex<'s, Error: Clone, Extras: Clone> + Clone> Clone for $name<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for $name<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    };
}

adapter! {
    /// An iterator of `(item, span)`, from [`Lexer::spanned`]. It derefs to the lexer.
    Spanned
}

impl<'s, T: Lex<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        Some((item, self.0.span()))
    }
}

adapter! {
    /// An iterator of `Ok((start, token, end))` and errors, from [`Lexer::triples`]. It derefs to
    /// the lexer.
    Triples
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        let Span { start, end } = self.0.span();
        Some(item.map(|token| (start, token, end)))
    }
}
