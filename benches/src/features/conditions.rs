//! Conditions on names, beside callbacks that look.

use crate::checksum::sum;
use crate::grammars::Run;
use lexer_runtime::Lex;
use logos::Logos;

/// Two enums in which a name is `Marked` if the condition, or the function of the remainder, holds.
macro_rules! sides {
    ($ours:ident, $theirs:ident, $condition:literal, $holds:ident) => {
        #[derive(Lex)]
        #[lexer(skip = r"[ \t\r\n]+")]
        pub enum $ours {
            #[token("[A-Za-z_][A-Za-z0-9_]*", followed_by = $condition)]
            Marked,
            #[token("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[token("[0-9][A-Za-z0-9_]*")]
            Number,
            #[token(r"[!-/:-@\[-^`{-~]")]
            Mark,
        }

        #[derive(Logos)]
        #[logos(skip r"[ \t\r\n]+")]
        enum $theirs {
            Marked,
            #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| if $holds(lex.remainder()) { $theirs::Marked } else { $theirs::Name })]
            Name,
            #[regex("[0-9][A-Za-z0-9_]*")]
            Number,
            #[regex(r"[!-/:-@\[-^`{-~]")]
            Mark,
        }
    };
}

sides!(OurCalls, TheirCalls, r" *\(", is_call);
sides!(OurStatements, TheirStatements, r"[^;\n]*;", is_in_statement);

fn is_call(rest: &str) -> bool {
    rest.bytes().find(|&byte| byte != b' ') == Some(b'(')
}

fn is_in_statement(rest: &str) -> bool {
    memchr::memchr2(b';', b'\n', rest.as_bytes()).is_some_and(|at| rest.as_bytes()[at] == b';')
}

pub const CALLS: [Run; 2] = [
    |text| sum!(TheirCalls::lexer(text), |token| token as u64),
    |text| sum!(OurCalls::lexer(text), |token| token as u64),
];

pub const STATEMENTS: [Run; 2] = [
    |text| sum!(TheirStatements::lexer(text), |token| token as u64),
    |text| sum!(OurStatements::lexer(text), |token| token as u64),
];
