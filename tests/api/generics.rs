//! Code that is generic over the token, and the options `type` and `lifetime`.

use crate::support::tokens;
use lexer_runtime::{Lex, Lexer};

#[test]
fn generic_code_can_make_a_lexer() {
    fn names<'s, T: Lex<'s, Source = str, Extras: Default>>(text: &'s str) -> Vec<&'static str> {
        T::lexer(text).chain(Lexer::new(text)).flatten().map(|token| token.name()).collect()
    }
    #[derive(Lex)]
    #[lexer(extras = u8)]
    enum Token {
        #[literal("+")]
        Plus,
    }
    assert_eq!(names::<Token>("+"), ["+", "+"]);
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(type Text = &'s str, type Number = u16, skip = " ", display, graph)]
enum Either<Text: AsRef<str>, Number>
where
    Number: Copy,
{
    #[token("[a-z]+")]
    #[token("'[a-z]+", |lex| &lex.slice()[1..])]
    Word(Text),
    #[token("(?<size>[0-9]+)(?<unit>px)?")]
    Length { size: Number, unit: Option<Text> },
}

#[test]
fn type_picks_the_instance_that_is_lexed() {
    let length = Either::Length { size: 300, unit: Some("px") };
    assert_eq!(tokens(Either::lexer("a 'b 300px")), [Either::Word("a"), Either::Word("b"), length]);
    assert_streams!(Either<&str, u16>, "a 'b 300px 1");
}

#[test]
fn display_serves_every_instance() {
    assert_eq!(Either::<String, u8>::Word(String::new()).to_string(), "Word");
}

#[test]
fn an_elided_lifetime_in_type_is_the_sources_and_other_parameters_stay_generic() {
    use std::borrow::Cow;
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(type A = &str, type B = Cow<'_, str>, extras = Vec<A>)]
    enum Token<A, N: std::str::FromStr, B> {
        #[token("[a-z]", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Lower(A),
        #[token("[0-9]")]
        Digit(N),
        #[token("[A-Z]")]
        Upper(B),
    }
    let mut lex = Token::lexer("a1B");
    assert!(lex.by_ref().flatten().eq([
        Token::Lower("a"),
        Token::Digit(1u8),
        Token::Upper("B".into())
    ]));
    assert_eq!(lex.extras, ["a"]);
}

#[test]
fn with_lifetime_none_the_tokens_outlive_the_source() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s [&'s str])]
    enum Token<'s> {
        #[token("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Month(&'s str),
    }
    let may = String::from("May");
    let months = ["April", &may];
    let lexed = {
        let source = 10.to_string();
        tokens(Lexer::<Token>::with_extras(&source, &months))
    };
    assert_eq!(lexed, [Token::Month("May"), Token::Month("April")]);
    let mut reader = lexer_runtime::Reader::<Token, _>::with_extras(&b"1"[..], &months);
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Month("May"))));
}

#[test]
fn lifetime_may_name_a_later_one() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(lifetime = 'text)]
    enum Token<'fixed, 'text> {
        #[literal("!", |_| "bang")]
        Named(&'fixed str),
        #[token("[a-z]+")]
        Word(&'text str),
    }
    let source = String::from("a!");
    let lexed: Vec<Token<'static, '_>> = tokens(Token::lexer(&source));
    assert_eq!(lexed, [Token::Word("a"), Token::Named("bang")]);
    assert_streams!(Token<'static, '_>, "ab!c");
}

#[test]
fn a_function_given_as_a_type_keeps_its_own_lifetimes() {
    type Words<'a> = Result<Vec<&'a str>, &'a str>;
    fn words(text: &str) -> Words<'_> {
        Ok(text.split(' ').collect())
    }
    #[derive(Lex)]
    #[lexer(type P = Result<fn(&'_ str) -> Result<Vec<&str>, &'_ str>, &str>)]
    enum Token<P> {
        #[literal("!", |_| Token::Step(Ok(words as fn(&str) -> Words<'_>)))]
        #[token("[a-z]+", |lex| Token::Step(Err(lex.slice())))]
        Step(P),
    }
    let source = String::from("!ab");
    let steps = tokens(Token::lexer(&source));
    let [Token::Step(Ok(split)), Token::Step(Err(word))] = steps[..] else { panic!() };
    assert_eq!((split(&String::from("c d")), word), (Ok(vec!["c", "d"]), "ab"));
}

#[test]
fn an_associated_type_of_an_assigned_parameter_is_reached_through_its_trait() {
    trait Width {
        type Int;
    }
    struct Small;
    impl Width for Small {
        type Int = u8;
    }
    #[derive(Lex)]
    #[lexer(type W = Small)]
    enum Token<W: Width> {
        #[token("[0-9]+")]
        Int(<W as Width>::Int),
    }
    assert!(matches!(Token::lexer("255").next(), Some(Ok(Token::Int(255)))));
    assert!(matches!(Token::lexer("256").next(), Some(Err(_))));
}

#[test]
fn a_bound_after_a_functions_result_is_the_sources_lifetime() {
    fn is<'s>(word: &'s str) -> Box<dyn Fn(&str) -> bool + 's> {
        Box::new(move |text| text == word)
    }
    #[derive(Lex)]
    #[lexer(type F = Box<dyn Fn(&str) -> bool + '_>)]
    enum Token<F> {
        #[token("[a-z]+", |lex| is(lex.slice()))]
        Test(F),
    }
    let source = String::from("ab");
    let Some(Ok(Token::Test(test))) = Token::lexer(&source).next() else { panic!() };
    assert_eq!(["ab", "a"].map(test), [true, false]);
}

#[test]
fn a_fragment_in_a_rewritten_type_stays_one_operand() {
    macro_rules! lexer {
        ($sum:expr) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lexer(type A = [u8; $sum * 2])]
            enum Token<A> {
                #[literal("a", |_| [[1u8; 6]; 9])]
                Grid([A; $sum * 3]),
            }
        };
    }
    lexer!(1 + 2);
    assert_eq!(tokens(Token::lexer("a")), [Token::Grid([[1; 6]; 9])]);
}
