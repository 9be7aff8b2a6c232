//! What the parts of the output share. Each has its methods of `Emitter` in a file of its own.

use crate::compile::Compiled;
use crate::model::Lexer;
use crate::syntax::{Expr, Generics};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Ident, Lifetime};

/// What every part of the output refers to.
pub struct Emitter<'a> {
    pub lexer: &'a Lexer<'a>,
    pub compiled: &'a Compiled<'a>,
    /// The source's lifetime.
    pub lifetime: Lifetime,
    /// The enum's generics, with that lifetime if it has none.
    pub generics: Generics,
    /// The enum's name, marked as generated so that lints pass over the paths made from it.
    pub name: Ident,
    /// The enum, with its parameters.
    pub token: TokenStream,
    pub source: TokenStream,
    pub error: TokenStream,
    pub extras: TokenStream,
}

/// A variable that the user's code cannot see, and whose errors point at `at`. One that the borrow
/// checker may name, as it does `the_lexer`, has a name that reads well in its message.
pub fn local(name: &str, at: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(at))
}

/// The same, where no error can concern it.
pub fn variable(name: &str) -> Ident {
    local(name, Span::call_site())
}

/// The user's expression, in a macro of its own: a mistake in its syntax then spoils nothing else.
pub fn written(callback: &Expr) -> TokenStream {
    quote!(__lex::callback_code!(#callback))
}

/// The same item or lifetime, as if the macro had written it.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}
