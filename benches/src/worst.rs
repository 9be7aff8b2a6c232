//! Inputs on which a lexer may take more than linear time. Each is timed at one size and at ten
//! times that, so linear time shows as a growth near 10, and quadratic time as one near 100.

use crate::checksum::{Checksum, sum, sum_read};
use crate::grammars::Run;
use crate::timing::{median, seconds};
use lexer_runtime::Lex;
use logos::Logos;
use std::io::Read;

/// Small enough for a quadratic lexer to finish.
const SHORT: usize = 10_000;
const LONG: usize = 100_000;

#[derive(Lex)]
#[lexer(skip = " +")]
enum Ours {
    #[token(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
    #[token(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token(r"[/*\\ab]")]
    Other,
    #[token("[ab]*x")]
    X,
    #[token("(ab)*y")]
    Y,
    #[token("(aba?b?)*z")]
    Z,
}

#[derive(Logos)]
#[logos(skip " +")]
enum Theirs {
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    Comment,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex(r"[/*\\ab]")]
    Other,
    #[regex("[ab]*x")]
    X,
    #[regex("(ab)*y")]
    Y,
    #[regex("(aba?b?)*z")]
    Z,
}

/// What logos has no attribute for.
#[derive(Lex)]
enum Beyond<'s> {
    #[nested("(", ")")]
    Nested,
    #[token("c", followed_by = "c*!")]
    Before,
    #[token("[c!]")]
    Other,
    #[token("(?<first>(g|gg)*)(?<second>g*)=")]
    Groups { first: &'s str, second: &'s str },
}

const OURS: Run = |text| sum!(Ours::lexer(text), |token| token as u64, errors too);
const LOGOS: Run = |text| sum!(Theirs::lexer(text), |token| token as u64, errors too);
const BEYOND: Run = |text| {
    sum!(Beyond::lexer(text), |token| match token {
        Beyond::Groups { first, second } => (first.len() + 2 * second.len()) as u64,
        _ => 0,
    })
};

fn locations(text: &str) -> Checksum {
    let (mut lex, mut sum) = (Ours::lexer(text), Checksum::default());
    while let Some(item) = lex.next() {
        sum.add(item.map(|_| lex.location().column as u64), lex.span());
    }
    sum
}

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let size = buffer.len().min(3);
        self.0.read(&mut buffer[..size])
    }
}

fn trickled(text: &str) -> Checksum {
    sum_read!(Ours::reader(Trickle(text.as_bytes())), |token| token as u64)
}

/// A name, the input for a number of repeats, the lesser number, our lexer, and logos's.
type Case = (&'static str, fn(usize) -> String, usize, Run, Option<Run>);

const CASES: &[Case] = &[
    ("unclosed comments", |n| "/* ".repeat(n), SHORT / 3, OURS, Some(LOGOS)),
    ("unclosed strings", |n| "\\\"".repeat(n), SHORT / 2, OURS, Some(LOGOS)),
    ("three overshooting rules", |n| "ab".repeat(n), SHORT / 2, OURS, Some(LOGOS)),
    ("a string of escapes", |n| format!("\"{}\"", "\\n".repeat(n)), LONG, OURS, Some(LOGOS)),
    ("all errors", |n| "?".repeat(n), LONG, OURS, Some(LOGOS)),
    ("deep nesting", |n| "(".repeat(n) + &")".repeat(n), LONG, BEYOND, None),
    ("unbounded context that holds", |n| "c".repeat(n) + "!", LONG, BEYOND, None),
    ("unbounded context that fails", |n| "c".repeat(n), LONG, BEYOND, None),
    ("ambiguous groups", |n| "g".repeat(n) + "=", LONG, BEYOND, None),
    ("`location()` along one line", |n| "* ".repeat(n), LONG, locations, None),
    ("one token, 3 bytes a read", |n| format!("\"{}\"", "s".repeat(n)), LONG, trickled, None),
];

pub fn run(only: &str) {
    println!(
        "| input | bytes | ours, ms | growth | logos, ms | growth |\n|---|--:|--:|--:|--:|--:|"
    );
    for &(name, input, repeats, ours, logos) in CASES.iter().filter(|case| case.0.contains(only)) {
        let texts = [input(repeats), input(10 * repeats)];
        let measure = |run: Run| {
            let time = |text: &String| {
                let rounds = if seconds(|| run(text)) > 0.2 { 1 } else { 9 };
                median((0..rounds).map(|_| seconds(|| run(text))).collect())
            };
            let [short, long] = texts.each_ref().map(time);
            format!("{:.1} | {:.0}", long * 1e3, long / short)
        };
        println!(
            "| {name} | {} | {} | {} |",
            texts[1].len(),
            measure(ours),
            logos.map_or("- | -".into(), measure)
        );
    }
}
