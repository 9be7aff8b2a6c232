//! Modes, beside `morph`.

use crate::checksum::{Checksum, sum};
use crate::grammars::Run;
use crate::usage::strings;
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
fn theirs(source: &str) -> Checksum {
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

pub const INTERPOLATED: [Run; 2] = [theirs, |text| sum!(Ours::lexer(text), |token| token as u64)];

/// The tokens of [`strings::theirs::morphs`], with the numbers that it gives them.
#[derive(Lex)]
#[lexer(modes(Value, Text), skip = r"[ \t\r\n]+")]
pub enum Json {
    #[literal("{")]
    LBrace,
    #[literal("}")]
    RBrace,
    #[literal("[")]
    LBracket,
    #[literal("]")]
    RBracket,
    #[literal(":")]
    Colon,
    #[literal(",")]
    Comma,
    #[token("true|false|null")]
    Word,
    #[token(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[literal("\"", switch = Text)]
    Quote,
    #[token(r#"[^"\\]+"#, mode = Text)]
    Text = 16,
    #[token(r#"\\["\\/bfnrt]"#, mode = Text)]
    Escape,
    #[token(r"\\u[0-9a-fA-F]{4}", mode = Text)]
    Unicode,
    #[literal("\"", mode = Text, switch = Value, skip)]
    Close,
}

pub const STRINGS: [Run; 2] =
    [strings::theirs::morphs, |text| sum!(Json::lexer(text), |token| token as u64 % 16)];
