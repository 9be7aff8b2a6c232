//! Lines and columns, against a count from the start of the text.

use crate::support::texts;
use lexer_runtime::{Lex, LineIndex, Location};

#[derive(Lex, Debug, PartialEq)]
enum Token {
    #[token("(?s:.)")]
    Char,
}

/// A column is `1 +` the `width` of each character before it on its line.
fn counted(text: &str, offset: usize, width: fn(char) -> usize) -> Location {
    let (mut line, mut column) = (1, 1);
    for (at, c) in text[..offset].char_indices() {
        if c == '\n' || c == '\r' && !text[at..].starts_with("\r\n") {
            (line, column) = (line + 1, 1);
        } else {
            column += width(c);
        }
    }
    Location { line, column }
}

/// Short texts of every shape, and one that crosses the blocks in which lines are counted.
fn samples() -> impl Iterator<Item = String> {
    let pieces = &["a", "é", "🦀", "\n", "\r"];
    texts(pieces, 4).chain([texts(pieces, 3).collect::<String>() + &"é🦀".repeat(150)])
}

fn boundaries(text: &str) -> Vec<usize> {
    (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect()
}

#[test]
fn each_kind_of_line_end_ends_one_line() {
    let text = "a\nb\r\nc\réd";
    let mut lex = Token::lexer(text);
    lex.nth(text.chars().count() - 1);
    assert_eq!(lex.location().to_string(), "4:2");
}

#[test]
fn a_lexer_locates_tokens_in_any_order() {
    for text in samples() {
        let (mut lex, offsets) = (Token::lexer(&text), boundaries(&text));
        let far_apart = offsets.iter().zip(offsets.iter().rev()).flat_map(|(a, b)| [a, b]);
        for &offset in offsets.iter().chain(offsets.iter().rev()).chain(far_apart) {
            lex.seek(offset);
            lex.next();
            assert_eq!(lex.location(), counted(&text, offset, |_| 1), "{text:?} at {offset}");
        }
    }
}

#[test]
fn one_jump_counts_any_number_of_line_ends_of_each_kind() {
    for (line, lead) in
        ["\n", "\r", "\r\n", "\r\r\na"].into_iter().flat_map(|l| [(l, ""), (l, "a")])
    {
        let text = format!("{lead}{}", line.repeat(1_000));
        for offset in (570..590).chain([text.len() - 1]) {
            let mut lex = Token::lexer(&text);
            lex.seek(offset);
            assert_eq!(lex.location(), counted(&text, offset, |_| 1), "{line:?} at {offset}");
        }
    }
}

#[test]
fn a_reader_locates_tokens_however_line_ends_are_cut() {
    samples().for_each(|text| assert_streams!(Token, text.as_str()));
}

#[test]
fn a_reader_locates_a_token_after_text_that_it_has_dropped() {
    let text = "ab\r\n".repeat(40_000) + &"é".repeat(70_000);
    let mut reader = Token::reader(text.as_bytes());
    while reader.next_token().unwrap().is_some() {}
    assert_eq!(reader.location(), Location { line: 40_001, column: 70_001 });
}

#[test]
fn a_line_index_counts_characters_and_utf16_units() {
    for text in samples() {
        let index = LineIndex::new(&text);
        for offset in boundaries(&text) {
            assert_eq!(index.location(offset), counted(&text, offset, |_| 1));
            assert_eq!(index.location_utf16(offset), counted(&text, offset, char::len_utf16));
        }
    }
}

#[test]
fn a_line_index_takes_any_offset() {
    let index = LineIndex::new("a🦀");
    assert_eq!(index.location(3), Location { line: 1, column: 2 });
    assert_eq!(index.location(usize::MAX), Location { line: 1, column: 3 });
    assert_eq!(LineIndex::new("").location(0), Location { line: 1, column: 1 });
}

#[test]
fn threads_that_share_a_lexer_all_get_its_location() {
    #[derive(Lex)]
    #[lexer(skip = r"\s", modes(Code, Other), extras = Vec<u8>)]
    enum Token<'s> {
        #[token("[a-z]", |lex| lex.extras.push(0))]
        Letter,
        #[token("[A-Z]")]
        Borrowing(&'s str),
    }
    let text = "\n  a".repeat(300);
    let mut lex = Token::lexer(&text);
    for line in 2..302 {
        lex.next();
        let check =
            || (0..50).for_each(|_| assert_eq!(lex.location(), Location { line, column: 3 }));
        std::thread::scope(|scope| drop([scope.spawn(check), scope.spawn(check)]));
    }
}
