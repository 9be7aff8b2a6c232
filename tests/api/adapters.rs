//! `spanned`, `triples`, `scan`, `Clone` and threads.

use lexer_runtime::{Lex, Lexer, Reader, Stream};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Token<'s> {
    #[token("[a-z]+")]
    Word(&'s str),
    #[token("[0-9]+")]
    Byte(u8),
}
use Token::{Byte, Word};

#[test]
fn spanned_derefs_to_the_lexer() {
    let mut spanned = Token::lexer("a b-c d").spanned();
    assert_eq!(spanned.next(), Some((Ok(Word("a")), 0..1)));
    assert_eq!(spanned.peek(), Some(&Ok(Word("b"))));
    assert_eq!(spanned.next(), Some((Ok(Word("b")), 2..3)));
    spanned.bump(2);
    assert_eq!(spanned.slice(), "b-c");
    assert_eq!(spanned.clone().next(), Some((Ok(Word("d")), 6..7)));
}

#[test]
fn triples_put_the_token_between_its_offsets() {
    let triples = Token::lexer("ab ? 1").triples().map(|item| item.map_err(|error| error.span()));
    assert!(triples.eq([Ok((0, Word("ab"), 2)), Err(3..4), Ok((5, Byte(1), 6))]));
}

#[test]
fn scan_stops_at_the_first_error_of_any_kind() {
    assert_eq!(Token::scan("a  ? b"), (vec![(Word("a"), 0..1)], "? b"));
    assert_eq!(Token::scan("1 256 b"), (vec![(Byte(1), 0..1)], "256 b"));
}

#[test]
fn scan_leaves_no_rest_where_there_is_no_error() {
    assert_eq!(Token::scan(" a "), (vec![(Word("a"), 1..2)], ""));
    assert_eq!(Token::scan(""), (vec![], ""));
}

#[test]
fn a_clone_goes_on_alone_from_any_token() {
    let text = "ab 12 c ".repeat(1_000);
    let (mut lex, all) = (Token::lexer(&text), Token::lexer(&text).collect::<Vec<_>>());
    for expected in all.chunks(293) {
        assert_eq!(lex.clone().take(293).collect::<Vec<_>>(), expected);
        assert_eq!(lex.by_ref().take(293).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_lexer_and_a_reader_go_on_in_another_thread() {
    let text = "a ".repeat(5_000);
    let mut lex = Token::lexer(&text);
    let mut reader: Reader<Token, _> = Token::reader(text.as_bytes());
    lex.nth(999);
    std::thread::scope(|scope| {
        scope.spawn(move || assert_eq!(lex.count(), 4_000));
        scope.spawn(move || assert_eq!(reader.next_token().unwrap(), Some(Ok(Word("a")))));
    });
}

#[test]
fn tokens_outlive_their_lexer_and_code_can_be_generic_over_them() {
    fn first<'s, T: Lex<'s, Extras = ()>>(source: &'s T::Source) -> Option<T> {
        Lexer::<T>::with_extras(source, ()).next()?.ok()
    }
    assert_eq!(first("a b"), Some(Word("a")));
}

#[test]
fn code_can_be_generic_over_tokens_that_stream() {
    fn count<T: Stream<State = ()>>(input: &[u8]) -> usize {
        let mut reader = Reader::<T, _>::with_extras(input, ());
        std::iter::from_fn(|| reader.next_token().unwrap().map(drop)).count()
    }
    assert_eq!(count::<Token>(b"a 1 ?"), 3);
}
