//! A name before a parenthesis, beside a callback that looks.

use crate::checksum::sum;
use crate::grammars::Run;
use lexer_runtime::Lex;
use logos::Logos;

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
pub enum OurCalls {
    #[token("[A-Za-z_][A-Za-z0-9_]*", followed_by = r" *\(")]
    Call,
    #[token("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[token("[0-9][A-Za-z0-9_]*")]
    Number,
    #[token(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum TheirCalls {
    Call,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", look)]
    Name,
    #[regex("[0-9][A-Za-z0-9_]*")]
    Number,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

fn look(lex: &mut logos::Lexer<TheirCalls>) -> TheirCalls {
    match lex.remainder().bytes().find(|&byte| byte != b' ') {
        Some(b'(') => TheirCalls::Call,
        _ => TheirCalls::Name,
    }
}

pub const CALLS: [Run; 2] = [
    |text| sum!(TheirCalls::lexer(text), |token| token as u64),
    |text| sum!(OurCalls::lexer(text), |token| token as u64),
];
