//! Parsers that look ahead, with a clone or with `peek`.

use crate::checksum::Checksum;
use crate::grammars::{json, rust};
use logos::Logos;

/// At every fourth token, a clone reads two tokens ahead.
macro_rules! with_clones {
    ($($name:ident: $token:ty;)*) => {$(
        pub fn $name(text: &str) -> Checksum {
            let (mut lex, mut sum, mut count) = (<$token>::lexer(text), Checksum::default(), 0u32);
            while let Some(item) = lex.next() {
                sum.add(item.map(|token| token as u64), lex.span());
                count += 1;
                if count % 4 == 0 {
                    let mut ahead = lex.clone();
                    for _ in 0..2 {
                        if let Some(item) = ahead.next() {
                            sum.add(item.map(|token| token as u64), ahead.span());
                        }
                    }
                }
            }
            sum
        }
    )*};
}

with_clones! {
    our_rust_clones: rust::Ours;
    their_rust_clones: rust::Theirs;
    our_json_clones: json::Ours;
    their_json_clones: json::Theirs;
}

pub fn our_peeks(text: &str) -> Checksum {
    let (mut lex, mut sum) = (rust::Ours::lexer(text), Checksum::default());
    while let Some(item) = lex.peek() {
        let kind = item.as_ref().map(|&token| token as u64).map_err(drop);
        lex.next();
        sum.add(kind, lex.span());
    }
    sum
}

pub fn their_peeks(text: &str) -> Checksum {
    let (mut lex, mut sum) = (rust::Theirs::lexer(text).spanned().peekable(), Checksum::default());
    while let Some(kind) = lex.peek().map(|(item, _)| item.map(|token| token as u64)) {
        sum.add(kind, lex.next().map_or(0..0, |(_, span)| span));
    }
    sum
}
