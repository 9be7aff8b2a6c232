//! Rust whose end is hard to find: commas, bars and angle brackets outside any other bracket.

#![allow(unused_parens, clippy::precedence)]

use crate::support::tokens;
use lexer_runtime::{Lex, Lexer};
use std::borrow::Cow;
use std::marker::PhantomData;

struct Pair<A, B>(PhantomData<(A, B)>);

trait Sum<A, B> {
    const SUM: u8;
}

impl<A, B> Sum<A, B> for Pair<A, B> {
    const SUM: u8 = (size_of::<A>() + size_of::<B>()) as u8;
}

type Second<A, B> = <(A, B) as Halves>::Second;

trait Halves {
    type Second;
}

impl<A, B> Halves for (A, B) {
    type Second = B;
}

const fn sizes<A, B>() -> u8 {
    <Pair<A, B> as Sum<A, B>>::SUM
}

/// Each rule wins over the first only if the option after its callback is read.
#[test]
fn a_callback_ends_at_its_own_comma() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = " ")]
    #[rustfmt::skip]
    enum Token {
        #[token("[a-z]+")]
        Missed,
        #[literal("a", |_| sizes::<u8, u16>(), priority = 1)]
        #[literal("b", |_| <Pair<u8, u32> as Sum<u8, u32>>::SUM, priority = 1)]
        #[literal("c", |_| -> Second<fn(u8) -> u8, u8> { 7 }, priority = 1)]
        #[literal("d", |lex| lex.slice().len() as Second<(), u8> | 8, priority = 1)]
        #[literal("e", |lex| lex.slice().len() as u8 + 1 << 2, priority = 1)]
        #[literal("f", |lex| if lex.slice() < "g" || lex.slice() > "x" { 1 } else { 2 }, priority = 1)]
        #[literal("g", |lex| if let | "g" | "h" = lex.slice() { 3 } else { 4 }, priority = 1)]
        #[literal("h", move |lex: &mut Lexer<'_, Self>,| match lex.slice() { "h" => 9, _ => 0 }, priority = 1)]
        #[literal("i", |lex| 'found: { if lex.span().start > 0 { break 'found 6 } 0 }, priority = 1)]
        #[literal("j", |_| 1 << <Pair<u8, u8> as Sum<u8, u8>>::SUM, priority = 1)]
        Number(u8),
        #[literal("k", |lex| lex.slice().len() as u8 <= 1, priority = 1)]
        #[literal("l", |lex| lex.slice().len() as u8 != 1, priority = 1)]
        #[literal("m", |lex| lex.span().start < 1 || <Pair<(), ()> as Sum<(), ()>>::SUM < 1, priority = 1)]
        Truth(bool),
    }
    let numbers = [3, 5, 7, 9, 8, 1, 3, 9, 6, 4].map(Token::Number);
    assert_eq!(tokens(Token::lexer("a b c d e f g h i j")), numbers);
    assert_eq!(tokens(Token::lexer("k l m")), [true, false, true].map(Token::Truth));
}

#[test]
fn a_discriminant_ends_at_its_own_comma() {
    #[derive(Lex, Debug, PartialEq, Clone, Copy)]
    #[repr(u8)]
    enum Token {
        #[literal("a")]
        A = 1 << 4,
        #[literal("b")]
        B = sizes::<u8, u32>(),
        #[literal("c")]
        C = if sizes::<u8, u8>() < 3 { 7 } else { 8 } | 32,
        #[literal("d")]
        D = <Pair<u8, u8> as Sum<u8, u8>>::SUM,
    }
    let numbers: Vec<u8> = Token::lexer("abcd").map(|token| token.unwrap() as u8).collect();
    assert_eq!(numbers, [16, 5, 39, 2]);
}

