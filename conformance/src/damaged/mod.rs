//! Holds `unmatched_span = attempt` against logos: on damaged files, every token and every error
//! must have the span that logos gives it.

mod damage;
mod grammars;

use crate::Result;
use crate::corpus::{Corpus, read_all};
use crate::tally::first_difference;
use damage::{EXCERPT, damaged};
use fastrand::Rng;
use grammars::{Pair, c, json, rust};
use std::iter::repeat_n;
use std::path::PathBuf;

/// The damaged texts of each language. Each one's seed is its number.
const CASES: usize = 20_000;
const MOST_SHOWN: usize = 10;

/// Whether all agreed.
pub fn compare(corpus: &Corpus) -> Result<bool> {
    let mut json = read_all(&corpus.json)?;
    json.extend(corpus.metadata.clone().map(|text| ("cargo metadata".into(), text)));
    let languages = [
        ("JSON", json, json::PAIR),
        ("Rust", read_all(&corpus.rust)?, rust::PAIR),
        ("C", read_all(&corpus.c)?, c::PAIR),
    ];
    let (mut cases, mut agrees) = (0, true);
    for (name, files, pair) in languages {
        let Figures { texts, items, errors, long_errors, mismatches } = run(&pair, &files, CASES);
        println!(
            "{name}, against logos: {texts} damaged texts from {} files, {items} items, {errors} \
             errors, {long_errors} of several characters, {} texts with a mismatch",
            files.len(),
            mismatches.len()
        );
        mismatches.iter().take(MOST_SHOWN).for_each(|case| println!("  MISMATCH {case}"));
        cases += texts;
        agrees &= mismatches.is_empty();
    }
    if cases == 0 { Err("found no JSON, Rust or C file in UTF-8".into()) } else { Ok(agrees) }
}

/// The counts are of what logos gives.
#[derive(Default)]
struct Figures {
    texts: usize,
    items: usize,
    errors: usize,
    /// Those that the default `unmatched_span` would have cut up.
    long_errors: usize,
    mismatches: Vec<String>,
}

fn run(pair: &Pair, files: &[(PathBuf, String)], cases: usize) -> Figures {
    let mut figures = Figures::default();
    // A file gets a turn for each excerpt that it holds, so that large ones are covered too.
    let turns = files.iter().flat_map(|file| repeat_n(file, file.1.len().div_ceil(EXCERPT)));
    for (seed, (path, text)) in (0..).zip(turns.cycle().take(cases)) {
        let text = damaged(text, &mut Rng::with_seed(seed));
        let expected = (pair.logos)(&text);
        figures.texts += 1;
        figures.items += expected.len();
        for (_, span) in expected.iter().filter(|(kind, _)| kind.is_none()) {
            figures.errors += 1;
            figures.long_errors += usize::from(text[span.clone()].chars().nth(1).is_some());
        }
        if let Some(difference) = first_difference(&(pair.ours)(&text), &expected) {
            figures.mismatches.push(format!("{}, seed {seed}: {difference}", path.display()));
        }
    }
    figures
}

#[test]
fn errors_in_the_damaged_samples_have_the_spans_of_logos() {
    for (extension, pair) in [("json", json::PAIR), ("rs", rust::PAIR), ("c", c::PAIR)] {
        let path = format!("{}/../examples/samples/sample.{extension}", env!("CARGO_MANIFEST_DIR"));
        let figures = run(&pair, &read_all(&[path.into()]).unwrap(), 2_000);
        assert_eq!(figures.mismatches.first(), None);
        assert!(figures.long_errors > 100, "too little damage to tell `attempt` from the default");
    }
}
