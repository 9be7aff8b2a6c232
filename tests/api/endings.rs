//! `closed_by`, `until`, `more`, `unmatched_span` and `group`.

use lexer_runtime::{ErrorKind, Feed, Lex, LexError, Lexer, Span};

type Seen<T> = Vec<(Result<T, ErrorKind>, Span)>;

fn seen<'s, T: Lex<'s, Error = LexError>>(lex: Lexer<'s, T>) -> Seen<T> {
    lex.spanned().map(|(item, span)| (item.map_err(|error| error.kind()), span)).collect()
}

/// The items of a text, which a feed gives too when it gets a byte at a time.
macro_rules! items {
    ($token:ident, $text:expr) => {{
        let (items, mut feed, mut count) = (seen($token::lexer($text)), Feed::<$token>::new(), 0);
        for byte in $text.bytes().map(Some).chain([None]) {
            match byte {
                Some(byte) => feed.push(&[byte]),
                None => feed.close(),
            }
            while let Some((item, span)) = feed.next_spanned().unwrap() {
                assert_eq!((item.map_err(|error| error.kind()), span), items[count]);
                count += 1;
            }
        }
        assert_eq!(count, items.len());
        items
    }};
}

fn tokens<T>(items: Seen<T>) -> Vec<T> {
    items.into_iter().map(|(item, _)| item.unwrap()).collect()
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(verify, skip = " ", skip(r"/\*", closed_by = "*/"))]
enum Quoted<'s> {
    #[token(r#"r(?<hashes>#*)""#, closed_by = r#""\k<hashes>"#)]
    Raw { body: &'s str },
    #[token(r"\[(?<level>=*)\[", closed_by = r"]\k<level>]")]
    Long(&'s str),
    #[token(r"<<(?<tag>\w+)\n", closed_by = "\n\\k<tag>\n")]
    Here { tag: &'s str, body: String },
    #[token(r"\$(?<tag>\w+)?\$", closed_by = r"$\k<tag>$", |lex| (lex.group("tag"), lex.group("body")))]
    Dollar((Option<&'s str>, Option<&'s str>)),
    #[literal("/*+")]
    Hint,
    #[literal("*/")]
    End,
}

#[test]
fn a_closer_repeats_the_groups_of_its_opener() {
    let text = "r##\"a\"#b\"## r\"\" [=[x]]]=] <<END\none\nEN\nEND\n $a$ $$ $A$ $a$ $$é$$";
    let expected = [
        Quoted::Raw { body: "a\"#b" },
        Quoted::Raw { body: "" },
        Quoted::Long("[=[x]]]=]"),
        Quoted::Here { tag: "END", body: "one\nEN".into() },
        Quoted::Dollar((Some("a"), Some(" $$ $A$ "))),
        Quoted::Dollar((None, Some("é"))),
    ];
    assert_eq!(tokens(items!(Quoted, text)), expected);
}

#[test]
fn a_long_plain_closer_is_found_inside_a_false_start() {
    #[derive(Lex, Debug, PartialEq)]
    enum Block<'s> {
        #[literal("<!", closed_by = "--+--+--+--!>")]
        Comment { body: &'s str },
    }
    let found = tokens(items!(Block, "<!--+--+--+--+--!><!--+--+--+--!>"));
    assert_eq!(found, [Block::Comment { body: "--+" }, Block::Comment { body: "" }]);
    assert_eq!(items!(Block, "<!--+--+--+--!"), [(Err(ErrorKind::Unclosed), 0..14)]);
}

#[test]
fn an_opener_competes_by_its_own_length() {
    assert_eq!(tokens(items!(Quoted, "/* a */ /*+ */ /*/ */")), [Quoted::Hint, Quoted::End]);
}

#[test]
fn a_token_left_open_is_one_error_even_if_it_is_skipped() {
    assert_eq!(items!(Quoted, " r#\"a\" "), [(Err(ErrorKind::Unclosed), 1..7)]);
    assert_eq!(items!(Quoted, "/* a *"), [(Err(ErrorKind::Unclosed), 0..6)]);
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(verify)]
enum Template<'s> {
    #[literal("{{")]
    Open,
    #[token("<[a-z]+>")]
    Tag,
    #[token("(?s:.)+", until = r"\{\{|<[a-z]+>")]
    Text(&'s str),
}

#[test]
fn until_stops_before_a_match_that_reaches_past_the_token() {
    use Template::*;
    assert_eq!(tokens(items!(Template, "a{b{{cd{")), [Text("a{b"), Open, Text("cd{")]);
    assert_eq!(
        tokens(items!(Template, "<ab <abc>é{{{")),
        [Text("<ab "), Tag, Text("é"), Open, Text("{")]
    );
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(modes(Code, Str), skip = " ", more("'", push = Str), more(r"[^'\\\n]+|\\.", mode = Str))]
#[lexer(more = "@", more("#", |lex| lex.extras += 1), extras = u8)]
enum Joined<'s> {
    #[literal("'", mode = Str, pop)]
    Str(&'s str),
    #[token("[a-z]+")]
    Word(&'s str),
    #[token("(?<number>[0-9]+)%")]
    Percent(u8),
}

#[test]
fn more_begins_the_next_match() {
    let expected = [
        (Ok(Joined::Str(r"'a\'b'")), 0..6),
        (Ok(Joined::Word("@#x")), 7..10),
        (Ok(Joined::Percent(12)), 11..15),
    ];
    assert_eq!(items!(Joined, r"'a\'b' @#x @12%"), expected);
}

#[test]
fn more_goes_with_a_match_that_is_skipped_or_is_an_error() {
    assert_eq!(items!(Joined, "@ x@ "), [(Ok(Joined::Word("x")), 2..3)]);
    assert_eq!(items!(Joined, "@?"), [(Err(ErrorKind::Unmatched), 0..2)]);
    assert_eq!(
        items!(Joined, "x 'ab"),
        [(Ok(Joined::Word("x")), 0..1), (Err(ErrorKind::Unclosed), 2..5)]
    );
}

#[test]
fn an_error_of_several_characters_does_not_blame_the_first() {
    let error = Joined::lexer("@?").next().unwrap().unwrap_err();
    assert_eq!(
        (error.span(), error.to_string().as_str()),
        (0..2, "no rule matches the text at bytes 0..2")
    );
}

#[test]
fn a_dropped_peek_gives_back_what_more_had_matched() {
    let mut lex = Joined::lexer("#x");
    assert_eq!(lex.peek_span(), Some(0..2));
    lex.bump(1);
    assert_eq!((lex.next(), lex.extras), (Some(Ok(Joined::Word("x"))), 1));
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(unmatched_span = attempt, skip = " ")]
enum Attempted {
    #[token(r#""[^"\n]*""#)]
    Text,
    #[literal("...")]
    Dots,
}

#[test]
fn an_attempt_spans_all_that_the_failed_scan_read() {
    let spans: Vec<_> =
        items!(Attempted, "\"a b\n..é \"é").into_iter().map(|(_, span)| span).collect();
    assert_eq!(spans, [0..4, 4..5, 5..7, 7..9, 10..13]);
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(unmatched_span = run, skip = "\n")]
enum Markup<'s> {
    #[literal("**")]
    Bold,
    #[lexer(unmatched)]
    Text(&'s str),
}

#[test]
fn a_run_goes_to_the_next_place_at_which_a_rule_matches() {
    use Markup::*;
    assert_eq!(tokens(items!(Markup, "a*é**c\nd*")), [Text("a*é"), Bold, Text("c"), Text("d*")]);
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Grouped<'s> {
    #[token("(?<key>[a-z]+)(=(?<value>[0-9]+))?", pair)]
    Pair([Option<&'s str>; 4]),
    #[token("!(?<key>!)", |_| ())]
    Bang,
}

fn pair<'s>(lex: &mut Lexer<'s, Grouped<'s>>) -> [Option<&'s str>; 4] {
    let before = lex.group("key");
    lex.peek();
    lex.bump(lex.remainder().len().min(1));
    [before, lex.group("key"), lex.group("value"), lex.group("other")]
}

#[test]
fn a_callback_reads_its_own_groups_whatever_it_does_to_the_lexer() {
    let mut lex = Grouped::lexer("a=1 !! b");
    assert_eq!(lex.next(), Some(Ok(Grouped::Pair([Some("a"), Some("a"), Some("1"), None]))));
    assert_eq!(lex.group("key"), None);
    assert_eq!(lex.nth(1), Some(Ok(Grouped::Pair([Some("b"), Some("b"), None, None]))));
}

#[test]
fn callbacks_may_still_have_the_names_of_these_options() {
    #[derive(Lex)]
    enum Token {
        #[literal("a", until)]
        #[literal("b", closed_by)]
        #[literal("c", more)]
        Letter(usize),
    }
    fn until(lex: &mut Lexer<Token>) -> usize {
        lex.span().end
    }
    use {until as closed_by, until as more};
    assert!(
        Token::lexer("abc")
            .zip(1..)
            .all(|(item, end)| matches!(item, Ok(Token::Letter(own)) if own == end))
    );
}

#[test]
fn groups_that_are_too_large_to_find_do_not_stop_a_callbacks_rule_from_compiling() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(allow(large_groups))]
    enum Token {
        #[token("(?<digits>[0-9]{1,2000})", |lex| lex.group("digits").is_some())]
        Found(bool),
    }
    assert_eq!(Token::lexer("12").next(), Some(Ok(Token::Found(false))));
}

#[test]
#[deny(deprecated)]
fn a_callback_that_cannot_ask_for_groups_gets_no_warning_of_their_size() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token("(?<digits>[0-9]{1,2000})", |lex| lex.slice().len())]
        Digits(usize),
    }
    assert_eq!(Token::lexer("12").next(), Some(Ok(Token::Digits(2))));
}

