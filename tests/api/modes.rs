//! The stack of modes.

use crate::support::{cut, items};
use lexer_runtime::{ErrorKind, Lex, Modes};
use std::collections::HashSet;

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Str, Raw), skip = " ", skip("\n", mode = *))]
#[lexer(skip("%", |lex| lex.set_mode(TokenMode::Raw)), skip("%", mode = Raw, switch = Code))]
pub enum Token {
    #[literal("\"", push = Str)]
    #[literal("\"", mode = Str, pop)]
    Quote,
    #[literal("{", mode = [Code, Str], push = Code)]
    Open,
    #[literal("}", pop)]
    Close,
    #[token("[a-z]+")]
    Name,
    #[token("[a-z ]+", mode = [Str, Raw])]
    Text,
    #[literal("`", switch = Raw)]
    #[literal("`", mode = Raw, switch = Code)]
    Tick,
    #[literal("!", mode = Str, followed_by = "!")]
    Bang,
    #[literal("?", |lex| (lex.mode(), lex.mode_depth()), push = Raw)]
    Seen((TokenMode, usize)),
}

#[test]
fn each_mode_has_its_own_rules_and_skips() {
    assert_eq!(
        cut(Token::lexer("a \"b {c \"d\"} e\n!!\" f")),
        "Name(a) Quote(\") Text(b ) {({) Name(c) Quote(\") Text(d) Quote(\") }(}) Text( e) \
         !(!) Unmatched(!) Quote(\") Name(f)"
    );
}

#[test]
fn switch_keeps_the_depth() {
    let mut lex = Token::lexer("{`a`}");
    let mut seen = Vec::new();
    while lex.next().is_some() {
        seen.push((lex.mode(), lex.mode_depth()));
    }
    use TokenMode::{Code, Raw};
    assert_eq!(seen, [(Code, 1), (Raw, 1), (Raw, 1), (Code, 1), (Code, 0)]);
}

#[test]
fn the_mode_changes_before_the_callback() {
    assert_eq!(items(Token::lexer("?")), [Ok(Token::Seen((TokenMode::Raw, 1)))]);
}

#[test]
fn a_skipped_match_and_a_callback_change_the_mode() {
    assert_eq!(cut(Token::lexer("a%b c%d e")), "Name(a) Text(b c) Name(d) Name(e)");
}

#[test]
fn pop_with_nothing_pushed_is_an_error_and_changes_nothing() {
    assert_eq!(items(Token::lexer("}a")), [Err(ErrorKind::NothingToPop), Ok(Token::Name)]);
}

#[test]
fn pop_mode_gives_the_mode_that_it_left() {
    let mut lex = Token::lexer("");
    lex.set_mode(TokenMode::Raw);
    lex.push_mode(TokenMode::Str);
    assert_eq!((lex.pop_mode(), lex.mode()), (Some(TokenMode::Str), TokenMode::Raw));
    assert_eq!((lex.pop_mode(), lex.mode()), (None, TokenMode::Raw));
}

#[test]
fn a_mode_is_copy_eq_hash_and_debug() {
    let mode = TokenMode::Str;
    assert_eq!(format!("{:?}", HashSet::from([mode, mode])), "{Str}");
}

#[test]
fn a_parser_can_change_the_mode_anywhere_in_a_long_input() {
    let text = "ab cd ".repeat(2_000);
    for count in [1, 7, 500, 3_001] {
        let mut lex = Token::lexer(&text);
        lex.nth(count - 1);
        lex.set_mode(TokenMode::Raw);
        assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Text)), 3 * count - 1..text.len()));
    }
}

#[test]
fn a_clone_has_a_stack_of_its_own_at_every_depth() {
    let modes = [TokenMode::Code, TokenMode::Str, TokenMode::Raw];
    let (mut lex, mut stack) = (Token::lexer(""), vec![TokenMode::Code]);
    for depth in 0..40 {
        let mut clone = lex.clone();
        for &expected in stack[1..].iter().rev() {
            assert_eq!(clone.pop_mode(), Some(expected));
        }
        (0..20).for_each(|_| clone.push_mode(TokenMode::Raw));
        stack.push(modes[depth * depth / 2 % 3]);
        lex.push_mode(stack[depth + 1]);
    }
}

#[test]
fn a_deep_stack_unwinds_and_is_dropped_without_recursion() {
    const DEPTH: usize = 200_000;
    let work = || {
        let text = "\"{".repeat(DEPTH / 2) + &"}\"".repeat(DEPTH / 2);
        let mut lex = Token::lexer(&text);
        lex.nth(DEPTH - 1);
        let deep = lex.clone();
        assert!(lex.all(|item| item.is_ok()));
        assert_eq!((deep.mode_depth(), lex.mode_depth()), (DEPTH, 0));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn modes_are_equal_if_the_same_are_pushed_however_they_came_about() {
    let after = |pushes: &[TokenMode], pops| {
        let mut lex = Token::lexer("");
        pushes.iter().for_each(|&mode| lex.push_mode(mode));
        (0..pops).for_each(|_| assert!(lex.pop_mode().is_some()));
        lex.modes()
    };
    let deep = [[TokenMode::Str; 20], [TokenMode::Code; 20]].concat();
    let all = HashSet::from([
        after(&deep, 20),
        after(&deep[..20], 0),
        after(&deep, 40),
        Modes::default(),
    ]);
    assert_eq!(all.len(), 2);
    assert_ne!(after(&deep[10..30], 0), after(&deep[20..], 0));
    assert_eq!(format!("{:?}", after(&deep[..1], 0)), "[Str, Code]");
}

#[test]
fn the_modes_of_a_lexer_with_one_mode_keep_their_depth() {
    #[derive(Lex)]
    enum Single {
        #[literal("a")]
        Letter,
    }
    let (mut one, mut other) = (Single::lexer(""), Single::lexer("a"));
    (0..20).for_each(|_| one.push_mode(()));
    other.set_modes(one.modes());
    assert_eq!((other.mode_depth(), other.modes()), (20, one.modes()));
}

#[test]
fn setting_the_modes_drops_a_peeked_token() {
    let mut lex = Token::lexer(" {");
    let mut text = Token::lexer("");
    text.set_mode(TokenMode::Str);
    assert_eq!((lex.peek_span(), lex.span(), lex.modes()), (Some(1..2), 0..0, Modes::default()));
    lex.set_modes(text.modes());
    assert_eq!(
        (lex.peek_span(), lex.next(), lex.peek_span()),
        (Some(0..1), Some(Ok(Token::Text)), Some(1..2))
    );
    assert_eq!((lex.next(), lex.peek_span()), (Some(Ok(Token::Open)), None));
}

#[test]
fn modes_stream() {
    assert_streams!(
        Token,
        "a \"b {c \"d\"} e\n!!\" } f%g h% {`a`} ?x`} {{{{{{{{{{\"{}\"}}}}}}}}}}}"
    );
}
