//! Callbacks that call `next` or `peek`, and so run inside each other.

use crate::support::items;
use lexer_runtime::{ErrorKind, Lex, LexError, Lexer};

#[derive(Lex, Clone, Debug, PartialEq)]
enum Token {
    #[token("[0-9]")]
    Digit,
    #[literal("-", |lex| lex.peek().is_some_and(Result::is_ok))]
    Peeks,
    #[literal("(", |lex| lex.next().map(Box::new))]
    Reads(Box<Result<Token, LexError>>),
    #[literal("?", |lex| lex.clone().next().is_some())]
    Clones,
    #[literal("!", |lex| lex.clone().morph::<Token>().next().is_some())]
    Morphs,
}

/// Half of what a new thread gets, and these tests are not optimised.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

/// Each `(` is a callback that notes where its stack is and reads on. Asserts that they stop
/// at the first of the two bounds, and gives how many ran.
macro_rules! nest {
    ($token:ident) => {{
        let text = "(".repeat(1_000);
        let mut lex = $token::lexer(&text);
        lex.next();
        let (count, places) = (lex.extras.len(), &lex.extras);
        let taken = |callbacks: usize| places[0].abs_diff(places[callbacks - 1]);
        assert!(count <= 256 && taken(count - 1) <= 768 << 10, "{count}");
        assert!(count == 256 || taken(count) > 768 << 10, "{count}");
        count
    }};
}

fn note_and_read<'s, T: Lex<'s, Extras = Vec<usize>>>(lex: &mut Lexer<'s, T>) {
    let local = 0u8;
    lex.extras.push((&raw const local).addr());
    lex.next();
}

#[test]
fn callbacks_nest_256_deep_or_until_they_have_taken_768_kb() {
    #[derive(Lex)]
    #[lexer(extras = Vec<usize>)]
    enum Light {
        #[literal("(", note_and_read)]
        Open,
    }
    #[derive(Lex)]
    #[lexer(extras = Vec<usize>)]
    enum Heavy {
        #[literal("(", with_a_large_frame)]
        Open,
    }
    #[inline(never)]
    fn with_a_large_frame(lex: &mut Lexer<Heavy>) {
        let room = [0u8; 20_000];
        note_and_read(lex);
        std::hint::black_box(&room);
    }
    on_a_small_stack(|| {
        assert!(nest!(Light) > 3 * nest!(Heavy) / 2);
    });
}

#[test]
fn the_error_spans_the_match_whose_callback_did_not_run() {
    on_a_small_stack(|| {
        let (mut item, mut depth) = (Token::lexer(&"(".repeat(1_000)).next().unwrap(), 0);
        while let Ok(Token::Reads(inner)) = item {
            (item, depth) = (*inner, depth + 1);
        }
        let (error, span) = (item.unwrap_err(), depth..depth + 1);
        assert_eq!(error.to_string(), format!("the token at bytes {span:?} is nested too deeply"));
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, span));
    });
}

#[test]
fn callbacks_that_peek_see_the_error_and_lexing_goes_on_after_it() {
    on_a_small_stack(|| {
        let signs = |count| items(Token::lexer(&("-".repeat(count) + "1")));
        let most = signs(300).iter().position(|item| *item == Err(ErrorKind::TooDeep)).unwrap();
        assert_eq!(signs(most), [vec![Ok(Token::Peeks); most], vec![Ok(Token::Digit)]].concat());
        let last = [Err(ErrorKind::TooDeep), Ok(Token::Digit)];
        assert_eq!(signs(most + 1), [&vec![Err(ErrorKind::Rejected); most][..], &last].concat());
    });
}

#[test]
fn no_input_overflows_the_stack() {
    on_a_small_stack(|| {
        assert_eq!(Token::lexer(&"-".repeat(200_000)).count(), 200_000);
        let text = "(".repeat(128_500);
        assert_eq!(Token::lexer(&text).spanned().last().unwrap().1.end, text.len());
        for text in ["?", "!"] {
            assert!(Token::lexer(&text.repeat(100_000)).next().unwrap().is_ok());
        }
    });
}

#[test]
fn an_on_error_that_looks_ahead_does_not_overflow_the_stack() {
    #[derive(Lex)]
    #[lexer(error = bool, on_error = is_last)]
    enum Token {
        #[literal("a")]
        Letter,
    }
    fn is_last(lex: &mut Lexer<Token>, _: LexError) -> bool {
        lex.peek().is_none()
    }
    on_a_small_stack(|| {
        let errors: Vec<_> = Token::lexer(&"?".repeat(100_000)).map(Result::err).collect();
        assert_eq!((errors.len(), errors[0], errors[99_999]), (100_000, Some(false), Some(true)));
    });
}

#[test]
fn a_parser_may_go_on_with_lexers_that_have_outlived_their_callbacks() {
    #[derive(Lex, Clone)]
    enum Token<'s> {
        #[literal("(", |lex| Box::new(lex.clone()))]
        Open(Box<Lexer<'s, Token<'s>>>),
        #[literal(")", |lex| Box::new(lex.clone().morph()))]
        Close(Box<Lexer<'s, Token<'s>>>),
    }
    fn pairs<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize {
        let mut count = 0;
        loop {
            match lex.next().map(Result::unwrap) {
                Some(Token::Open(rest)) => *lex = *rest,
                Some(Token::Close(rest)) => break *lex = *rest,
                None => break,
            }
            count += 1 + pairs(lex);
        }
        count
    }
    let text = ("(".repeat(20) + &")".repeat(20) + "()").repeat(100);
    assert_eq!(pairs(&mut Token::lexer(&text)), 2_100);
}

#[test]
fn clones_and_peeks_share_one_bound() {
    on_a_small_stack(|| {
        for text in ["-".repeat(250) + &"?".repeat(9_000), "?-".repeat(5_000), "-!!".repeat(3_000)]
        {
            assert!(Token::lexer(&text).next().is_some());
        }
    });
}

#[test]
fn a_lexer_that_has_outlived_its_callback_works_on_another_thread() {
    #[derive(Lex, Clone)]
    enum Token<'s> {
        #[literal("(", |lex| Box::new(lex.clone()))]
        Open(Box<Lexer<'s, Token<'s>>>),
        #[literal("-", |lex| lex.peek().is_none_or(Result::is_ok))]
        Peeks,
    }
    let text = ("(".repeat(1_000) + "---").leak();
    let Some(Ok(Token::Open(mut lex))) = Token::lexer(text).next() else { panic!() };
    on_a_small_stack(|| {
        for _ in 1..1_000 {
            let Some(Ok(Token::Open(rest))) = lex.next() else { panic!("at {:?}", lex.span()) };
            lex = rest;
        }
        assert_eq!(lex.flatten().count(), 3);
    });
}