#[test]
fn a_token_from_a_batch_begins_with_what_more_matched_before_an_emitted_token() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lexer(skip = " ", more("@", |lex| lex.emit(Token::At, lex.span())))]
    enum Token<'s> {
        #[token("[a-z]+")]
        Word(&'s str),
        // So long a keyword makes a lexer scan in batches.
        #[token("~z{100}")]
        At,
    }

    assert!(crate::support::is_batched::<Token>());
    let text = format!("@ab{} ", " c".repeat(50)).repeat(200);
    let line = [vec![Token::At, Token::Word("@ab")], vec![Token::Word("c"); 50]].concat();
    let expected = line.iter().cycle().take(200 * line.len()).cloned().map(Ok);
    assert!(Token::lexer(&text).eq(expected));
}

#[test]
fn an_item_of_one_byte_begins_with_what_more_matched_before_an_emitted_token() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(more("@", |lex| lex.emit(Token::At, lex.span())))]
    enum Token {
        #[literal(";")]
        End,
        At,
    }

    let expected = [
        (Ok(Token::At), 0..1),
        (Ok(Token::End), 0..2),
        (Ok(Token::At), 2..3),
        (Err(ErrorKind::Unmatched), 2..4),
    ];
    assert_eq!(seen(Token::lexer("@;@?")), expected);
}

#[test]
fn what_the_callback_of_more_peeks_at_is_lexed_once() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(extras = Vec<Span>, more("a", look), more(r"\\", |lex| { lex.bump(1); look(lex) }))]
    enum Token {
        #[literal(";")]
        End,
    }
    fn look(lex: &mut Lexer<Token>) {
        let ahead = lex.peek_span().unwrap();
        lex.extras.push(ahead);
    }

    let text = r"a\;".repeat(8) + ";";
    let mut lex = Token::lexer(&text);
    assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::End)), 0..25));
    assert_eq!(lex.extras, vec![0..25; 16]);
}

#[test]
fn a_callback_of_more_that_returns_something_else_joins_nothing() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(more("!", |lex| lex.peek().is_none()), more("@", |_| Token::At))]
    #[lexer(more("-", |lex| { lex.peek(); lexer_runtime::Skip }))]
    enum Token {
        #[literal(";")]
        End,
        At,
    }

    let expected = [
        (Err(ErrorKind::Rejected), 0..1),
        (Ok(Token::End), 1..2),
        (Ok(Token::At), 2..3),
        (Ok(Token::End), 3..4),
        (Ok(Token::End), 5..6),
    ];
    assert_eq!(seen(Token::lexer("!;@;-;")), expected);
}
