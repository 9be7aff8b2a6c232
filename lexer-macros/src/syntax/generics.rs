//! An item's parameters and `where` clause.

use super::attribute::{Attribute, attributes};
use super::tokens::{binder, eat, lifetime, sees, until, whole};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Lifetime, Result};

#[derive(Clone)]
pub struct Generics {
    pub parameters: Vec<Parameter>,
    pub predicates: Vec<TokenStream>,
}

/// Without its default, which no impl may have.
#[derive(Clone)]
pub struct Parameter {
    attributes: Vec<Attribute>,
    pub name: Name,
    /// What follows the colon: for a constant, its type.
    pub bounds: TokenStream,
}

#[derive(Clone, PartialEq)]
pub enum Name {
    Lifetime(Lifetime),
    Type(Ident),
    Const(Ident),
}

impl Generics {
    pub fn lifetimes(&self) -> impl Iterator<Item = &Lifetime> {
        self.parameters.iter().filter_map(|parameter| match &parameter.name {
            Name::Lifetime(lifetime) => Some(lifetime),
            _ => None,
        })
    }

    pub fn declare(&mut self, lifetime: &Lifetime) {
        let name = Name::Lifetime(lifetime.clone());
        self.parameters.insert(0, Parameter { attributes: Vec::new(), name, bounds: quote!() });
    }

    /// What an impl has after the keyword `impl`, and before its items.
    pub fn for_impl(&self) -> (TokenStream, TokenStream) {
        let Self { parameters, predicates } = self;
        (quote!(<#(#parameters),*>), quote!(where #(#predicates),*))
    }
}

/// `<…>`, if that is next.
pub(super) fn parameters(input: ParseStream) -> Result<Vec<Parameter>> {
    let mut parameters = Vec::new();
    if eat(input, &["<"]) {
        while !eat(input, &[">"]) {
            parameters.push(parameter(input)?);
            eat(input, &[","]);
        }
    }
    Ok(parameters)
}

fn parameter(input: ParseStream) -> Result<Parameter> {
    fn is_end(input: ParseStream) -> bool {
        sees(input, &[",", ">"])
    }
    let attributes = attributes(input)?;
    let name = match lifetime(input) {
        Some(lifetime) => Name::Lifetime(lifetime),
        None if eat(input, &["const"]) => Name::Const(Ident::parse_any(input)?),
        None => Name::Type(Ident::parse_any(input)?),
    };
    eat(input, &[":"]);
    let bounds = until(input, |input| is_end(input) || sees(input, &["="]))?;
    until(input, is_end)?;
    Ok(Parameter { attributes, name, bounds })
}

/// `where …`, if that is next.
pub(super) fn predicates(input: ParseStream) -> Result<Vec<TokenStream>> {
    // An item's last tree is its body or a semicolon.
    fn is_end(input: ParseStream) -> bool {
        input.cursor().token_tree().is_none_or(|(_, rest)| rest.eof())
    }
    let mut predicates = Vec::new();
    if eat(input, &["where"]) {
        while !is_end(input) {
            predicates.push(until(input, |input| is_end(input) || sees(input, &[","]))?);
            eat(input, &[","]);
        }
    }
    Ok(predicates)
}

/// The `T` of a predicate `T: …`.
pub fn subject(predicate: &TokenStream) -> Option<Ident> {
    whole(predicate.clone(), |input| {
        binder(input)?;
        let name = until(input, |input| sees(input, &[":"]))?;
        input.parse::<TokenStream>()?;
        syn::parse2(name)
    })
}

impl ToTokens for Parameter {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { attributes, name, bounds } = self;
        let keyword = matches!(name, Name::Const(_)).then(|| quote!(const));
        let bounds = (!bounds.is_empty()).then(|| quote!(: #bounds));
        tokens.extend(quote!(#(#attributes)* #keyword #name #bounds));
    }
}

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Lifetime(lifetime) => lifetime.to_tokens(tokens),
            Self::Type(name) | Self::Const(name) => name.to_tokens(tokens),
        }
    }
}
