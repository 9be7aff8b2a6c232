//! Lists of options, parsed so that a mistake in one does not hide the next.
//!
//! The parsers that are passed in are `dyn`, so that each function here is compiled once.

use crate::errors::{Errors, closest, suggest};
use crate::syntax::{self, Attribute};
use lexer_automata::Gather;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Ident, Result, Token};

/// The options of one place.
pub struct Vocabulary {
    pub place: &'static str,
    pub words: &'static [&'static str],
    /// Help for a word that is right in another place, or in logos.
    pub elsewhere: fn(&str) -> Option<String>,
}

impl Vocabulary {
    /// The option that `key` names. A near miss is noted as an error, and then taken for it.
    pub fn look_up(&self, key: &Ident, errors: &mut Errors) -> Result<&'static str> {
        let written = key.to_string();
        if let Some(word) = self.words.iter().find(|word| **word == written) {
            return Ok(word);
        }
        let error = |help: String| {
            Error::new(
                key.span(),
                format!("`{written}` is not an option of {}\n{help}", self.place),
            )
        };
        if let Some(help) = (self.elsewhere)(&written) {
            return Err(error(format!("help: {help}")));
        }
        let error = error(suggest(&written, "options", self.words));
        let Some(word) = closest(&written, self.words) else { return Err(error) };
        errors.push(error);
        Ok(word)
    }
}

/// Runs `parse` on what is between an attribute's parentheses.
pub fn attribute(
    attribute: &Attribute,
    errors: &mut Errors,
    parse: &mut dyn FnMut(ParseStream, &mut Errors),
) {
    let Attribute { name, arguments, .. } = attribute;
    if !arguments.is_empty() {
        return tokens(arguments.clone(), errors, parse);
    }
    let example = match name.as_str() {
        "lexer" => "skip = \" +\"",
        "nested" => "\"/*\", \"*/\"",
        _ => "\"…\"",
    };
    let message = format!("`{name}` needs arguments in parentheses, as in `#[{name}({example})]`");
    errors.add(attribute, &message);
}

pub fn tokens(
    tokens: TokenStream,
    errors: &mut Errors,
    parse: &mut dyn FnMut(ParseStream, &mut Errors),
) {
    // Inside a group, an early end is reported at the group's span, and not at the derive.
    let mut group = Group::new(Delimiter::Parenthesis, tokens.clone());
    group.set_span(tokens.into_iter().last().map_or(group.span(), |last| last.span()));
    let all = |outer: ParseStream| {
        let input;
        syn::parenthesized!(input in outer);
        parse(&input, errors);
        input.parse::<TokenStream>()
    };
    if let Err(error) = all.parse2(TokenTree::Group(group).into()) {
        errors.push(error);
    }
}

/// Runs `parse` on each item between commas. After an error it goes on at the next comma.
pub fn items(
    input: ParseStream,
    errors: &mut Errors,
    parse: &mut dyn FnMut(ParseStream, &mut Errors) -> Result<()>,
) {
    let at_end = |input: ParseStream| input.is_empty() || input.peek(Token![,]);
    while !input.is_empty() {
        let (item, before) = (input.fork(), errors.count());
        let parsed = parse(&item, errors)
            .and_then(|()| if at_end(&item) { Ok(()) } else { Err(item.error("expected `,`")) });
        match parsed {
            Ok(()) => input.advance_to(&item),
            Err(error) => {
                // One message for one item: a misspelt option has had its own.
                if errors.count() == before {
                    errors.push(error);
                }
                input.advance_to(&item);
                while !at_end(input) && input.parse::<TokenTree>().is_ok() {}
            }
        }
        drop(input.parse::<Option<Token![,]>>());
    }
}

/// Runs `parse` on each option, after its name.
pub fn options(
    input: ParseStream,
    vocabulary: &Vocabulary,
    errors: &mut Errors,
    parse: &mut dyn FnMut(&'static str, &Ident, ParseStream, &mut Errors) -> Result<()>,
) {
    items(input, errors, &mut |input, errors| {
        let expected = |_| {
            input.error(format!(
                "expected an option of {}: `{}`",
                vocabulary.place,
                vocabulary.words.join("`, `")
            ))
        };
        let key = Ident::parse_any(input).map_err(expected)?;
        parse(vocabulary.look_up(&key, errors)?, &key, input, errors)
    });
}

/// `= value`
pub fn value<T: Parse>(input: ParseStream, key: &Ident, example: &str) -> Result<T> {
    let span = equals(input, key, example)?;
    input.parse().map_err(|_| usage(key, example, span))
}

/// Reads the `=`, and gives the place to blame for a wrong value after it.
pub fn equals(input: ParseStream, key: &Ident, example: &str) -> Result<Span> {
    input.parse::<Token![=]>().map_err(|_| usage(key, example, key.span()))?;
    Ok(if input.is_empty() { key.span() } else { input.span() })
}

pub fn usage(key: &Ident, example: &str, at: Span) -> Error {
    Error::new(at, format!("`{key}` takes a value, as in `{key} = {example}`"))
}

/// The rest of an item, without an `=` or brackets around it. From this a malformed option is
/// guessed, so that no errors follow from its absence.
pub fn salvage(input: ParseStream) -> TokenStream {
    let input = input.fork();
    drop(input.parse::<Option<Token![=]>>());
    let rest = std::iter::from_fn(|| (!input.peek(Token![,])).then(|| input.parse().ok())?);
    match &rest.gather()[..] {
        [TokenTree::Group(group)] => group.stream(),
        trees => quote!(#(#trees)*),
    }
}

/// `(…)`
pub fn group(input: ParseStream, key: &Ident, example: &str) -> Result<TokenStream> {
    let list = syntax::group(input, Delimiter::Parenthesis).map(|group| group.stream());
    let usage =
        || Error::new(key.span(), format!("`{key}` takes a list, as in `{key}({example})`"));
    list.filter(|list| !list.is_empty()).ok_or_else(usage)
}

/// Stores an option that may be given once.
pub fn set<T>(slot: &mut Option<T>, key: &Ident, value: T) -> Result<()> {
    if slot.is_some() {
        return Err(given_twice(key));
    }
    *slot = Some(value);
    Ok(())
}

pub fn given_twice(key: &Ident) -> Error {
    Error::new(key.span(), format!("`{key}` is given twice\nhelp: remove one"))
}
