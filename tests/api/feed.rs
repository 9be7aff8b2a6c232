//! `Feed`, and the calls that lexers, feeds and readers share.

use crate::support::{Script, is_batched};
use lexer_runtime::{Feed, Lex, Location};
use std::io::{self, Read};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip = " ")]
enum Token {
    #[literal(";")]
    Semi,
    #[token("#(?<n>[0-9]+)")]
    Id(u8),
    #[token(r"get\b")]
    Get,
    #[literal("<", followed_by = "[^>]*>")]
    Open,
    #[literal("<=")]
    AtMost,
    #[token("[a-zé\n]+")]
    Word,
    #[literal("(", push = Code)]
    Enter,
    #[token("[^;]+", mode = Text)]
    Text,
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip = " ")]
enum Batched {
    #[literal(";")]
    Semi,
    #[token("[a-z]+")]
    Word,
    #[token("[^;]+", mode = Text)]
    Text,
    #[token("~z{100}")]
    ManyStates,
}

fn fed(text: &str) -> Feed<Token> {
    let mut feed = Feed::new();
    feed.push(text.as_bytes());
    feed
}

#[test]
fn unrelated_rules_do_not_make_a_certain_token_wait() {
    for (text, token) in [(";", Token::Semi), ("<=", Token::AtMost)] {
        assert_eq!(fed(text).next_token(), Ok(Some(Ok(token.clone()))));
        let socket = Script::new([Ok(text.as_bytes()), Err(io::ErrorKind::WouldBlock)]);
        assert_eq!(Token::reader(socket).next_token().unwrap(), Some(Ok(token)));
    }
    for text in ["<", "< a", "#1", "get"] {
        assert_eq!(fed(text).next_token(), Ok(None));
    }
}

#[test]
fn a_token_of_exactly_the_limit_passes_and_a_longer_one_needs_a_higher_limit() {
    for (text, token) in [("abc", Token::Word), ("abc é", Token::Word), ("<=", Token::AtMost)] {
        let length = text.find(' ').unwrap_or(text.len());
        let mut feed = fed(text).with_limit(length - 1);
        feed.close();
        assert!(feed.next_token().unwrap_err().to_string().contains("longer than the limit"));
        assert_eq!(feed.with_limit(length).next_spanned(), Ok(Some((Ok(token), 0..length))));
    }
}

#[test]
fn the_limit_counts_skipped_blanks_from_the_first_however_many_and_wide_they_are() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Spaced {
        #[literal(";")]
        Semi,
    }
    for (narrow, wide) in [(1, 3), (2, 3), (9, 3), (9, 0), (100, 3), (100, 0)] {
        let blanks = " ".repeat(narrow) + &"\u{2003}".repeat(wide);
        for limit in 1..blanks.len() + 3 {
            let mut feed = Feed::<Spaced>::new().with_limit(limit);
            feed.push(format!(";{blanks};").as_bytes());
            assert_eq!(feed.next_token(), Ok(Some(Ok(Spaced::Semi))));
            let is_given = feed.next_token() == Ok(Some(Ok(Spaced::Semi)));
            assert_eq!(
                is_given,
                blanks.len() <= limit,
                "{narrow} and {wide} blanks, limit {limit}"
            );
        }
    }
}

#[test]
fn a_condition_that_no_longer_matters_does_not_count_towards_the_limit() {
    let rest = format!("={}", " a".repeat(100));
    let mut reader = Token::reader("<".as_bytes().chain(rest.as_bytes())).with_limit(100);
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::AtMost)));
}

#[test]
fn a_push_after_close_is_an_error_that_comes_after_every_token() {
    let mut feed = fed("a b");
    feed.close();
    feed.push(b"c");
    assert_eq!(feed.next_spanned(), Ok(Some((Ok(Token::Word), 0..1))));
    assert_eq!(feed.next_spanned(), Ok(Some((Ok(Token::Word), 2..3))));
    let message = "input was pushed after `close`, which had ended it at byte 3";
    assert_eq!(feed.next_token().unwrap_err().to_string(), message);
}

#[test]
fn an_error_converts_into_the_one_that_a_reader_gives() {
    let mut feed = Feed::<Token>::new();
    feed.push(b"\xC3(");
    let ours = io::Error::from(feed.next_token().unwrap_err());
    let readers = Token::reader(&b"\xC3("[..]).next_token().unwrap_err();
    assert_eq!((ours.kind(), ours.to_string()), (readers.kind(), readers.to_string()));
    assert_eq!(ours.kind(), io::ErrorKind::InvalidData);
}

#[test]
fn a_change_of_mode_holds_for_a_token_that_was_waiting() {
    let mut feed = fed(";ab");
    assert_eq!(feed.next_token(), Ok(Some(Ok(Token::Semi))));
    assert_eq!(feed.next_token(), Ok(None));
    feed.push_mode(TokenMode::Text);
    feed.push(b" #;;");
    assert_eq!(feed.next_spanned(), Ok(Some((Ok(Token::Text), 1..5))));
    assert_eq!(
        (feed.mode_depth(), feed.pop_mode(), feed.pop_mode()),
        (1, Some(TokenMode::Text), None)
    );
    assert_eq!(feed.next_token(), Ok(Some(Ok(Token::Semi))));
}

