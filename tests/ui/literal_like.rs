#![deny(deprecated)]
use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("==|!=")]
    Equality,
    #[token("//.*")]
    Comment,
    #[token("..=")]
    Range,
    #[token("|=")]
    OrAssign,
    #[token("/*")]
    Open,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
}

fn main() {}
