//! Writes the impls. After an error it still writes all that it can, so that no other error follows.

mod arms;
mod automaton;
mod docs;
mod graph;
mod groups;
mod modes;
mod stream;

use crate::compile::Compiled;
use crate::model::Lexer;
use lexer_automata::Encoding;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, Ident, Lifetime, LifetimeParam};

/// What every part of the output refers to.
struct Emitter<'a> {
    lexer: &'a Lexer<'a>,
    compiled: &'a Compiled<'a>,
    /// `lexer_runtime`
    runtime: TokenStream,
    /// The source's lifetime.
    lifetime: Lifetime,
    /// The enum's generics, with that lifetime if it has none.
    generics: Generics,
    /// The enum's name, marked as generated so that lints pass over the paths made from it.
    name: Ident,
    /// The enum, with its parameters.
    token: TokenStream,
    source: TokenStream,
    error: TokenStream,
    extras: TokenStream,
}

/// A variable that the user's code cannot see, and whose errors point at `at`. One that the borrow
/// checker may name, as it does `the_lexer`, has a name that reads well in its message.
fn local(name: &str, at: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(at))
}

/// The same item or lifetime, as if the macro had written it.
fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// Marks the enum's lifetimes as generated. Lints would else find one that an impl uses only once,
/// or binds to `'static`, and point at the user's enum.
pub fn adopt_lifetimes(generics: &mut Generics) {
    for LifetimeParam { lifetime, .. } in generics.lifetimes_mut() {
        lifetime.ident = generated(&lifetime.ident);
        lifetime.apostrophe = lifetime.ident.span();
    }
}

pub fn impls(lexer: &Lexer, compiled: &Compiled) -> TokenStream {
    let (input, options) = (lexer.input, &lexer.options);
    let runtime = quote!(__runtime);
    let mut generics = input.generics.clone();
    let lifetime = lexer.signature.lifetime.clone();
    if !lexer.borrows() {
        let parameter = LifetimeParam::new(lifetime.clone());
        generics.params.insert(0, syn::GenericParam::Lifetime(parameter));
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
            .map_or_else(|| quote!(#runtime::LexError), ToTokens::to_token_stream),
        extras: options.extras.as_ref().map_or_else(|| quote!(()), ToTokens::to_token_stream),
        runtime,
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
        Some(path) => quote_spanned!(path.segments.last().span()=> use #path as __runtime;),
        None => quote!(
            use ::lexer_runtime as __runtime;
        ),
    };
    let attributes =
        lexer.variants.iter().flat_map(|variant| &variant.syntax.attrs).chain(&input.attrs);
    let mut deprecated = attributes.filter(|attribute| attribute.path().is_ident("deprecated"));
    let allow = deprecated.next().map(|_| quote!(#[allow(deprecated)]));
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

impl Emitter<'_> {
    fn lex(&self) -> TokenStream {
        let Self { runtime, lifetime, token, source, error, extras, .. } = self;
        let (generics, _, bounds) = self.generics.split_for_impl();
        let mode = self.mode_type().map_or_else(|| quote!(()), ToTokens::into_token_stream);
        let names = self.names();
        let arms::Arms { units, plain, act } = self.arms();
        let numbers = (0..units.len()).map(proc_macro2::Literal::usize_unsuffixed);
        let [lex, rule, lexeme, fault] = ["the_lexer", "__rule", "the_lexeme", "__error"]
            .map(|name| local(name, Span::call_site()));
        let lexer = quote!(#lex: &mut #runtime::Lexer<#lifetime, Self>);

        let options = &self.lexer.options;
        let fail = match &options.on_error {
            Some(make) => {
                quote_spanned!(local("f", make.span()).span()=> __lex::Glue::on_error(#lex, #fault, #make))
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
                fn __unmatched(#lexer) -> __lex::Option<__lex::Result<Self, #error>> {
                    __lex::item(#lex, __lex::Outcome::filled(#lex.__lexeme(), |#lexeme| #filled))
                }
            }
        });
        let group = self.group_function();
        let end = options.on_end.as_ref().map(|callback| {
            let body = self.unit_callback(callback, &quote!(__lex::Outcome::Skip));
            quote!(fn __end(#lexer) -> __lex::Option<__lex::Result<Self, #error>> { #body })
        });
        quote! {
            #[automatically_derived]
            impl #generics #runtime::Lex<#lifetime> for #token #bounds {
                type Source = #source;
                type Error = #error;
                type Extras = #extras;
                type Mode = #mode;

                fn name(&self) -> &'static __lex::str {
                    #names
                }

                const __UNITS: __lex::Constants<Self> = __lex::constants![#(#numbers => #units,)*];

                #[inline(always)]
                fn __plain(#rule: __lex::u32, #lexeme: __lex::Lexeme<#lifetime, #source>) -> __lex::Option<Self> {
                    match #rule {
                        #plain
                        _ => __lex::None,
                    }
                }

                #[inline(always)]
                fn __act(#lexer, #rule: __lex::u32) -> __lex::Option<__lex::Result<Self, #error>> {
                    match #rule {
                        #act
                        _ => __lex::fault(#lex, #runtime::ErrorKind::InvalidValue),
                    }
                }

                #[inline]
                fn __fail(#lexer, #fault: #runtime::LexError) -> #error {
                    #fail
                }

                #unmatched
                #group
                #end
            }
        }
    }

    fn inherent(&self) -> TokenStream {
        let Self { runtime, lifetime, token, source, extras, .. } = self;
        let input = self.lexer.input;
        let (generics, _, bounds) = input.generics.split_for_impl();
        let declared = (!self.lexer.borrows()).then(|| quote!(<#lifetime>));
        let (visibility, docs) = (&input.vis, docs::lexer(self.lexer, self.compiled));
        let text = local("source", Span::call_site());
        // With `for`, extras that are not `Default` are an error only where this is called.
        let bound = self
            .lexer
            .options
            .extras
            .as_ref()
            .map(|_| quote!(where for<'__any> #extras: #runtime::DefaultExtras));
        quote! {
            impl #generics #token #bounds {
                #[doc = #docs]
                #[inline]
                #visibility fn lexer #declared(#text: &#lifetime #source) -> #runtime::Lexer<#lifetime, Self>
                #bound {
                    #runtime::Lexer::with_extras(#text, <#extras as #runtime::DefaultExtras>::extras())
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
        match self.lexer.input.data {
            syn::Data::Enum(_) => quote!(match *self { #(#arms)* }),
            _ => quote!(""),
        }
    }

    /// For every instance of the enum, and not only the one that `type` picks.
    fn display(&self) -> TokenStream {
        let Self { runtime, lexer, .. } = self;
        let (generics, parameters, bounds) = lexer.signature.declared.split_for_impl();
        let token = &lexer.input.ident;
        let name = match lexer.options.types.is_empty() {
            true => quote!(#runtime::Lex::name(self)),
            false => self.names(),
        };
        let formatter = local("__formatter", Span::call_site());
        let display = self.lexer.options.display.as_ref().map(|_| {
            quote! {
                #[automatically_derived]
                impl #generics __lex::fmt::Display for #token #parameters #bounds {
                    fn fmt(&self, #formatter: &mut __lex::fmt::Formatter<'_>) -> __lex::fmt::Result {
                        #formatter.pad(#name)
                    }
                }
            }
        });
        display.unwrap_or_default()
    }
}