#[test]
fn a_parser_chooses_the_mode_of_a_reader_in_the_middle_of_a_batch() {
    assert!(is_batched::<Batched>());
    let text = "a;b c;".repeat(20_000);
    let mut reader = Batched::reader(text.as_bytes());
    for round in 0..20_000 {
        let mut next = |mode| {
            reader.set_mode(mode);
            reader.next_token().unwrap().unwrap().unwrap()
        };
        assert_eq!(
            [next(BatchedMode::Code), next(BatchedMode::Code)],
            [Batched::Word, Batched::Semi]
        );
        match round % 1_000 {
            999 => assert_eq!(next(BatchedMode::Text), Batched::Text),
            _ => assert_eq!(
                [next(BatchedMode::Code), next(BatchedMode::Code)],
                [Batched::Word, Batched::Word]
            ),
        }
        assert_eq!(next(BatchedMode::Code), Batched::Semi);
    }
}

#[test]
fn a_feed_takes_on_the_modes_of_a_lexer() {
    let (mut lex, mut feed) = (Token::lexer(""), fed("a;"));
    (0..9).for_each(|_| lex.push_mode(TokenMode::Text));
    feed.set_modes(lex.modes());
    assert_eq!((feed.next_token(), feed.mode_depth()), (Ok(Some(Ok(Token::Text))), 9));
}

#[test]
fn the_end_location_is_just_past_the_last_item() {
    let (mut lex, mut feed) = (Token::lexer(" é\né;"), fed(" é\né;"));
    assert_eq!(
        (lex.next(), feed.next_token().unwrap()),
        (Some(Ok(Token::Word)), Some(Ok(Token::Word)))
    );
    let expected = (Location { line: 1, column: 2 }, Location { line: 2, column: 2 });
    assert_eq!((lex.location(), lex.end_location()), expected);
    assert_eq!((feed.location(), feed.end_location()), expected);
}

#[test]
fn a_reader_gives_its_input_back() {
    let mut reader = Token::reader(io::Cursor::new(b";".to_vec()));
    reader.get_mut().get_mut().push(b'a');
    assert_eq!(reader.next_token().unwrap(), Some(Ok(Token::Semi)));
    assert_eq!(reader.get_ref().position(), 2);
    assert_eq!(reader.into_inner().into_inner(), b";a");
}

#[test]
fn a_readers_iterator_ends_after_a_lasting_error_and_goes_on_after_a_passing_one() {
    let kinds = |item: io::Result<_>| item.map_err(|error| error.kind());
    let broken: Vec<_> = Token::reader(&b";\xFF;"[..]).into_iter().map(kinds).collect();
    assert_eq!(broken, [Ok(Ok(Token::Semi)), Err(io::ErrorKind::InvalidData)]);
    let silent = Script::new([Err(io::ErrorKind::WouldBlock); 2]);
    let waiting: Vec<_> = Token::reader(silent).into_iter().map(kinds).take(2).collect();
    assert_eq!(waiting, [Err(io::ErrorKind::WouldBlock), Err(io::ErrorKind::WouldBlock)]);
}

#[test]
fn a_push_keeps_the_text_of_tokens_that_wait_in_any_order() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = "\n", skip("<[a-z]+>", backwards))]
    enum Token {
        Letter,
    }
    fn backwards(lex: &mut lexer_runtime::Lexer<Token>) {
        for at in (lex.span().start + 1..lex.span().end - 1).rev() {
            lex.emit(Token::Letter, at..at + 1);
        }
    }
    let mut feed = Feed::<Token>::new();
    feed.push(b"\n\n\n\n\n\n\n\n\n\n<abcde>");
    for (letter, column) in [("e", 6), ("d", 5), ("c", 4), ("b", 3), ("a", 2)] {
        assert_eq!(feed.next_token(), Ok(Some(Ok(Token::Letter))));
        feed.push(b"\n");
        assert_eq!((feed.slice(), feed.location()), (letter, Location { line: 11, column }));
    }
}

#[test]
fn a_lowered_limit_holds_for_input_that_has_already_arrived() {
    let text = "ab ".repeat(2_000) + "long words " + &"ab ".repeat(2_000);
    for cut in [5_998, 6_000, 6_004, 6_011, text.len()] {
        let mut feed = Feed::<Batched>::new();
        feed.push(&text.as_bytes()[..cut]);
        (0..1_999).for_each(|_| assert_eq!(feed.next_token(), Ok(Some(Ok(Batched::Word)))));
        feed = feed.with_limit(2);
        feed.push(&text.as_bytes()[cut..]);
        assert_eq!(feed.next_spanned(), Ok(Some((Ok(Batched::Word), 5_997..5_999))));
        assert!(feed.next_token().is_err(), "cut at {cut}");
        feed = feed.with_limit(4);
        assert_eq!(feed.next_spanned(), Ok(Some((Ok(Batched::Word), 6_000..6_004))));
    }
}

#[test]
fn a_refused_callback_leaves_the_modes() {
    #[derive(Lex, Debug)]
    #[lexer(modes(Outer, Inner))]
    enum Token {
        #[literal("x", mode = *, |lex| lex.remainder().is_empty())]
        Last,
    }
    let mut feed = Feed::<Token>::new();
    feed.push_mode(TokenMode::Inner);
    feed.push(b"x");
    assert!(feed.next_token().is_err());
    assert_eq!((feed.mode(), feed.mode_depth()), (TokenMode::Inner, 1));
}

#[test]
fn threads_may_share_a_reader() {
    let mut reader = Token::reader(&b" ;"[..]);
    reader.next_token().unwrap();
    let span = std::thread::scope(|scope| scope.spawn(|| reader.span()).join().unwrap());
    assert_eq!(span, 1..2);
}
