//! Writes the impls. After an error it still writes all that it can, so that no other error follows.

mod arms;
mod automaton;
mod callee;
mod changes;
mod docs;
mod emitter;
mod graph;
mod groups;
mod lex;
mod modes;
mod stream;

use crate::compile::Compiled;
use crate::model::Lexer;
use crate::syntax::{Attribute, Generics, Name};
use emitter::{Emitter, generated};
use lexer_automata::Encoding;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

/// Marks the enum's lifetimes as generated. Lints would else find one that an impl uses only once,
/// or binds to `'static`, and point at the user's enum.
pub fn adopt_lifetimes(generics: &mut Generics) {
    for parameter in &mut generics.parameters {
        if let Name::Lifetime(lifetime) = &mut parameter.name {
            lifetime.set_span(generated(&lifetime.ident).span());
        }
    }
}

pub fn impls(lexer: &Lexer, compiled: &Compiled) -> TokenStream {
    let (input, options) = (lexer.input, &lexer.options);
    let mut generics = input.generics.clone();
    let lifetime = lexer.signature.lifetime.clone();
    if !lexer.borrows() {
        generics.declare(&lifetime);
    }
    let (name, arguments) = (&input.ident, &lexer.signature.arguments);
    let parameters = (!arguments.is_empty()).then(|| quote!(<#(#arguments),*>));
    let emitter = Emitter {
        lexer,
        compiled,
        lifetime,
        generics,
        name: generated(name),
        token: quote!(#name #parameters),
        source: match options.encoding() {
            Encoding::Utf8 => quote!(__lex::str),
            Encoding::Bytes => quote!([__lex::u8]),
        },
        error: options
            .error
            .as_ref()
            .map_or_else(|| quote!(__runtime::LexError), ToTokens::to_token_stream),
        extras: options.extras.as_ref().map_or_else(|| quote!(()), ToTokens::to_token_stream),
    };

    let (mode_enum, mode_impl) = emitter.modes();
    let parts = [
        emitter.automaton(),
        emitter.lex(),
        emitter.inherent(),
        emitter.stream(),
        emitter.display(),
        emitter.graph(),
        mode_impl,
    ];
    // Written once, so that a wrong path is one error.
    let import = match &options.runtime {
        Some(path) => {
            quote_spanned!(path.segments.last().map(|last| &last.name).span()=> use #path as __runtime;)
        }
        None => quote!(
            use ::lexer_runtime as __runtime;
        ),
    };
    let is_deprecated = |all: &[Attribute]| all.iter().any(|own| own.name == "deprecated");
    let has_deprecated = is_deprecated(&input.attributes)
        || lexer.variants.iter().any(|variant| is_deprecated(&variant.syntax.attributes));
    let allow = has_deprecated.then(|| quote!(#[allow(deprecated)]));
    quote! {
        #mode_enum
        #allow
        const _: () = {
            #import
            use __runtime::__private as __lex;
            #(#parts)*
        };
    }
}
