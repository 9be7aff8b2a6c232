//! Pieces inside classes.

use crate::support::cut;
use lexer_runtime::Lex;

#[test]
fn a_piece_in_a_class_stands_for_its_characters_and_not_for_its_name() {
    #[derive(Lex)]
    #[lexer(define(end = "[,;]", vowel = "[aeiou]", bar = r"\|"), verify)]
    enum Token {
        #[token("[a-z--(?&vowel)]+")]
        Consonants,
        #[token("[^(?&end)(?&bar)]+")]
        Field,
        #[token("(?&end)|(?&bar)")]
        End,
    }
    let expected = "Field(dune(?&)) End(,) Consonants(vwl) End(|) Field(a)";
    assert_eq!(cut(Token::lexer("dune(?&),vwl|a")), expected);
}

#[test]
fn a_piece_in_a_class_of_bytes_holds_bytes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(bytes, define(high = r"[\x80-\xFF]"), skip = "(?&high)")]
    enum Token<'s> {
        #[token("[^(?&high)]+")]
        Low(&'s [u8]),
    }
    assert!(Token::lexer(b"hi\xE9gh").eq([Ok(Token::Low(b"hi")), Ok(Token::Low(b"gh"))]));
}

#[test]
fn a_name_that_is_no_piece_stays_its_characters() {
    #[derive(Lex)]
    #[lexer(allow(piece_like))]
    enum Token {
        #[token("[(?&_)]+")]
        Marks,
    }
    assert_eq!(cut(Token::lexer("&_(?)")), "Marks(&_(?))");
}
