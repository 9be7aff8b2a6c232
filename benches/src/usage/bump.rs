//! Strings and comments by callbacks that `bump`.

use crate::checksum::{Checksum, sum};
use lexer_runtime::Lex;
use logos::Logos;

fn string_body(rest: &str) -> usize {
    let (bytes, mut at) = (rest.as_bytes(), 0);
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + 1)
}

fn line(rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Ours {
    #[literal("\"", |lex| lex.bump(string_body(lex.remainder())))]
    Text,
    #[literal("//", |lex| lex.bump(line(lex.remainder())))]
    Comment,
    #[token("[A-Za-z0-9_]+")]
    Word,
    #[token(r"[!#-/:-@\[-^`{-~]")]
    Other,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Theirs {
    #[token("\"", |lex| lex.bump(string_body(lex.remainder())))]
    Text,
    #[token("//", |lex| lex.bump(line(lex.remainder())))]
    Comment,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[!#-/:-@\[-^`{-~]")]
    Other,
}

pub fn ours(text: &str) -> Checksum {
    sum!(Ours::lexer(text), |token| token as u64)
}

pub fn theirs(text: &str) -> Checksum {
    sum!(Theirs::lexer(text), |token| token as u64)
}
