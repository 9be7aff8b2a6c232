//! Passing over tokens, and keeping them.
//!
//! A fragment from `macro_rules!` comes in an invisible group, into which `sees` and `eat` look. So
//! whatever may begin with one asks for a group first.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::TokenStreamExt;
use syn::buffer::Cursor;
use syn::parse::{ParseStream, Parser};
use syn::{Lifetime, Result};

/// The tokens that have been read since `start`.
pub fn since(mut start: Cursor, input: ParseStream) -> TokenStream {
    let mut tokens = TokenStream::new();
    while let Some((tree, next)) = start.token_tree().filter(|_| start < input.cursor()) {
        tokens.append(tree);
        start = next;
    }
    tokens
}

/// The place after `text`, which is a keyword or an operator, if that is next.
fn after<'a>(mut cursor: Cursor<'a>, text: &str) -> Option<Cursor<'a>> {
    if let Some((word, rest)) = cursor.ident() {
        return (word == text).then_some(rest);
    }
    let mut is_joined = true;
    for c in text.chars() {
        let (punct, rest) =
            cursor.punct().filter(|(punct, _)| is_joined && punct.as_char() == c)?;
        (cursor, is_joined) = (rest, punct.spacing() == Spacing::Joint);
    }
    Some(cursor)
}

/// Whether one of these keywords or operators is next.
pub fn sees(input: ParseStream, texts: &[&str]) -> bool {
    texts.iter().any(|text| after(input.cursor(), text).is_some())
}

/// Takes the first of them that is next, and says whether there was one.
pub fn eat(input: ParseStream, texts: &[&str]) -> bool {
    let taken = input.step(|cursor| {
        let rest = texts.iter().find_map(|text| after(*cursor, text));
        Ok((rest.is_some(), rest.unwrap_or(*cursor)))
    });
    matches!(taken, Ok(true))
}

pub fn expect(input: ParseStream, text: &str) -> Result<()> {
    if eat(input, &[text]) { Ok(()) } else { Err(input.error(format!("expected `{text}`"))) }
}

pub fn lifetime(input: ParseStream) -> Option<Lifetime> {
    input.step(|cursor| cursor.lifetime().ok_or_else(|| cursor.error("no lifetime"))).ok()
}

/// Takes a group if one with this delimiter is next.
pub fn group(input: ParseStream, delimiter: Delimiter) -> Option<Group> {
    let taken = input.step(|cursor| match cursor.group(delimiter) {
        Some((inside, span, rest)) => {
            let mut group = Group::new(delimiter, inside.token_stream());
            group.set_span(span.join());
            Ok((Some(group), rest))
        }
        None => Ok((None, *cursor)),
    });
    taken.ok()?
}

/// Parentheses, or the invisible ones.
pub fn wrapper(input: ParseStream) -> Option<Group> {
    group(input, Delimiter::None).or_else(|| group(input, Delimiter::Parenthesis))
}

/// What `parse` makes of all the tokens.
pub fn whole<T>(tokens: TokenStream, parse: fn(ParseStream) -> Result<T>) -> Option<T> {
    parse.parse2(tokens).ok()
}

/// Takes the tokens before the first place outside `<…>` that `is_end`. These must be of a type, a
/// bound or a pattern, where `<` is always a bracket.
pub fn until(input: ParseStream, is_end: fn(ParseStream) -> bool) -> Result<TokenStream> {
    let (start, mut depth) = (input.cursor(), 0usize);
    while !input.is_empty() {
        if group(input, Delimiter::None).is_some() || eat(input, &["->", "::", "..="]) {
            continue;
        }
        if depth == 0 && is_end(input) {
            break;
        }
        match input.parse()? {
            TokenTree::Punct(punct) if punct.as_char() == '<' => depth += 1,
            TokenTree::Punct(punct) if punct.as_char() == '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(since(start, input))
}

/// Takes `<…>`.
pub fn angled(input: ParseStream) -> Result<()> {
    expect(input, "<")?;
    until(input, |input| sees(input, &[">"]))?;
    expect(input, ">")
}

/// Takes `for<…>` if that is next, and says whether it was.
pub fn binder(input: ParseStream) -> Result<bool> {
    if eat(input, &["for"]) { angled(input).map(|()| true) } else { Ok(false) }
}
