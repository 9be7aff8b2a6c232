//! Fields that are filled from the lexeme and from groups.

use crate::support::{items, tokens};
use lexer_runtime::{ErrorKind, Lex};
use std::borrow::Cow;
use std::net::Ipv4Addr;

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Whole<'src> {
    #[token("a+")]
    Str(&'src str),
    #[token("b+")]
    Cow(std::borrow::Cow<'src, str>),
    #[token("c+")]
    Boxed(Box<str>),
    #[token("d+")]
    Owned(String),
    #[token("e+")]
    Named { text: &'src str },
    #[token("f+")]
    Bytes(&'src [u8]),
    #[token("é")]
    Char(char),
    #[token("true|false")]
    Bool(bool),
    #[token("-?[0-9]+")]
    Small(i8),
    #[token(r"[0-9]+\.[0-9]+")]
    Float(f64),
    #[token(r"[0-9]+(\.[0-9]+){3}")]
    Address(Ipv4Addr),
}

#[test]
fn a_text_field_gets_the_lexeme() {
    use Whole::*;
    let expected = [
        Str("aa"),
        Cow("b".into()),
        Boxed("c".into()),
        Owned("d".into()),
        Named { text: "e" },
        Bytes(b"f"),
    ];
    assert_eq!(tokens(Whole::lexer("aabcdef")), expected);
}

#[test]
fn a_cow_borrows() {
    assert!(matches!(tokens(Whole::lexer("b"))[..], [Whole::Cow(Cow::Borrowed("b"))]));
}

#[test]
fn any_other_field_is_parsed() {
    use Whole::*;
    let expected = [Char('é'), Bool(true), Small(-128), Float(1.5), Address(Ipv4Addr::LOCALHOST)];
    assert_eq!(tokens(Whole::lexer("é true -128 1.5 127.0.0.1")), expected);
}

#[test]
fn a_value_that_does_not_parse_is_one_error_and_lexing_goes_on() {
    assert_eq!(items(Whole::lexer("128 1")), [Err(ErrorKind::InvalidValue), Ok(Whole::Small(1))]);
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " ", define(unit = "(?<unit>px|em)"), modes(Outer, Inner))]
enum Grouped<'s> {
    #[token(r"(?<key>\w+)=(?<value>[0-9]+)")]
    #[token(r"(?<value>[0-9]+)->(?<key>\w+)")]
    Pair { key: &'s str, value: u8 },
    #[token("(?<size>[0-9]+)(?&unit)?")]
    Length { size: u32, unit: Option<Cow<'s, str>> },
    #[token(r#""(?<body>([^"\\]|\\.)*)""#)]
    Str(&'s str),
    #[token("#(?<n>[0-9]+)?")]
    Tag(Option<u8>),
    #[token("<(?<left>a|ab)(?<right>b*)")]
    Preferred { left: &'s str, right: &'s str },
    #[token("!(?<first>a|ab)(?<second>c)?")]
    Exact { first: &'s str, second: Option<char> },
    #[token("/(?:(?<last>[a-z]),)+")]
    Repeated(char),
    #[token(r"\{(?<head>.*?):(?<tail>.*?)\}")]
    Lazy { head: &'s str, tail: &'s str },
    #[token(r"@(?<type>[a-z]+)", followed_by = ";", push = Inner)]
    Raw { r#type: &'s str },
    #[token(r";(?:(?<whole>x)\b|(?<part>x))", mode = Inner, pop)]
    Bounded { whole: Option<char>, part: Option<char> },
}

#[test]
fn groups_fill_fields_by_name_in_each_rule() {
    let pair = |key, value| Grouped::Pair { key, value };
    assert_eq!(tokens(Grouped::lexer("é=1 2->b")), [pair("é", 1), pair("b", 2)]);
}

#[test]
fn an_absent_group_is_none_and_a_piece_may_hold_it() {
    let length = |size, unit| Grouped::Length { size, unit };
    assert_eq!(tokens(Grouped::lexer("1 2px")), [length(1, None), length(2, Some("px".into()))]);
}

#[test]
fn a_single_unnamed_field_gets_the_one_named_group() {
    use Grouped::{Str, Tag};
    let expected = [Str(r#"a\"b"#), Str(""), Tag(None), Tag(Some(7))];
    assert_eq!(tokens(Grouped::lexer(r#""a\"b" "" # #7"#)), expected);
}

#[test]
fn a_group_that_does_not_parse_is_an_error_even_in_an_option() {
    let invalid = || Err(ErrorKind::InvalidValue);
    assert_eq!(items(Grouped::lexer("a=256 #256")), [invalid(), invalid()]);
}

#[test]
fn groups_are_those_that_the_regex_crate_prefers_among_matches_of_the_whole_lexeme() {
    let expected = [
        Grouped::Preferred { left: "a", right: "bb" },
        Grouped::Exact { first: "ab", second: None },
        Grouped::Repeated('z'),
        Grouped::Lazy { head: "a", tail: "b:c" },
        Grouped::Lazy { head: "", tail: "" },
    ];
    assert_eq!(tokens(Grouped::lexer("<abb !ab /x,y,z, {a:b:c} {:}")), expected);
}

#[test]
fn groups_combine_with_conditions_anchors_and_modes() {
    let bounded = |whole, part| Ok(Grouped::Bounded { whole, part });
    let raw = || Ok(Grouped::Raw { r#type: "a" });
    assert_eq!(items(Grouped::lexer("@a;x")), [raw(), bounded(Some('x'), None)]);
    assert_eq!(items(Grouped::lexer("@a;xy"))[..2], [raw(), bounded(None, Some('x'))]);
}

#[test]
fn fields_stream() {
    assert_streams!(Whole, "aabcdef é true -128 128 1.5 127.0.0.1 1.2.3");
    assert_streams!(Grouped, r#"é=1 2px "a\"é" #256 <abb !ab /x,y, {a:b:c} @a;x @a;xé @a;x"#);
}
