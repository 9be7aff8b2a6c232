//! Ways to take the items of a feed and a reader, whose input is cut into pieces.

use crate::dynamic::{PATH, Text, Token};
use crate::oracle::Oracle;
use crate::spec::Item;
use lexer_runtime::__private::Path;
use lexer_runtime::{Feed, Lex};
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

/// The items up to the end or the first error, and that error.
pub type Outcome = (Vec<Item>, Option<String>);

/// Takes the items that are certain.
pub fn drain(feed: &mut Feed<Token<str>>, (items, error): &mut Outcome) {
    while error.is_none() {
        match feed.next_spanned() {
            Ok(Some((token, span))) => items.push((token.map(|token| token.0), span)),
            Ok(None) => return,
            Err(cause) => *error = Some(cause.to_string()),
        }
    }
}

/// After a piece of an odd size the tokens are left waiting.
pub fn fed(mut bytes: &[u8], sizes: &[usize], limit: usize) -> Outcome {
    let (mut feed, mut outcome) = (Feed::new().with_limit(limit), Outcome::default());
    for &size in sizes.iter().cycle().take(bytes.len()) {
        feed.push(bytes.split_off(..size.min(bytes.len())).unwrap());
        if size == 1 || size % 2 == 0 {
            drain(&mut feed, &mut outcome);
        }
    }
    feed.close();
    drain(&mut feed, &mut outcome);
    outcome
}

pub fn read(bytes: &[u8], sizes: &[usize], limit: usize) -> Outcome {
    let mut reader =
        Token::<str>::reader(Cut { bytes, sizes: sizes.iter().cycle() }).with_limit(limit);
    let mut items = Vec::new();
    loop {
        match reader.next_spanned() {
            Ok(Some((token, span))) => items.push((token.map(|token| token.0), span)),
            end => return (items, end.err().map(|error| error.to_string())),
        }
    }
}
