//! Each kind of rule through `Token::reader`, beside `Token::lexer`.

use super::conditions::OurCalls;
use super::endings::OurClosed;
use super::groups::OurBody;
use super::modes::Json;
use crate::checksum::{sum, sum_read};
use crate::corpus::{Family, Input};
use crate::grammars::Run;
use crate::work::{self, Work, of, with};
use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+")]
enum Called<'s> {
    #[token(r#""([^"\\]|\\.)*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    Text(&'s str),
    #[token("[-+.0-9a-zE]+", |lex| lex.slice().len())]
    Scalar(usize),
    #[token(r"[\[\]{}:,]")]
    Mark,
}

/// Each line's end emits the tokens that are listed.
macro_rules! emitting {
    ($name:ident: $($emitted:ident),*) => {
        #[derive(Lex)]
        #[lexer(skip = r"[ \t\r]+")]
        enum $name {
            #[literal("\n", |lex| { $(lex.emit($name::$emitted, lex.span().start..lex.span().start);)* })]
            Line,
            $($emitted,)*
            #[token("[A-Za-z0-9_]+")]
            Word,
            #[token(r"[!-/:-@\[-^`{-~]")]
            Mark,
        }
    };
}

emitting!(EmitsOne: End);
emitting!(EmitsTwo: End, Dedent);

macro_rules! sides {
    ($token:ident, $kind:expr) => {
        [
            |text| sum!($token::lexer(text), $kind),
            |text| sum_read!($token::reader(text.as_bytes()), $kind),
        ]
    };
}

pub fn run(inputs: &[Input]) {
    let (source, json) = (work::real(inputs, Family::Source), work::real(inputs, Family::Json));
    let (source, json) = (Vec::from_iter(&source), Vec::from_iter(&json));
    let (c, quoted) = (of("c", &source), with("\"", &json));
    let called: [Run; 2] = sides!(Called, |token| match token {
        Called::Text(body) => body.len() as u64,
        Called::Scalar(length) => length as u64,
        Called::Mark => 2,
    });
    let works = [
        Work::whole("a named group for a string's body", &quoted, sides!(OurBody, OurBody::kind)),
        Work::whole("a condition on each identifier", &source, sides!(OurCalls, |t| t as u64)),
        Work::whole("comments by `closed_by`", &c, sides!(OurClosed, |t| t as u64)),
        Work::whole("a mode for each string", &quoted, sides!(Json, |t| t as u64)),
        Work::whole("a callback for each string and number", &json, called),
        Work::whole("a token emitted on each line", &source, sides!(EmitsOne, |t| t as u64)),
        Work::whole("two tokens emitted on each line", &source, sides!(EmitsTwo, |t| t as u64)),
    ];
    work::report(&works, "");
}
