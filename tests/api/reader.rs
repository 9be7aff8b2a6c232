//! A reader over input that is cut, slow, broken or too long.

use crate::support::{Script, Trickle, texts};
use lexer_runtime::{Lex, Reader};
use std::io::ErrorKind::{Interrupted, InvalidData, WouldBlock};
use std::io::{self, Read};

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Token<'s> {
    #[token(r"\w+")]
    Word(&'s str),
    #[token(r"\w+", followed_by = " *:", priority = 1)]
    Label(&'s str),
    #[literal(";")]
    #[literal("\n")]
    Stop,
    #[token(r#""[^"]*""#)]
    Str,
    #[nested("(*", "*)")]
    Comment,
}
use Token::{Label, Stop, Word};

/// The text of each item before the first failure, and that failure.
fn until_failure(mut reader: Reader<Token, impl Read>) -> (Vec<String>, io::Error) {
    let mut texts = Vec::new();
    loop {
        match reader.next_token().map(|item| item.is_some()) {
            Ok(true) => texts.push(reader.slice().to_owned()),
            Ok(false) => panic!("the input ended after {texts:?}"),
            Err(error) => return (texts, error),
        }
    }
}

#[test]
fn any_cut_gives_the_tokens_of_the_whole_text() {
    let pieces = ["é", " ", ":", "\"", "(*", "*)"];
    texts(&pieces, 4).for_each(|text| assert_streams!(Token, text.as_str()));
}

#[test]
fn a_text_longer_than_the_buffer_gives_the_same_tokens() {
    let line = "één two  : \"🦀\" (* (* *) *);\n";
    let text = line.repeat(2_500) + &"x".repeat(70_000) + line;
    assert_streams!(Token, text.as_str());
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let input = Script::new([Err(Interrupted), Ok(b"a\xC3"), Err(Interrupted), Ok(b"\xA9")]);
    assert_eq!(Token::reader(input).next_token().unwrap(), Some(Ok(Word("aé"))));
}

#[test]
fn any_other_failure_is_reported_and_loses_nothing() {
    let wait = Err(WouldBlock);
    let input = Script::new([Ok(b"a\xC3"), wait, Ok(b"\xA9 "), wait, Ok(b":")]);
    let mut reader = Token::reader(input);
    for _ in 0..2 {
        assert_eq!(reader.next_token().unwrap_err().kind(), WouldBlock);
    }
    assert_eq!(reader.next_spanned().unwrap(), Some((Ok(Label("aé")), 0..3)));
}

#[test]
fn a_token_that_is_certain_comes_without_another_read() {
    for (text, expected) in [
        ("a;", &["a", ";"][..]),
        ("a\n", &["a", "\n"]),
        ("\"a\"", &["\"a\""]),
        ("(*(**)*)", &["(*(**)*)"]),
        ("; a", &[";"]),
    ] {
        let input = Script::new([Ok(text.as_bytes()), Err(WouldBlock)]);
        assert_eq!(until_failure(Token::reader(input)).0, expected);
    }
}

#[test]
fn a_rule_with_groups_does_not_make_a_finished_token_wait() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("<(?<n>[0-9]+)>")]
        Number(u8),
        #[literal("\n")]
        Newline,
    }
    let wait = Err(WouldBlock);
    let mut reader = Token::reader(Script::new([Ok(b"<1>\n"), wait]));
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Number(1))));
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Newline)));
}

#[test]
fn nothing_is_read_after_the_end() {
    let mut reader = Token::reader(Script::new([Ok(b";"), Ok(b""), Ok(b"a")]));
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Stop)));
    assert_eq!(reader.next_token().unwrap(), None);
    assert_eq!(reader.next_token().unwrap(), None);
}

#[test]
fn a_token_past_the_limit_is_an_error_that_gives_its_offset_and_the_limit() {
    for (opening, filler) in [("a", "a"), ("\"", "a"), ("(*", "é"), ("a", " ")] {
        let text = format!("ok; {opening}{}", filler.repeat(500));
        for size in [1, 7, usize::MAX] {
            let reader = Token::reader(Trickle(text.as_bytes(), size)).with_limit(100);
            let (before, error) = until_failure(reader);
            assert_eq!((before.concat(), error.kind()), ("ok;".into(), InvalidData));
            let message = error.to_string();
            assert!(message.contains("byte 4") && message.contains("100 bytes"), "{message}");
        }
    }
}

#[test]
fn the_limit_is_for_each_token_and_not_for_the_input() {
    let text = format!("{};", "é".repeat(49)).repeat(100);
    for size in [1, 7, usize::MAX] {
        let mut reader = Token::reader(Trickle(text.as_bytes(), size)).with_limit(99);
        let mut count = 0;
        while reader.next_token().unwrap().is_some() {
            count += 1;
        }
        assert_eq!(count, 200);
    }
}

#[test]
fn a_reader_goes_on_once_its_limit_is_raised() {
    let mut reader = Token::reader(&b"abcdef"[..]).with_limit(3);
    assert_eq!(reader.next_token().unwrap_err().kind(), InvalidData);
    assert_eq!(reader.with_limit(usize::MAX).next_token().unwrap(), Some(Ok(Word("abcdef"))));
}

#[test]
fn input_that_is_not_utf8_is_an_error_that_gives_the_cause_and_the_offset() {
    let cases: [(&[u8], &str, &str); 6] = [
        (b"a;\xE9b", "a;", "invalid UTF-8 at byte 2"),
        (b"a;\xED\xA0\x80", "a;", "invalid UTF-8 at byte 2"),
        (b"a;\xF0\x9F", "a;", "ends inside a character"),
        (b";\xFF\xFE", ";", "invalid UTF-8 at byte 1"),
        (b"\xFF\xFEa\0", "", "UTF-16"),
        (b"\xFE\xFF\0a", "", "UTF-16"),
    ];
    for (bytes, certain, cause) in cases {
        for size in [1, 2, usize::MAX] {
            let (before, error) = until_failure(Token::reader(Trickle(bytes, size)));
            assert_eq!((before.concat(), error.kind()), (certain.into(), InvalidData));
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}

#[test]
fn invalid_utf8_stays_an_error() {
    let mut reader = Token::reader(&b"\xC0;;"[..]);
    for _ in 0..3 {
        assert_eq!(reader.next_token().unwrap_err().kind(), InvalidData);
    }
}
