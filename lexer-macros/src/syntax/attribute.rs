//! `#[…]`

use super::tokens::{expect, group, sees, since};
use proc_macro2::{Delimiter, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, Result};

#[derive(Clone)]
pub struct Attribute {
    tokens: TokenStream,
    /// Empty if it is a path with several segments.
    pub name: String,
    /// What is in the brackets after the name. Empty if there are none.
    pub arguments: TokenStream,
}

pub(super) fn attributes(input: ParseStream) -> Result<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while sees(input, &["#"]) {
        let start = input.cursor();
        expect(input, "#")?;
        let brackets =
            group(input, Delimiter::Bracket).ok_or_else(|| input.error("expected `[`"))?;
        let (name, arguments) = contents.parse2(brackets.stream())?;
        attributes.push(Attribute { tokens: since(start, input), name, arguments });
    }
    Ok(attributes)
}

/// An attribute's name and arguments.
fn contents(input: ParseStream) -> Result<(String, TokenStream)> {
    let name = Ident::parse_any(input).ok().filter(|_| !sees(input, &["::"]));
    let delimiters = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace];
    let list = delimiters.iter().find_map(|&delimiter| group(input, delimiter));
    input.parse::<TokenStream>()?;
    Ok((
        name.map_or(String::new(), |name| name.to_string()),
        list.map_or(quote!(), |list| list.stream()),
    ))
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
