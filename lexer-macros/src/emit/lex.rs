//! The impls of `Lex` and `Display`, and the function `lexer`.

use super::callee::Callee;
use super::emitter::{Emitter, local, variable, written};
use super::{arms, docs};
use crate::syntax::Body;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

impl Emitter<'_> {
    pub(super) fn lex(&self) -> TokenStream {
        let Self { lifetime, token, source, error, extras, .. } = self;
        let (generics, bounds) = self.generics.for_impl();
        let mode = self.mode_or_unit();
        let names = self.names();
        let arms::Arms { units, sliced, plain, act } = self.arms();
        let before_arms = self.before_arms();
        let numbers = (0..units.len()).map(proc_macro2::Literal::usize_unsuffixed);
        let (lex, rule, lexeme, fault) = (
            variable("the_lexer"),
            variable("__rule"),
            variable("the_lexeme"),
            variable("__error"),
        );
        let lexer = quote!(#lex: &mut __runtime::Lexer<#lifetime, Self>);

        let options = &self.lexer.options;
        let fail = match &options.on_error {
            Some(make) => {
                let caller = local(Callee::of(make, self.lexer).as_on_error(), make.span());
                let make = written(make);
                quote_spanned!(caller.span()=> __lex::Glue::#caller(#lex, #fault, #make))
            }
            None => {
                quote_spanned!(local("f", error.span()).span()=> __lex::Glue::convert::<#error>(#fault))
            }
        };
        let unmatched = self.lexer.variants.iter().find(|variant| variant.is_unmatched);
        let unmatched = unmatched.zip(self.compiled.unmatched.as_ref()).map(|(variant, plan)| {
            let filled = self.filled(None, variant.syntax, plan);
            quote! {
                #[inline]
                fn __unmatched(#lexer) -> __lex::Outcome<Self, #error> {
                    __lex::Outcome::filled(#lex.__lexeme(), |#lexeme| #filled)
                }
            }
        });
        let group = self.group_function();
        let end = options.on_end.as_ref().map(|callback| {
            let body = self.unit_callback(callback, &quote!(__lex::Outcome::Skip));
            let check = arms::check_depth();
            quote!(fn __end(#lexer) -> __lex::Outcome<Self, #error> { #check #body })
        });
        quote! {
            #[automatically_derived]
            impl #generics __runtime::Lex<#lifetime> for #token #bounds {
                type Source = #source;
                type Error = #error;
                type Extras = #extras;
                type Mode = #mode;

                fn name(&self) -> &'static __lex::str {
                    #names
                }

                const __UNITS: __lex::Constants<Self> = __lex::constants![#(#numbers => #units,)*];

                #[inline(always)]
                fn __sliced(#rule: __lex::u32, #lexeme: __lex::Lexeme<#lifetime, #source>) -> __lex::Option<Self> {
                    match #rule {
                        #sliced
                        _ => __lex::None,
                    }
                }

                // Unoptimised, its large frame would pile up where callbacks call `next`.
                #[cfg_attr(not(debug_assertions), inline(always))]
                #[cfg_attr(debug_assertions, inline)]
                fn __plain(#rule: __lex::u32, #lexeme: __lex::Lexeme<#lifetime, #source>) -> __lex::Option<Self> {
                    match #rule {
                        #sliced
                        #plain
                        _ => __lex::None,
                    }
                }

                #[inline(always)]
                fn __act(#lexer, #rule: __lex::u32) -> __lex::Outcome<Self, #error> {
                    #before_arms
                    match #rule {
                        #act
                        _ => __lex::Outcome::Fault(__runtime::ErrorKind::InvalidValue),
                    }
                }

                #[inline]
                fn __fail(#lexer, #fault: __runtime::LexError) -> #error {
                    #fail
                }

                #unmatched
                #group
                #end
            }
        }
    }

    pub(super) fn inherent(&self) -> TokenStream {
        let Self { lifetime, token, source, extras, .. } = self;
        let input = self.lexer.input;
        let (generics, bounds) = input.generics.for_impl();
        let declared = (!self.lexer.borrows()).then(|| quote!(<#lifetime>));
        let (visibility, docs) = (&input.visibility, docs::lexer(self.lexer, self.compiled));
        let text = variable("source");
        // With `for`, extras that are not `Default` are an error only where this is called.
        let bound = self
            .lexer
            .options
            .extras
            .as_ref()
            .map(|_| quote!(where for<'__any> #extras: __runtime::DefaultExtras));
        quote! {
            impl #generics #token #bounds {
                #[doc = #docs]
                #[inline]
                #visibility fn lexer #declared(#text: &#lifetime #source) -> __runtime::Lexer<#lifetime, Self>
                #bound {
                    __runtime::Lexer::with_extras(#text, <#extras as __runtime::DefaultExtras>::extras())
                }
            }
        }
    }

    /// An expression for the name of `self`.
    fn names(&self) -> TokenStream {
        let name = &self.name;
        let arms = self.lexer.variants.iter().map(|variant| {
            let (ident, text) = (&variant.syntax.ident, &variant.name);
            quote!(#name::#ident { .. } => #text,)
        });
        match self.lexer.input.body {
            Body::Enum(_) => quote!(match *self { #(#arms)* }),
            Body::Other(_) => quote!(""),
        }
    }

    /// For every instance of the enum, and not only the one that `type` picks.
    pub(super) fn display(&self) -> TokenStream {
        let lexer = self.lexer;
        if lexer.options.display.is_none() {
            return TokenStream::new();
        }
        let declared = &lexer.signature.declared;
        let (generics, bounds) = declared.for_impl();
        let parameters = declared.parameters.iter().map(|parameter| &parameter.name);
        let token = &lexer.input.ident;
        let name = match lexer.options.types.is_empty() {
            true => quote!(__runtime::Lex::name(self)),
            false => self.names(),
        };
        let formatter = variable("__formatter");
        quote! {
            #[automatically_derived]
            impl #generics __lex::fmt::Display for #token<#(#parameters),*> #bounds {
                fn fmt(&self, #formatter: &mut __lex::fmt::Formatter<'_>) -> __lex::fmt::Result {
                    #formatter.pad(#name)
                }
            }
        }
    }
}
