//! Ways to take the items of a feed and a reader, whose input is cut into pieces.

use crate::change_mode;
use crate::dynamic::{AnyMode, PATH, Text, Token};
use crate::oracle::Oracle;
use crate::spec::{Change, Item};
use lexer_runtime::__private::Path;
use lexer_runtime::{Feed, Lex, Lexer};
use std::collections::BTreeMap;
use std::io::{self, Read};

/// Gives its bytes in reads of the given sizes. A size of 0 is an interruption.
struct Cut<'a> {
    bytes: &'a [u8],
    sizes: std::iter::Cycle<std::slice::Iter<'a, usize>>,
}

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match buffer.len().min(*self.sizes.next().unwrap()) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            size => self.bytes.read(&mut buffer[..size]),
        }
    }
}

pub fn check_stream<S: Text + ?Sized>(oracle: &Oracle, text: &S, sizes: &[usize]) {
    let (bytes, sizes) = (text.as_ref(), [sizes, &[1]].concat());
    let locations = oracle.locations(bytes);
    PATH.set((bytes.len() % 2 == 0).then_some(Path::Scalar));
    let mut reader = Token::<S>::reader(Cut { bytes, sizes: sizes.iter().cycle() });
    for (index, item) in oracle.items(bytes).into_iter().enumerate() {
        let (token, span) = reader.next_spanned().unwrap().unwrap();
        assert_eq!((token.map(|token| token.0), span), item);
        assert_eq!(reader.slice().as_ref(), &bytes[item.1.clone()]);
        if index % 3 != 0 {
            assert_eq!(reader.location(), locations[item.1.start]);
            assert_eq!(reader.end_location(), locations[item.1.end]);
        }
    }
    assert!(reader.next_token().unwrap().is_none());
}

/// The changes of mode that a parser makes, each after the item of that index.
pub type Changes = BTreeMap<usize, Change>;

pub const NO_CHANGES: &Changes = &Changes::new();

/// What a parser has seen.
#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    /// Up to the end or the first error.
    pub items: Vec<Item>,
    /// After each of its changes: the mode that a pop left, the mode, and how many lie under it.
    modes: Vec<(Option<u8>, AnyMode, usize)>,
    pub error: Option<String>,
}

/// Adds an item of a lexer, a feed or a reader to an outcome, and makes the change that is due.
macro_rules! take {
    ($outcome:expr, $subject:expr, ($item:expr, $span:expr), $changes:expr) => {{
        $outcome.items.push(($item.map(|token| token.0), $span));
        if let Some(&change) = $changes.get(&($outcome.items.len() - 1)) {
            let left = change_mode!($subject, change);
            $outcome.modes.push((left, $subject.mode(), $subject.mode_depth()));
        }
    }};
}

/// Takes the items that a feed or a reader has, up to its first error.
macro_rules! take_all {
    ($outcome:expr, $stream:expr, $changes:expr) => {
        while $outcome.error.is_none() {
            match $stream.next_spanned() {
                Ok(Some((item, span))) => take!($outcome, $stream, (item, span), $changes),
                Ok(None) => break,
                Err(cause) => $outcome.error = Some(cause.to_string()),
            }
        }
    };
}

/// What a stream must give too.
pub fn iterated<S: Text + ?Sized, D>(text: &S, changes: &Changes) -> Outcome {
    let (mut lex, mut outcome) = (Lexer::<Token<S, D>>::new(text), Outcome::default());
    while let Some(item) = lex.next() {
        take!(outcome, lex, (item, lex.span()), changes);
    }
    outcome
}

/// Takes the items that are certain.
pub fn drain<S: Text + ?Sized>(
    feed: &mut Feed<Token<S>>,
    changes: &Changes,
    outcome: &mut Outcome,
) {
    take_all!(outcome, feed, changes);
}

/// After a piece of an odd size the tokens are left waiting.
pub fn fed<S: Text + ?Sized>(
    text: &S,
    sizes: &[usize],
    limit: usize,
    changes: &Changes,
) -> Outcome {
    let (mut feed, mut outcome) = (Feed::<Token<S>>::new().with_limit(limit), Outcome::default());
    let (mut bytes, mut sizes) = (text.as_ref(), sizes.iter().cycle());
    while let Some(&size) = sizes.next().filter(|_| !bytes.is_empty()) {
        feed.push(bytes.split_off(..size.min(bytes.len())).unwrap());
        if size == 1 || size % 2 == 0 {
            drain(&mut feed, changes, &mut outcome);
        }
    }
    feed.close();
    drain(&mut feed, changes, &mut outcome);
    outcome
}

/// Its tokens own data, and those of [`fed`] do not.
pub fn read<S: Text + ?Sized>(
    text: &S,
    sizes: &[usize],
    limit: usize,
    changes: &Changes,
) -> Outcome {
    let input = Cut { bytes: text.as_ref(), sizes: sizes.iter().cycle() };
    let (mut reader, mut outcome) =
        (Token::<S, String>::reader(input).with_limit(limit), Outcome::default());
    take_all!(outcome, reader, changes);
    outcome
}
