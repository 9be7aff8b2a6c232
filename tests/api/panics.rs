//! After a caught panic in the user's code, lexing goes on with the modes and the extras intact.

use lexer_runtime::{Lex, LexError, Lexer};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::str::FromStr;

/// Panics without the hook, which would print.
fn give_up() -> ! {
    resume_unwind(Box::new(()))
}

#[derive(Debug, PartialEq)]
struct Explosive;

impl FromStr for Explosive {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        give_up()
    }
}

impl From<LexError> for Explosive {
    fn from(_: LexError) -> Self {
        give_up()
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(modes(Code, Str), extras = Vec<u8>, error = Explosive, on_end = |_| explode())]
enum Token {
    #[literal("<", push = Str, |lex| lex.extras.push(7))]
    Open,
    #[token("[a-z]")]
    Name,
    #[token("[a-z]", mode = Str)]
    Text,
    #[literal("1", mode = Str, |_| explode())]
    Callback,
    #[literal("2", mode = Str)]
    Field(Explosive),
    #[literal("3", mode = Str, switch = Str)]
    FieldAfterChange(Explosive),
    #[literal("4", mode = Str, emit_and_explode)]
    Emits,
    Emitted,
}

fn explode() {
    give_up()
}

fn emit_and_explode(lex: &mut Lexer<Token>) {
    lex.emit(Token::Emitted, lex.span());
    give_up()
}

/// In a callback, in `FromStr`, and in `From<LexError>`.
const TEXTS: [&str; 4] = ["<1a", "<2a", "<3a", "<?a"];

fn assert_panics<R>(work: impl FnOnce() -> R) {
    assert!(catch_unwind(AssertUnwindSafe(work)).is_err());
}

#[test]
fn a_lexer_goes_on_after_a_panic_in_next_or_peek() {
    for (text, peeks) in TEXTS.into_iter().flat_map(|text| [(text, false), (text, true)]) {
        let mut lex = Token::lexer(text);
        lex.next();
        assert_panics(|| if peeks { lex.peek().is_some() } else { lex.next().is_some() });
        lex.emit(Token::Emitted, 1..2);
        assert_eq!([lex.next(), lex.next()], [Some(Ok(Token::Emitted)), Some(Ok(Token::Text))]);
        assert_panics(|| lex.next());
        assert_eq!((lex.next(), lex.mode_depth(), lex.extras), (None, 1, vec![7]), "{text}");
    }
}

#[test]
fn a_reader_goes_on_after_a_panic() {
    for text in TEXTS {
        let mut reader = Token::reader(text.as_bytes());
        reader.next_token().unwrap();
        assert_panics(|| reader.next_token().is_ok());
        assert_eq!(reader.next_spanned().unwrap(), Some((Ok(Token::Text), 2..3)));
        assert_panics(|| reader.next_token().is_ok());
        assert_eq!(reader.next_token().unwrap(), None);
        assert_eq!(reader.extras(), &[7], "{text}");
    }
}

#[test]
fn a_reader_goes_on_after_a_panic_of_its_input() {
    struct Once(bool);

    impl std::io::Read for Once {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            if std::mem::take(&mut self.0) { give_up() } else { Ok(0) }
        }
    }
    use std::io::Read;
    let mut reader = Token::reader(b"<".chain(Once(true)).chain(&b"a"[..]));
    reader.next_token().unwrap();
    assert_panics(|| reader.next_token().is_ok());
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Text)));
}

#[test]
fn a_token_that_was_emitted_before_the_panic_still_comes() {
    let (mut lex, mut reader) = (Token::lexer("<4a"), Token::reader(&b"<4a"[..]));
    assert_eq!(reader.next_token().unwrap(), lex.next());
    assert_panics(|| lex.next());
    assert_panics(|| reader.next_token().is_ok());
    for token in [Token::Emitted, Token::Text].map(|token| Some(Ok(token))) {
        assert_eq!([&lex.next(), &reader.next_token().unwrap()], [&token; 2]);
    }
}

#[test]
fn a_token_can_be_emitted_after_a_panic_in_code_that_is_not_given_the_lexer() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(error = Explosive)]
    enum Token {
        #[literal("!", |_| -> bool { give_up() })]
        Emitted,
    }
    for text in ["!", "?"] {
        let mut lex = Token::lexer(text);
        assert_panics(|| lex.next());
        lex.emit(Token::Emitted, 0..1);
        assert_eq!([lex.next(), lex.next()], [Some(Ok(Token::Emitted)), None], "{text}");
    }
}
