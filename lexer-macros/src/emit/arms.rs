//! One match arm for each rule.

use super::callee::Callee;
use super::emitter::{Emitter, local, variable, written};
use crate::fill::{Conversion, Fill, Plan, Presence, is_source};
use crate::model::{Fate, Rule};
use crate::syntax::{Expr, Field, Form, Variant};
use lexer_automata::Gather;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Ident;
use syn::spanned::Spanned;

/// Each rule is in one of these. One whose callback only slices is in `sliced` and in `act`.
pub(super) struct Arms {
    /// For each rule, `Some` token if that has no fields and is all that the rule comes to.
    pub units: Vec<TokenStream>,
    /// The arms of both `__sliced` and `__plain`, for rules whose one field is their text.
    pub sliced: TokenStream,
    /// The other arms of `__plain`, for rules that fill fields and need only their text.
    pub plain: TokenStream,
    /// The arms of `__act`.
    pub act: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn arms(&self) -> Arms {
        let (lex, lexeme) = (variable("the_lexer"), variable("the_lexeme"));
        let (mut sliced, mut plain, mut act) = (quote!(), quote!(), quote!());
        let mut units = vec![quote!(__lex::None); self.lexer.rules.len()];
        for (index, rule) in self.lexer.rules.iter().enumerate() {
            let (number, plan) = (Literal::usize_unsuffixed(index), &self.compiled.plans[index]);
            let filled = self
                .lexer
                .variant_of(rule)
                .zip(plan.as_ref())
                .map(|(variant, plan)| self.filled(Some(index), variant, plan));
            let unit = self.lexer.variant_of(rule).filter(|variant| variant.fields.is_empty());
            let body = match (&rule.callback, filled) {
                (Some(callback), _) => {
                    if let Some(token) = self.sliced(rule, callback) {
                        sliced.extend(quote!(#number => #token,));
                    }
                    self.callback(rule, callback)
                }
                (None, Some(filled)) if rule.change.is_none() && !self.needs_match(index) => {
                    let is_whole = plan.as_ref().is_some_and(|plan| plan.groups.is_empty());
                    match (unit, self.text_variant(rule)) {
                        (Some(_), _) => units[index] = filled,
                        (_, Some(_)) if is_whole => sliced.extend(quote!(#number => #filled,)),
                        _ => plain.extend(quote!(#number => #filled,)),
                    }
                    continue;
                }
                (None, Some(filled)) => {
                    quote!(__lex::Outcome::filled(#lex.__lexeme(), |#lexeme| #filled))
                }
                (None, None) => no_token(rule),
            };
            let body = match rule.fate {
                Fate::More => quote!(__lex::Glue::more(#lex, #[inline(always)] |#lex| { #body })),
                Fate::Kept | Fate::Skipped => body,
            };
            // A variant that only skips is in use too, and the compiler should not call it dead.
            let name = &self.name;
            let mention = unit
                .filter(|_| rule.fate == Fate::Skipped)
                .map(|Variant { ident, .. }| quote!(let _ = || -> Self { #name::#ident {} };));
            act.extend(quote!(#number => { #mention #body }));
        }
        Arms { units, sliced, plain, act }
    }

    /// What `__act` does before its arms. A copy in each of them would lengthen the user's build.
    pub(super) fn before_arms(&self) -> TokenStream {
        let (rule, changes) = (variable("__rule"), self.mode_changes());
        let mut called = Vec::new();
        for (index, own) in self.lexer.rules.iter().enumerate() {
            if own.callback.is_some() {
                called.push(Literal::usize_unsuffixed(index));
            }
        }
        let check = (!called.is_empty()).then(|| {
            let check = check_depth();
            quote!(if let #(#called)|* = #rule { #check })
        });
        quote!(#changes #check)
    }

    /// An `Option` of the token, with its fields filled from `the_lexeme`.
    pub(super) fn filled(
        &self,
        rule: Option<usize>,
        variant: &Variant,
        plan: &Plan,
    ) -> TokenStream {
        let (name, ident) = (&self.name, &variant.ident);
        let lexeme = variable("the_lexeme");
        let members = plan.fields.iter().map(|fill| fill.member);
        let Some(rule) = rule.filter(|_| !plan.groups.is_empty()) else {
            let values = plan.fields.iter().map(|fill| convert(fill, &quote!(#lexeme.text())));
            return quote!(__lex::Some(#name::#ident { #(#members: #values),* }));
        };
        let groups =
            (0..plan.groups.len()).map(|index| variable(&format!("__group{index}"))).gather();
        let values = plan.fields.iter().zip(&groups).map(|(fill, group)| match fill.presence {
            Presence::Required => convert(fill, &quote!(#group?)),
            Presence::Optional => {
                let value = convert(fill, &group.to_token_stream());
                quote!(match #group { __lex::Some(#group) => __lex::Some(#value), __lex::None => __lex::None })
            }
        });
        let (search, texts) = self.groups(rule, &plan.groups);
        quote!({
            #search
            let [#(#groups),*] = [#(#texts),*];
            __lex::Some(#name::#ident { #(#members: #values),* })
        })
    }

    /// An `Option` of the token, if all that the rule does is `|lex| lex.slice()`. Lexers that come
    /// from logos say that for each name, and it is faster not to call it.
    fn sliced(&self, rule: &Rule, callback: &Expr) -> Option<TokenStream> {
        let is_all = rule.fate == Fate::Kept
            && rule.change.is_none()
            && matches!(callback.form, Form::Slicing);
        // A field of another type may be a mistake, which the callback alone is to report.
        let variant = self.text_variant(rule).filter(|_| is_all)?;
        let (name, ident, members) = (&self.name, &variant.ident, variant.members());
        let lexeme = variable("the_lexeme");
        Some(quote!(__lex::Some(#name::#ident { #(#members: #lexeme.text())* })))
    }

    /// The rule's variant, if that has one field, of the source's type.
    fn text_variant(&self, rule: &Rule) -> Option<&Variant> {
        let fits =
            |field: &Field| is_source(&field.ty, &self.lifetime, self.lexer.options.encoding());
        let variant = self.lexer.variant_of(rule)?;
        (variant.fields.len() == 1 && variant.fields.iter().all(fits)).then_some(variant)
    }

    fn callback(&self, rule: &Rule, callback: &Expr) -> TokenStream {
        let name = &self.name;
        let Some(variant) = self.lexer.variant_of(rule).filter(|_| rule.fate == Fate::Kept) else {
            return self.unit_callback(callback, &no_token(rule));
        };
        let (ident, value) = (&variant.ident, variable("__value"));
        let (ty, make) = match &variant.fields[..] {
            [] => {
                return self
                    .unit_callback(callback, &quote!(__lex::Outcome::Emit(#name::#ident {})));
            }
            [Field { member, ty, .. }] => {
                (ty.to_token_stream(), Some(quote!(|#value| #name::#ident { #member: #value })))
            }
            _ => (quote!(Self), None),
        };
        let (call, returned) = self.call(callback, &ty);
        let (error, span) = (&self.error, returned.span());
        let outcome = match make {
            Some(make) => {
                quote_spanned!(span=> __lex::Glue::value::<#ty, Self, #error, _, _>(#returned, #make))
            }
            None => quote_spanned!(span=> __lex::Glue::token::<Self, #error, _>(#returned)),
        };
        quote!(#call #outcome)
    }

    /// `own` is the `Outcome` that `()` stands for.
    pub(super) fn unit_callback(&self, callback: &Expr, own: &TokenStream) -> TokenStream {
        let (call, returned) = self.call(callback, &quote!(()));
        let error = &self.error;
        quote_spanned!(returned.span()=> #call __lex::Glue::unit::<Self, #error, _, _>(#returned, #own))
    }

    /// Statements that call the callback, and the variable that then holds its result.
    fn call(&self, callback: &Expr, expected: &TokenStream) -> (TokenStream, Ident) {
        let (lex, returned) = (variable("the_lexer"), local("__returned", callback.span()));
        let caller = Ident::new(Callee::of(callback, self.lexer).as_callback(), returned.span());
        let callback = written(callback);
        let call = quote_spanned! {returned.span()=>
            let #returned = __lex::Glue::#caller(#lex, #callback);
            __lex::expect::<#expected, _>(&#returned).settle();
        };
        (call, returned)
    }
}

/// A statement that returns an error in place of running a callback, if too many are running.
pub(super) fn check_depth() -> TokenStream {
    let lex = variable("the_lexer");
    quote!(if #lex.__is_too_deep() { return __lex::Outcome::Fault(__runtime::ErrorKind::TooDeep); })
}

/// The `Outcome` of a rule that gives no token. That of a `more` rule is for `Glue::more`.
fn no_token(rule: &Rule) -> TokenStream {
    match rule.fate {
        Fate::More => quote!(__lex::Outcome::Emit(__lex::None)),
        Fate::Kept | Fate::Skipped => quote!(__lex::Outcome::Skip),
    }
}

/// The field's value from `text`, or a return of `None`.
fn convert(fill: &Fill, text: &TokenStream) -> TokenStream {
    let (ty, span) = (fill.ty, local("f", fill.ty.span()).span());
    match fill.conversion {
        Conversion::Text => quote_spanned!(span=> __lex::borrow::<__lex::str, #ty>(#text)?),
        Conversion::Bytes => quote_spanned!(span=> __lex::borrow::<[__lex::u8], #ty>(#text)?),
        Conversion::Parsed => quote_spanned!(span=> __lex::Glue::parse::<#ty>(#text)?),
    }
}
