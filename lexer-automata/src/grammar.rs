//! The input of the pipeline: rules, in the order in which they were written.

use crate::gather::Gather;
use crate::order;
use crate::{Encoding, Limits, ModeId, Pattern, RuleId};

/// What the scan loop does with a rule's match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// Reports it.
    Token,
    /// Drops it, with nobody told.
    Skip,
    /// Extends it to the delimiter that balances it, then reports it. The pattern is the opener.
    Nested {
        /// The text that goes one level deeper.
        open: Vec<u8>,
        /// The text that leaves a level.
        close: Vec<u8>,
    },
    /// Extends it through the first occurrence of this closer, then reports it.
    Closed(Vec<CloserPart>),
}

impl Role {
    /// Whether the pattern only opens the token.
    pub(crate) fn has_closer(&self) -> bool {
        matches!(self, Self::Nested { .. } | Self::Closed(_))
    }
}

/// A part of the text that closes a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CloserPart {
    /// These bytes.
    Text(Vec<u8>),
    /// The text of the opener's group that has this place in [`Rule::groups`].
    Group(usize),
}

impl CloserPart {
    /// The most parts that a closer may have.
    pub const MOST: usize = 9;
}

/// One rule of a lexer.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The text that the rule consumes.
    pub pattern: Pattern,
    /// The text after a match must begin with a match of this.
    pub followed_by: Option<Pattern>,
    /// The text after a match must not begin with a match of this.
    pub not_followed_by: Option<Pattern>,
    /// A match holds no character at which a match of this begins. A lazy pattern with this cannot
    /// have a condition too.
    pub until: Option<Pattern>,
    /// Where the rule is active.
    pub modes: Vec<ModeId>,
    /// The higher one wins a tie.
    pub priority: i32,
    /// What becomes of a match.
    pub role: Role,
    /// The named groups whose spans are wanted, in the order in which they are reported.
    pub groups: Vec<String>,
}

impl Rule {
    /// A token rule of the first mode, with no options.
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            followed_by: None,
            not_followed_by: None,
            until: None,
            modes: vec![ModeId(0)],
            priority: 0,
            role: Role::Token,
            groups: Vec::new(),
        }
    }

    /// The patterns that look at text after a match.
    pub(crate) fn lookaheads(&self) -> impl Iterator<Item = &Pattern> {
        [&self.followed_by, &self.not_followed_by, &self.until].into_iter().flatten()
    }

    pub(crate) fn has_context(&self) -> bool {
        self.lookaheads().next().is_some()
    }
}

/// All that defines a lexer.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The encoding for which the patterns were parsed.
    pub encoding: Encoding,
    /// The number of modes, at least 1.
    pub modes: usize,
    /// The rules as written.
    pub rules: Vec<Rule>,
    /// How large the automata may grow.
    pub limits: Limits,
}

impl Grammar {
    /// A grammar with one mode and the default limits.
    pub fn new(encoding: Encoding, rules: Vec<Rule>) -> Self {
        Self { encoding, modes: 1, rules, limits: Limits::default() }
    }

    /// The rules in the order in which they win ties.
    pub fn precedence(&self) -> Vec<RuleId> {
        let mut order = (0..self.rules.len()).map(RuleId::new).gather();
        order::by_key(&mut order, |rule| std::cmp::Reverse(self.rules[rule.index()].priority));
        order
    }
}
