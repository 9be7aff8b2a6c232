//! Enums of every shape, with the attributes of the language.

use lexer_runtime::{ErrorKind, Lex};

/// Has discriminants.
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
#[non_exhaustive]
pub enum Numbered {
    /// `a`
    #[literal("a")]
    A = 300,
    /// `b`
    #[literal("b")]
    B = 7,
    /// Has no rule.
    C,
}

#[test]
fn discriminants_are_kept() {
    assert!(Numbered::lexer("ba").flatten().map(|token| token as u16).eq([7, 300]));
}

#[test]
fn cfg_removes_variants_fields_and_rules() {
    #[derive(Lex, Debug, PartialEq)]
    #[cfg_attr(test, lexer(skip = " "))]
    enum Token {
        #[cfg(not(test))]
        #[token("[a-z]")]
        Absent(Undefined),
        #[cfg(test)]
        #[cfg_attr(test, literal("a"))]
        #[cfg_attr(not(test), literal("b"))]
        Present,
        #[token("[0-9]")]
        Digit(#[cfg(not(test))] Undefined, u8),
    }
    let tokens: Vec<_> = Token::lexer("a 1b").map(Result::ok).collect();
    assert_eq!(tokens, [Some(Token::Present), Some(Token::Digit(1)), None]);
}

#[test]
fn an_empty_enum_matches_nothing() {
    #[derive(Lex, Debug)]
    #[lexer(display, verify, skip(" ", |_| ()))]
    enum Skips {}
    #[derive(Lex, Debug)]
    enum Empty {}
    assert_eq!(Skips::lexer(" a ").count(), 1);
    assert_eq!(Empty::lexer("a").next().unwrap().unwrap_err().kind(), ErrorKind::Unmatched);
}

#[test]
fn variants_may_have_empty_brackets() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[literal("a")]
        Tuple(),
        #[literal("b", |_| true)]
        Struct {},
    }
    assert!(Token::lexer("ab").flatten().eq([Token::Tuple(), Token::Struct {}]));
}

#[test]
fn an_enum_need_not_call_lexer_or_enter_its_modes() {
    #[derive(Lex)]
    #[lexer(modes(Only, Unused), graph)]
    enum Token {
        #[literal("a")]
        A,
    }
    assert_eq!(Token::A.name(), "a");
}

#[test]
fn a_variant_may_be_deprecated() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token<'s> {
        #[token("[a-z]", |lex| lex.slice())]
        Word(&'s str),
        #[token("[0-9]")]
        Owned(String),
        #[deprecated]
        #[literal("!")]
        Old,
    }
    let mut lex = Token::lexer("a1!").flatten();
    assert_eq!(lex.next(), Some(Token::Word("a")));
    assert_eq!(lex.next(), Some(Token::Owned("1".into())));
    assert_eq!(lex.next().unwrap().name(), "!");
}

#[test]
fn a_callback_may_return_early() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("[0-9]+", |lex| Some(lex.slice().parse::<u8>().ok()? / 2))]
        Half(u8),
    }
    assert!(Token::lexer("8").flatten().eq([Token::Half(4)]));
}

mod private {
    #[derive(lexer_runtime::Lex)]
    #[lexer(modes(Only), extras = Hidden, graph)]
    pub(super) enum Token {
        #[literal("a")]
        A,
    }

    #[derive(Default)]
    pub(super) struct Hidden;
}

#[test]
fn generated_items_have_the_visibility_of_the_enum() {
    assert_eq!(private::Token::lexer("a").mode(), private::TokenMode::Only);
}