#[test]
fn a_type_ends_at_its_own_comma() {
    struct Signed<const N: i8>;
    macro_rules! byte {
        () => {
            u8
        };
    }
    #[derive(Lex)]
    #[lexer(extras = Second<fn(u8, u8) -> u8, Vec<(u8, [u8; const { 1 + 1 }])>>, skip = " ")]
    #[allow(dead_code, clippy::type_complexity)]
    #[rustfmt::skip]
    enum Token<'s> {
        Functions(for<'a> fn(&'a u8, named: u8) -> &'a u8, unsafe extern "C" fn(*const u8, ...) -> !),
        Objects { r#fn: Box<dyn for<'a> Fn(&'a u8) -> u8 + Send + 's>, all: &'s mut (dyn Iterator<Item = u8> +), },
        Constants(Signed<-1>, Signed<{ 1 << 2 }>, [[u8; 2]; 1 << 1], (), (u8,)),
        #[token("[0-9]")]
        Projected(<(u16, byte!()) as Halves>::Second),
        #[token("[a-z]")]
        Borrowed(::std::borrow::Cow::<'s, (str),>),
    }
    let mut lex = Token::lexer("7 x");
    lex.extras.push((1, [2, 3]));
    assert!(matches!(lex.next(), Some(Ok(Token::Projected(7)))));
    assert!(matches!(lex.next(), Some(Ok(Token::Borrowed(Cow::Borrowed("x"))))));
}

#[test]
fn parameters_keep_their_bounds_and_lose_their_defaults() {
    #[derive(Lex)]
    #[lexer(display)]
    #[allow(dead_code)]
    #[rustfmt::skip]
    enum Token<'s, 'o: 's +, F: ?Sized + Fn(u8, u8) -> u8 = fn(u8, u8) -> u8, T: Into<u8>= u8, const N: i8 = -1, const M: bool = { 2 > 1 },>
    where
        for<'a> &'a T: Sized,
        Pair<T, u8>: Sum<T, u8>,
    {
        Held(&'o F, T),
        #[token("[a-z]+")]
        Word(&'s str),
    }
    let word: Token = Token::lexer("ab").next().unwrap().unwrap();
    assert_eq!(word.to_string(), "Word");
    assert!(matches!(word, Token::Word("ab")));
}

#[test]
fn each_kind_of_fragment_stands_for_its_tokens() {
    struct Count<const N: usize>;
    macro_rules! tokens {
        ($visibility:vis, $source:lifetime, $text:ty, $list:path, $halves:ty, $size:expr, $call:expr, $name:pat, #[$rule:meta]) => {
            #[derive(Lex)]
            #[lexer(extras = $list, skip = " ")]
            #[allow(dead_code)]
            #[repr(usize)]
            $visibility enum Token<$source> {
                Counted($visibility Count<$size>, [u8; $size]) = $size,
                #[token("[a-z]+")]
                Word(&$source $text),
                #[token("(?<sign>-)?[A-Z]")]
                Signed { sign: Option<Cow<$source, $text>> },
                #[literal("+", $call, priority = 1)]
                #[literal("*", |$name| 2, priority = 1)]
                Number($halves),
                #[$rule]
                End,
            }
        };
    }
    tokens!(, 'a, str, Vec<u8>, <((), u8) as Halves>::Second, 3, |_| sizes::<u8, u32>(), _, #[literal(";")]);
    assert!(matches!(
        tokens(Token::lexer("ab -X + * ;"))[..],
        [
            Token::Word("ab"),
            Token::Signed { sign: Some(Cow::Borrowed("-")) },
            Token::Number(5),
            Token::Number(2),
            Token::End
        ]
    ));
}

#[test]
fn a_list_may_be_a_fragment() {
    macro_rules! tokens {
        ($modes:expr, $pieces:expr) => {
            #[derive(Lex)]
            #[lexer(modes $modes, define $pieces)]
            enum Token {
                #[literal("(", switch = Inner)]
                Open,
                #[token("(?&digit)", mode = Inner)]
                Digit,
            }
        };
    }
    tokens!((Outer, Inner), (digit = "[0-9]"));
    assert!(matches!(tokens(Token::lexer("(1"))[..], [Token::Open, Token::Digit]));
}

#[test]
fn an_associated_type_may_have_the_name_of_an_assigned_parameter() {
    #[derive(Lex)]
    #[lexer(type Item = u8)]
    #[allow(dead_code)]
    enum Token<Item, I: Iterator<Item = Item>> {
        Held(I, Box<dyn Iterator<Item = Item>>),
        #[token("[0-9]")]
        Digit(Item),
    }
    let digit = Token::<u8, std::ops::Range<u8>>::lexer("7").next();
    assert!(matches!(digit, Some(Ok(Token::Digit(7)))));
}

#[test]
fn an_assigned_parameter_is_replaced_in_every_kind_of_bound() {
    trait Any<T: ?Sized> {}
    impl<T: ?Sized> Any<T> for () {}
    macro_rules! S {
        () => {
            u16
        };
    }
    macro_rules! tokens {
        ($bound:path, $long:lifetime) => {
            #[derive(Lex)]
            #[lexer(type S = u8)]
            #[allow(dead_code, unused_parens)]
            enum Token<S: 'static, U: ?Sized + $long + (Any<S>) + $bound + for<'a> Any<&'a S>>
            where
                for<'a> &'a [S]: IntoIterator<IntoIter: Clone + Iterator, Item = &'a S>,
                U: Any<dyn Fn(S) -> S + Send> + Any<<[S; 1] as IntoIterator>::Item> + Any<S!()>,
                Vec<S>:,
            {
                Held(Box<U>),
                #[token("[0-9]")]
                Digit(S),
                #[token("[0-9]{3}")]
                Wide(S!()),
            }
        };
    }
    tokens!(Any<[S; 2]>, 'static);
    assert!(matches!(Token::<u8, ()>::lexer("7").next(), Some(Ok(Token::Digit(7)))));
    assert!(matches!(Token::<u8, ()>::lexer("300").next(), Some(Ok(Token::Wide(300)))));
}

#[test]
fn an_ampersand_in_a_constant_of_an_assigned_type_is_no_reference() {
    struct Count<const N: usize>;
    #[derive(Lex)]
    #[lexer(type S = ([&str; 6 & 3], Count<{ 6 & 3 }>))]
    #[allow(dead_code)]
    enum Token<S> {
        #[token("[a-z]+", |lex| ([lex.slice(); 2], Count::<2>))]
        Twice(S),
    }
    assert!(matches!(Token::lexer("ab").next(), Some(Ok(Token::Twice((["ab", "ab"], _))))));
}

/// Reading each fragment twice would never end.
#[test]
fn fragments_may_nest_deeply() {
    macro_rules! nest {
        ($inner:ty; $step:tt $($steps:tt)*) => { nest!(Option<$inner>; $($steps)*); };
        ($inner:ty;) => {
            #[derive(Lex)]
            #[lexer(extras = $inner)]
            enum Token {}
        };
    }
    nest!(u8; . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . .);
    assert!(Token::lexer("").extras.is_none());
}

#[test]
fn a_bar_after_an_open_range_opens_no_closure_in_a_pattern() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token {
        #[token("a+", |lex| if let 3.. | 1 = lex.slice().len() { 1 } else { 2 })]
        #[token("b+", |lex| if let 1..=2 | 5.. | 3 = lex.slice().len() { 3 } else { 4 })]
        Size(u8),
    }
    assert_eq!(tokens(Token::lexer("a aa aaa bbb bbbb")), [1, 2, 1, 3, 4].map(Token::Size));
}

#[test]
#[deny(unused_parens)]
fn a_fragment_in_a_callback_stays_one_operand() {
    struct Point {
        x: i32,
    }
    macro_rules! lexer {
        ($sum:expr, $minus:literal, $ty:ty, $list:ty, $path:path, $pattern:pat, $block:block, $trait:path, $alias:path) => {
            #[derive(Lex, Debug, PartialEq)]
            #[repr(u8)]
            enum Token {
                #[literal("a", |_| $sum * 2)]
                #[literal("b", |_| -$sum)]
                #[literal("c", |_| $minus.pow(2))]
                #[literal("d", |lex| if let $minus..=$minus = -3 * lex.slice().len() as i32 { 1 } else { 0 })]
                #[literal("e", |lex| if lex.slice().len() as $ty < 2 $block else { 0 })]
                #[literal("f", |_| <$list>::from([7])[0] + $path { x: 1 }.x)]
                #[literal("g", |lex| if let $pattern = lex.slice() { $sum } else { 0 })]
                #[literal("h", |_| <i32 as $trait>::default())]
                #[literal("i", |_| -> $alias<u8, i32> { 4 })]
                Value(i32) = 1 as $ty << 2,
            }
        };
    }
    lexer!(1 + 2, -3i32, u8, Vec<i32>, Point, "f" | "g", { 5 }, std::default::Default, Second);
    assert_eq!(tokens(Token::lexer("abcdefghi")), [6, -3, 9, 1, 5, 8, 3, 0, 4].map(Token::Value));
}
