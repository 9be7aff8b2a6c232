//! A grammar and an input through every scan kernel and through the reader, against the oracle.
#![no_main]

#[expect(dead_code, reason = "only the property tests have a model")]
#[path = "../../../tests/scan/calls.rs"]
mod calls;
mod choose;
#[path = "../../../tests/scan/dynamic.rs"]
mod dynamic;
#[path = "../../../tests/scan/oracle.rs"]
mod oracle;
#[path = "../../../tests/scan/spec.rs"]
mod spec;

use dynamic::{Text, Token};
use lexer_automata::Encoding;
use lexer_runtime::__private::{Path, force_path};
use lexer_runtime::{Lex, Lexer};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use oracle::Oracle;
use std::io::{self, Read};

libfuzzer_sys::fuzz_target!(|data: &[u8]| run(Unstructured::new(data)).unwrap_or(()));

fn run(mut data: Unstructured) -> Result<()> {
    let encoding = *data.choose(&[Encoding::Utf8, Encoding::Bytes])?;
    let rules = choose::rules(&mut data)?;
    let most = *data.choose(&[1, 2, 3, 7, 64, 1_000, 5_000])?;
    // Boxed, so that the sanitizer sees a read past the end.
    let input: Box<[u8]> = choose::input(&mut data, encoding)?.into();
    if dynamic::load(&rules, encoding) {
        let oracle = Oracle::new(&rules, encoding);
        match encoding {
            Encoding::Utf8 => check(&oracle, str::from_utf8(&input).unwrap(), most),
            Encoding::Bytes => check(&oracle, &*input, most),
        }
    }
    Ok(())
}

fn check<S: Text + ?Sized>(oracle: &Oracle, text: &S, most: usize) {
    let bytes = text.as_ref();
    let expected = oracle.items(bytes);
    for path in Path::available().map(Some).chain([None]) {
        let mut lex = Lexer::<Token<S>>::with_extras(text, ());
        path.inspect(|&path| force_path(&mut lex, path));
        let items = lex.spanned().map(|(item, span)| (item.map(|token| token.0), span));
        assert_eq!(items.collect::<Vec<_>>(), expected, "on the path {path:?}");
    }

    let locations = oracle.locations(bytes);
    let mut reader = Token::<S>::reader(Trickle { bytes, most });
    for item in expected {
        let (token, span) = reader.next_spanned().unwrap().unwrap();
        assert_eq!(reader.location(), locations[span.start]);
        assert_eq!((token.map(|token| token.0), span), item);
    }
    assert!(reader.next_token().unwrap().is_none());
}

/// Gives at most so many bytes in one read.
struct Trickle<'a> {
    bytes: &'a [u8],
    most: usize,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.by_ref().take(self.most as u64).read(buffer)
    }
}
