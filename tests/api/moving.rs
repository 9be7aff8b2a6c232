//! `span`, `remainder`, `bump`, `seek` and `morph`.

use crate::support::cut;
use lexer_runtime::{Lex, Lexer, Location};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+", extras = u8, modes(First, Second))]
enum Token {
    #[token(r"\w+")]
    Word,
    #[token("#[0-9]", counted)]
    Counted,
    #[token(r"[0-9]+\.\.", |lex| lex.seek(lex.span().end - 2))]
    Number,
    #[literal("..")]
    Range,
    #[literal("[", push = Second)]
    Open,
    #[token("(?s:.)", mode = Second)]
    Any,
}

fn counted(lex: &mut Lexer<Token>) {
    lex.bump(lex.slice()[1..].parse().unwrap());
}

#[test]
fn the_span_is_empty_before_the_first_token_and_after_the_last() {
    let mut lex = Token::lexer(" a ");
    assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..0, "", " a "));
    lex.next();
    assert_eq!((lex.span(), lex.slice(), lex.remainder(), lex.source()), (1..2, "a", " ", " a "));
    assert_eq!((lex.next(), lex.span(), lex.remainder()), (None, 3..3, ""));
}

#[test]
fn bump_extends_the_token_all_through_a_long_input() {
    assert_eq!(
        cut(Token::lexer(&"#3a bc d e f ".repeat(2_000))),
        ["Counted(#3a b) Word(c) Word(d) Word(e) Word(f)"; 2_000].join(" ")
    );
}

#[test]
fn a_callback_gives_text_back_with_seek() {
    assert_eq!(cut(Token::lexer("1..2")), "Number(1) ..(..) Word(2)");
    assert_streams!(Token, "10..2 é 3..4");
}

#[test]
fn seek_goes_forwards_and_backwards_and_from_the_end() {
    let text = "abc ".repeat(5_000);
    let mut lex = Token::lexer(&text);
    for word in [4_000, 3_999, 0, 2_500, 2_501, 4_999, 17] {
        lex.nth(1_000);
        lex.seek(4 * word + 1);
        assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Word)), 4 * word + 1..4 * word + 3));
        assert_eq!(lex.location(), Location { line: 1, column: 4 * word + 2 });
    }
}

#[test]
fn seek_keeps_the_mode() {
    let mut lex = Token::lexer("ab[");
    lex.nth(1);
    lex.seek(1);
    assert_eq!((lex.span(), cut(lex)), (1..1, "Any(b) Any([)".into()));
}

#[test]
fn bump_and_seek_panic_outside_the_input_and_inside_a_character() {
    for offset in [1, 3, usize::MAX] {
        for call in [Lexer::<Token>::bump, Lexer::seek] {
            assert!(std::panic::catch_unwind(|| call(&mut Token::lexer("é"), offset)).is_err());
        }
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(extras = u64)]
enum Inner<'s> {
    #[token(r"[^\]]+")]
    Text(&'s str),
}

#[test]
fn morph_keeps_the_place_and_converts_the_extras() {
    let mut outer = Lexer::<Token>::with_extras("\n[a b]", 7);
    outer.next();
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.span(), inner.extras), (1..2, 7u64));
    assert_eq!((inner.next(), inner.span()), (Some(Ok(Inner::Text("a b"))), 2..5));
    assert_eq!(inner.location(), Location { line: 2, column: 2 });
}

#[test]
fn seek_and_bump_give_a_new_lexer_the_span_of_another() {
    for skipped in 0..3 {
        let mut outer = Token::lexer("é [b]");
        outer.by_ref().take(skipped).for_each(drop);
        let span = outer.span();
        let mut inner = Lexer::<Inner>::with_extras(outer.source(), 9);
        inner.seek(span.start);
        inner.bump(span.len());
        assert_eq!((inner.span(), inner.remainder()), (span, outer.remainder()));
    }
}

#[test]
fn morph_starts_in_the_first_mode() {
    let mut lex = Token::lexer("[ab");
    lex.next();
    let lex = lex.morph::<Token>();
    assert_eq!((lex.mode_depth(), cut(lex)), (0, "Word(ab)".into()));
}

#[test]
fn a_callback_can_lex_with_another_type_and_come_back() {
    #[derive(Lex, Clone)]
    #[lexer(extras = u64)]
    enum Outer {
        #[literal("[", inside)]
        Bracketed,
        #[literal("]")]
        Close,
    }
    fn inside(lex: &mut Lexer<Outer>) {
        let mut inner = lex.clone().morph::<Inner>();
        inner.next();
        *lex = inner.morph();
    }
    assert_eq!(cut(Outer::lexer("[a b][c]")), "[(a b) ](]) [(c) ](])");
}
