//! A row of a table: one way of using a lexer, on each of several inputs.

use crate::corpus::{Family, Input, Layout, Origin};
use crate::grammars::{self, Grammar, Run};
use crate::throughput::{agreed, each};
use crate::timing::{race, shown_mean};

/// The most text that one input gives to a row of short pieces.
const MOST_BYTES: usize = if cfg!(debug_assertions) { 200_000 } else { 2_500_000 };
/// An input suits a row if what the row is about comes once in so many bytes.
const RAREST: usize = 2_000;

/// A real input, whole.
pub struct Text<'a> {
    pub name: &'a str,
    pub grammar: &'static Grammar,
    pub text: String,
}

impl Text<'_> {
    /// The parts that end where a top-level item of Rust or C does.
    pub fn items(&self) -> impl Iterator<Item = &str> {
        self.text.split_inclusive("\n}\n")
    }
}

/// One row.
pub struct Work<'a> {
    name: String,
    trials: Vec<Trial<'a>>,
}

/// One input of a row. Each piece gets a lexer of its own.
struct Trial<'a> {
    name: &'a str,
    pieces: Vec<&'a str>,
    /// The peer's, and ours.
    sides: [Run; 2],
}

impl<'a> Work<'a> {
    fn new(
        name: &str,
        texts: &[&'a Text],
        sides: impl Fn(&Grammar) -> [Run; 2],
        cut: impl Fn(&'a Text) -> Vec<&'a str>,
    ) -> Self {
        let trial = |&text: &&'a Text| Trial {
            name: text.name,
            pieces: cut(text),
            sides: sides(text.grammar),
        };
        Self { name: name.into(), trials: texts.iter().map(trial).collect() }
    }

    pub fn whole(name: &str, texts: &[&'a Text], sides: [Run; 2]) -> Self {
        Self::in_parts(name, texts, sides, |text| vec![&text.text])
    }

    pub fn by_grammar(name: &str, texts: &[&'a Text], sides: fn(&Grammar) -> [Run; 2]) -> Self {
        Self::new(name, texts, sides, |text| vec![&text.text])
    }

    pub fn in_parts(
        name: &str,
        texts: &[&'a Text],
        sides: [Run; 2],
        cut: impl Fn(&'a Text) -> Vec<&'a str>,
    ) -> Self {
        Self::new(name, texts, |_| sides, cut)
    }

    /// Short pieces, through the plain iterator of each text's grammar.
    pub fn in_pieces(
        name: &str,
        texts: &[&'a Text],
        cut: impl Fn(&'a Text) -> Vec<&'a str>,
    ) -> Self {
        let first_pieces = |text: &'a Text| {
            let mut size = 0;
            let has_room = |piece: &&str| {
                size += piece.len();
                size - piece.len() < MOST_BYTES
            };
            cut(text).into_iter().take_while(has_room).collect()
        };
        Self::new(name, texts, |grammar| [grammar.logos, grammar.ours], first_pieces)
    }

    fn report(&self) {
        let trials = self.trials.iter().filter(|trial| !trial.pieces.is_empty());
        let (ratios, cells): (Vec<_>, Vec<_>) = trials.map(Trial::run).unzip();
        let mean = shown_mean(ratios.into_iter().flatten());
        println!("| {} | {mean} | {} |", self.name, cells.join(", "));
    }
}

impl Trial<'_> {
    /// The ratio on the pieces on which the sides agree, and a cell that says what that leaves out.
    fn run(&self) -> (Option<f64>, String) {
        let Self { name, pieces, sides: [peer, ours] } = self;
        let (kept, others): (Vec<&str>, Vec<_>) =
            pieces.iter().partition(|&&piece| peer(piece) == ours(piece));
        let side = |run: &Run| each(&kept, |piece| run(piece));
        let speed = (!kept.is_empty()).then(|| race(&[&|| side(peer), &|| side(ours)])[1]);
        let Some(speed) = speed.flatten() else { return (None, format!("{name}: other tokens")) };
        let bytes = |pieces: &[&str]| pieces.iter().map(|piece| piece.len()).sum::<usize>() as f64;
        let note = match 100.0 * bytes(&others) / bytes(pieces) {
            0.0 => String::new(),
            share => format!(" ({share:.2}% left out for other tokens)"),
        };
        (Some(speed.ratio), format!("{name} {:.2}{note}", speed.ratio))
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

/// The texts of one grammar.
pub fn of<'a>(grammar: &str, texts: &[&'a Text]) -> Vec<&'a Text<'a>> {
    texts.iter().copied().filter(|text| text.grammar.name == grammar).collect()
}

/// The texts in which `mark` is common enough for a row about it.
pub fn with<'a>(mark: &str, texts: &[&'a Text]) -> Vec<&'a Text<'a>> {
    let suits = |text: &&Text| text.text.matches(mark).count() * RAREST >= text.text.len();
    texts.iter().copied().filter(suits).collect()
}

/// Prints the rows whose names hold `only`.
pub fn report<'a>(works: impl IntoIterator<Item = &'a Work<'a>>, only: &str) {
    println!("| work | geometric mean | each input |\n|---|--:|---|");
    let chosen =
        works.into_iter().filter(|work| work.name.contains(only) && !work.trials.is_empty());
    chosen.for_each(Work::report);
}
