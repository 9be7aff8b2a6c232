//! Lexers as parsers use them: short inputs, clones, callbacks, fields and modes.

use crate::checksum::{Checksum, sum};
use crate::corpus::Corpus;
use crate::grammars::{c, json, python, rust};
use crate::throughput::{agreed, each, shown};
use crate::timing::race;
use crate::{Result, generated};
use logos::Logos;

/// Every fourth token, a clone reads two tokens ahead.
macro_rules! with_clones {
    ($lexer:expr) => {{
        let (mut lex, mut sum, mut count) = ($lexer, Checksum::default(), 0u32);
        while let Some(item) = lex.next() {
            sum.add(item.map(|token| token as u64), lex.span());
            count += 1;
            if count % 4 == 0 {
                let mut ahead = lex.clone();
                for _ in 0..2 {
                    if let Some(item) = ahead.next() {
                        sum.add(item.map(|token| token as u64), ahead.span());
                    }
                }
            }
        }
        sum
    }};
}

pub fn run(corpus: &Corpus) -> Result<()> {
    println!("| work | ours |\n|---|--:|");
    let row = |name: &str, logos: &dyn Fn() -> Checksum, ours: &dyn Fn() -> Checksum| {
        println!("| {name} | {} |", shown(race(&[logos, ours])[1]));
    };
    let syn = agreed(&rust::GRAMMAR, &corpus.syn).concat();
    let indented = serde_json::to_string_pretty(&serde_json::from_str::<serde_json::Value>(
        &corpus.metadata,
    )?)?;
    let records = generated::foreign_json().replace("},", "},\n");
    let library = corpus.python.concat();
    for (name, grammar, text) in [
        ("Rust", rust::GRAMMAR, &syn),
        ("C", c::GRAMMAR, &corpus.sqlite),
        ("Python", python::GRAMMAR, &library),
        ("indented JSON", json::GRAMMAR, &indented),
        ("JSON records", json::GRAMMAR, &records),
    ] {
        let lines: Vec<_> =
            text.lines().filter(|line| (grammar.ours)(line) == (grammar.logos)(line)).collect();
        if !lines.is_empty() {
            let name = format!("a new lexer for each line: {name}");
            row(&name, &|| each(&lines, |line| (grammar.logos)(line)), &|| {
                each(&lines, |line| (grammar.ours)(line))
            });
        }
    }
    row(
        "a clone reads 2 tokens ahead at every 4th: Rust",
        &|| with_clones!(rust::Theirs::lexer(&syn)),
        &|| with_clones!(rust::Ours::lexer(&syn)),
    );
    row("the same: JSON", &|| with_clones!(json::Theirs::lexer(&corpus.metadata)), &|| {
        with_clones!(json::Ours::lexer(&corpus.metadata))
    });
    row(
        "`peek` before each token (logos: `peekable`)",
        &|| {
            let (mut lex, mut sum) =
                (rust::Theirs::lexer(&syn).spanned().peekable(), Checksum::default());
            while let Some(kind) = lex.peek().map(|(item, _)| item.map(|token| token as u64)) {
                sum.add(kind, lex.next().map_or(0..0, |(_, span)| span));
            }
            sum
        },
        &|| {
            let (mut lex, mut sum) = (rust::Ours::lexer(&syn), Checksum::default());
            while let Some(kind) =
                lex.peek().map(|item| item.as_ref().map(|&token| token as u64).map_err(drop))
            {
                lex.next();
                sum.add(kind, lex.span());
            }
            sum
        },
    );
    for (name, text) in [("Rust", &syn), ("JSON", &corpus.metadata)] {
        row(
            &format!("strings and comments by callbacks that `bump`: {name}"),
            &|| sum!(bump::Theirs::lexer(text), |token| token as u64),
            &|| sum!(bump::Ours::lexer(text), |token| token as u64),
        );
    }
    row("fields on most tokens", &|| fields::theirs(&syn), &|| fields::ours(&syn));
    let text = generated::interpolated();
    row("a mode change every few tokens (logos: `morph`)", &|| modes::theirs(&text), &|| {
        sum!(modes::Ours::lexer(&text), |token| token as u64)
    });
    Ok(())
}

mod bump {
    use lexer_runtime::Lex;
    use logos::Logos;

    fn string_body(rest: &str) -> usize {
        let (bytes, mut at) = (rest.as_bytes(), 0);
        while at < bytes.len() && bytes[at] != b'"' {
            at += if bytes[at] == b'\\' { 2 } else { 1 };
        }
        bytes.len().min(at + 1)
    }

    fn line(rest: &str) -> usize {
        rest.find('\n').unwrap_or(rest.len())
    }

