//! A grammar as plain data, which the lexer and the oracle each read in their own way.

use crate::calls::Call;
use lexer_runtime::__private::UnmatchedSpan;
use lexer_runtime::{ErrorKind, Span};

pub const MODES: u8 = 3;
pub const GROUPS: [&str; 2] = ["x", "y"];

#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// A regex, or the opener if there is a `closer`.
    pub pattern: String,
    pub closer: Option<String>,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub until: Option<String>,
    /// In it, `X` and `Y` stand for the groups.
    pub closed_by: Option<String>,
    pub priority: i32,
    pub skip: bool,
    pub more: bool,
    /// The grammar's `unmatched_span`, if this is its first rule.
    pub unmatched: Option<UnmatchedSpan>,
    /// Empty means the first.
    pub modes: Vec<u8>,
    pub change: Option<Change>,
    pub callback: Vec<Call>,
}

/// The callbacks that belong to no rule.
#[derive(Clone, Debug, Default)]
pub struct Hooks {
    pub on_end: Vec<Call>,
    pub on_error: Vec<Call>,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(u8),
    Pop,
    Switch(u8),
}

impl Rule {
    pub fn token(pattern: &str) -> Self {
        Self { pattern: pattern.into(), ..Self::default() }
    }

    pub fn skip(pattern: &str) -> Self {
        Self { skip: true, ..Self::token(pattern) }
    }

    pub fn modes(&self) -> &[u8] {
        if self.modes.is_empty() { &[0] } else { &self.modes }
    }

    /// Whether a match of it changes the lexer.
    pub fn acts(&self) -> bool {
        self.more || self.change.is_some() || !self.callback.is_empty()
    }

    pub fn has_groups(&self) -> bool {
        self.pattern.contains("(?<")
    }

    pub fn is_lazy(&self) -> bool {
        self.closer.is_none()
            && ["*?", "+?", "??", "}?"].iter().any(|lazy| self.pattern.contains(lazy))
    }
}

/// A rule's number and its groups, counted from the token's start.
pub type Match = (usize, [Option<Span>; 2]);

pub type Item = (Result<Match, ErrorKind>, Span);

pub fn unmatched_span(rules: &[Rule]) -> UnmatchedSpan {
    rules[0].unmatched.unwrap_or(UnmatchedSpan::Character)
}
