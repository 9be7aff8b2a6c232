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
    pub mod useless;
    pub mod warnings;
}

use derive::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(input) = syn::parse_str(text) {
        let output = expand::expand(input);
        if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
            panic!("{error} in {output}");
        }
    }
});
