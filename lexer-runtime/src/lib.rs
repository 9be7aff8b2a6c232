//! Derive a lexer from a token enum.
//!
//! ```
//! use lexer_runtime::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lexer(skip = r"\s+")]
//! enum Token<'s> {
//!     #[literal("let")]
//!     Let,
//!     #[literal("+")]
//!     Plus,
//!     #[token(r"[0-9]+")]
//!     Int(u64),
//!     #[token(r"[a-z_]\w*")]
//!     Ident(&'s str),
//! }
//!
//! let mut lex = Token::lexer("let x + 1");
//! assert_eq!(lex.next(), Some(Ok(Token::Let)));
//! assert_eq!((lex.span(), lex.slice()), (0..3, "let"));
//! assert_eq!(lex.next(), Some(Ok(Token::Ident("x"))));
//! ```
//!
//! Every lexer keeps five rules:
//!
//! 1. The next token is the longest match of any rule.
//! 2. A tie goes to the higher `priority`, then to the rule written first.
//! 3. A token is never empty.
//! 4. Where no rule matches, there is one `Err` that by default spans one character, and lexing goes on.
//! 5. The time is linear in the input, for every grammar.
//!
//! [The derive](macro@Lex) lists the attributes, and [`Lexer`] the calls. The [manual] has a
//! [tutorial](manual::tutorial), [recipes](manual::recipes) and a
//! [guide from logos](manual::from_logos).
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `alloc` | `Feed`, `Tokens`, `Token::scan`, `emit`, pushing a mode, `LineIndex`, and scanning in batches |
//! | `std` (default) | `alloc`, `Token::reader`, and the choice of vector instructions at run time |
//! | `miette` | `std`, and `miette::Diagnostic` for [`LexError`] |
//! | `forbid-unsafe` | the same calls from a crate with `#![forbid(unsafe_code)]`, and so without vectors or batches |
#![no_std]
#![cfg_attr(not(feature = "forbid-unsafe"), deny(unsafe_code))]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Four layers, each of which imports only those before it.
mod tables;

mod scan;

mod engine;

mod fronts;

pub use engine::{ErrorKind, LexError, Location, Source, Span};
pub use fronts::callback::{Filter, Skip};
pub use fronts::modes::Modes;
#[cfg(feature = "alloc")]
pub use fronts::{Feed, LineIndex, StreamError, Tokens};
pub use fronts::{Lex, Lexer, Spanned, Stream, Triples};
#[cfg(feature = "std")]
pub use fronts::{Reader, ReaderIter};
pub use lexer_macros::Lex;

/// The manual. These modules exist only in the documentation.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}

// Not with the rest, since a message about extras that are not `Default` shows its path.
#[doc(hidden)]
pub use fronts::derived::DefaultExtras;

/// For generated code and this project's tests. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::engine::{Automaton, Lexeme, ModeStack, OneMode, Outcome, borrow};
    pub use crate::fronts::Stream;
    pub use crate::fronts::derived::{Borrowed, PossibleItem};
    pub use crate::fronts::expect::expect;
    pub use crate::fronts::lexer::front::force_path;
    pub use crate::fronts::modes::Mode;
    #[cfg(feature = "__count-steps")]
    pub use crate::scan::steps::steps;
    pub use crate::scan::{
        Batched, Batching, Constants, Match, Path, Sizes, Unbatched, limit_path,
    };
    pub use crate::tables::{
        Aligned, Cell, Encoding, Likely, Rows, Tables, UnmatchedSpan, Words, Zones,
    };
    pub use crate::{callback_code, constants, needs_alloc};
    pub use core::fmt;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32};
    pub use core::result::Result::{self, Err, Ok};

    pub type Glue = crate::fronts::glue::Glue;
}

/// Gives a callback's code back, for the compiler to parse apart from the derive's.
#[doc(hidden)]
#[macro_export]
macro_rules! callback_code {
    ($($code:tt)*) => { $($code)* };
}

/// Gives its code back if the feature `alloc` is on, and an error that names the feature if not.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! needs_alloc {
    ($($code:tt)*) => { $($code)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! needs_alloc {
    ($($code:tt)*) => {
        ::core::compile_error!(
            "`push` needs the feature `alloc` of `lexer-runtime`; `switch` does not"
        )
    };
}
