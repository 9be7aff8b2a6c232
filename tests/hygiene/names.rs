//! Names of the user's that generated code might take for its own.

use lexer_runtime::{Lex, Lexer};

/// A lexer that uses every feature, and a test of it that needs no name from the prelude.
macro_rules! every_feature {
    () => {
        /// Every feature.
        #[derive(
            ::lexer_runtime::Lex,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::clone::Clone,
            ::core::marker::Copy,
        )]
        #[lexer(skip(" +", mode = *), modes(Outer, Inner), extras = usize, display, verify)]
        #[lexer(error = (), on_error = |_, _| (), on_end = |lex| lex.extras += 1, graph)]
        pub enum Token<'s> {
            /// Pushes.
            #[literal("(", push = Inner)]
            Open,
            /// Pops.
            #[literal(")", mode = Inner, pop)]
            Close,
            /// Borrows.
            #[token("[a-z]+", mode = Inner, switch = Inner)]
            Word(&'s ::core::primitive::str),
            /// Has groups.
            #[token("(?<number>[0-9]+)(?<unit>[a-z])?")]
            Size {
                /// Parsed.
                number: u16,
                /// Optional.
                unit: ::core::option::Option<char>,
            },
            /// Calls back.
            #[nested("<", ">", |lex| lex.slice().len())]
            Nested(usize),
            /// Anything else.
            #[lexer(unmatched)]
            Other,
        }

        #[::core::prelude::v1::test]
        fn every_feature_works() {
            let mut lex = Token::lexer("(a) 5k <<>>?");
            let size = Token::Size { number: 5, unit: ::core::option::Option::Some('k') };
            let (word, nested) = (Token::Word("a"), Token::Nested(4));
            for token in [Token::Open, word, Token::Close, size, nested, Token::Other] {
                let item = ::core::iter::Iterator::next(&mut lex);
                ::core::assert_eq!(item.unwrap().unwrap(), token);
            }
        }
    };
}

/// With nothing in scope.
#[no_implicit_prelude]
pub mod no_prelude {
    every_feature!();
}

/// With the names of the prelude, of primitive types and of crates taken.
#[expect(dead_code, non_camel_case_types, unused_macros, clippy::upper_case_acronyms)]
pub mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    shadow!(Result Option Some None Ok Err Default From Into Iterator Clone Copy Sized Box Vec);
    shadow!(u8 u32 u64 str bool Lex Lexer LexError Mode Outcome Tables BYTES TABLES);
    mod core {}
    mod std {}
    mod lexer_runtime {}
    macro_rules! unreachable {
        () => {};
    }
    every_feature!();
}

#[test]
fn variants_may_be_named_like_the_prelude_and_the_associated_types() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(display, modes(None, Some, Error))]
    enum Token<'s> {
        #[literal("n")]
        None,
        #[token("[0-9]")]
        Some(u8),
        #[literal("o", |_| true)]
        Ok,
        #[literal("e", switch = None)]
        Err(&'s str),
        #[literal("s")]
        Source,
        #[literal("x")]
        Extras,
        #[literal("m")]
        Mode,
        #[literal("t")]
        Text,
        #[lexer(unmatched)]
        Error,
    }
    use Token::{Err, Error, Extras, Mode, None, Ok, Some, Source, Text};
    let tokens: Vec<_> = Token::lexer("n1oesxmt?").flatten().collect();
    assert_eq!(tokens, [None, Some(1), Ok, Err("e"), Source, Extras, Mode, Text, Error]);
}

#[test]
#[expect(non_camel_case_types)]
fn every_name_may_be_a_raw_identifier() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(modes(r#in, r#loop), define(r#type = "[a-z]"))]
    enum r#enum<'s> {
        #[literal("(", switch = r#loop)]
        r#fn,
        #[token("(?<type>(?&type))!", mode = r#loop)]
        r#struct { r#type: &'s str },
    }
    let mut lex = r#enum::lexer("(a!");
    let tokens: Vec<_> = lex.by_ref().flatten().collect();
    assert_eq!(tokens, [r#enum::r#fn, r#enum::r#struct { r#type: "a" }]);
    assert_eq!((tokens[1].name(), lex.mode()), ("struct", enumMode::r#loop));
}

#[test]
fn callbacks_may_be_named_like_options_and_variables() {
    const fn lex(_: &mut Lexer<'_, Token>) -> u8 {
        1
    }
    const fn top(_: &mut Lexer<'_, Token>) -> u8 {
        2
    }
    const fn skip(_: &mut Lexer<'_, Token>) -> u8 {
        3
    }
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[literal("a", lex)]
        #[literal("b", top)]
        #[literal("c", r#skip)]
        #[literal("d", |lex| 1 + skip(lex))]
        Value(u8),
    }
    assert!(Token::lexer("abcd").flatten().eq([1, 2, 3, 4].map(Token::Value)));
}

#[test]
fn a_method_of_the_enum_may_be_named_like_one_of_the_trait() {
    #[derive(Lex)]
    #[lexer(display)]
    enum Token {
        #[literal("+")]
        Plus,
    }
    impl Token {
        const fn name(self) -> u8 {
            self as u8
        }
    }
    assert_eq!((Token::Plus.to_string().as_str(), Token::Plus.name()), ("+", 0));
}
