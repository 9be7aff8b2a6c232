//! Lexes a rope by its chunks, without making one string of it. A token may cross any number of
//! chunks, and its span indexes the rope's bytes.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example ropey -- 'say "hi" /* twice */ 2'
//! ```

use lexer_runtime::{Feed, Lex, LexError, Span, StreamError};
use ropey::{Rope, RopeSlice};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\s+", verify)]
enum Token {
    #[token(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[token(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[token(r#""([^"\\]|\\(?s:.))*""#)]
    Text,
    #[nested("/*", "*/")]
    Comment,
    #[token(r"[-+*/=(){};,.]")]
    Punctuation,
}

type Item = (Result<Token, LexError>, Span);

/// The items of a rope or of a part of one. A chunk is pushed only when the feed has no token left,
/// so a caller that stops early pays only for what it took.
fn tokens(rope: RopeSlice) -> impl Iterator<Item = Result<Item, StreamError>> {
    // The text is in memory already, so a limit would guard nothing.
    let mut feed = Feed::<Token>::new().with_limit(usize::MAX);
    let mut chunks = Some(rope.chunks());
    std::iter::from_fn(move || {
        loop {
            if let Some(item) = feed.next_spanned().transpose() {
                return Some(item);
            }
            match chunks.as_mut()?.next() {
                Some(chunk) => feed.push(chunk.as_bytes()),
                None => {
                    feed.close();
                    chunks = None;
                }
            }
        }
    })
}

fn list(text: &str) -> Result<String, StreamError> {
    let rope = Rope::from_str(text);
    let line = |(item, span): Item| match item {
        Ok(token) => {
            format!("{span:?}\t{token:?}\t{:?}", rope.byte_slice(span.clone()).to_string())
        }
        Err(error) => format!("{span:?}\terror: {error}"),
    };
    let lines: Result<Vec<_>, _> = tokens(rope.slice(..)).map(|item| item.map(line)).collect();
    Ok(lines?.join("\n"))
}

fn main() -> std::process::ExitCode {
    parsers::run("größe = 1.5; /* a /* nested */ comment */ say(\"hi\")", list)
}

#[cfg(test)]
#[track_caller]
fn assert_as_one_string(rope: RopeSlice) {
    let expected: Vec<Item> = Token::lexer(&rope.to_string()).spanned().collect();
    assert_eq!(tokens(rope).collect::<Result<Vec<_>, _>>().unwrap(), expected);
}

#[test]
fn a_token_may_cross_many_chunks() {
    let rope = Rope::from_str(&format!("a /*{}*/ 1", "語".repeat(10_000)));
    assert!(rope.chunks().count() > 10);
    let items: Vec<_> = tokens(rope.slice(..)).map(Result::unwrap).collect();
    let expected =
        [(Token::Name, 0..1), (Token::Comment, 2..30_006), (Token::Number, 30_007..30_008)];
    assert_eq!(items, expected.map(|(token, span)| (Ok(token), span)));
}

#[test]
fn an_edited_rope_and_its_parts_give_the_tokens_of_their_text() {
    let pieces = ["größe", " ", "\r\n", "12", ".", "\"", "\\", "/*", "*/", "*/", "🦀", "語", ";"];
    let (mut rng, mut rope) = (fastrand::Rng::with_seed(1), Rope::new());
    assert_as_one_string(rope.slice(..));
    for _ in 0..200 {
        let at = rng.usize(..=rope.len_chars());
        rope.remove(at..rope.len_chars().min(at + rng.usize(..20)));
        rope.insert(at, &(0..40).map(|_| rng.choice(pieces).unwrap()).collect::<String>());
        assert_as_one_string(rope.slice(..));
        assert_as_one_string(rope.slice(at / 2..at));
    }
    assert!(rope.chunks().count() > 10);
}
