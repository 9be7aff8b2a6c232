//! Compares every token with rustc's lexer, by class and span, in memory and in a stream.

use crate::Result;
use crate::languages::Error;
use crate::languages::rust::Token;
use crate::tally::{Tally, first_difference};
use lexer_runtime::{Lex, Span};
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, LiteralKind, TokenKind, strip_shebang};
use std::path::PathBuf;

type Item = (std::result::Result<Token, Error>, Span);

/// The distinctions that both lexers make.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Shebang,
    Comment,
    Word,
    Lifetime,
    Integer,
    Float,
    Char,
    String,
    RawString,
    /// One character, since rustc joins them only later.
    Punctuation,
    Error,
}

pub fn compare(files: &[PathBuf]) -> Result<Tally> {
    let mut tally = Tally::default();
    for path in files {
        let Some(text) = tally.read(path)? else { continue };
        let expected = rustc(&text);
        match expected.iter().find(|(class, _)| *class == Class::Error) {
            Some((_, span)) => tally.set_aside(path, &format!("rustc rejects bytes {span:?}")),
            None => {
                let in_memory = classes(Token::lexer(&text).spanned());
                let mismatch = first_difference(&in_memory, &expected)
                    .or(first_difference(&classes(streamed(&text)?), &expected));
                tally.add(path, &text, expected.len(), mismatch);
            }
        }
    }
    Ok(tally)
}

fn streamed(text: &str) -> Result<Vec<Item>> {
    let (mut reader, mut items) = (Token::reader(text.as_bytes()), Vec::new());
    while let Some(item) = reader.next_spanned()? {
        items.push(item);
    }
    Ok(items)
}

fn classes(items: impl IntoIterator<Item = Item>) -> Vec<(Class, Span)> {
    let mut tokens = Vec::new();
    for (item, span) in items {
        let class = match item {
            Err(_) => Class::Error,
            Ok(Token::Shebang) => Class::Shebang,
            Ok(Token::LineComment | Token::BlockComment) => Class::Comment,
            Ok(Token::Keyword | Token::Ident) => Class::Word,
            Ok(Token::Lifetime) => Class::Lifetime,
            Ok(Token::Integer) => Class::Integer,
            Ok(Token::Float) => Class::Float,
            Ok(Token::Char) => Class::Char,
            Ok(Token::String) => Class::String,
            Ok(Token::RawString) => Class::RawString,
            Ok(_) => {
                tokens.extend(span.map(|at| (Class::Punctuation, at..at + 1)));
                continue;
            }
        };
        tokens.push((class, span));
    }
    tokens
}

fn rustc(text: &str) -> Vec<(Class, Span)> {
    let mut at = strip_shebang(text).unwrap_or(0);
    let mut tokens = Vec::from_iter((at > 0).then_some((Class::Shebang, 0..at)));
    while at < text.len() {
        let token = Cursor::new(&text[at..], FrontmatterAllowed::No).advance_token();
        // Before the 2024 edition, rustc takes only the `#` of `#"` and `##`.
        let length = if token.kind == TokenKind::GuardedStrPrefix { 1 } else { token.len as usize };
        // rustc removes the `\r` of a line end before it lexes.
        let kept = text[at..at + length].trim_end_matches('\r').len();
        tokens.extend(classify(token.kind).map(|class| (class, at..at + kept)));
        at += length;
    }
    tokens
}

fn classify(kind: TokenKind) -> Option<Class> {
    use {LiteralKind::*, TokenKind::*};
    Some(match kind {
        Whitespace => return None,
        Unknown | InvalidIdent | BlockComment { terminated: false, .. } => Class::Error,
        Lifetime { starts_with_number: true } => Class::Error,
        LineComment { .. } | BlockComment { .. } => Class::Comment,
        Ident | RawIdent | UnknownPrefix => Class::Word,
        Lifetime { .. } | RawLifetime | UnknownPrefixLifetime => Class::Lifetime,
        Literal { kind, .. } => match kind {
            Int { empty_int: false, .. } => Class::Integer,
            Float { empty_exponent: false, .. } => Class::Float,
            Char { terminated: true } | Byte { terminated: true } => Class::Char,
            Str { terminated: true } | ByteStr { terminated: true } | CStr { terminated: true } => {
                Class::String
            }
            RawStr { n_hashes } | RawByteStr { n_hashes } | RawCStr { n_hashes } => {
                n_hashes.map_or(Class::Error, |_| Class::RawString)
            }
            _ => Class::Error,
        },
        _ => Class::Punctuation,
    })
}
