//! The enum of a lexer's modes.

use super::emitter::{Emitter, generated, variable};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

impl Emitter<'_> {
    /// The type `Mode` of the lexer and of its streams.
    pub(super) fn mode_or_unit(&self) -> TokenStream {
        self.mode_type().map_or_else(|| quote!(()), |mode| quote!(#mode))
    }

    pub(super) fn mode_type(&self) -> Option<Ident> {
        let token = &self.lexer.input.ident;
        self.lexer
            .options
            .modes
            .as_ref()
            .map(|_| format_ident!("{token}Mode", token = token, span = token.span()))
    }

    /// The enum, and its impl.
    pub(super) fn modes(&self) -> (TokenStream, TokenStream) {
        let (Some(mode), [first, others @ ..]) = (self.mode_type(), self.lexer.options.modes())
        else {
            return Default::default();
        };
        let visibility = &self.lexer.input.visibility;
        let docs = format!("The modes of the lexer of `{}`.", self.lexer.input.ident);
        let definition = quote! {
            #[doc = #docs]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #mode {
                /// The initial mode.
                #first,
                #(#[doc = "A mode."] #others,)*
            }
        };
        let numbers = 1..=u8::MAX;
        let mode = generated(&mode);
        let index = variable("__index");
        let implementation = quote! {
            #[automatically_derived]
            impl __lex::Mode for #mode {
                #[inline]
                fn index(self) -> __lex::u8 {
                    self as __lex::u8
                }

                #[inline]
                fn from_index(#index: __lex::u8) -> Self {
                    match #index {
                        #(#numbers => #mode::#others,)*
                        _ => #mode::#first,
                    }
                }
            }
        };
        (definition, implementation)
    }
}
