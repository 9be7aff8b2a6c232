//! What the attributes of an enum say.

use crate::syntax::{self, Binding, Expr, Generics, Item, Path, Type};
use lexer_automata::pattern::Case;
use lexer_automata::{Encoding, Limits, ModeId};
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{Ident, Lifetime, Lit, LitStr};

pub struct Lexer<'a> {
    /// The enum, with the types given by `type` in place of their parameters.
    pub input: &'a Item,
    pub signature: Signature,
    pub options: Options,
    pub variants: Vec<Variant<'a>>,
    /// The enum's `skip` and `more` rules, then those of the variants.
    pub rules: Vec<Rule>,
}

/// The instance of the enum that is the token.
pub struct Signature {
    /// The enum's generics as they are written.
    pub declared: Generics,
    /// What stands for each of them in the token's type.
    pub arguments: Vec<TokenStream>,
    /// The source's lifetime.
    pub lifetime: Lifetime,
}

/// The value of the option `lifetime`.
pub enum SourceLifetime {
    Named(Lifetime),
    /// It is none of the enum's.
    Unrelated,
}

/// What `allow` can turn off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Check {
    Unreachable,
    LiteralLike,
    Overlap,
    NeedlessGroup,
    LazyEnd,
    PieceSpacing,
    PieceLike,
    LargeGroups,
}

impl Check {
    pub const ALL: [Self; 8] = [
        Self::Unreachable,
        Self::LiteralLike,
        Self::Overlap,
        Self::NeedlessGroup,
        Self::LazyEnd,
        Self::PieceSpacing,
        Self::PieceLike,
        Self::LargeGroups,
    ];
    /// Their names, in the same order.
    pub const WORDS: [&str; 8] = [
        "unreachable",
        "literal_like",
        "overlap",
        "needless_group",
        "lazy_end",
        "piece_spacing",
        "piece_like",
        "large_groups",
    ];

    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize]
    }
}

#[derive(Default)]
pub struct Options {
    pub pieces: Vec<(Ident, LitStr)>,
    /// The names of pieces that have no text, and an error that says so.
    pub malformed_pieces: Vec<String>,
    pub error: Option<Type>,
    pub on_error: Option<Expr>,
    pub extras: Option<Type>,
    pub modes: Option<Vec<Ident>>,
    pub on_end: Option<Expr>,
    pub unmatched_span: Option<UnmatchedSpan>,
    pub max_states: Option<usize>,
    pub runtime: Option<Path>,
    /// For the rules that do not say.
    pub case: Option<Case>,
    pub types: Vec<(Ident, Type)>,
    pub lifetime: Option<SourceLifetime>,
    pub allowed: Vec<Check>,
    // Each of these is the word that turned it on.
    pub bytes: Option<Ident>,
    pub display: Option<Ident>,
    pub graph: Option<Ident>,
    pub verify: Option<Ident>,
}

impl Options {
    pub fn encoding(&self) -> Encoding {
        if self.bytes.is_some() { Encoding::Bytes } else { Encoding::Utf8 }
    }

    pub fn limits(&self) -> Limits {
        self.max_states.map_or_else(Limits::default, |max_states| Limits { max_states })
    }

    pub fn modes(&self) -> &[Ident] {
        self.modes.as_deref().unwrap_or_default()
    }
}

/// How much text is one error where no rule matches.
#[derive(Clone, Copy)]
pub enum UnmatchedSpan {
    Character,
    Attempt,
    Run,
}

pub struct Variant<'a> {
    pub syntax: &'a syntax::Variant,
    /// What `name()` returns.
    pub name: String,
    pub is_unmatched: bool,
}

/// A string or a byte string, with its value.
pub struct Text {
    pub literal: Lit,
    pub bytes: Vec<u8>,
}

impl Text {
    pub fn shown(&self) -> String {
        String::from_utf8(self.bytes.clone())
            .unwrap_or_else(|_| self.bytes.escape_ascii().to_string())
    }
}

/// How a rule's text is meant.
pub enum Matcher {
    Regex,
    Literal,
    Nested { close: Text },
}

#[derive(Clone, Copy)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Switch(ModeId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Skipped,
    /// The match becomes the beginning of the next.
    More,
}

pub struct Rule {
    /// The variant's place in the enum. `None` for a `skip` or `more` rule of the enum itself.
    pub variant: Option<usize>,
    pub text: Text,
    pub matcher: Matcher,
    pub callback: Option<Expr>,
    pub priority: i32,
    pub case: Case,
    pub fate: Fate,
    pub followed_by: Option<LitStr>,
    pub not_followed_by: Option<LitStr>,
    pub until: Option<LitStr>,
    pub closed_by: Option<Text>,
    pub modes: Vec<ModeId>,
    pub change: Option<ModeChange>,
    /// An option had an error, so nothing can be said about what the rule wins.
    pub is_flawed: bool,
}

impl Rule {
    /// The patterns that the text around a match must fit, each after the words for its option.
    pub fn conditions(&self) -> impl Iterator<Item = (&'static str, &LitStr)> {
        let all = [
            ("followed by", &self.followed_by),
            ("not followed by", &self.not_followed_by),
            ("until", &self.until),
        ];
        all.into_iter().filter_map(|(words, text)| Some((words, text.as_ref()?)))
    }

    /// Whether its callback is given the lexer, and so may ask for groups.
    pub fn calls_back(&self) -> bool {
        takes_lexer(&self.callback)
    }

    /// False if the match is only an opener, and the token goes on to a closer.
    pub fn ends_with_its_match(&self) -> bool {
        self.closed_by.is_none() && !matches!(self.matcher, Matcher::Nested { .. })
    }
}

impl Lexer<'_> {
    /// Whether the token's type has the source's lifetime.
    pub fn borrows(&self) -> bool {
        self.input.generics.lifetimes().any(|own| *own == self.signature.lifetime)
    }

    pub fn variant_of(&self, rule: &Rule) -> Option<&syntax::Variant> {
        rule.variant.map(|index| self.variants[index].syntax)
    }

    /// The name of the rule's variant, or `skip` or `more`.
    pub fn label(&self, rule: &Rule) -> String {
        let option = if rule.fate == Fate::More { "more" } else { "skip" };
        self.variant_of(rule).map_or(option.into(), |variant| variant.ident.unraw().to_string())
    }

    pub fn has_more(&self) -> bool {
        self.rules.iter().any(|rule| rule.fate == Fate::More)
    }

    /// Whether the user's code is ever given the lexer.
    pub fn calls_back(&self) -> bool {
        takes_lexer(&self.options.on_end)
            || self.errors_call_back()
            || self.rules.iter().any(Rule::calls_back)
    }

    pub fn errors_call_back(&self) -> bool {
        takes_lexer(&self.options.on_error)
    }
}

/// False for a closure such as `|_| 0` or `|lex| lex.slice().len()`.
fn takes_lexer(callback: &Option<Expr>) -> bool {
    callback.as_ref().is_some_and(|own| {
        !own.is_on_text() && !matches!(own.parameters(), Some([Binding::Ignored, ..]))
    })
}
