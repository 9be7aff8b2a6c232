//! Reads settings with winnow, whose `TokenSlice` takes `Tokens` as a slice.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example winnow -- 'host = "a" ports = [80, 443]'
//! ```

use lexer_runtime::{Lex, Tokens};
use winnow::combinator::{alt, cut_err, eof, preceded, repeat_till, separated, terminated};
use winnow::error::{ContextError, ErrMode, StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\s+", skip = r"#[^\r\n]*", verify)]
enum Token<'s> {
    #[token(r"[a-z_][a-z0-9_]*")]
    #[lexer(name = "a key")]
    Key(&'s str),
    #[token(r"-?[0-9]+")]
    #[lexer(name = "an integer")]
    Integer(i64),
    #[token(r#""(?<text>[^"\r\n]*)""#)]
    #[lexer(name = "a string")]
    Text(&'s str),
    #[literal("=")]
    Equals,
    #[literal("[")]
    Open,
    #[literal("]")]
    Close,
    #[literal(",")]
    Comma,
}

#[derive(Debug, PartialEq)]
enum Value<'s> {
    Integer(i64),
    Text(&'s str),
    /// Of the other two.
    List(Vec<Value<'s>>),
}

type Setting<'s> = (&'s str, Value<'s>);
type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

/// One token, which `pick` must accept. Else the error says that `name` was expected.
fn token<'t, 's: 't, T>(
    name: &'static str,
    pick: impl Fn(Token<'s>) -> Option<T>,
) -> impl Parser<Input<'t, 's>, T, ErrMode<ContextError>> {
    any.verify_map(move |token: &Token<'s>| pick(*token))
        .context(StrContext::Expected(StrContextValue::Description(name)))
}

/// With this, a token is the parser of itself.
impl<'t, 's> Parser<Input<'t, 's>, (), ErrMode<ContextError>> for Token<'s> {
    fn parse_next(&mut self, input: &mut Input<'t, 's>) -> ModalResult<()> {
        token(self.name(), |found| (found == *self).then_some(())).parse_next(input)
    }
}

fn scalar<'s>(input: &mut Input<'_, 's>) -> ModalResult<Value<'s>> {
    let pick = |token| match token {
        Token::Integer(number) => Some(Value::Integer(number)),
        Token::Text(text) => Some(Value::Text(text)),
        _ => None,
    };
    token("a value", pick).parse_next(input)
}

fn setting<'s>(input: &mut Input<'_, 's>) -> ModalResult<Setting<'s>> {
    let key = token("a key", |token| if let Token::Key(key) = token { Some(key) } else { None });
    let items = separated(1.., cut_err(scalar), Token::Comma);
    let rest = alt((Token::Close.map(|()| Vec::new()), terminated(items, cut_err(Token::Close))));
    let list = preceded(Token::Open, rest).map(Value::List);
    (key, preceded(Token::Equals, alt((list, scalar)))).parse_next(input)
}

fn settings(source: &str) -> Result<Vec<Setting<'_>>, String> {
    let tokens = Tokens::<Token>::new(source);
    if let Some((error, _)) = tokens.errors().first() {
        return Err(error.to_string());
    }
    let parsed = repeat_till(0.., setting, eof).parse(TokenSlice::new(&tokens));
    parsed.map(|(settings, _)| settings).map_err(|error| match tokens.get(error.offset()) {
        Some(token) => {
            let span = tokens.span(error.offset());
            format!("{}, found {} at bytes {span:?}", error.inner(), token.name())
        }
        None => format!("{}, found the end", error.inner()),
    })
}

fn main() -> std::process::ExitCode {
    parsers::run("name = \"web\"  # a comment\nports = [80, 443]", |source| {
        settings(source).map(|settings| format!("{settings:?}"))
    })
}

#[test]
fn settings_come_in_order_with_typed_values() {
    use Value::{Integer, List, Text};
    let expected =
        vec![("a", Text("x # y")), ("b", List(vec![Integer(-1), Text("")])), ("c", List(vec![]))];
    assert_eq!(settings("a = \"x # y\" # z\r\nb = [-1, \"\"] c = []"), Ok(expected));
    assert_eq!(settings(""), Ok(vec![]));
}

#[test]
fn errors_name_tokens_and_their_bytes() {
    for (source, error) in [
        ("a 12", "expected =, found an integer at bytes 2..4"),
        ("a = 1 2", "expected a key, found an integer at bytes 6..7"),
        ("a = [1, ]", "expected a value, found ] at bytes 8..9"),
        ("a = [[", "expected a value, found [ at bytes 5..6"),
        ("a = [1", "expected ], found the end"),
        ("a =", "expected a value, found the end"),
        ("a = \"open", "unexpected character '\"' at byte 4"),
    ] {
        assert_eq!(settings(source), Err(error.into()));
    }
}
