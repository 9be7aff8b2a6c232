//! Lexers as parsers use them: short inputs, second lexers, clones, callbacks, fields and modes.

mod ahead;
mod bump;
mod fields;
mod modes;
mod parser;
mod strings;

use crate::corpus::{Family, Input, Layout, Origin};
use crate::generated;
use crate::grammars::{self, Grammar, Run};
use crate::throughput::{agreed, each};
use crate::timing::{geometric_mean, race};

/// The most text that one input gives to a row.
const MOST_BYTES: usize = if cfg!(debug_assertions) { 200_000 } else { 2_500_000 };

/// A real input, whole.
struct Text<'a> {
    name: &'a str,
    grammar: &'static Grammar,
    text: String,
}

/// One row: each of its inputs as pieces, with logos's side and ours.
struct Work<'a> {
    name: String,
    runs: Vec<(&'a str, Vec<&'a str>, [Run; 2])>,
}

impl<'a> Work<'a> {
    fn whole(name: &str, texts: &[&'a Text], sides: [Run; 2]) -> Self {
        let runs = texts.iter().map(|text| (text.name, vec![&*text.text], sides)).collect();
        Self { name: name.into(), runs }
    }

    /// A new lexer for each piece on which both sides agree.
    fn cut(name: &str, texts: &[&'a Text], cut: impl Fn(&'a Text) -> Vec<&'a str>) -> Self {
        let run = |text: &&'a Text| {
            let (Grammar { ours, logos, .. }, mut size) = (text.grammar, 0);
            let pieces = cut(text).into_iter().filter(|piece| ours(piece) == logos(piece));
            let has_room = |piece: &&str| {
                size += piece.len();
                size - piece.len() < MOST_BYTES
            };
            (text.name, pieces.take_while(has_room).collect(), [*logos, *ours])
        };
        Self { name: name.into(), runs: texts.iter().map(run).collect() }
    }

    fn report(&self) {
        let (mut ratios, mut cells) = (Vec::new(), Vec::new());
        for (name, pieces, [logos, ours]) in &self.runs {
            let side = |run: &Run| each(pieces, |piece| run(piece));
            match race(&[&|| side(logos), &|| side(ours)])[1] {
                Some(speed) => {
                    ratios.push(speed.ratio);
                    cells.push(format!("{name} {:.2}", speed.ratio));
                }
                None => cells.push(format!("{name}: other tokens")),
            }
        }
        println!("| {} | {:.2} | {} |", self.name, geometric_mean(&ratios), cells.join(", "));
    }
}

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
    let real = |family| -> Vec<Text> {
        let chosen = inputs.iter().filter(|input| {
            (input.family(), input.layout, input.origin) == (family, Layout::Joined, Origin::Real)
        });
        let texts = chosen.filter_map(|input| {
            let grammar = grammars::find(input.grammar)?;
            let name = input.name.split_once(": ").map_or(&*input.name, |parts| parts.1);
            Some(Text { name, grammar, text: agreed(grammar, &input.files).concat() })
        });
        texts.filter(|text| !text.text.is_empty()).collect()
    };
    let (source, json) = (real(Family::Source), real(Family::Json));
    let (source, json) = (Vec::from_iter(&source), Vec::from_iter(&json));
    let rust: Vec<_> = source.iter().copied().filter(|text| text.grammar.name == "rust").collect();
    let interpolated =
        Text { name: "generated", grammar: &grammars::c::GRAMMAR, text: generated::interpolated() };

    println!("| work | geometric mean | each input |\n|---|--:|---|");
    let in_pieces = [40, 200, 1_000, 4_000].map(|size| {
        Work::cut(&format!("source code in pieces of {size} bytes"), &source, |text| {
            pieces(text, size)
        })
    });
    let by_line = |text: &'_ Text| text.text.lines().count() > 1;
    let indented: Vec<_> = json.iter().copied().filter(|text| by_line(text)).collect();
    use strings::{ours, theirs};
    let others = [
        Work::cut("JSON line by line", &indented, |text| text.text.lines().collect()),
        Work::whole("a recursive-descent JSON parser", &json, [parser::theirs, parser::ours]),
        Work::whole(
            "a second lexer for each string",
            &json,
            [theirs::second_lexer, ours::second_lexer],
        ),
        Work::whole("two `morph`s for each string", &json, [theirs::morphs, ours::morphs]),
        Work::whole("text that is nearly all errors", &json, [theirs::escapes, ours::escapes]),
        Work::whole("clones in Rust", &rust, [ahead::their_rust_clones, ahead::our_rust_clones]),
        Work::whole("clones in JSON", &json, [ahead::their_json_clones, ahead::our_json_clones]),
        Work::whole("`peek` before each token", &rust, [ahead::their_peeks, ahead::our_peeks]),
        Work::whole("`bump` in Rust", &rust, [bump::theirs, bump::ours]),
        Work::whole("`bump` in JSON", &json, [bump::theirs, bump::ours]),
        Work::whole("fields on most tokens", &rust, [fields::theirs, fields::ours]),
        Work::whole(
            "a mode change every few tokens",
            &[&interpolated],
            [modes::theirs, modes::ours],
        ),
    ];
    let all = in_pieces.iter().chain(&others);
    all.filter(|work| work.name.contains(only) && !work.runs.is_empty()).for_each(Work::report);
}
