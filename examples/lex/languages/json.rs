//! JSON, as RFC 8259 has it.

use super::Error;
use lexer_runtime::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(verify, error = Error, skip = r"[ \t\r\n]+")]
#[lexer(define(escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#))]
#[rustfmt::skip]
pub enum Token {
    #[literal("{")]     OpenBrace,
    #[literal("}")]     CloseBrace,
    #[literal("[")]     OpenBracket,
    #[literal("]")]     CloseBracket,
    #[literal(":")]     Colon,
    #[literal(",")]     Comma,
    #[literal("true")]  True,
    #[literal("false")] False,
    #[literal("null")]  Null,

    #[token(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number,

    #[token(r#""([^"\\\x00-\x1F]|(?&escape))*""#)]
    String,
}
