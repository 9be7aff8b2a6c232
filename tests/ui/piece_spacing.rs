#![deny(deprecated)]
use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(sign = "[+] | -", signed = "(?&sign)1"))]
#[lexer(define(own = "(?x) a | b", kept = r"c\ [ ](?-x: )"))]
enum Token {
    #[token("(?x) (?&sign) 0")]
    Direct,
    #[token("(?x) (?&signed) 1")]
    Indirect,
    // None of these is a mistake.
    #[token("(?x) (?&own) (?&kept)")]
    #[token("(?x: 2 )(?&sign)")]
    Sound,
}

#[derive(Lex)]
#[lexer(define(pair = "a b"), allow(piece_spacing))]
enum Allowed {
    #[token("(?x) (?&pair)")]
    Pair,
}

fn main() {}
