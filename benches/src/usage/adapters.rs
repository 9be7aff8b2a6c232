//! Tokens that reach their user through iterator adapters, beside a plain loop that does the same.

use crate::checksum::Checksum;
use crate::grammars::{Run, json, rust};
use crate::work::Text;
use logos::Logos;
use std::hint::black_box;
use std::ops::Range;

type Span = Range<usize>;

pub const WAYS: [&str; 5] = [
    "a `for` loop that pushes",
    "`spanned().collect()`",
    "`map`, then `collect`",
    "`map`, then `collect` into a `Result`",
    "an iterator that wraps the lexer",
];

/// Each of [`WAYS`], for one enum.
macro_rules! ways {
    ($token:ty) => {
        [
            |text| {
                let mut tokens = Vec::new();
                for (item, span) in <$token>::lexer(text).spanned() {
                    tokens.push((item.ok(), span));
                }
                of_last(&tokens)
            },
            |text| of_last(&<$token>::lexer(text).spanned().collect::<Vec<_>>()),
            |text| {
                let tokens = <$token>::lexer(text).spanned().map(|(item, span)| (item.ok(), span));
                of_last(&tokens.collect::<Vec<_>>())
            },
            |text| {
                let tokens = <$token>::lexer(text).spanned().map(|(item, span)| match item {
                    Ok(token) => Ok((token, span)),
                    Err(_) => Err(span.start),
                });
                of_last(&tokens.collect::<Result<Vec<_>, _>>().unwrap_or_default())
            },
            |text| parse(Wrapper(<$token>::lexer(text).spanned()), |token| token as u64),
        ]
    };
}

/// logos's side, and ours.
pub const RUST: [[Run; WAYS.len()]; 2] = [ways!(rust::Theirs), ways!(rust::Ours)];
pub const JSON: [[Run; WAYS.len()]; 2] = [ways!(json::Theirs), ways!(json::Ours)];

/// The items that have no error, at which one of the ways would stop.
pub fn rust_items<'a>(text: &'a Text) -> Vec<&'a str> {
    text.items().filter(|item| rust::Theirs::lexer(item).all(|token| token.is_ok())).collect()
}

/// Of the count and the last span alone, so that the time goes to lexing and storing.
fn of_last<T>(tokens: &[(T, Span)]) -> Checksum {
    let (tokens, mut sum) = (black_box(tokens), Checksum::default());
    let span = tokens.last().map_or(0..0, |(_, span)| span.clone());
    sum.add(Ok::<_, ()>(tokens.len() as u64), span);
    sum
}

/// What users write for LALRPOP.
struct Wrapper<I>(I);

impl<T, E, I: Iterator<Item = (Result<T, E>, Span)>> Iterator for Wrapper<I> {
    type Item = Result<(usize, T, usize), Span>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(item, span)| match item {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(_) => Err(span),
        })
    }
}

/// As a parser does, it asks for tokens in more than one place.
#[inline(never)]
fn parse<T>(
    mut tokens: impl Iterator<Item = Result<(usize, T, usize), Span>>,
    kind: impl Fn(T) -> u64,
) -> Checksum {
    let mut sum = Checksum::default();
    while let Some(first) = tokens.next() {
        if let (Ok((start, token, _)), Some(Ok((_, _, end)))) = (first, tokens.next()) {
            sum.add(Ok::<_, ()>(kind(token)), start..end);
        }
    }
    sum
}
