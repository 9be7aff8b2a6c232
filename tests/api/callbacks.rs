//! Each type that a callback may return.

use crate::support::{items, tokens};
use lexer_runtime::{ErrorKind, Filter, Lex, LexError, Lexer, Skip};
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
enum Fault {
    Lexer(ErrorKind),
    Number,
    Own,
}

impl From<LexError> for Fault {
    fn from(error: LexError) -> Self {
        Self::Lexer(error.kind())
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

const REJECTED: Fault = Fault::Lexer(ErrorKind::Rejected);

#[derive(Lex, Debug, PartialEq)]
#[lexer(error = Fault, skip = " ")]
enum Valued<'s> {
    #[token("[0-9]+", |lex| lex.slice().parse())]
    #[token(r"\+[0-9]+", |lex| lex.slice().parse().ok())]
    #[token("[0-9a-f]+h", hex, priority = 1)]
    #[token("=+", |lex| lex.slice().len().try_into().unwrap())]
    #[token("~[0-9]", |lex| if lex.slice() == "~0" { Filter::Skip } else { Filter::Emit(1) })]
    #[token("![0-9]+", nonzero)]
    #[token(r"\?[0-9]+", |lex| Ok::<_, Fault>(lex.slice()[1..].parse::<u8>()? + 1))]
    Byte(u8),
    #[token("'[a-z]*'", |lex| lex.slice().trim_matches('\''))]
    Quoted(&'s str),
    #[token("@[a-z]*", |lex| lex.slice()[1..].to_owned())]
    Owned { name: String },
    #[token("%[a-z]?", |lex| lex.slice().chars().nth(1))]
    Maybe(Option<char>),
    #[token("[x-z]:[x-z]", |lex| Valued::Pair(&lex.slice()[..1], &lex.slice()[2..]))]
    Pair(&'s str, &'s str),
}

fn hex<'s>(lex: &mut Lexer<'s, Valued<'s>>) -> Result<u8, ParseIntError> {
    u8::from_str_radix(lex.slice().trim_end_matches('h'), 16)
}

fn nonzero<'s>(lex: &mut Lexer<'s, Valued<'s>>) -> Result<Filter<u8>, ParseIntError> {
    Ok(match lex.slice()[1..].parse()? {
        0 => Filter::Skip,
        value => Filter::Emit(value),
    })
}

fn valued(text: &str) -> Vec<Result<Valued<'_>, Fault>> {
    Valued::lexer(text).collect()
}

#[test]
fn a_value_fills_the_field() {
    let name = "b".to_owned();
    assert_eq!(valued("'a' @b"), [Ok(Valued::Quoted("a")), Ok(Valued::Owned { name })]);
    assert_eq!(valued("==="), [Ok(Valued::Byte(3))]);
}

#[test]
fn a_result_infers_its_value_and_converts_its_error() {
    assert_eq!(valued("255 256"), [Ok(Valued::Byte(255)), Err(Fault::Number)]);
    assert_eq!(valued("ffh 100h"), [Ok(Valued::Byte(255)), Err(Fault::Number)]);
    assert_eq!(valued("?1 ?256"), [Ok(Valued::Byte(2)), Err(Fault::Number)]);
}

#[test]
fn an_option_infers_its_value_and_none_is_an_error() {
    assert_eq!(valued("+255 +256"), [Ok(Valued::Byte(255)), Err(REJECTED)]);
}

#[test]
fn none_is_a_value_where_the_field_is_an_option() {
    assert_eq!(valued("%a %"), [Ok(Valued::Maybe(Some('a'))), Ok(Valued::Maybe(None))]);
}

#[test]
fn a_filter_keeps_or_drops_a_value() {
    assert_eq!(valued("~0 ~5"), [Ok(Valued::Byte(1))]);
    assert_eq!(valued("!0 !7 !256"), [Ok(Valued::Byte(7)), Err(Fault::Number)]);
}

#[test]
fn a_callback_makes_the_whole_of_a_variant_with_several_fields() {
    assert_eq!(valued("x:y"), [Ok(Valued::Pair("x", "y"))]);
}

