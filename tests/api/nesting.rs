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

#[test]
fn callbacks_nest_256_deep_and_the_next_is_an_error() {
    on_a_small_stack(|| {
        let signs = |count| items(Token::lexer(&("-".repeat(count) + "1")));
        assert_eq!(signs(256), [vec![Ok(Token::Peeks); 256], vec![Ok(Token::Digit)]].concat());
        let last = [Err(ErrorKind::TooDeep), Ok(Token::Digit)];
        assert_eq!(signs(257), [&vec![Err(ErrorKind::Rejected); 256][..], &last].concat());
    });
}

#[test]
fn the_error_spans_the_match_whose_callback_did_not_run() {
    on_a_small_stack(|| {
        let mut item = Token::lexer(&"(".repeat(1_000)).next().unwrap();
        while let Ok(Token::Reads(inner)) = item {
            item = *inner;
        }
        let error = item.unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 256..257));
        assert_eq!(error.to_string(), "the token at bytes 256..257 is nested too deeply");
    });
}

#[test]
fn no_input_overflows_the_stack() {
    on_a_small_stack(|| {
        assert_eq!(Token::lexer(&"-".repeat(200_000)).count(), 200_000);
        assert_eq!(Token::lexer(&"(".repeat(257 * 500)).count(), 500);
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
