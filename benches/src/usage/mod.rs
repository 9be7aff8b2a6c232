//! Lexers as parsers use them: short inputs, second lexers, clones, callbacks and adapters.

mod adapters;
mod ahead;
mod bump;
mod parser;
pub mod strings;

use crate::corpus::{Family, Input};
use crate::work::{self, Text, Work, of, with};

/// Pieces of `size` to twice `size` bytes, which end where a token does.
fn pieces<'a>(text: &'a Text, size: usize) -> Vec<&'a str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for end in (text.grammar.ends)(&text.text) {
        if end - start >= size {
            pieces.extend((end - start < 2 * size).then(|| &text.text[start..end]));
            start = end;
        }
    }
    pieces
}

pub fn run(inputs: &[Input], only: &str) {
    let (source, json) = (work::real(inputs, Family::Source), work::real(inputs, Family::Json));
    let (source, json) = (Vec::from_iter(&source), Vec::from_iter(&json));
    let rust = of("rust", &source);
    let in_pieces = [40, 200, 1_000, 4_000].map(|size| {
        Work::in_pieces(&format!("source code in pieces of {size} bytes"), &source, |text| {
            pieces(text, size)
        })
    });
    let (indented, quoted) = (with("\n", &json), with("\"", &json));
    let valid =
        Vec::from_iter(json.iter().copied().filter(|json| parser::theirs(&json.text).is_some()));
    use strings::{ours, theirs};
    let others = [
        Work::in_pieces("JSON line by line", &indented, |text| text.text.lines().collect()),
        Work::whole("a recursive-descent JSON parser", &valid, parser::SIDES),
        Work::whole(
            "a second lexer for each string",
            &quoted,
            [theirs::second_lexer, ours::second_lexer],
        ),
        Work::whole("two `morph`s for each string", &quoted, [theirs::morphs, ours::morphs]),
        Work::whole("text that is nearly all errors", &json, [theirs::escapes, ours::escapes]),
        Work::whole("clones in Rust", &rust, [ahead::their_rust_clones, ahead::our_rust_clones]),
        Work::whole("clones in JSON", &json, [ahead::their_json_clones, ahead::our_json_clones]),
        Work::whole("`peek` before each token", &rust, [ahead::their_peeks, ahead::our_peeks]),
        Work::whole("`bump` in Rust", &rust, [bump::theirs, bump::ours]),
        Work::whole("`bump` in JSON", &quoted, [bump::theirs, bump::ours]),
    ];
    let adapted = adapters::WAYS.iter().enumerate().flat_map(|(way, name)| {
        [
            Work::in_parts(
                &format!("Rust: {name}"),
                &rust,
                adapters::RUST.map(|side| side[way]),
                adapters::rust_items,
            ),
            Work::whole(&format!("JSON: {name}"), &json, adapters::JSON.map(|side| side[way])),
        ]
    });
    work::report(in_pieces.iter().chain(&others).chain(&Vec::from_iter(adapted)), only);
}
