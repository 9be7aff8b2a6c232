#![deny(deprecated)]
use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(stop = "[,;]", close = r"\*/"))]
enum Token {
    #[token("a[^(?&close)]+")]
    Longer,
    #[token("b[^(?&stpo)]+")]
    Misspelt,
}

#[derive(Lex)]
#[lexer(bytes, define(high = r"(?-u:\xFF)"))]
enum Bytes {
    #[token("(?u)[é(?&high)]")]
    Mixed,
}

fn main() {}