/// The digit after the letter tells the callback what to do: 0 drops, 1 keeps, 2 fails.
#[derive(Lex, Debug, PartialEq)]
#[lexer(error = Fault)]
enum Unit {
    #[token("a1", |_| ())]
    #[token("b[12]", |lex| !fails(lex))]
    #[token("c0", |_| Skip)]
    #[token("d[01]", |lex| filter(lex, ()))]
    #[token("e[12]", |lex| result(lex, ()))]
    #[token("f[02]", |lex| result(lex, Skip))]
    #[token("g[012]", |lex| result(lex, filter(lex, ())))]
    #[token("h[12]", |lex| (!fails(lex)).then_some(()))]
    #[token("A1", |_| Unit::Other)]
    #[token("B[12]", |lex| (!fails(lex)).then_some(Unit::Other))]
    #[token("C[01]", |lex| filter(lex, Unit::Other))]
    #[token("D[12]", |lex| result(lex, Unit::Other))]
    #[token("E[012]", |lex| result(lex, filter(lex, Unit::Other)))]
    Own,
    Other,
}

fn fails(lex: &Lexer<Unit>) -> bool {
    lex.slice().ends_with('2')
}

fn filter<T>(lex: &Lexer<Unit>, value: T) -> Filter<T> {
    if lex.slice().ends_with('0') { Filter::Skip } else { Filter::Emit(value) }
}

fn result<T>(lex: &Lexer<Unit>, value: T) -> Result<T, Fault> {
    if fails(lex) { Err(Fault::Own) } else { Ok(value) }
}

#[test]
fn a_unit_variant_is_kept_replaced_dropped_or_refused() {
    let cases = [
        ("a1 b1 d1 e1 g1 h1", Some(Ok(Unit::Own))),
        ("A1 B1 C1 D1 E1", Some(Ok(Unit::Other))),
        ("c0 d0 f0 g0 C0 E0", None),
        ("b2 h2 B2", Some(Err(REJECTED))),
        ("e2 f2 g2 D2 E2", Some(Err(Fault::Own))),
    ];
    for (texts, expected) in cases {
        for text in texts.split(' ') {
            assert_eq!(Unit::lexer(text).next(), expected, "{text}");
        }
    }
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(extras = usize, error = Fault)]
#[lexer(skip("\n", |lex| lex.extras += 1), skip("\t", |_| false), skip(";", |_| Counted::Word))]
enum Counted {
    #[token("[a-z]+")]
    #[token("#+", |lex| lex.extras += 10, skip)]
    Word,
}

#[test]
fn a_skip_rule_runs_its_callback_which_may_fail_or_give_a_token() {
    let mut lex = Counted::lexer("\n#\n\t;\n");
    assert_eq!(lex.by_ref().collect::<Vec<_>>(), [Err(REJECTED), Ok(Counted::Word)]);
    assert_eq!(lex.extras, 13);
}

#[test]
fn a_million_skips_by_callback_need_no_stack() {
    let text = "\n".repeat(1_000_000);
    let mut lex = Counted::lexer(&text);
    assert_eq!((lex.next(), lex.extras), (None, 1_000_000));
}

#[test]
fn a_callback_runs_only_when_its_token_is_asked_for() {
    let text = "word\n".repeat(3_000);
    let mut lex = Counted::lexer(&text);
    for line in 0..3_000 {
        assert_eq!((lex.next(), lex.extras), (Some(Ok(Counted::Word)), line));
    }
}

#[test]
fn callbacks_stream() {
    assert_streams!(Valued, "255 256 +1 ffh == ~0 ~1 !0 !7 'a' @b % %a x:y é");
    assert_streams!(Counted, "a\n#\n\t;\n");
}

#[test]
fn a_callback_that_only_slices_gives_all_of_the_text_and_does_what_its_rule_says() {
    struct Fixed;
    impl Fixed {
        fn slice(&self) -> &'static str {
            "fixed"
        }
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(modes(Code, Other), more("@"))]
    enum Token<'s> {
        #[token("(?<first>[a-z])[a-z]*", |lex| lex.slice())]
        #[literal("<", |text| text.slice(), closed_by = ">")]
        #[literal("!", |_lex| Fixed.slice())]
        #[literal("/", |lex| lex.slice(), switch = Other)]
        Text(&'s str),
        #[literal("!", mode = Other)]
        Other,
    }
    let text = "@ab<c>!/!";
    let expected = ["@ab", "<c>", "fixed", "/"].map(Token::Text);
    let tokens: Vec<_> = Token::lexer(text).map(Result::unwrap).collect();
    assert_eq!(tokens.split_last(), Some((&Token::Other, &expected[..])));
    assert_streams!(Token, text);
}

