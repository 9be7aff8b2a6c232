//! A grammar and an input through every scan kernel and through a feed, against the oracle.
#![no_main]

#[expect(dead_code, reason = "only the property tests have a model")]
#[path = "../../../tests/scan/calls.rs"]
mod calls;
mod choose;
#[path = "../../../tests/scan/dynamic.rs"]
mod dynamic;
#[expect(dead_code, reason = "only the property tests set a limit")]
#[path = "../../../tests/scan/oracle.rs"]
mod oracle;
#[path = "../../../tests/scan/spec.rs"]
mod spec;

use dynamic::{Text, Token};
use lexer_automata::Encoding;
use lexer_runtime::__private::{Path, force_path};
use lexer_runtime::{Feed, Lexer};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use oracle::Oracle;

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

    let (locations, mut expected) = (oracle.locations(bytes), expected.into_iter());
    let mut feed = Feed::<Token<S>>::new();
    for piece in bytes.chunks(most).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.close(),
        }
        while let Some((token, span)) = feed.next_spanned().unwrap() {
            assert_eq!(
                [feed.location(), feed.end_location()],
                [span.start, span.end].map(|at| locations[at])
            );
            assert_eq!(Some((token.map(|token| token.0), span)), expected.next());
        }
    }
    assert_eq!(expected.next(), None);
}
