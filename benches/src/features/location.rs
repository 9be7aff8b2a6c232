//! The line and column of each token, beside a callback that counts line feeds.

use crate::checksum::Checksum;
use crate::grammars::Run;
use lexer_runtime::Lex;
use logos::Logos;

#[derive(Lex)]
#[lexer(skip = r"[ \t\r\n]+", skip = r"//[^\n]*")]
enum Ours {
    #[token("[A-Za-z0-9_]+")]
    Word,
    #[token(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

/// The extras are the lines so far and where the last began, so columns count bytes.
#[derive(Logos)]
#[logos(extras = (usize, usize), skip r"[ \t\r]+", skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip("\n", |lex| lex.extras = (lex.extras.0 + 1, lex.span().end)))]
enum Theirs {
    #[regex("[A-Za-z0-9_]+")]
    Word,
    #[regex(r"[!-/:-@\[-^`{-~]")]
    Mark,
}

/// The columns are used, but left out of the checksum, since ours count characters.
macro_rules! side {
    ($token:ident, $locate:expr) => {
        |text| {
            let (mut lex, mut sum, mut columns) = ($token::lexer(text), Checksum::default(), 0);
            while let Some(item) = lex.next() {
                let (line, column): (usize, usize) = $locate(&lex);
                sum.add(item.map(|token| token as u64 + line as u64), lex.span());
                columns ^= column;
            }
            std::hint::black_box(columns);
            sum
        }
    };
}

fn theirs(lex: &logos::Lexer<Theirs>) -> (usize, usize) {
    (lex.extras.0 + 1, lex.span().start - lex.extras.1 + 1)
}

#[inline(always)]
fn ours(lex: &lexer_runtime::Lexer<Ours>) -> (usize, usize) {
    let location = lex.location();
    (location.line, location.column)
}

pub const LOCATED: [Run; 2] = [side!(Theirs, theirs), side!(Ours, ours)];
