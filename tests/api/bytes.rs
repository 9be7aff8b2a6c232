//! Lexers of `&[u8]`.

use crate::support::{items, tokens};
use lexer_runtime::{ErrorKind, Lex, Location};
use std::borrow::Cow;

#[derive(Lex, Debug, PartialEq)]
#[lexer(bytes, skip = r"\s+")]
enum Token<'s> {
    #[literal(b"\x89PNG", ignore_case)]
    Magic,
    #[literal("é")]
    Accent,
    #[token("[0-9]+")]
    Number(u16),
    #[token(r"\w+")]
    Word(&'s [u8]),
    #[token(r"(?u)\p{Greek}+")]
    Greek(Cow<'s, [u8]>),
    #[token(r"\xFE(?<body>(?s:.)*?)\x00")]
    Frame(Box<[u8]>),
    #[token("'(?<text>[^']*)'")]
    Text(&'s str),
    #[nested(b"\x01", b"\x02")]
    Block,
}

#[test]
fn patterns_and_literals_match_bytes_that_are_not_utf8() {
    let expected = [Token::Magic, Token::Frame([0xFF, b'\n'].into()), Token::Block];
    assert_eq!(tokens(Token::lexer(b"\x89png\xFE\xFF\n\0\x01\x01\xFF\x02\x02")), expected);
}

#[test]
fn unicode_is_off_unless_a_pattern_asks_for_it() {
    let greek = Token::Greek("λ".as_bytes().into());
    let expected = [Token::Word(b"a"), Token::Accent, greek, Token::Number(7)];
    assert_eq!(tokens(Token::lexer("aéλ7".as_bytes())), expected);
}

#[test]
fn an_error_spans_one_byte_and_a_column_counts_bytes() {
    let mut lex = Token::lexer("üa".as_bytes());
    let error = lex.next().unwrap().unwrap_err();
    assert_eq!(error.span(), 0..1);
    assert!(error.to_string().contains("0xC3"));
    assert_eq!(lex.next().unwrap().unwrap_err().span(), 1..2);
    assert_eq!(lex.next(), Some(Ok(Token::Word(b"a"))));
    assert_eq!(lex.location(), Location { line: 1, column: 3 });
}

#[test]
fn a_str_field_must_be_utf8() {
    let expected = [Ok(Token::Text("é")), Err(ErrorKind::InvalidValue)];
    assert_eq!(items(Token::lexer(b"'\xC3\xA9' '\xC3'")), expected);
}

#[test]
fn any_offset_is_a_boundary() {
    let mut lex = Token::lexer("éa".as_bytes());
    lex.bump(1);
    assert_eq!((lex.slice(), lex.remainder()), (&b"\xC3"[..], &b"\xA9a"[..]));
}

#[test]
fn bytes_stream_whatever_they_are() {
    assert_streams!(Token, &b"\xFF\xFEa\0 \x89PNG \xCE\xBB\xCE 70000\r\n'\xC3' \x01\x01\x02"[..]);
}
