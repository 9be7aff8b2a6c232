//! Fields on most tokens.

use crate::checksum::{Checksum, sum};
use lexer_runtime::Lex;
use logos::Logos;

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+", skip = r"//[^\n]*")]
enum Ours<'s> {
    #[token("[A-Za-z_][A-Za-z0-9_]*")]
    Word(&'s str),
    #[token("[0-9]{1,9}")]
    Number(u32),
    #[token(r"[!-'*+./:<-@\\^`|~-]")]
    Operator(&'s str),
    #[token(r"[(\[{]")]
    Open(char),
    #[token(r"[)\]}]")]
    Close(char),
    #[token("[,;]")]
    Separator,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true))]
enum Theirs<'s> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Word(&'s str),
    #[regex("[0-9]{1,9}", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex(r"[!-'*+./:<-@\\^`|~-]")]
    Operator(&'s str),
    #[regex(r"[(\[{]", |lex| lex.slice().parse().ok())]
    Open(char),
    #[regex(r"[)\]}]", |lex| lex.slice().parse().ok())]
    Close(char),
    #[regex("[,;]")]
    Separator,
}

macro_rules! side {
    ($function:ident, $token:ident) => {
        pub fn $function(text: &str) -> Checksum {
            sum!($token::lexer(text), |token| match token {
                $token::Word(text) | $token::Operator(text) => text.len() as u64,
                $token::Number(number) => number.into(),
                $token::Open(c) | $token::Close(c) => c.into(),
                $token::Separator => 0,
            })
        }
    };
}
side!(ours, Ours);
side!(theirs, Theirs);
