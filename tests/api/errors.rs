//! What an error says, and how it becomes the user's own.

use crate::support::items;
use lexer_runtime::{ErrorKind, Lex, LexError, Lexer, Location};

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " ", modes(Only))]
enum Token {
    #[token("[0-9]+")]
    Byte(u8),
    #[nested("(", ")")]
    Group,
    #[literal("no", |_| false)]
    No,
    #[literal("}", pop)]
    Close,
}

fn error(text: &str) -> LexError {
    Token::lexer(text).find_map(Result::err).unwrap()
}

#[test]
fn each_error_has_its_kind_and_its_span_and_says_where_it_is() {
    for (text, kind, span) in [
        ("1 🦀 2", ErrorKind::Unmatched, 2..6),
        ("1 (() 2", ErrorKind::Unclosed, 2..7),
        ("1 256 2", ErrorKind::InvalidValue, 2..5),
        ("1 no 2", ErrorKind::Rejected, 2..4),
        ("1 } 2", ErrorKind::NothingToPop, 2..3),
    ] {
        let error = error(text);
        assert_eq!((error.kind(), error.span()), (kind, span));
        let message = error.to_string();
        assert!(message.contains("byte 2") || message.contains("bytes 2.."), "{message}");
    }
}

#[test]
fn an_unmatched_character_is_shown_and_a_byte_order_mark_is_named() {
    assert!(error("🦀").to_string().contains("'🦀'"));
    assert!(error("\u{1b}").to_string().contains(r"\u{1b}"));
    assert!(error("\u{FEFF}1").to_string().contains("byte-order mark"));
}

#[test]
fn an_error_goes_into_a_box_and_across_threads() {
    let boxed: Box<dyn std::error::Error + Send + Sync> = error("?").into();
    assert_eq!(boxed.downcast_ref(), Some(&error("?").clone()));
}

#[test]
fn the_unmatched_variant_replaces_only_that_error_and_in_every_mode() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(modes(Outer, Inner))]
    enum Token {
        #[literal("<", switch = Inner)]
        Open,
        #[token("[0-9]+", mode = Inner)]
        Byte(u8),
        #[lexer(unmatched)]
        Stray,
    }

    let expected =
        [Ok(Token::Stray), Ok(Token::Open), Ok(Token::Stray), Err(ErrorKind::InvalidValue)];
    assert_eq!(items(Token::lexer("é<<999")), expected);
    assert_streams!(Token, "é<<999");
}

#[test]
fn on_error_makes_every_error_of_the_lexer_but_not_a_callbacks_own() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(error = String, on_error = describe, extras = u32, skip = "\n")]
    enum Token {
        #[token("[0-9]+")]
        Byte(u8),
        #[literal("a", |_| false)]
        #[literal("b", |_| Err::<(), _>("own"))]
        Letter,
    }
    fn describe(lex: &mut Lexer<Token>, error: LexError) -> String {
        lex.extras += 1;
        format!("{} {:?} {}", lex.location(), error.kind(), lex.slice())
    }
    let mut lex = Token::lexer("?\n256ab");
    let errors: Vec<_> = lex.by_ref().map(Result::unwrap_err).collect();
    assert_eq!(errors, ["1:1 Unmatched ?", "2:1 InvalidValue 256", "2:4 Rejected a", "own"]);
    assert_eq!(lex.extras, 3);
    assert_streams!(Token, "?\n256ab\n\n?");
}

#[test]
fn an_error_may_borrow_the_source_and_on_error_may_extend_it() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(error = (&'s str, Location), skip = " ")]
    #[lexer(on_error = |lex, _| {
        lex.bump(lex.remainder().find(' ').unwrap_or(0));
        (lex.slice(), lex.location())
    })]
    enum Token<'s> {
        #[token("[a-z]+")]
        Word(&'s str),
    }
    let found: Vec<_> = Token::lexer("?ab c").collect();
    assert_eq!(found, [Err(("?ab", Location { line: 1, column: 1 })), Ok(Token::Word("c"))]);
}

#[test]
fn errors_have_offsets_in_the_whole_stream() {
    assert_streams!(Token, "1 🦀 256 no } (()) (() 2");
}
