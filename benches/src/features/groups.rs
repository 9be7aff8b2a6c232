//! Named groups, beside callbacks that slice.

use crate::checksum::sum;
use crate::grammars::Run;
use lexer_runtime::Lex;
use logos::Logos;

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
pub enum OurBody<'s> {
    #[token(r#""(?<body>([^"\\]|\\.)*)""#)]
    Text(&'s str),
    #[token("[-+.0-9a-zE]+")]
    Scalar,
    #[token(r"[\[\]{}:,]")]
    Mark,
}

impl OurBody<'_> {
    #[inline]
    pub fn kind(self) -> u64 {
        match self {
            Self::Text(body) => body.len() as u64,
            Self::Scalar => 1,
            Self::Mark => 2,
        }
    }
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum TheirBody<'s> {
    #[regex(r#""([^"\\]|\\.)*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    Text(&'s str),
    #[regex("[-+.0-9a-zE]+")]
    Scalar,
    #[regex(r"[\[\]{}:,]")]
    Mark,
}

pub const BODY: [Run; 2] = [
    |text| {
        sum!(TheirBody::lexer(text), |token| match token {
            TheirBody::Text(body) => body.len() as u64,
            TheirBody::Scalar => 1,
            TheirBody::Mark => 2,
        })
    },
    |text| sum!(OurBody::lexer(text), OurBody::kind),
];

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
enum OurPairs<'s> {
    #[token("(?<left>[A-Za-z_][A-Za-z0-9_]*)::(?<right>[A-Za-z0-9_]+)")]
    #[token(r"(?<left>[0-9]+)\.(?<right>[0-9]+)")]
    Pair { left: &'s str, right: &'s str },
    #[token("[A-Za-z0-9_]+")]
    Word,
    #[token(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum TheirPairs<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*::[A-Za-z0-9_]+", |lex| halves(lex.slice(), b':', 2))]
    #[regex(r"[0-9]+\.[0-9]+", |lex| halves(lex.slice(), b'.', 1))]
    Pair((&'s str, &'s str)),
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

fn halves(text: &str, separator: u8, length: usize) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    Some((&text[..at], &text[at + length..]))
}

pub const PAIRS: [Run; 2] = [
    |text| {
        sum!(TheirPairs::lexer(text), |token| match token {
            TheirPairs::Pair((left, right)) => (left.len() + 3 * right.len()) as u64,
            TheirPairs::Word => 1,
            TheirPairs::Mark => 2,
        })
    },
    |text| {
        sum!(OurPairs::lexer(text), |token| match token {
            OurPairs::Pair { left, right } => (left.len() + 3 * right.len()) as u64,
            OurPairs::Word => 1,
            OurPairs::Mark => 2,
        })
    },
];
