#![deny(deprecated)]
use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(rest = ".*?"))]
enum Token {
    #[token("[a-z]+?", followed_by = ";")]
    Text,
    #[token("#(?&rest)")]
    Comment,
    // None of these is a mistake.
    #[token("<(?&rest)>")]
    #[token("-{2}?")]
    #[token("%.*?(?m:$)")]
    Sound,
}

#[derive(Lex)]
#[lexer(allow(lazy_end))]
enum Allowed {
    #[token("a+?")]
    One,
}

fn main() {}
