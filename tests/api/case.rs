//! `ignore_case` on the enum, and `ignore_case = ascii`.

use crate::support::cut;
use lexer_runtime::Lex;

#[test]
fn ascii_folding_leaves_the_long_s_and_the_kelvin_sign_alone() {
    #[derive(Lex)]
    #[lexer(skip = " ", verify)]
    enum Token {
        #[literal("as", ignore_case = ascii)]
        #[token("[j-l]é", ignore_case = ascii)]
        Ascii,
        #[literal("is", ignore_case)]
        Unicode,
        #[token(r"\w+")]
        Name,
    }
    assert_eq!(cut(Token::lexer("aS aſ Iſ")), "Ascii(aS) Name(aſ) is(Iſ)");
    assert_eq!(cut(Token::lexer("Ké KÉ \u{212A}é")), "Ascii(Ké) Name(KÉ) Name(\u{212A}é)");
}

#[test]
fn the_enums_option_covers_every_rule_piece_and_condition() {
    #[derive(Lex)]
    #[lexer(skip = " |rem", define(hex = "[a-f]"), ignore_case = ascii)]
    enum Token {
        #[token("x(?&hex)+", followed_by = "h")]
        Hex,
        #[token("(?-i)Q(?i:s)")]
        Exact,
        #[literal("ss", ignore_case)]
        Own,
        #[token("[^ ]")]
        #[lexer(name = "")]
        Other,
    }
    assert_eq!(cut(Token::lexer("REM XaFH Qſ qs ſS")), "Hex(XaF) (H) Exact(Qſ) (q) (s) ss(ſS)");
}

#[test]
fn the_delimiters_of_nested_stay_exact() {
    #[derive(Lex)]
    #[lexer(ignore_case)]
    enum Token {
        #[nested("b", "e")]
        Block,
        #[token("[a-z]")]
        Letter,
    }
    assert_eq!(cut(Token::lexer("BbEe")), "Letter(B) Block(bEe)");
}

#[test]
fn until_and_more_are_folded_and_a_closer_is_not() {
    #[derive(Lex)]
    #[lexer(ignore_case = ascii, more = "u")]
    enum Token {
        #[literal("q", closed_by = "z")]
        Quoted,
        #[token(r"-\w*", until = "s")]
        Text,
        #[literal("s")]
        Stop,
    }
    assert_eq!(cut(Token::lexer("UQZz-aſS")), "q(UQZz) Text(-aſ) s(S)");
}
