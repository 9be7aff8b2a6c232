//! What the attributes of an enum say.

use lexer_automata::pattern::Case;
use lexer_automata::{Encoding, Limits, ModeId};
use syn::ext::IdentExt;
use syn::{DeriveInput, Expr, Ident, Lit, LitStr, Pat, Path, Type};

pub struct Lexer<'a> {
    pub input: &'a DeriveInput,
    pub options: Options,
    pub variants: Vec<Variant<'a>>,
    /// The enum's `skip` and `more` rules, then those of the variants.
    pub rules: Vec<Rule>,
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
    // Each of these is the word that turned it on.
    pub bytes: Option<Ident>,
    pub display: Option<Ident>,
    pub graph: Option<Ident>,
    pub verify: Option<Ident>,
    pub allow_unreachable: Option<Ident>,
    pub allow_literal_like: Option<Ident>,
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
    pub syntax: &'a syn::Variant,
    /// What `name()` returns.
    pub name: String,
    pub is_unmatched: bool,
}

/// A string or a byte string, with its value.
#[derive(Clone)]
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

impl Lexer<'_> {
    pub fn variant_of(&self, rule: &Rule) -> Option<&syn::Variant> {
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
        let options = &self.options;
        let callbacks = self.rules.iter().map(|rule| &rule.callback);
        [&options.on_end, &options.on_error].into_iter().chain(callbacks).flatten().any(takes_lexer)
    }
}

/// False for a closure such as `|_| 0`.
fn takes_lexer(callback: &Expr) -> bool {
    let Expr::Closure(closure) = callback else { return true };
    !matches!(closure.inputs.first(), Some(Pat::Wild(_)))
}
