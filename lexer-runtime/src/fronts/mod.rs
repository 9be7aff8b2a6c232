//! The last layer: the types that users call. `Lexer` is the engine over a text in memory, `Tokens`
//! keeps all that it gives, `Feed` gives the engine a stream piece by piece, and `Reader` fills a
//! `Feed` from an `io::Read`.

mod adapters;
pub(crate) mod callback;
pub(crate) mod derived;
mod example;
pub(crate) mod expect;
#[cfg(feature = "alloc")]
mod feed;
pub(crate) mod glue;
pub(crate) mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
pub(crate) mod modes;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "alloc")]
mod spans;
#[cfg(feature = "alloc")]
mod tokens;
mod types;

pub use adapters::{Spanned, Triples};
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
#[cfg(feature = "alloc")]
pub use tokens::Tokens;
pub use types::{Lex, Lexer, Stream};
#[cfg(feature = "alloc")]
pub use {feed::StreamError, types::Feed};
#[cfg(feature = "std")]
pub use {reader::ReaderIter, types::Reader};
