//! Options on the enum, and the shapes that an enum may have.

use crate::support::{cut, tokens};
use lexer_runtime::{Lex, Lexer};
use std::collections::HashMap;
use std::str::FromStr;

#[derive(Lex)]
#[lexer(display, verify)]
enum Named {
    #[literal("{")]
    Open,
    #[literal("and")]
    #[literal("&&")]
    And,
    #[token("x")]
    Regex,
    #[literal("+")]
    #[lexer(name = "a plus sign")]
    Plus,
    NoRule,
}

#[test]
fn a_name_is_the_given_one_or_the_one_literal_or_the_variants() {
    let names = [Named::Plus, Named::Open, Named::And, Named::Regex, Named::NoRule];
    assert_eq!(names.map(|token| token.name()), ["a plus sign", "{", "And", "Regex", "NoRule"]);
}

#[test]
fn display_writes_the_name_and_honours_a_width() {
    assert_eq!(format!("{} {:>4}", Named::Open, Named::And), "{  And");
}

#[test]
fn a_verified_lexer_lexes() {
    assert_eq!(cut(Named::lexer("and&&")), "And(and) And(&&)");
}

#[test]
fn extras_need_not_be_default() {
    struct Radix(u32);
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(extras = Radix)]
    enum Token {
        #[token("[0-9]+", |lex| u32::from_str_radix(lex.slice(), lex.extras.0).ok())]
        Number(u32),
    }
    assert_eq!(tokens(Lexer::<Token>::with_extras("17", Radix(8))), [Token::Number(15)]);
    let mut reader = lexer_runtime::Reader::<Token, _>::with_extras(&b"17"[..], Radix(8));
    reader.extras_mut().0 = 16;
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Number(23))));
}

#[test]
fn extras_may_borrow_the_source_though_the_tokens_do_not() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(extras = HashMap<&'s str, usize>, skip = " ")]
    enum Token {
        #[token("[a-z]+", intern)]
        Symbol(usize),
    }
    fn intern<'s>(lex: &mut Lexer<'s, Token>) -> usize {
        let (text, next) = (lex.slice(), lex.extras.len());
        *lex.extras.entry(text).or_insert(next)
    }
    assert_eq!(tokens(Token::lexer("a b a")), [0, 1, 0].map(Token::Symbol));
}

#[test]
fn extras_may_be_a_mutable_borrow() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(extras = &'s mut Vec<String>, skip("#[a-z]*", |lex| lex.extras.push(lex.slice().into())))]
    enum Token<'s> {
        #[token("[0-9]+")]
        Digits(&'s str),
    }
    let mut comments = Vec::new();
    assert_eq!(Lexer::<Token>::with_extras("#a1#b", &mut comments).count(), 1);
    assert_eq!(comments, ["#a", "#b"]);
}

#[test]
fn an_enum_may_have_type_parameters_and_more_lifetimes() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<'s, 'other, N: FromStr> {
        #[token("[a-z]+")]
        Word(&'s str),
        #[token("[0-9]+")]
        Number(N),
        #[literal("?", |_| "unknown")]
        Note(&'other str),
    }
    let expected = [Token::Word("a"), Token::Number(1.0), Token::Note("unknown")];
    assert_eq!(tokens(Token::<f32>::lexer("a 1 ?")), expected);
    assert_streams!(Token<u8>, "a 1 ? 256");
}

#[test]
fn the_two_checks_can_be_allowed_and_the_size_limit_set() {
    #[derive(Lex)]
    #[lexer(allow(unreachable, literal_like), max_states = 100_000)]
    enum Token {
        #[token("..")]
        Two,
        #[literal("ab")]
        Never,
    }
    assert_eq!(cut(Token::lexer("ab")), "Two(ab)");
}

/// No `use` of the trait, another path to the crate, and other meanings for the usual names.
#[expect(dead_code, reason = "the names only have to be in scope")]
#[forbid(unsafe_code)]
mod hostile {
    use lexer_runtime as renamed;

    struct Some;
    struct Ok;
    struct Result;
    trait Default {}

    #[derive(renamed::Lex, Debug, PartialEq)]
    #[lexer(crate = renamed, modes(Error, None))]
    pub enum Token {
        #[token("(?<n>[0-9])", push = None)]
        Error(u8),
        #[literal("x", |_| true, mode = None, pop)]
        Source,
    }

    #[test]
    fn the_derive_needs_nothing_in_scope() {
        assert!(Token::lexer("1x").flatten().eq([Token::Error(1), Token::Source]));
    }
}

#[test]
fn a_macro_can_write_the_enum() {
    macro_rules! keywords {
        ($value:ty, $callback:expr, $($name:ident $text:literal)*) => {
            #[derive(Lex, Debug, PartialEq)]
            enum Token {
                $(#[literal($text)] $name,)*
                #[token("[0-9]")]
                #[token("#+", $callback)]
                Value($value),
            }
        };
    }
    keywords!(usize, |lex| lex.slice().len(), If "if" Do "do");
    let expected = [Token::Do, Token::Value(7), Token::If, Token::Value(2)];
    assert_eq!(tokens(Token::lexer("do7if##")), expected);
}
