//! `nested`, `closed_by` and `until`, beside callbacks that search with the crate `memchr`.

use crate::checksum::sum;
use crate::grammars::Run;
use lexer_runtime::Lex;
use logos::Logos;
use memchr::memchr;

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
enum OurNested {
    #[nested("/*", "*/")]
    Comment,
    #[token("[A-Za-z0-9_]+")]
    Word,
    #[token(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum TheirNested {
    #[token("/*", |lex| balanced(lex.remainder()).map(|length| lex.bump(length)))]
    Comment,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

/// The length of a comment after its opener. It looks for the slashes, which are rarer than the stars.
fn balanced(rest: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (rest.as_bytes(), 0, 1);
    while depth > 0 {
        let slash = at + memchr(b'/', &bytes[at..])?;
        (at, depth) = if slash > at && bytes[slash - 1] == b'*' {
            (slash + 1, depth - 1)
        } else if bytes.get(slash + 1) == Some(&b'*') {
            (slash + 2, depth + 1)
        } else {
            (slash + 1, depth)
        };
    }
    Some(at)
}

pub const NESTED: [Run; 2] = [
    |text| sum!(TheirNested::lexer(text), |token| token as u64),
    |text| sum!(OurNested::lexer(text), |token| token as u64),
];

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
pub enum OurClosed {
    #[literal("/*", closed_by = "*/")]
    Comment,
    #[token("[A-Za-z0-9_]+")]
    Word,
    #[token(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum TheirClosed {
    #[token("/*", |lex| find(lex.remainder(), *b"*/").map(|at| lex.bump(at + 2)))]
    Comment,
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

/// The first place of two bytes. It looks for the second, which is the rarer.
fn find(text: &str, [first, second]: [u8; 2]) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        at += memchr(second, bytes.get(at + 1..)?)?;
        if bytes[at] == first {
            return Some(at);
        }
        at += 1;
    }
}

pub const CLOSED: [Run; 2] = [
    |text| sum!(TheirClosed::lexer(text), |token| token as u64),
    |text| sum!(OurClosed::lexer(text), |token| token as u64),
];

#[derive(Lex)]
enum OurUntil {
    #[literal("->")]
    Arrow,
    #[token("(?s:.)+", until = "->")]
    Text,
}

#[derive(Logos)]
enum TheirUntil {
    #[token("->")]
    Arrow,
    #[regex("(?s:.)", |lex| lex.bump(find(lex.remainder(), *b"->").unwrap_or(lex.remainder().len())))]
    Text,
}

pub const UNTIL: [Run; 2] = [
    |text| sum!(TheirUntil::lexer(text), |token| token as u64),
    |text| sum!(OurUntil::lexer(text), |token| token as u64),
];
