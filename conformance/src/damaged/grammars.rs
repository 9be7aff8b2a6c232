//! The benchmark's grammars, each derived by this project and by logos.

use lexer_runtime::Span;

/// A variant's name, or `None` for an error, and its place.
pub type Item = (Option<&'static str>, Span);

/// The two lexers of one grammar.
pub struct Pair {
    pub ours: fn(&str) -> Vec<Item>,
    pub logos: fn(&str) -> Vec<Item>,
}

macro_rules! grammar {
    (
        skip [$($skip:tt),*]
        any_case {}
        literals { $($literal:ident $text:tt)* }
        patterns { $($token:ident $pattern:tt)* }
    ) => {
        use lexer_runtime::Lex;
        use logos::Logos;

        #[derive(Lex)]
        #[lexer(unmatched_span = attempt, $(skip = $skip),*)]
        enum Ours {
            $(#[literal($text)] $literal,)*
            $(#[token($pattern)] $token,)*
        }

        #[derive(Logos)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        enum Theirs {
            $(#[token($text)] $literal,)*
            $(#[regex($pattern)] $token,)*
        }

        const NAMES: &[&str] = &[$(stringify!($literal),)* $(stringify!($token),)*];

        pub const PAIR: super::Pair = super::Pair {
            ours: |text| {
                let items = Ours::lexer(text).spanned();
                items.map(|(item, span)| (item.ok().map(|t| NAMES[t as usize]), span)).collect()
            },
            logos: |text| {
                let items = Theirs::lexer(text).spanned();
                items.map(|(item, span)| (item.ok().map(|t| NAMES[t as usize]), span)).collect()
            },
        };
    };
}

include!("../../../benches/src/grammars/rust_with.rs");

pub mod c {
    include!("../../../benches/src/grammars/c.rs");
}

pub mod json {
    include!("../../../benches/src/grammars/json.rs");
}

pub mod rust {
    include!("../../../benches/src/grammars/rust.rs");
}
