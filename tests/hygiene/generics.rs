//! Enums with parameters.

use lexer_runtime::{Lex, Lexer};
use std::borrow::Cow;
use std::str::FromStr;

/// Has a parameter of each kind, with bounds and defaults.
#[derive(Lex, Debug, PartialEq, Eq)]
#[lexer(display, modes(Only), skip = " ")]
pub enum Generic<'s, N = u8, const SCALE: usize = 2>
where
    N: FromStr,
{
    /// Parsed.
    #[token("[0-9]+")]
    Number(N),
    /// Borrowed.
    #[token("[a-z]+")]
    Word(Cow<'s, str>),
    /// Made by a callback.
    #[token("#+", |lex| lex.slice().len() * SCALE)]
    Marks(usize),
}

#[test]
fn type_and_const_parameters_stay_generic() {
    let tokens: Vec<_> = Generic::<u16, 3>::lexer("300 a ##").flatten().collect();
    assert_eq!(tokens, [Generic::Number(300), Generic::Word("a".into()), Generic::Marks(6)]);
    let mut reader = Generic::<u16, 3>::reader(&b"300"[..]);
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Generic::Number(300))));
}

#[test]
fn the_first_of_several_lifetimes_is_the_sources() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(extras = &'table [&'table str])]
    enum Token<'text, 'table> {
        #[token("[a-z]")]
        Word(&'text str),
        #[token("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Entry(&'table str),
    }
    let entry = String::from("zero");
    let table = [entry.as_str()];
    let tokens: Vec<_> = Lexer::<Token<'_, '_>>::with_extras("a0", &table).flatten().collect();
    assert_eq!(tokens, [Token::Word("a"), Token::Entry("zero")]);
}

#[test]
fn a_parameter_may_be_the_extras_or_have_no_lifetime_beside_it() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(extras = T)]
    enum Token<T: Clone> {
        #[literal("a", |lex| lex.extras.clone())]
        Copied(T),
    }
    assert!(Token::<u8>::lexer("a").flatten().eq([Token::Copied(0)]));
}

#[test]
fn extras_may_borrow_the_source_of_an_enum_with_no_lifetime() {
    #[derive(Lex)]
    #[lexer(extras = Vec<&'s str>)]
    enum Token {
        #[token("[a-z]", |lex| lex.extras.push(lex.slice()))]
        Letter,
    }
    let mut lex = Token::lexer("ab");
    assert_eq!((lex.by_ref().count(), lex.extras), (2, vec!["a", "b"]));
}

#[test]
fn a_field_may_name_the_enum_as_self() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[token("[a-z]")]
        Word(&'s str),
        #[token("'[a-z]", |lex| Box::new(Self::Word(&lex.slice()[1..])))]
        Quoted(Box<Self>),
    }
    assert!(Token::lexer("'a").flatten().eq([Token::Quoted(Box::new(Token::Word("a")))]));
}
