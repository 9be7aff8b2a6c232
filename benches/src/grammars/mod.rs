//! Each grammar is written once. Here it becomes our enum, logos's enum and plain data, and in
//! `build.rs` it becomes re2c's input.

use crate::checksum::Checksum;
use lexer_automata::pattern::Case;
use lexer_automata::{Encoding, Parser, Role, Rule};

/// A lexer, as a function from a text to the checksum of its tokens.
pub type Run = fn(&str) -> Checksum;

pub struct Grammar {
    pub name: &'static str,
    pub skips: &'static [&'static str],
    /// Each variant's name and text.
    pub any_case: &'static [(&'static str, &'static str)],
    pub literals: &'static [(&'static str, &'static str)],
    pub patterns: &'static [(&'static str, &'static str)],
    pub ours: Run,
    pub logos: Run,
    /// Ours, forced to a scan path.
    pub forced: fn(&str, lexer_runtime::__private::Path) -> Checksum,
    /// logos storing kinds and 32-bit spans in two vectors, and `Tokens`.
    pub stored: [Run; 2],
    /// Where each token ends.
    pub ends: fn(&str) -> Vec<usize>,
    pub reader: fn(&mut dyn std::io::Read) -> Checksum,
}

impl Grammar {
    pub fn table_bytes(&self) -> crate::Result<usize> {
        let mut parser = Parser::new(Encoding::Utf8, Default::default());
        let mut rules = Vec::new();
        for text in self.skips {
            rules
                .push(Rule { role: Role::Skip, ..Rule::new(parser.regex(text, Case::Sensitive)?) });
        }
        for (literals, case) in [(self.any_case, Case::Ignored), (self.literals, Case::Sensitive)] {
            for (_, text) in literals {
                rules.push(Rule::new(parser.literal(text.as_bytes(), case)?));
            }
        }
        for (_, text) in self.patterns {
            rules.push(Rule::new(parser.regex(text, Case::Sensitive)?));
        }
        let grammar = lexer_automata::Grammar::new(Encoding::Utf8, rules);
        let tables = lexer_automata::compile(&grammar)?.tables;
        // The other sections are empty or a few bytes in these grammars.
        let sections = [
            tables.rows,
            tables.byte_columns,
            tables.wide_columns,
            tables.first_moves,
            tables.runs,
            tables.detours,
        ];
        Ok(sections.iter().map(Vec::len).sum())
    }
}

macro_rules! grammar {
    (
        skip [$($skip:tt),*]
        any_case { $($keyword:ident $word:tt)* }
        literals { $($literal:ident $text:tt)* }
        patterns { $($token:ident $pattern:tt)* }
    ) => {
        use crate::checksum::{Checksum, sum, sum_read};
        use lexer_runtime::Lex;
        use logos::Logos;

        #[derive(Lex, Clone, Copy)]
        #[lexer($(skip = $skip),*)]
        pub enum Ours {
            $(#[literal($word, ignore_case)] $keyword,)*
            $(#[literal($text)] $literal,)*
            $(#[token($pattern)] $token,)*
        }

        #[derive(Logos, Clone, Copy)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        pub enum Theirs {
            $(#[token($word, ignore(case))] $keyword,)*
            $(#[token($text)] $literal,)*
            $(#[regex($pattern)] $token,)*
        }

        pub const GRAMMAR: super::Grammar = super::Grammar {
            name: NAME,
            skips: &[$($skip),*],
            any_case: &[$((stringify!($keyword), $word)),*],
            literals: &[$((stringify!($literal), $text)),*],
            patterns: &[$((stringify!($token), $pattern)),*],
            ours: |text| sum!(Ours::lexer(text), |token| token as u64),
            logos: |text| sum!(Theirs::lexer(text), |token| token as u64),
            forced: |text, path| {
                let mut lex = Ours::lexer(text);
                lexer_runtime::__private::force_path(&mut lex, path);
                sum!(lex, |token| token as u64)
            },
            stored: [
                |text| {
                    // As much room as `Tokens` takes.
                    let room = (text.len() / 4).min(1 << 20).max(text.len() / 5);
                    let mut lex = Theirs::lexer(text);
                    let (mut kinds, mut spans) = (Vec::with_capacity(room), Vec::with_capacity(room));
                    while let Some(item) = lex.next() {
                        if let Ok(kind) = item {
                            kinds.push(kind);
                            spans.push([lex.span().start as u32, lex.span().end as u32]);
                        }
                    }
                    let span = |[start, end]: [u32; 2]| start as usize..end as usize;
                    Checksum::sample(kinds.len(), |at| (kinds[at] as u64, span(spans[at])))
                },
                |text| {
                    let tokens = lexer_runtime::Tokens::<Ours>::new(text);
                    Checksum::sample(tokens.len(), |at| (tokens[at] as u64, tokens.span(at)))
                },
            ],
            ends: |text| Ours::lexer(text).spanned().map(|(_, span)| span.end).collect(),
            reader: |input| sum_read!(Ours::reader(input), |token| token as u64),
        };
    };
}

include!("rust_with.rs");

macro_rules! modules {
    ($($(#[$attribute:meta])* $name:ident $file:literal,)*) => {
        $($(#[$attribute])* pub mod $name {
            const NAME: &str = stringify!($name);
            include!($file);
        })*

        pub const ALL: &[Grammar] = &[$($(#[$attribute])* $name::GRAMMAR),*];
    };
}

modules! {
    json "json.rs",
    rust "rust.rs",
    c "c.rs",
    python "python.rs",
    unicode "unicode.rs",
    #[cfg(feature = "sql")]
    sql "sql.rs",
}

pub fn find(name: &str) -> Option<&'static Grammar> {
    ALL.iter().find(|grammar| grammar.name == name)
}
