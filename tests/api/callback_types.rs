//! The signatures that a callback may have.

use crate::support::{items, tokens};
use lexer_runtime::{ErrorKind, Filter, Lex, LexError, Lexer};

#[test]
fn a_callback_may_take_a_shared_reference() {
    fn word<'s>(lex: &Lexer<'s, Token<'s>>) -> &'s str {
        &lex.slice()[1..]
    }
    fn radix(base: u32) -> impl for<'s> Fn(&Lexer<'s, Token<'s>>) -> Option<u32> {
        move |lex| u32::from_str_radix(&lex.slice()[1..], base).ok()
    }
    fn is_filled<'s, T: Lex<'s>>(lex: &Lexer<'s, T>) -> bool {
        lex.span().end > 0
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip(" ", is_filled), on_end = is_filled)]
    enum Token<'s> {
        #[token("@[a-z]+", word)]
        #[token("'[a-z]+", |lex: &Lexer<'s, Self>| lex.slice())]
        Word(&'s str),
        #[token("#[0-9a-f]+", radix(16))]
        #[token("!+", |lex: &Lexer<_>| lex.span().len() as u32)]
        Number(u32),
    }
    use Token::*;
    assert_eq!(
        tokens(Token::lexer("@a 'b #ff !!")),
        [Word("a"), Word("'b"), Number(255), Number(2)]
    );
    assert_eq!(items(Token::lexer("")), [Err(ErrorKind::Rejected)]);
    assert_streams!(Token, "@a 'b #ff !!");
}

#[test]
fn the_callbacks_of_more_and_on_end_may_take_a_shared_reference() {
    fn is_first(lex: &Lexer<Token>) -> bool {
        lex.span().start == 0
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(more("-", is_first), on_end = |lex: &Lexer<_>| Token::End(lex.span().end))]
    enum Token {
        #[token("[0-9]")]
        Digit(i8),
        End(usize),
    }
    let expected = [Ok(Token::Digit(-1)), Err(ErrorKind::Rejected), Ok(Token::End(3))];
    assert_eq!(items(Token::lexer("-1-")), expected);
}

/// An enum with no rules, whose `on_error` must give the place of each character.
macro_rules! assert_on_error {
    ($($make:tt)*) => {{
        #[derive(Lex, Debug, PartialEq)]
        #[lexer(error = usize, on_error = $($make)*)]
        enum Token {}
        assert!(Token::lexer("é?").eq([Err(0), Err(2)]));
        assert_streams!(Token, "é?");
    }};
}

#[test]
fn on_error_may_take_a_shared_reference() {
    fn start<'s, T: Lex<'s>>(lex: &Lexer<'s, T>, _: LexError) -> usize {
        lex.span().start
    }
    fn shifted<'s, T: Lex<'s>>(by: usize) -> impl Fn(&Lexer<'s, T>, LexError) -> usize {
        move |lex, _| lex.span().start + by
    }
    assert_on_error!(start);
    assert_on_error!(shifted(0));
    assert_on_error!(|lex: &Lexer<_>, error| start(lex, error));
}

#[test]
fn on_error_may_be_generic_in_its_lexer_and_its_result() {
    fn start<L, E: From<u8>>(_: &mut L, error: LexError) -> E {
        E::from(error.span().start as u8)
    }
    fn shifted<'s, T: Lex<'s>>(by: usize) -> impl Fn(&mut Lexer<'s, T>, LexError) -> usize {
        move |lex, _| lex.span().start + by
    }
    assert_on_error!(start);
    assert_on_error!(shifted(0));
    assert_on_error!(|lex: &mut Lexer<_>, error| start(lex, error));
}

#[test]
fn a_bare_none_or_skip_needs_no_type() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip("s", |_| None))]
    enum Token {
        #[literal("a", |_| None)]
        #[literal("b", |_| Filter::Skip)]
        Unit,
        #[literal("c", |_| None)]
        #[literal("d", |_| Filter::Skip)]
        #[literal("e", |_| Ok::<_, LexError>(Filter::Skip))]
        One(u8),
        #[literal("f", |_| None)]
        #[literal("h", |_| Token::Two(0, 0))]
        Two(u8, u8),
        #[literal("g", |_| None)]
        Optional(Option<u8>),
    }
    let rejected = || Err(ErrorKind::Rejected);
    let expected = [rejected(), rejected(), rejected(), rejected(), Ok(Token::Optional(None))];
    assert_eq!(items(Token::lexer("sabcdefg")), expected);
}

#[test]
fn the_callback_of_a_variant_with_a_field_may_give_any_token() {
    fn number(lex: &mut Lexer<Token>) -> Token {
        lex.slice().parse().map_or(Token::Big, Token::Byte)
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("[0-9]+", number)]
        #[literal("a", |_| Some(Token::Big))]
        #[literal("b", |_| Filter::Emit(Token::Big))]
        #[literal("c", |_| Ok::<_, LexError>(Token::Big))]
        #[literal("d", |_| Ok::<_, LexError>(Filter::Emit(Token::Big)))]
        #[token("x[0-9]", |lex| lex.slice()[1..].parse().ok())]
        Byte(u8),
        Big,
    }
    use Token::*;
    assert_eq!(tokens(Token::lexer("7 300 abcd x1")), [Byte(7), Big, Big, Big, Big, Big, Byte(1)]);
}

#[test]
fn a_generic_function_takes_its_result_from_the_field() {
    fn parsed<'s, T: Lex<'s, Source = str>, N: std::str::FromStr>(
        lex: &mut Lexer<'s, T>,
    ) -> Option<N> {
        lex.slice().parse().ok()
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("[0-9]+", parsed)]
        Number(u16),
    }
    assert_eq!(tokens(Token::lexer("300")), [Token::Number(300)]);
}
