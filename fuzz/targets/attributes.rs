//! Any enum through the whole derive, which must not panic and must write well-formed Rust.
#![no_main]

// A `proc-macro` crate cannot be linked into a program, so its modules are built again here.
#[path = "../../lexer-macros/src"]
mod derive {
    pub mod advice;
    pub mod closer;
    pub mod compile;
    pub mod emit;
    pub mod errors;
    pub mod expand;
    pub mod fill;
    pub mod model;
    pub mod parse;
    pub mod rewrite;
    pub mod syntax;
    pub mod useless;
    pub mod warnings;
}

use derive::*;
use quote::ToTokens;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The compiler gives a derive only what it can parse.
    if syn::parse_str::<syn::DeriveInput>(text).is_ok()
        && let Ok(input) = syn::parse_str(text)
    {
        let output = expand::expand(input);
        if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
            assert!(may_hold_malformed_code(text), "{error} in {output}");
        }
    }
});

/// The derive leaves a mistake in an expression inside an option's type to the compiler.
fn may_hold_malformed_code(text: &str) -> bool {
    let mut input = syn::parse_str(text).unwrap();
    let options = parse::lexer(&mut input, &mut errors::Errors::default()).options;
    let assigned = options.types.iter().map(|(_, ty)| ty);
    let mut types = assigned.chain(&options.error).chain(&options.extras);
    types.any(|ty| syn::parse2::<syn::Type>(ty.to_token_stream()).is_err())
}
