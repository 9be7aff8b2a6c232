//! The derive of `lexer-runtime`, which is the crate to depend on.
//!
//! `syntax` outlines the enum, `parse` reads its attributes, `fill` plans each variant's fields, `compile` hands the rules to
//! `lexer-automata` and words its findings, and `emit` writes the impls. Each stage notes its
//! errors and goes on with what is sound, so that one build shows every mistake.
#![forbid(unsafe_code)]

mod advice;
mod closer;
mod compile;
mod emit;
mod errors;
mod expand;
mod fill;
mod model;
mod parse;
mod rewrite;
mod syntax;
mod useless;
mod warnings;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lex, attributes(lexer, token, literal, nested, regex, logos))]
pub fn derive_lex(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(syn::parse_macro_input!(input)).into()
}
