//! Checks JSON with chumsky, and prints it with no spaces. chumsky reads `Tokens` as a slice, so
//! its spans count tokens, and `Tokens::span` turns them into bytes.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example chumsky -- '{ "a": [1, true] }'
//! ```

use chumsky::prelude::*;
use lexer_runtime::{Lex, Tokens};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+", display, verify)]
enum Token<'s> {
    #[token(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    #[lexer(name = "string")]
    String(&'s str),
    #[token(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(name = "number")]
    Number(&'s str),
    #[token("true|false|null")]
    #[lexer(name = "constant")]
    Constant(&'s str),
    #[literal("[")]
    OpenArray,
    #[literal("]")]
    CloseArray,
    #[literal("{")]
    OpenObject,
    #[literal("}")]
    CloseObject,
    #[literal(":")]
    Colon,
    #[literal(",")]
    Comma,
}

/// The parser recurses, so the input must not choose how deep.
const MOST_DEPTH: usize = 64;

fn value<'t, 's: 't>() -> impl Parser<'t, &'t [Token<'s>], String, extra::Err<Rich<'t, Token<'s>>>>
{
    recursive(|value| {
        let scalar = select! {
            Token::String(text) => text.into(),
            Token::Number(text) => text.into(),
            Token::Constant(text) => text.into(),
        };
        let array = value
            .clone()
            .separated_by(just(Token::Comma))
            .collect::<Vec<String>>()
            .delimited_by(just(Token::OpenArray), just(Token::CloseArray))
            .map(|items| format!("[{}]", items.join(",")));
        let object = select! { Token::String(key) => key }
            .labelled("a key")
            .then_ignore(just(Token::Colon))
            .then(value)
            .map(|(key, value)| format!("{key}:{value}"))
            .separated_by(just(Token::Comma))
            .collect::<Vec<_>>()
            .delimited_by(just(Token::OpenObject), just(Token::CloseObject))
            .map(|members| format!("{{{}}}", members.join(",")));
        choice((scalar, array, object)).labelled("a value")
    })
}

fn tokens(source: &str) -> Result<Tokens<'_, Token<'_>>, String> {
    let (tokens, mut depth) = (Tokens::<Token>::new(source), 0usize);
    if let Some((error, _)) = tokens.errors().first() {
        return Err(error.to_string());
    }
    for (index, token) in tokens.iter().enumerate() {
        match token {
            Token::OpenArray | Token::OpenObject if depth == MOST_DEPTH => {
                let span = tokens.span(index);
                return Err(format!("nested more than {MOST_DEPTH} deep at bytes {span:?}"));
            }
            Token::OpenArray | Token::OpenObject => depth += 1,
            Token::CloseArray | Token::CloseObject => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(tokens)
}

fn minify(source: &str) -> Result<String, String> {
    let tokens = tokens(source)?;
    let describe = |error: &Rich<_>| {
        let index = error.span().start;
        let span =
            if index < tokens.len() { tokens.span(index) } else { source.len()..source.len() };
        format!("{} at bytes {span:?}", error.reason())
    };
    value().parse(&tokens).into_result().map_err(|errors| describe(&errors[0]))
}

fn main() -> std::process::ExitCode {
    parsers::run(r#"{ "name": "lexer", "tags": [1, 2.5e3, true] }"#, minify)
}

#[test]
fn only_the_spaces_between_tokens_go() {
    let source = "{ \"a b\" : [ 1 , -2.5e3 , null , [ ] ] ,\r\n \"\\u00e9\" : { } }";
    assert_eq!(minify(source).unwrap(), r#"{"a b":[1,-2.5e3,null,[]],"\u00e9":{}}"#);
}

#[test]
fn errors_name_tokens_and_their_bytes() {
    for (source, error) in [
        ("[1, ]", "found ']' expected a value at bytes 4..5"),
        (r#"{"a" 12}"#, "found 'number' expected ':' at bytes 5..7"),
        ("[1 ", "found end of input expected ',', or ']' at bytes 3..3"),
        ("", "found end of input expected a value at bytes 0..0"),
        ("1 2", "found 'number' expected end of input at bytes 2..3"),
        ("[nul]", "unexpected character 'n' at byte 1"),
    ] {
        assert_eq!(minify(source), Err(error.into()));
    }
}

#[test]
fn depth_is_bounded() {
    let deepest = r#"{"a":"#.repeat(MOST_DEPTH) + "1" + &"}".repeat(MOST_DEPTH);
    assert_eq!(minify(&deepest), Ok(deepest));
    assert_eq!(
        minify(&"[".repeat(100_000)).unwrap_err(),
        "nested more than 64 deep at bytes 64..65"
    );
}
