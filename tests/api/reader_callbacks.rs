//! In a stream a callback has only its token, whatever the buffer happens to hold.

use crate::support::{Trickle, texts};
use lexer_runtime::{Lex, Lexer};
use std::io::ErrorKind;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(skip = " ", extras = u8)]
enum Token<'s> {
    #[token("[0-9]")]
    Digit,
    #[literal("remainder", |lex| lex.remainder().is_empty())]
    #[literal("source", |lex| lex.source().is_empty())]
    #[literal("peek", |lex| lex.peek().is_some())]
    #[literal("clone", |lex| lex.clone().count() > 0)]
    #[literal("next", |lex| lex.next().is_some())]
    #[literal("again", |lex| { lex.seek(lex.span().start); lex.extras += 1; lex.extras > 1 || lex.next().is_some() })]
    #[literal("bump", |lex| lex.bump(1))]
    #[literal("seek", |lex| lex.seek(lex.span().end + 1))]
    #[literal("emit", |lex| lex.emit(Token::Digit, 0..1))]
    #[literal("replaces", |lex| *lex = Token::lexer("1 2 3 4 5 6 7 8 9"))]
    #[literal("morph", morphs)]
    #[literal("loop", to_the_end)]
    #[literal("pair", |lex| lex.emit(Token::Pair(lex.slice(), 0), lex.span()))]
    Reaches,
    #[literal("behind", |lex| { lex.emit(Token::Digit, lex.span()); Token::Pair(lex.slice(), 0) })]
    Pair(&'s str, u8),
}

fn morphs<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    #[derive(Lex)]
    #[lexer(extras = u8)]
    enum Rest {
        #[token(".+")]
        All,
    }
    let mut rest = std::mem::replace(lex, Token::lexer("")).morph::<Rest>();
    rest.next();
    *lex = rest.morph();
}

fn to_the_end<'s>(lex: &mut Lexer<'s, Token<'s>>) {
    for _ in 0..100 {
        let Some(next) = lex.remainder().chars().next() else { return };
        lex.bump(next.len_utf8());
    }
    panic!("a loop that ends in memory does not end in a stream");
}

fn assert_refused(word: &str, cause: &str) {
    let text = format!("1 {word} 2 3");
    for size in [1, 4, usize::MAX] {
        let mut reader = Token::reader(Trickle(text.as_bytes(), size));
        assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Digit)));
        for _ in 0..2 {
            let error = reader.next_token().unwrap_err();
            let message = error.to_string();
            assert_eq!(error.kind(), ErrorKind::Unsupported);
            assert!(message.contains(cause) && message.contains("Token::lexer"), "{message}");
        }
    }
}

#[test]
fn a_call_that_reaches_outside_the_token_is_refused_by_name_and_for_good() {
    for call in ["remainder", "source", "peek", "clone", "next", "bump", "seek", "emit", "morph"] {
        assert_refused(call, &format!("`{call}()`"));
        assert_refused(call, "at byte 2");
    }
}

#[test]
fn a_callback_that_replaces_the_lexer_is_refused() {
    assert_refused("replaces", "replaces the lexer");
}

#[test]
fn a_loop_over_the_remainder_ends_and_is_refused() {
    assert_refused("loop", "`remainder()`");
}

#[test]
fn a_queued_token_that_borrows_in_several_fields_is_refused() {
    assert_refused("pair", "cannot queue");
    assert_refused("behind", "cannot queue");
}

#[test]
fn any_number_of_emitted_tokens_come_before_a_token_an_error_or_nothing() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip("-[aé]*\n", letters), more(r"\+[aé]*\n", letters))]
    enum Token<'s> {
        #[token(r"\.[aé]*\n", |lex| { letters(lex); lex.slice() })]
        #[token("![aé]*\n", |lex| { letters(lex); None::<&str> })]
        Line(&'s str),
        Letter(&'s str),
    }
    fn letters<'s>(lex: &mut Lexer<'s, Token<'s>>) {
        let start = lex.span().start;
        for (at, letter) in lex.slice().match_indices(['a', 'é']) {
            lex.emit(Token::Letter(letter), start + at..start + at + letter.len());
        }
    }

    let lines =
        ["-", "+", ".", "!"].map(|head| ["", "é", "aé", "éaa"].map(|own| [head, own, "\n"]));
    let lines = Vec::from_iter(lines.as_flattened().iter().map(|parts| parts.concat()));
    for text in texts(&Vec::from_iter(lines.iter().map(String::as_str)), 2) {
        assert_streams!(Token, &*text);
    }
}

#[test]
fn a_callback_sees_its_span_text_and_location_in_the_whole_stream() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = r"\s")]
    enum Token {
        #[token(r"\w+", |lex| format!("{:?} {} {}", lex.span(), lex.slice(), lex.location()))]
        Word(String),
    }
    assert_streams!(Token, "één twee\r\ndrie\r vier");
}

#[test]
fn scanning_the_same_token_again_is_refused_too() {
    assert_refused("again", "`next()`");
}

#[test]
fn a_callback_may_lend_any_part_of_its_token_or_some_other_text() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[literal("<é>", |lex| &lex.slice()[1..3])]
        #[literal(";", |lex| &lex.slice()[1..])]
        #[literal("&", |_| "and")]
        // An empty text that lies inside a character.
        #[literal("é", |lex| std::str::from_utf8(lex.slice().as_bytes().get(1..1)?).ok())]
        Text(&'s str),
    }

    let mut reader = Token::reader("<é>&é;".as_bytes());
    for (text, span) in [("é", 0..4), ("and", 4..5), ("", 5..7), ("", 7..8)] {
        assert_eq!(reader.next_spanned().unwrap(), Some((Ok(Token::Text(text)), span)));
    }
    assert_eq!(reader.next_token().unwrap(), None);
}