    #[derive(Lex)]
    #[lexer(skip = r"[ \t\r\n]+")]
    pub enum Ours {
        #[literal("\"", |lex| lex.bump(string_body(lex.remainder())))]
        Text,
        #[literal("//", |lex| lex.bump(line(lex.remainder())))]
        Comment,
        #[token("[A-Za-z0-9_]+")]
        Word,
        #[token(r"[!#-/:-@\[-^`{-~]")]
        Other,
    }

    #[derive(Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Theirs {
        #[token("\"", |lex| lex.bump(string_body(lex.remainder())))]
        Text,
        #[token("//", |lex| lex.bump(line(lex.remainder())))]
        Comment,
        #[regex("[A-Za-z0-9_]+")]
        Word,
        #[regex(r"[!#-/:-@\[-^`{-~]")]
        Other,
    }
}

mod fields {
    use crate::checksum::{Checksum, sum};
    use lexer_runtime::Lex;
    use logos::Logos;

    #[derive(Lex)]
    #[lexer(skip = r"[ \t\r\n]+", skip = r"//[^\n]*")]
    enum Ours<'s> {
        #[token("[A-Za-z_][A-Za-z0-9_]*")]
        Word(&'s str),
        #[token("[0-9]{1,9}")]
        Number(u32),
        #[token(r"[!-'*+./:<-@\\^`|~-]")]
        Operator(&'s str),
        #[token(r"[(\[{]")]
        Open(char),
        #[token(r"[)\]}]")]
        Close(char),
        #[token("[,;]")]
        Separator,
    }

    #[derive(Logos)]
    #[logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true))]
    enum Theirs<'s> {
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Word(&'s str),
        #[regex("[0-9]{1,9}", |lex| lex.slice().parse().ok())]
        Number(u32),
        #[regex(r"[!-'*+./:<-@\\^`|~-]")]
        Operator(&'s str),
        #[regex(r"[(\[{]", |lex| lex.slice().parse().ok())]
        Open(char),
        #[regex(r"[)\]}]", |lex| lex.slice().parse().ok())]
        Close(char),
        #[regex("[,;]")]
        Separator,
    }

    macro_rules! side {
        ($function:ident, $token:ident) => {
            pub fn $function(text: &str) -> Checksum {
                sum!($token::lexer(text), |token| match token {
                    $token::Word(text) | $token::Operator(text) => text.len() as u64,
                    $token::Number(number) => number.into(),
                    $token::Open(c) | $token::Close(c) => c.into(),
                    $token::Separator => 0,
                })
            }
        };
    }
    side!(ours, Ours);
    side!(theirs, Theirs);
}

mod modes {
    use crate::checksum::Checksum;
    use lexer_runtime::Lex;
    use logos::Logos;

    #[derive(Lex)]
    #[lexer(modes(Code, Text), skip = r"[ \n]+")]
    pub enum Ours {
        #[token("[a-z]+")]
        Word,
        #[token("[0-9]+")]
        Number,
        #[token("[=+(),;]")]
        Other,
        #[literal("\"", push = Text)]
        Open,
        #[literal("}", pop)]
        Leave,
        #[token(r#"[^"{]+"#, mode = Text)]
        Text,
        #[literal("{", mode = Text, push = Code)]
        Enter,
        #[literal("\"", mode = Text, pop)]
        Close,
    }

    #[derive(Logos, Clone, Copy, PartialEq)]
    #[logos(skip r"[ \n]+")]
    enum Code {
        #[regex("[a-z]+")]
        Word,
        #[regex("[0-9]+")]
        Number,
        #[regex("[=+(),;]")]
        Other,
        #[token("\"")]
        Open,
        #[token("}")]
        Leave,
    }

    #[derive(Logos, Clone, Copy, PartialEq)]
    enum Text {
        #[regex(r#"[^"{]+"#)]
        Body = 5,
        #[token("{")]
        Enter,
        #[token("\"")]
        Close,
    }

    /// The two modes alternate, so logos is spared a stack.
    pub fn theirs(source: &str) -> Checksum {
        let (mut code, mut sum) = (Code::lexer(source), Checksum::default());
        while let Some(item) = code.next() {
            sum.add(item.map(|token| token as u64), code.span());
            if matches!(item, Ok(Code::Open | Code::Leave)) {
                let mut text = code.morph::<Text>();
                while let Some(item) = text.next() {
                    sum.add(item.map(|token| token as u64), text.span());
                    if item != Ok(Text::Body) {
                        break;
                    }
                }
                code = text.morph();
            }
        }
        sum
    }
}
