//! The impl that lets a stream give tokens that borrow its buffer. An enum that could keep a borrow
//! of the reader's buffer gets none, so `Token::reader` does not compile for it.

use super::emitter::{Emitter, variable};
use crate::fill::is_text;
use crate::model::Fate;
use crate::rewrite;
use crate::syntax::{Member, Name, Parameter, Variant};
use lexer_automata::Gather;
use proc_macro2::TokenStream;
use quote::quote;

/// What a variant borrows from the source.
enum Borrowing<'a> {
    Nothing,
    /// Its one field is the text.
    Text(&'a Member),
    Opaque,
}

impl Emitter<'_> {
    pub(super) fn stream(&self) -> TokenStream {
        let Self { token, source, error, extras, .. } = self;
        let own = &self.lexer.input.generics;
        let borrows = self.lexer.borrows();
        let source_name = Name::Lifetime(self.lifetime.clone());
        let others = own.parameters.iter().filter(|own| own.name != source_name).gather();
        let is_bounded =
            own.parameters.iter().any(|own| own.name == source_name && !own.bounds.is_empty());
        let predicates = &own.predicates;
        if is_bounded || self.may_borrow(quote!(#error #extras #(#predicates)* #(#others)*)) {
            return TokenStream::new();
        }

        let mut generics = own.clone();
        for Parameter { name, .. } in others {
            if borrows && !matches!(name, Name::Const(_)) {
                generics.predicates.push(quote!(#name: 'static));
            }
        }
        let (generics, bounds) = generics.for_impl();
        let mode = self.mode_or_unit();
        let lifetime = self.lifetime.ident.to_string();
        let lent = rewrite::lifetime(token.clone(), &lifetime, &syn::parse_quote!('__t));
        let (value, number, text) =
            (variable("__token"), variable("__variant"), variable("__text"));
        let (change_lifetime, rebuild) = match (borrows, self.may_detach()) {
            (false, _) => (quote!(__lex::Ok(#value)), quote!()),
            (true, false) => (quote!(__lex::Err(__lex::Borrowed::Opaque)), quote!()),
            (true, true) => {
                let (mut change_lifetime, mut rebuild) = (quote!(), quote!());
                for (number, variant) in self.lexer.variants.iter().enumerate() {
                    let arms = self.change_lifetime(variant.syntax, number as u32);
                    change_lifetime.extend(arms.0);
                    rebuild.extend(arms.1);
                }
                (quote!(match #value { #change_lifetime }), rebuild)
            }
        };
        let possible_item = self.possible_item();
        quote! {
            #[automatically_derived]
            impl #generics __lex::Stream for #token #bounds {
                type Text = #source;
                type Failure = #error;
                type State = #extras;
                type StreamMode = #mode;
                type Lent<'__t> = #lent;

                #[inline]
                fn change_lifetime<'__a, '__b>(#value: <Self as __lex::Stream>::Lent<'__a>)
                    -> __lex::Result<<Self as __lex::Stream>::Lent<'__b>, __lex::Borrowed<'__a, <Self as __lex::Stream>::Text>>
                {
                    #change_lifetime
                }

                #[inline]
                fn rebuild(#number: __lex::u32, #text: &#source) -> __lex::Option<<Self as __lex::Stream>::Lent<'_>> {
                    match #number {
                        #rebuild
                        _ => __lex::None,
                    }
                }

                #possible_item
            }
        }
    }

    /// Whether a stream may have to take a token apart, which only a callback brings about.
    fn may_detach(&self) -> bool {
        let has_callback = self.lexer.rules.iter().any(|rule| rule.callback.is_some());
        (has_callback || self.lexer.calls_back()) && !self.lexer.variants.is_empty()
    }

    /// `Stream::possible_item`. A callback may return any variant, so it matters whether `change_lifetime` can
    /// take them all apart.
    fn possible_item(&self) -> TokenStream {
        let is_opaque = |variant| matches!(self.borrowing(variant), Borrowing::Opaque);
        let has_opaque = !self.may_detach()
            || self.lexer.variants.iter().any(|variant| is_opaque(variant.syntax));
        let called =
            if self.lexer.borrows() && has_opaque { quote!(Opaque) } else { quote!(Detachable) };
        let (mut arms, detachable) = (quote!(), quote!(Detachable));
        for (index, rule) in self.lexer.rules.iter().enumerate() {
            let item = match rule.fate {
                _ if rule.callback.is_some() => &called,
                Fate::Skipped | Fate::More => &detachable,
                Fate::Kept => continue,
            };
            let number = index as u32;
            arms.extend(quote!(#number => __lex::PossibleItem::#item,));
        }
        let (rule, end) = (variable("__rule"), self.lexer.rules.len() as u32);
        quote! {
            #[inline]
            fn possible_item(#rule: __lex::u32) -> __lex::PossibleItem {
                match #rule {
                    #arms
                    _ if #rule > #end => __lex::PossibleItem::#called,
                    _ => __lex::PossibleItem::Certain,
                }
            }
        }
    }

    /// A variant's arms in `change_lifetime` and in `rebuild`.
    fn change_lifetime(&self, variant: &Variant, number: u32) -> (TokenStream, TokenStream) {
        let (name, ident) = (&self.name, &variant.ident);
        let text = variable("__text");
        match self.borrowing(variant) {
            Borrowing::Nothing => {
                let members = variant.members();
                let values = (0..members.len()).map(|index| variable(&format!("__field{index}")));
                let whole = quote!(#name::#ident { #(#members: #values),* });
                (quote!(#whole => __lex::Ok(#whole),), TokenStream::new())
            }
            Borrowing::Text(member) => (
                quote!(#name::#ident { #member: #text } => __lex::Err(__lex::Borrowed::Text(#number, #text)),),
                quote!(#number => __lex::Some(#name::#ident { #member: #text }),),
            ),
            Borrowing::Opaque => (
                quote!(#name::#ident { .. } => __lex::Err(__lex::Borrowed::Opaque),),
                TokenStream::new(),
            ),
        }
    }

    fn borrowing<'v>(&self, variant: &'v Variant) -> Borrowing<'v> {
        let types = variant.types();
        match &variant.fields[..] {
            _ if !self.may_borrow(quote!(#(#types)*)) => Borrowing::Nothing,
            [field] if is_text(&field.ty, self.lexer.options.encoding()) => {
                Borrowing::Text(&field.member)
            }
            _ => Borrowing::Opaque,
        }
    }

    /// Whether code mentions the source's lifetime, or may hide it in `Self` or in a macro.
    fn may_borrow(&self, code: TokenStream) -> bool {
        rewrite::mentions(code.clone(), &self.lifetime) || rewrite::may_hide_lifetime(code)
    }
}
