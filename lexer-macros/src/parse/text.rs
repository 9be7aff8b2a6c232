//! A literal, or `concat!` of literals. A derive sees its input before other macros are expanded.

use super::list::{equals, usage};
use crate::syntax::Path;
use proc_macro2::Group;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Lit, LitStr, Result, Token};

const EXAMPLE: &str = "\"…\"";

/// Whether a literal or `concat!` comes next.
pub fn is_next(input: ParseStream) -> bool {
    input.peek(Lit) || is_concat(input)
}

fn is_concat(input: ParseStream) -> bool {
    let ahead = input.fork();
    let is_named = |path: Path| path.segments.last().is_some_and(|last| last.name == "concat");
    Path::in_expression(&ahead).is_ok_and(is_named) && ahead.peek(Token![!])
}

/// Any literal. `concat!` gives a string, at the place of its arguments.
pub fn literal(input: ParseStream) -> Result<Lit> {
    if !is_concat(input) {
        return input.parse();
    }
    Path::in_expression(input)?;
    input.parse::<Token![!]>()?;
    let arguments: Group = input.parse()?;
    let text = joined.parse2(arguments.stream())?;
    Ok(Lit::Str(LitStr::new(&text, arguments.span())))
}

fn joined(input: ParseStream) -> Result<String> {
    let mut text = String::new();
    while !input.is_empty() {
        text += &part(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(text)
}

/// One argument of `concat!`, as that writes it.
fn part(input: ParseStream) -> Result<String> {
    const EXPECTED: &str = "`concat!` can join only strings, characters, numbers and `bool`s here; \
                            a macro cannot read a constant or expand another macro\n\
                            help: to share a part of a pattern, `define` a piece";
    if !is_next(input) {
        return Err(input.error(EXPECTED));
    }
    Ok(match literal(input)? {
        Lit::Str(text) => text.value(),
        Lit::Char(c) => c.value().into(),
        Lit::Int(number) => number.base10_digits().into(),
        Lit::Float(number) => number.base10_digits().into(),
        Lit::Bool(truth) => truth.value.to_string(),
        other => return Err(Error::new(other.span(), EXPECTED)),
    })
}

/// `= literal`
pub fn value(input: ParseStream, key: &Ident) -> Result<Lit> {
    let span = equals(input, key, EXAMPLE)?;
    if is_next(input) { literal(input) } else { Err(usage(key, EXAMPLE, span)) }
}

/// `= "…"`
pub fn string(input: ParseStream, key: &Ident) -> Result<LitStr> {
    match value(input, key)? {
        Lit::Str(text) => Ok(text),
        other => Err(usage(key, EXAMPLE, other.span())),
    }
}
