//! A feed and a reader against the oracle, however their input is cut.

use crate::dynamic::{PATH, Text, Token};
use crate::generate::tiny_grammar;
use crate::oracle::Oracle;
use crate::properties::{any_grammar, config, load, text};
use crate::spec::{Item, Rule};
use lexer_automata::Encoding;
use lexer_runtime::__private::Path;
use lexer_runtime::{ErrorKind, Feed, Lex};
use proptest::collection::vec;
use proptest::prelude::*;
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
type Outcome = (Vec<Item>, Option<String>);

/// Takes the items that are certain.
fn drain(feed: &mut Feed<Token<str>>, (items, error): &mut Outcome) {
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

/// Every text of at most six of the characters of [`tiny_grammar`], the short ones first.
fn continuations() -> impl Iterator<Item = String> {
    let word = |length, number: usize| {
        (0..length).map(|place| ['a', 'b', ' ', '-'][number >> (2 * place) & 3]).collect()
    };
    (0..=6).flat_map(move |length| (0..1 << (2 * length)).map(move |number| word(length, number)))
}

/// The manual's exception for a run of errors, where a rule looks ahead.
fn may_wait_for_a_match(rules: &[Rule]) -> bool {
    let looks_ahead = |rule: &Rule| {
        let conditions = [&rule.followed_by, &rule.not_followed_by, &rule.until];
        rule.pattern.contains(r"\b") || conditions.iter().any(|condition| condition.is_some())
    };
    rules.iter().any(|rule| rule.unmatched.is_some()) && rules.iter().any(looks_ahead)
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn a_stream_gives_the_same_however_it_is_cut(rules in any_grammar(Encoding::Utf8), text in text(0..150), sizes in vec(0..7usize, 0..5)) {
        check_stream(&load(&rules, Encoding::Utf8)?, text.as_str(), &sizes);
    }

    #[test]
    fn whether_the_limit_is_passed_does_not_depend_on_the_cuts(rules in any_grammar(Encoding::Utf8), text in text(0..80), sizes in vec(1..30usize, 1..5), limit in 1..24usize) {
        let (bytes, oracle) = (text.as_bytes(), load(&rules, Encoding::Utf8)?);
        let (expected, whole) = (oracle.items(bytes), fed(bytes, &[bytes.len()], limit));
        assert!(if whole.1.is_some() { expected.starts_with(&whole.0) } else { expected == whole.0 });
        assert!(whole.0.iter().all(|(_, span)| span.len() <= limit));
        for other in [fed(bytes, &[1], limit), fed(bytes, &sizes, limit), read(bytes, &sizes, limit)] {
            assert_eq!(other, whole);
        }
        assert_eq!(fed(bytes, &sizes, bytes.len()), (expected, None));
    }

    #[test]
    fn a_token_waits_only_if_what_follows_can_change_it(rules in tiny_grammar(), text in "[ab ]{1,7}") {
        let oracle = load(&rules, Encoding::Utf8)?;
        let (mut feed, mut outcome) = (Feed::new(), Outcome::default());
        for end in 1..=text.len() {
            feed.push(&text.as_bytes()[end - 1..end]);
            drain(&mut feed, &mut outcome);
            let next = |more: String| oracle.lex((text[..end].to_owned() + &more).as_bytes()).nth(outcome.0.len());
            let mut all = continuations().map(next);
            let first = all.next().unwrap();
            let is_excused = may_wait_for_a_match(&rules) && matches!(first, Some((_, (Err(ErrorKind::Unmatched), _))));
            assert!(first.is_none() || is_excused || all.any(|other| other != first), "{first:?} waits after {end} bytes");
        }
    }
}
