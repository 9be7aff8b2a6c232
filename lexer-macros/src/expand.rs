//! The stages in order. They need no compiler, so the fuzzer can run them too.

use crate::errors::Errors;
use crate::syntax::Item;
use crate::{compile, emit, parse};

pub fn expand(mut input: Item) -> proc_macro2::TokenStream {
    emit::adopt_lifetimes(&mut input.generics);
    let mut errors = Errors::default();
    let lexer = parse::lexer(&mut input, &mut errors);
    let compiled = compile::compile(&lexer, &mut errors);
    let mut output = errors.into_tokens();
    output.extend(emit::impls(&lexer, &compiled));
    output
}
