//! An editor's highlighter. It keeps the lexer's `Modes` for each line, and after an edit lexes
//! again only until they agree with the old ones. The example types its argument at the start of
//! the second line of a small document.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example highlight -- '/* '
//! ```

use lexer_runtime::{Lex, Modes, Span};
use std::convert::Infallible;
use std::ops::Range;

/// No rule reads past a `\n`. A comment or a string is a mode with tokens of its own, so the modes
/// are all that a line needs to know of those before it.
#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Comment, Text), skip(r"\n", mode = *), skip = r"[ \t\r]+", verify)]
enum Style {
    #[token("let|if|else")]
    Keyword,
    #[token(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[token("[0-9]+")]
    Number,
    #[token("//.*")]
    #[literal("/*", mode = [Code, Comment], push = Comment)]
    #[token(".+", until = r"/\*|\*/", mode = Comment)]
    #[literal("*/", mode = Comment, pop)]
    Comment,
    #[literal("\"", push = Text)]
    #[token(r#"([^"\\{\n]|\\.)+|\\"#, mode = Text)]
    #[literal("\"", mode = Text, pop)]
    Text,
    /// In a string, braces hold code.
    #[literal("{", mode = [Code, Text], push = Code)]
    #[literal("}", pop)]
    Brace,
    #[token("[-+*/=;()]")]
    Operator,
    /// Stands for each `Err`.
    Mistake,
}

struct Line {
    /// With its `\n`, which only the last line lacks.
    text: String,
    /// The modes in which `styles` were found. `None` until the line is lexed.
    entered: Option<Modes<StyleMode>>,
    /// The spans count from the start of the line.
    styles: Vec<(Style, Span)>,
}

impl Line {
    fn new(text: &str) -> Self {
        Self { text: text.into(), entered: None, styles: Vec::new() }
    }

    /// Gives the modes in which the next line begins.
    fn lex(&mut self, modes: Modes<StyleMode>) -> Modes<StyleMode> {
        let mut lex = Style::lexer(&self.text).spanned();
        lex.set_modes(modes.clone());
        self.entered = Some(modes);
        self.styles = lex.by_ref().map(|(item, span)| (style(item), span)).collect();
        lex.modes()
    }
}

fn style<E>(item: Result<Style, E>) -> Style {
    item.unwrap_or(Style::Mistake)
}

/// A line, and a byte in it that is not past its `\n`.
#[derive(Clone, Copy)]
struct Position {
    line: usize,
    byte: usize,
}

/// There is always a last line, which may be empty.
struct Document {
    lines: Vec<Line>,
}

impl Document {
    fn new(text: &str) -> Self {
        let mut document = Self { lines: vec![Line::new("")] };
        let start = Position { line: 0, byte: 0 };
        document.replace(start..start, text);
        document
    }

    /// Gives the lines that were lexed again, which are those to draw again.
    fn replace(&mut self, Range { start, end }: Range<Position>, text: &str) -> Range<usize> {
        let (first, last) = (&self.lines[start.line], &self.lines[end.line]);
        let mut modes = first.entered.clone().unwrap_or_default();
        let joined = [&first.text[..start.byte], text, &last.text[end.byte..]].concat();
        let mut edited: Vec<_> = joined.split_inclusive('\n').map(Line::new).collect();
        if end.line + 1 == self.lines.len() && (joined.is_empty() || joined.ends_with('\n')) {
            edited.push(Line::new(""));
        }
        self.lines.splice(start.line..=end.line, edited);

        let mut next = start.line;
        while let Some(line) = self.lines.get_mut(next)
            && line.entered.as_ref() != Some(&modes)
        {
            modes = line.lex(modes);
            next += 1;
        }
        start.line..next
    }
}

const DOCUMENT: &str = "let a = 1;\nlet b = \"a is {a}\";\nlet c = 3; // */\nlet d = 4;";

fn type_in(text: &str) -> Result<String, Infallible> {
    let (mut document, at) = (Document::new(DOCUMENT), Position { line: 1, byte: 0 });
    let lexed = document.replace(at..at, text);
    let mut shown = String::new();
    for (number, line) in (1..).zip(&document.lines) {
        shown += &format!("{number}:");
        for (style, span) in &line.styles {
            shown += &format!(" {style:?}({})", &line.text[span.clone()]);
        }
        shown += "\n";
    }
    Ok(format!("{shown}lexed again: lines {} to {}", lexed.start + 1, lexed.end))
}

fn main() -> std::process::ExitCode {
    parsers::run("/* ", type_in)
}

#[test]
fn lexing_stops_at_the_first_line_whose_modes_are_unchanged() {
    let mut document = Document::new(&"a\nb\nc // */\nd\n".repeat(100));
    let at = |line, byte| Position { line, byte };
    assert_eq!(document.replace(at(1, 0)..at(1, 0), "x"), 1..2);
    assert_eq!(document.replace(at(1, 0)..at(1, 0), "/*"), 1..3);
    // The same mode at another depth is a change too, so this reaches the second `*/`.
    assert_eq!(document.replace(at(0, 0)..at(0, 0), "/*"), 0..7);
    assert_eq!(document.replace(at(0, 0)..at(1, 2), ""), 0..6);
    assert_eq!(document.replace(at(0, 0)..at(0, 0), "\""), 0..400);
}

#[test]
fn random_edits_give_the_tokens_of_lexing_afresh() {
    let pieces =
        ["\n", "\n", "\r\n", " ", "let", "é", "1", "/", "*", "/*", "*/", "\"", "\\", "{", "}", "?"];
    for seed in 0..100 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut text, mut document) = (DOCUMENT.to_owned(), Document::new(DOCUMENT));
        for _ in 0..100 {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let most = if rng.u8(..50) == 0 { text.len() } else { 4 };
            let end = text.floor_char_boundary(start + rng.usize(..=most));
            let new: String = (0..rng.u8(..6)).map(|_| rng.choice(pieces).unwrap()).collect();
            let position = |at: usize| Position {
                line: text[..at].matches('\n').count(),
                byte: text[..at].rsplit('\n').next().unwrap().len(),
            };
            document.replace(position(start)..position(end), &new);
            text.replace_range(start..end, &new);

            let (mut kept_text, mut kept) = (String::new(), Vec::new());
            for line in &document.lines {
                let at = kept_text.len();
                let styles = line.styles.iter();
                kept.extend(styles.map(|(style, span)| (*style, at + span.start..at + span.end)));
                kept_text += &line.text;
            }
            let afresh = Style::lexer(&text).spanned().map(|(item, span)| (style(item), span));
            assert_eq!((&kept_text, kept), (&text, afresh.collect()), "seed {seed}");
        }
    }
}
