//! The derive inside `macro_rules!`, and through a re-export.

use lexer_runtime::{Lex, LexError, Lexer};

#[test]
fn literals_and_expressions_may_come_from_a_macro() {
    macro_rules! tokens {
        ($skip:expr, $piece:expr, $states:expr; $($name:ident $text:literal $re:expr, $priority:expr, $after:expr;)*) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lexer(skip = $skip, define(piece = $piece), max_states = $states)]
            enum Token {
                $(#[literal($text)] #[token($re, priority = $priority, followed_by = $after)]
                #[lexer(name = $text)] $name,)*
            }
        };
    }
    tokens!(" ", "[a-z]", 1_000; Low "-" "(?&piece)", -1, " "; High "+" "x", 1, " ";);
    let tokens: Vec<_> = Token::lexer("- a x +").flatten().collect();
    assert_eq!(tokens, [Token::Low, Token::Low, Token::High, Token::High]);
}

#[test]
fn types_and_callbacks_may_come_from_a_macro() {
    macro_rules! tokens {
        ($life:lifetime, $text:ty, $maybe:ty, $extras:ty, $error:ty, $closure:expr, $path:path, $name:ident) => {
            #[derive(Lex, Debug, PartialEq)]
            #[lexer(extras = $extras, error = $error, on_end = $path)]
            enum Token<$life> {
                #[token("[a-z]")]
                Word($text),
                #[token("#(?<digit>[0-9])?")]
                Mark($maybe),
                #[literal("a!", $closure)]
                #[literal("b!", |lex| lex.extras)]
                Count($extras),
                #[literal("+", $path)]
                #[literal("*", $name)]
                Add,
            }
        };
    }
    const fn add<'s>(lex: &mut Lexer<'s, Token<'s>>) {
        lex.extras += 1;
    }
    tokens!('s, &'s str, Option<u8>, u8, LexError, |lex| lex.extras * 10, add, add);
    let tokens: Vec<_> = Token::lexer("x#1+*a!b!").flatten().collect();
    let counts = [Token::Count(20), Token::Count(2)];
    assert_eq!(tokens[..4], [Token::Word("x"), Token::Mark(Some(1)), Token::Add, Token::Add]);
    assert_eq!(tokens[4..], counts);
}

#[test]
fn attributes_and_options_may_come_from_a_macro() {
    macro_rules! tokens {
        ($(#[$outer:meta])* $visibility:vis $name:ident, $option:meta, $flag:meta, $mode:ident, $path:path;
         $(#[$rule:meta] $variant:ident $(($($extra:meta),*))?),*) => {
            #[derive(Lex, Debug, PartialEq)]
            $(#[$outer])*
            #[lexer($option, $flag, modes($mode, Other))]
            $visibility enum $name {
                $(#[$rule] $(#[literal("z", $($extra),*)])? $variant,)*
                #[literal("!", mode = $path, switch = $mode)]
                Bang,
            }
        };
    }
    tokens!(#[lexer(skip = " ")] Token, skip("_", mode = *), display, Main, Main;
        #[literal("a")] A, #[token("b+")] B(ignore_case, priority = 1, mode = [Main]));
    let tokens: Vec<_> = Token::lexer("a_bb Z!").flatten().collect();
    assert_eq!(tokens, [Token::A, Token::B, Token::B, Token::Bang]);
    assert_eq!((Token::A.to_string().as_str(), Token::lexer("").mode()), ("a", TokenMode::Main));
}

/// Stands for a crate that re-exports the run time.
pub mod facade {
    pub use lexer_runtime as runtime;
}

#[test]
fn a_macro_may_name_the_run_time_by_its_own_crate() {
    macro_rules! tokens {
        () => {
            #[derive($crate::macros::facade::runtime::Lex, Debug, PartialEq)]
            #[lexer(crate = $crate::macros::facade::runtime)]
            enum Token {
                #[literal("a")]
                A,
            }
        };
    }
    tokens!();
    assert!(Token::lexer("a").flatten().eq([Token::A]));
}
