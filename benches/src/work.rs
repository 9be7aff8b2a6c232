//! A row of a table: one way of using a lexer, on each of several inputs.

use crate::corpus::{Family, Input, Layout, Origin};
use crate::grammars::{self, Grammar, Run};
use crate::throughput::{agreed, each};
use crate::timing::{geometric_mean, race};

/// The most text that one input gives to a row.
const MOST_BYTES: usize = if cfg!(debug_assertions) { 200_000 } else { 2_500_000 };

/// A real input, whole.
pub struct Text<'a> {
    pub name: &'a str,
    pub grammar: &'static Grammar,
    pub text: String,
}

/// One row: each of its inputs as pieces, with the peer's side and ours.
pub struct Work<'a> {
    name: String,
    runs: Vec<(&'a str, Vec<&'a str>, [Run; 2])>,
}

impl<'a> Work<'a> {
    pub fn whole(name: &str, texts: &[&'a Text], sides: [Run; 2]) -> Self {
        let runs = texts.iter().map(|text| (text.name, vec![&*text.text], sides)).collect();
        Self { name: name.into(), runs }
    }

    pub fn by_grammar(name: &str, texts: &'a [Text], sides: fn(&Grammar) -> [Run; 2]) -> Self {
        let runs = texts.iter().map(|text| (text.name, vec![&*text.text], sides(text.grammar)));
        Self { name: name.into(), runs: runs.collect() }
    }

    /// A new lexer for each function, if the sides agree on it. For grammars in which one
    /// stray opener would make an error of all the rest.
    pub fn in_parts(name: &str, texts: &[&'a Text], sides @ [logos, ours]: [Run; 2]) -> Self {
        let run = |text: &&'a Text| {
            let parts = text.text.split_inclusive("\n}\n").filter(|part| logos(part) == ours(part));
            (text.name, parts.collect(), sides)
        };
        Self { name: name.into(), runs: texts.iter().map(run).collect() }
    }

    /// A new lexer for each piece on which both sides agree.
    pub fn cut(name: &str, texts: &[&'a Text], cut: impl Fn(&'a Text) -> Vec<&'a str>) -> Self {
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
        for (name, pieces, [peer, ours]) in &self.runs {
            let side = |run: &Run| each(pieces, |piece| run(piece));
            match race(&[&|| side(peer), &|| side(ours)])[1] {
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

/// The real inputs of a family, each as one text.
pub fn real(inputs: &[Input], family: Family) -> Vec<Text<'_>> {
    let chosen = inputs.iter().filter(|input| {
        (input.family(), input.layout, input.origin) == (family, Layout::Joined, Origin::Real)
    });
    let texts = chosen.filter_map(|input| {
        let grammar = grammars::find(input.grammar)?;
        let name = input.name.split_once(": ").map_or(&*input.name, |parts| parts.1);
        Some(Text { name, grammar, text: agreed(grammar, &input.files).concat() })
    });
    texts.filter(|text| !text.text.is_empty()).collect()
}

/// Prints the rows whose names hold `only`.
pub fn report<'a>(works: impl IntoIterator<Item = &'a Work<'a>>, only: &str) {
    println!("| work | geometric mean | each input |\n|---|--:|---|");
    let chosen = works.into_iter().filter(|work| work.name.contains(only) && !work.runs.is_empty());
    chosen.for_each(Work::report);
}
