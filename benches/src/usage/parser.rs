//! A recursive-descent parser of JSON. It builds no tree, so the lexer is most of its time.

macro_rules! parser {
    ($name:ident, $token:ident, $lexer:ty) => {
        /// `None` for a text that is not JSON.
        pub fn $name(text: &str) -> Option<Checksum> {
            type Lexer<'s> = $lexer;

            fn value(first: $token, lex: &mut Lexer, sum: &mut Checksum) -> Option<()> {
                match first {
                    $token::LBrace => return members(lex, sum),
                    $token::LBracket => return elements(lex, sum),
                    $token::Text | $token::Number => sum.add(Ok::<_, ()>(0), lex.span()),
                    $token::True | $token::False | $token::Null => {
                        sum.add(Ok::<_, ()>(first as u64), 0..0)
                    }
                    _ => return None,
                }
                Some(())
            }

            fn members(lex: &mut Lexer, sum: &mut Checksum) -> Option<()> {
                loop {
                    match lex.next()?.ok()? {
                        $token::RBrace => return Some(()),
                        $token::Text => sum.add(Ok::<_, ()>(1), lex.span()),
                        _ => return None,
                    }
                    matches!(lex.next()?, Ok($token::Colon)).then_some(())?;
                    value(lex.next()?.ok()?, lex, sum)?;
                    match lex.next()?.ok()? {
                        $token::RBrace => return Some(()),
                        $token::Comma => {}
                        _ => return None,
                    }
                }
            }

            fn elements(lex: &mut Lexer, sum: &mut Checksum) -> Option<()> {
                loop {
                    match lex.next()?.ok()? {
                        $token::RBracket => return Some(()),
                        first => value(first, lex, sum)?,
                    }
                    match lex.next()?.ok()? {
                        $token::RBracket => return Some(()),
                        $token::Comma => {}
                        _ => return None,
                    }
                }
            }

            let (mut lex, mut sum) = ($token::lexer(text), Checksum::default());
            while let Some(first) = lex.next() {
                value(first.ok()?, &mut lex, &mut sum)?;
            }
            Some(sum)
        }
    };
}

use crate::checksum::Checksum;
use crate::grammars::Run;
use crate::grammars::json::{Ours, Theirs};
use logos::Logos;

parser!(ours, Ours, lexer_runtime::Lexer<'s, Ours>);
parser!(theirs, Theirs, logos::Lexer<'s, Theirs>);

pub const SIDES: [Run; 2] =
    [|text| theirs(text).unwrap_or_default(), |text| ours(text).unwrap_or_default()];