#[test]
fn a_closure_has_the_whole_lexer_wherever_it_does_more_than_slice() {
    macro_rules! start_of {
        ($lex:ident.slice()) => {
            $lex.span().start
        };
    }
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = " ", extras = usize)]
    enum Token {
        #[literal("text", move |lex| [lex.slice(), r#lex.slice()].concat().len())]
        #[literal("inner", |lex| lex.slice().chars().map(|_| lex.span().start).sum::<usize>())]
        #[literal("raw", |lex| lex.slice().len() + r#lex.span().start)]
        #[literal("macro", |lex| start_of!(lex.slice()))]
        #[literal("captured", |lex| usize::from(format!("{lex:?}").contains("21..29")))]
        #[literal("extras", |lex| { lex.extras += lex.slice().len(); lex.extras })]
        Number(usize),
    }
    let text = "text inner raw macro captured extras";
    assert_eq!(tokens(Token::lexer(text)), [8, 25, 14, 15, 1, 6].map(Token::Number));
    assert_streams!(Token, text);
}

#[test]
fn closures_that_need_only_their_text_may_give_any_result() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip(" +", |lex| lex.slice().len() < 3), more = "-", on_end = |lex| Token::Text(lex.slice()))]
    enum Token<'s> {
        #[token("[0-9]+", |lex| lex.slice().parse().ok())]
        Byte(i8),
        #[token("'[a-z]*'", |lex| match lex.slice().trim_matches('\'') { "" => Filter::Skip, body => Filter::Emit(body) })]
        Text(&'s str),
    }
    let text = "-12 '' 'ab'   300";
    let (rejected, end) = (|| Err(ErrorKind::Rejected), Ok(Token::Text("")));
    let expected = [Ok(Token::Byte(-12)), Ok(Token::Text("ab")), rejected(), rejected(), end];
    assert_eq!(items(Token::lexer(text)), expected);
    assert_streams!(Token, text);
}

#[test]
fn many_closures_that_need_only_their_text_are_each_given_all_of_it() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip(" +", |lex| lex.slice().len() < 3), more = "-", on_end = |lex| Token::Text(lex.slice()))]
    #[lexer(error = Option<ErrorKind>, on_error = |_, error| Some(error.kind()))]
    enum Token<'s> {
        #[token("[0-9]+", |lex| lex.slice().parse().ok())]
        #[token("0b[01]+", |lex| i8::from_str_radix(&lex.slice()[2..], 2).ok())]
        #[token("0o[0-7]+", |lex| i8::from_str_radix(&lex.slice()[2..], 8).ok())]
        #[token("0x[0-9a-f]+", |lex| i8::from_str_radix(&lex.slice()[2..], 16).map_err(|_| None))]
        #[token("I+", |lex| lex.slice().len() as i8)]
        Byte(i8),
        #[token("'[a-zé]*'", |lex| lex.slice().trim_matches('\''))]
        #[token("<[a-z]*>", |lex| lex.slice().strip_prefix("<a"))]
        #[token("[a-z]+", |lex| lex.slice())]
        Text(&'s str),
        #[token("!+", |lex| lex.slice().len() == 2)]
        Bangs,
    }
    use Token::{Bangs, Byte, Text};
    let text = "-12 0b11 0o17 0x1f III 'é' <ab> -c !! 0xff !";
    let numbers = [-12, 3, 15, 31, 3].map(|number| Ok(Byte(number)));
    let others = [Text("é"), Text("b>"), Text("-c"), Bangs].map(Ok);
    let last = [Err(None), Err(Some(ErrorKind::Rejected)), Ok(Text(""))];
    assert!(Token::lexer(text).eq(numbers.into_iter().chain(others).chain(last)));
    assert_streams!(Token, text);
}

#[test]
fn a_callback_has_no_groups_once_an_inner_one_has_panicked_or_gone_on_in_another_text() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("(?<name>[a-z]+):", has_name_after_next)]
        Label(bool),
        #[literal("#", |lex| *lex = Token::lexer(""))]
        #[literal("!", include_and_panic)]
        #[literal("?", |lex| assert!(lex.span().is_empty()))]
        Include,
    }
    fn has_name_after_next(lex: &mut Lexer<Token>) -> bool {
        _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| lex.next()));
        lex.group("name").is_some()
    }
    fn include_and_panic(lex: &mut Lexer<Token>) {
        *lex = Token::lexer("");
        panic!("after the include");
    }
    for panics in ["abc:!", "abc:?"] {
        assert_eq!(tokens(Token::lexer(panics)), [Token::Label(false)]);
    }
    assert_eq!(tokens(Token::lexer("abc:d:")), [Token::Label(true)]);
    assert_eq!(tokens(Token::lexer("abc:#")), [Token::Label(false)]);
}
