//! The item under the derive. The compiler has parsed it, so it is well formed.

use super::attribute::{Attribute, attributes};
use super::expr::Expr;
use super::generics::{Generics, parameters, predicates};
use super::tokens::{eat, expect, group};
use super::ty::Type;
use lexer_automata::Gather;
use proc_macro2::{Delimiter, Group, Literal, TokenStream};
use quote::{ToTokens, quote};
use std::fmt;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Ident, Result, Token};

pub struct Item {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub ident: Ident,
    pub generics: Generics,
    pub body: Body,
}

pub enum Body {
    Enum(Vec<Variant>),
    /// A struct or a union, by its keyword.
    Other(Ident),
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    /// The fields in their brackets, if there are brackets.
    pub list: Option<Group>,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub attributes: Vec<Attribute>,
    pub member: Member,
    pub ty: Type,
}

/// What a field is called in `Variant { member: … }`.
pub enum Member {
    Named(Ident),
    Unnamed(Literal),
}

impl Variant {
    pub fn members(&self) -> Vec<&Member> {
        self.fields.iter().map(|field| &field.member).gather()
    }

    pub fn types(&self) -> Vec<&Type> {
        self.fields.iter().map(|field| &field.ty).gather()
    }
}

impl Parse for Item {
    fn parse(input: ParseStream) -> Result<Self> {
        let (attributes, visibility) = (attributes(input)?, visibility(input)?);
        let (keyword, ident) = (Ident::parse_any(input)?, Ident::parse_any(input)?);
        let parameters = parameters(input)?;
        // A tuple struct has its fields before `where`.
        group(input, Delimiter::Parenthesis);
        let generics = Generics { parameters, predicates: predicates(input)? };
        let body = match group(input, Delimiter::Brace) {
            Some(body) if keyword == "enum" => Body::Enum(variants.parse2(body.stream())?),
            _ => Body::Other(keyword),
        };
        eat(input, &[";"]);
        Ok(Self { attributes, visibility, ident, generics, body })
    }
}

fn visibility(input: ParseStream) -> Result<TokenStream> {
    // An empty `$visibility` leaves its group.
    if input.cursor().group(Delimiter::None).is_some_and(|(inside, ..)| inside.eof()) {
        group(input, Delimiter::None);
    }
    let Some(keyword) = input.parse::<Option<Token![pub]>>()? else { return Ok(quote!()) };
    let scope = group(input, Delimiter::Parenthesis);
    Ok(quote!(#keyword #scope))
}

fn variants(input: ParseStream) -> Result<Vec<Variant>> {
    let mut variants = Vec::new();
    while !input.is_empty() {
        let attributes = attributes(input)?;
        visibility(input)?;
        let ident = Ident::parse_any(input)?;
        let list = group(input, Delimiter::Parenthesis).or_else(|| group(input, Delimiter::Brace));
        let fields = list.as_ref().map_or(Ok(Vec::new()), fields)?;
        if eat(input, &["="]) {
            input.parse::<Expr>()?;
        }
        eat(input, &[","]);
        variants.push(Variant { attributes, ident, list, fields });
    }
    Ok(variants)
}

fn fields(list: &Group) -> Result<Vec<Field>> {
    let parse = |input: ParseStream| {
        let mut fields = Vec::new();
        while !input.is_empty() {
            let attributes = attributes(input)?;
            visibility(input)?;
            let (member, ty) = if list.delimiter() == Delimiter::Brace {
                let name = Ident::parse_any(input)?;
                expect(input, ":")?;
                (Member::Named(name), input.parse()?)
            } else {
                let (mut index, ty) =
                    (Literal::usize_unsuffixed(fields.len()), Type::parse(input)?);
                index.set_span(ty.span());
                (Member::Unnamed(index), ty)
            };
            eat(input, &[","]);
            fields.push(Field { attributes, member, ty });
        }
        Ok(fields)
    };
    parse.parse2(list.stream())
}

/// Without the `r#` of a raw name.
impl fmt::Display for Member {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => name.unraw().fmt(f),
            Self::Unnamed(index) => index.fmt(f),
        }
    }
}

impl ToTokens for Member {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Named(name) => name.to_tokens(tokens),
            Self::Unnamed(index) => index.to_tokens(tokens),
        }
    }
}
