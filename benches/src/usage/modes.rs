//! A change of mode every few tokens.

use crate::checksum::{Checksum, sum};
use lexer_runtime::Lex;
use logos::Logos;

#[derive(Lex)]
#[lexer(modes(Code, Text), skip = r"[ \n]+")]
enum Ours {
    #[token("[a-z]+")]
    Word,
    #[token("[0-9]+")]
    Number,
    #[token("[=+(),;]")]
    Other,
    #[literal("\"", push = Text)]
    Open,
    #[literal("}", pop)]
    Leave,
    #[token(r#"[^"{]+"#, mode = Text)]
    Text,
    #[literal("{", mode = Text, push = Code)]
    Enter,
    #[literal("\"", mode = Text, pop)]
    Close,
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \n]+")]
enum Code {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex("[=+(),;]")]
    Other,
    #[token("\"")]
    Open,
    #[token("}")]
    Leave,
}

#[derive(Logos, Clone, Copy, PartialEq)]
enum Text {
    #[regex(r#"[^"{]+"#)]
    Body = 5,
    #[token("{")]
    Enter,
    #[token("\"")]
    Close,
}

/// The two modes alternate, so logos is spared a stack.
pub fn theirs(source: &str) -> Checksum {
    let (mut code, mut sum) = (Code::lexer(source), Checksum::default());
    while let Some(item) = code.next() {
        sum.add(item.map(|token| token as u64), code.span());
        if matches!(item, Ok(Code::Open | Code::Leave)) {
            let mut text = code.morph::<Text>();
            while let Some(item) = text.next() {
                sum.add(item.map(|token| token as u64), text.span());
                if item != Ok(Text::Body) {
                    break;
                }
            }
            code = text.morph();
        }
    }
    sum
}

pub fn ours(source: &str) -> Checksum {
    sum!(Ours::lexer(source), |token| token as u64)
}
