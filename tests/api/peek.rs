//! Looking one item ahead.

use crate::support::{cut, texts};
use lexer_runtime::{Lex, Lexer, Location};

/// The extras count the runs of callbacks.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(extras = u32, modes(Code, Str), skip = r"\s", on_end = end)]
enum Token {
    #[token("[a-z]+", |lex| lex.extras += 1)]
    Name,
    #[token("[0-9]")]
    Digit,
    #[literal("<", push = Str)]
    Open,
    #[literal(">", mode = Str, pop)]
    Close,
    #[token("[^>]+", mode = Str)]
    Text,
    #[literal(";", twice)]
    Semi,
    #[literal("-", |lex| lex.peek() == Some(&Ok(Token::Digit)))]
    Sign,
    Extra,
    End,
}

fn twice(lex: &mut Lexer<Token>) {
    let start = lex.span().start;
    lex.emit(Token::Extra, start..start);
    lex.emit(Token::Extra, start..start);
}

fn end(lex: &mut Lexer<Token>) -> Token {
    lex.extras += 100;
    Token::End
}

#[test]
fn peek_leaves_the_last_token_as_it_is() {
    let mut lex = Token::lexer("ab\n <c>");
    lex.next();
    assert_eq!(lex.peek(), Some(&Ok(Token::Open)));
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..2, "ab", "\n <c>"));
    assert_eq!(lex.location(), Location { line: 1, column: 1 });
    assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Code, 0));
    assert_eq!((lex.next(), lex.span(), lex.mode()), (Some(Ok(Token::Open)), 4..5, TokenMode::Str));
}

#[test]
fn the_callback_runs_at_the_peek_and_not_again() {
    let mut lex = Token::lexer("a");
    for (token, runs) in [(Some(Ok(Token::Name)), 1), (Some(Ok(Token::End)), 101), (None, 101)] {
        assert_eq!(lex.peek(), token.as_ref());
        assert_eq!(lex.extras, runs);
        assert_eq!(lex.peek(), token.as_ref());
        assert_eq!((lex.next(), lex.extras), (token, runs));
    }
}

#[test]
fn a_change_of_mode_drops_the_peeked_token_with_its_own_change() {
    let mut lex = Token::lexer("<a>");
    lex.peek();
    lex.push_mode(TokenMode::Str);
    assert_eq!(lex.mode_depth(), 1);
    assert_eq!(cut(lex.clone()), "Text(<a) >(>) End()");
    lex.peek();
    lex.pop_mode();
    assert_eq!(cut(lex.clone()), "<(<) Text(a) >(>) End()");
    lex.peek();
    lex.set_mode(TokenMode::Str);
    assert_eq!(cut(lex), "Text(<a) NothingToPop(>) End()");
}

#[test]
fn bump_seek_and_morph_drop_the_peeked_token_with_what_it_emitted() {
    let peeked = |text| {
        let mut lex = Token::lexer(text);
        lex.next();
        lex.peek();
        lex
    };
    for text in ["1<a", "1;a"] {
        let (mut bumped, mut moved) = (peeked(text), peeked(text));
        bumped.bump(1);
        moved.seek(2);
        assert_eq!(bumped.slice(), &text[..2]);
        assert_eq!([cut(bumped), cut(moved)], ["Name(a) End()"; 2]);
        assert_eq!(cut(peeked(text).morph::<Token>()), cut(Token::lexer(&text[1..])));
    }
}

#[test]
fn a_dropped_token_is_lexed_anew_and_its_callback_runs_again() {
    let mut lex = Token::lexer("a");
    lex.peek();
    lex.set_mode(TokenMode::Code);
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::Name)), 2));
}

#[test]
fn a_callback_may_peek() {
    assert_eq!(cut(Token::lexer("-1-a")), "-(-) Digit(1) Rejected(-) Name(a) End()");
}

/// Everything that can be seen of the lexer after each item, with `between` run before each.
fn trace(text: &str, mut between: impl FnMut(&mut Lexer<Token>)) -> Vec<String> {
    let (mut lex, mut seen) = (Token::lexer(text), Vec::new());
    loop {
        between(&mut lex);
        let Some(item) = lex.next() else { break };
        let state = (lex.span(), lex.location(), lex.mode(), lex.mode_depth());
        seen.push(format!("{item:?} {state:?}"));
    }
    seen.push(lex.extras.to_string());
    seen
}

#[test]
fn peeking_and_cloning_change_nothing_that_comes_later() {
    let pieces = ["a", "1", "<", ">", ";", "-", "\n", "?"];
    let long = texts(&pieces, 4).collect::<Vec<_>>().join(">");
    for text in texts(&pieces, 4).chain([long]) {
        let expected = trace(&text, |_| ());
        let peek = |lex: &mut Lexer<Token>| {
            let (span, peeked) = (lex.span(), lex.peek().cloned());
            assert_eq!((lex.span(), lex.clone().next()), (span, peeked));
        };
        assert_eq!(trace(&text, peek), expected, "{text:?}");
        assert_eq!(trace(&text, |lex| *lex = lex.clone()), expected, "{text:?}");
    }
}

#[test]
fn a_callback_that_goes_on_in_another_text_does_so_only_after_a_peek_is_taken() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lexer(skip("@", |lex| *lex = Token::lexer("\nx")), skip = "\n")]
    enum Token {
        #[token("[a-z]+")]
        Word,
    }
    let mut lex = Token::lexer("ab@c");
    lex.next();
    assert_eq!(lex.peek(), Some(&Ok(Token::Word)));
    assert_eq!((lex.slice(), lex.remainder(), lex.location().line), ("ab", "@c", 1));
    let mut dropped = lex.clone();
    dropped.bump(1);
    assert_eq!(cut(dropped), "Word(c)");
    assert_eq!((lex.next(), lex.slice(), lex.location().line), (Some(Ok(Token::Word)), "x", 2));
}
