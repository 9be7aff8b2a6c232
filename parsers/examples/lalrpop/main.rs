//! Integer arithmetic with variables. The parser that LALRPOP makes from `grammar.lalrpop` takes
//! `triples()` as it is.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example lalrpop -- 'let x = 6; x * (x + 1)'
//! ```

use lexer_runtime::{Lex, LexError};
use std::collections::HashMap;
use std::fmt;

lalrpop_util::lalrpop_mod!(grammar);

#[derive(Lex, Clone, Debug)]
#[lexer(skip = r"\s+", error = Error, display, verify)]
pub enum Token<'s> {
    #[literal("let")]
    Let,
    #[token(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[lexer(name = "name")]
    Name(&'s str),
    #[token("[0-9]+")]
    #[lexer(name = "integer")]
    Integer(i64),
    #[literal("=")]
    Equals,
    #[literal(";")]
    Semicolon,
    #[literal("+")]
    Plus,
    #[literal("-")]
    Minus,
    #[literal("*")]
    Times,
    #[literal("(")]
    Open,
    #[literal(")")]
    Close,
}

/// LALRPOP has one type for the errors of the lexer and of the actions.
#[derive(Debug)]
pub enum Error {
    Lex(LexError),
    Undefined { name: String, at: usize },
    Overflow { at: usize },
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        Self::Lex(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Undefined { name, at } => write!(f, "`{name}` at byte {at} is not defined"),
            Self::Overflow { at } => write!(f, "the operator at byte {at} overflows"),
        }
    }
}

fn evaluate(source: &str) -> Result<i64, String> {
    let tokens = Token::lexer(source).triples();
    let value = grammar::ProgramParser::new().parse(&mut HashMap::new(), tokens);
    value.map_err(|error| error.to_string())
}

fn main() -> std::process::ExitCode {
    parsers::run("let x = 6; x * (x + 1)", evaluate)
}

#[test]
fn variables_keep_their_latest_value() {
    assert_eq!(evaluate("let x = 6; x * (x + 1)"), Ok(42));
    assert_eq!(evaluate("let letter = 2; let letter = letter * 5; 1 - letter - -2 * 3"), Ok(-3));
}

#[test]
fn errors_of_the_lexer_the_parser_and_the_actions_have_their_places() {
    for (source, error) in [
        ("1 + ?", "unexpected character '?' at byte 4"),
        ("99999999999999999999", "invalid value at bytes 0..20"),
        ("let 12", "Unrecognized token `integer` found at 4:6\nExpected one of \"name\""),
        ("let x", "Unrecognized EOF found at 5\nExpected one of \"=\""),
        ("1 + y", "`y` at byte 4 is not defined"),
        ("9223372036854775807 + 1", "the operator at byte 20 overflows"),
    ] {
        assert_eq!(evaluate(source), Err(error.into()));
    }
}

#[test]
fn depth_costs_no_stack() {
    assert_eq!(evaluate(&format!("{}7{}", "(".repeat(100_000), ")".repeat(100_000))), Ok(7));
}
