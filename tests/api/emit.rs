//! Tokens that callbacks queue, and the end of the input.

use crate::support::{cut, items, placed, tokens};
use lexer_runtime::{ErrorKind, Lex, Lexer, Skip};

/// The extras are the widths of the open blocks.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(extras = Vec<usize>, skip("\n *", indent), on_end = |lex| close(lex, 0))]
enum Token<'s> {
    #[token("[a-z]+")]
    Name(&'s str),
    #[token(r"[a-z]+\.[a-z]+", split)]
    Member(&'s str),
    #[literal("!", |lex| { lex.emit(Token::Indent, lex.span()); false })]
    Bang,
    Indent,
    Dedent,
}

fn indent<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Skip {
    let (span, width) = (lex.span(), lex.slice().len() - 1);
    if width > lex.extras.last().copied().unwrap_or(0) {
        lex.extras.push(width);
        lex.emit(Token::Indent, span.start + 1..span.end);
    }
    close(lex, width);
    Skip
}

fn close<'s>(lex: &mut Lexer<'s, Token<'s>>, width: usize) {
    let end = lex.span().end;
    while lex.extras.last().is_some_and(|&open| open > width) {
        lex.extras.pop();
        lex.emit(Token::Dedent, end..end);
    }
}

fn split<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str {
    let (start, (owner, member)) = (lex.span().start, lex.slice().split_once('.').unwrap());
    lex.emit(Token::Name(owner), start..start + owner.len());
    member
}

#[test]
fn emitted_tokens_come_in_order_with_their_own_spans() {
    use Token::{Dedent, Indent, Name};
    let expected = [
        (Name("a"), 0..1),
        (Indent, 2..3),
        (Name("b"), 3..4),
        (Indent, 5..7),
        (Name("c"), 7..8),
        (Dedent, 9..9),
        (Dedent, 9..9),
        (Name("d"), 9..10),
    ];
    assert_eq!(placed(Token::lexer("a\n b\n  c\nd")), expected);
}

#[test]
fn the_callbacks_own_token_or_error_comes_last() {
    assert_eq!(
        placed(Token::lexer("ab.c")),
        [(Token::Name("ab"), 0..2), (Token::Member("c"), 0..4)]
    );
    assert_eq!(items(Token::lexer("!")), [Ok(Token::Indent), Err(ErrorKind::Rejected)]);
}

#[test]
fn slice_and_location_follow_an_emitted_token() {
    let mut lex = Token::lexer("a\n  b");
    lex.nth(1);
    assert_eq!((lex.slice(), lex.location().to_string()), ("  ", "2:1".into()));
}

#[test]
fn on_end_emits_at_the_end_of_the_input() {
    assert_eq!(placed(Token::lexer("\n a"))[2..], [(Token::Dedent, 3..3)]);
}

#[test]
fn a_change_of_mode_keeps_emitted_tokens_and_a_seek_drops_them() {
    let mut lex = Token::lexer("ab.c");
    lex.next();
    lex.set_mode(());
    assert_eq!(cut(lex.clone()), "Member(ab.c)");
    lex.seek(3);
    assert_eq!(cut(lex), "Name(c)");
}

#[test]
fn morph_goes_on_after_the_match_whose_tokens_have_all_been_given() {
    let mut lex = Token::lexer("\n a");
    lex.next();
    assert_eq!(cut(lex.morph::<Token>()), "Name(a) Dedent()");
}

#[test]
fn a_token_emitted_outside_a_callback_comes_before_a_peeked_one() {
    for peeks in [false, true] {
        let mut lex = Token::lexer("a!");
        if peeks {
            lex.peek();
        }
        lex.emit(Token::Dedent, 2..2);
        assert_eq!(cut(lex), "Dedent() Name(a) Indent(!) Rejected(!)");
    }
}

#[test]
#[should_panic(expected = "inside a character")]
fn emit_panics_for_a_span_inside_a_character() {
    Token::lexer("é").emit(Token::Indent, 0..1);
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(extras = u32, skip = " ", modes(Code), on_end = balanced)]
enum Checked {
    #[literal("(", push = Code)]
    Open,
    #[literal(")", pop)]
    Close,
}

fn balanced(lex: &mut Lexer<Checked>) -> bool {
    lex.extras += 1;
    lex.mode_depth() == 0
}

#[test]
fn on_end_may_fail_with_an_empty_span_at_the_end() {
    let error = Checked::lexer("(  ").last().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 3..3));
}

#[test]
fn on_end_runs_once_even_for_an_empty_input() {
    for text in ["", "()", "( "] {
        let mut lex = Checked::lexer(text);
        lex.by_ref().for_each(drop);
        assert_eq!((lex.next(), lex.next(), lex.extras), (None, None, 1));
    }
}

#[test]
fn queued_tokens_stream_even_when_they_borrow() {
    assert_streams!(Token, "a\n b.c\n  long.name!\n   é\nd\n e\n  f");
    assert_streams!(Checked, "(() ");
}

#[test]
fn a_token_emitted_outside_a_callback_comes_before_an_emitted_one_that_is_peeked() {
    for (peeks, expected) in [(false, "Member(ab.c) Dedent()"), (true, "Dedent() Member(ab.c)")] {
        let mut lex = Token::lexer("ab.c");
        lex.next();
        if peeks {
            lex.peek();
        }
        lex.emit(Token::Dedent, 0..0);
        assert_eq!(cut(lex), expected);
    }
}

#[test]
fn bump_after_the_last_emitted_token_goes_on_from_that_tokens_end() {
    #[derive(Lex)]
    enum Token {
        #[literal("ab", |lex| { lex.emit(Token::Letter, 0..1); Skip })]
        #[token("[a-z]")]
        Letter,
    }
    let mut lex = Token::lexer("abc");
    lex.next();
    lex.bump(0);
    assert_eq!(cut(lex), "Letter(b) Letter(c)");
}

/// A token that owns data has a shorter way out of its callback, where nothing waits.
#[test]
fn a_token_that_owns_data_keeps_its_place_among_emitted_ones_and_the_outer_groups() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    enum Owning {
        #[token("[a-z]", |lex| lex.slice().to_owned())]
        Plain(String),
        #[token("[0-9]", |lex| { lex.emit(Owning::Mark, lex.span()); lex.slice().to_owned() })]
        Marked(String),
        #[token("(?<sign>[!?])", outer)]
        Outer(String),
        Mark,
    }
    fn outer(lex: &mut Lexer<Owning>) -> String {
        if lex.slice() == "!" {
            lex.emit(Owning::Mark, lex.span());
        }
        let inner = lex.next();
        format!("{:?} {inner:?}", lex.group("sign"))
    }
    use Owning::{Mark, Marked, Outer, Plain};
    let around = |sign, inner| Outer(format!("Some({sign:?}) Some(Ok(Plain({inner:?})))"));
    assert_eq!(
        tokens(Owning::lexer("a1?b!cd")),
        [
            Plain("a".into()),
            Mark,
            Marked("1".into()),
            around("?", "b"),
            Mark,
            around("!", "c"),
            Plain("d".into()),
        ]
    );
}
