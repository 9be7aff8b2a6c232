//! `concat!` in place of a pattern or a text.

use crate::support::cut;
use lexer_runtime::Lex;

#[test]
fn concat_goes_wherever_a_string_does() {
    #[derive(Lex)]
    #[lexer(skip = concat!(" ", '+'), skip(concat!("#", ".*")))]
    #[lexer(define(digit = core::concat!("[", 0, "-", 9, "]",)))]
    enum Token {
        #[literal(concat!(1.5, true, -0x10))]
        Mixed,
        #[token(concat!("(?&digit)", concat!("{", 2, "}")), not_followed_by = concat!("x"))]
        #[lexer(name = concat!("two ", "digits"))]
        Pair,
        #[nested(concat!("(", "*"), concat!("*", ")"))]
        Comment,
    }
    assert_eq!(Token::Mixed.name(), concat!(1.5, true, -0x10));
    assert_eq!(cut(Token::lexer("12  (*(**)*) # a")), "two digits(12) Comment((*(**)*))");
    assert!(Token::lexer("12x").all(|item| item.is_err()));
}

#[test]
fn a_macro_may_pass_the_parts_or_the_whole() {
    macro_rules! lexer {
        ($sigil:literal, $word:expr, $blank:expr) => {
            #[derive(Lex)]
            #[lexer(skip = $blank, define(word = $word))]
            enum Token {
                #[token(concat!($sigil, $word), followed_by = $blank)]
                Variable,
                #[token($word)]
                Word,
            }
        };
    }
    lexer!("@", concat!("[a-z]", "+"), concat!(" "));
    assert_eq!(cut(Token::lexer("@ab c")), "Variable(@ab) Word(c)");
}

#[test]
fn concat_goes_in_closed_by_until_and_more() {
    #[derive(Lex)]
    #[lexer(more = concat!("@"), more(concat!("%", "+")))]
    enum Token {
        #[token("<", closed_by = concat!('/', '>'))]
        Tag,
        #[token("[a-z]+", until = concat!("x", "y"))]
        Text,
        #[token("xy")]
        End,
    }
    assert_eq!(cut(Token::lexer("@<a>/>%%axxy")), "Tag(@<a>/>) Text(%%ax) End(xy)");
}
