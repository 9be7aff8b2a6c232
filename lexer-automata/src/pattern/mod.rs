//! Patterns: from text, through `regex-syntax`, to a small tree.

mod ascii;
mod class;
mod cost;
mod doubt;
mod draft;
mod error;
mod flags;
mod lookahead;
mod lower;
mod parser;
mod shape;
mod survey;
mod uses;

pub use doubt::{Doubt, DoubtKind};
pub use error::{PatternError, PatternErrorKind, excerpt};
pub(crate) use lower::unicode_set;
pub use parser::Parser;
pub use regex_syntax::hir::Look;

use crate::charset::CharSet;
use crate::order;
use std::sync::Arc;

/// A regular expression.
#[derive(Clone, Debug)]
pub enum Expr {
    /// One character of the set.
    Set(CharSet),
    /// An anchor or a word boundary.
    Look(Look),
    /// Each part in turn. With no parts, the empty string.
    Concat(Vec<Pattern>),
    /// Any part, the earlier preferred.
    Alt(Vec<Pattern>),
    /// `body{min,max}`
    Repeat {
        /// What is repeated.
        body: Pattern,
        /// The fewest repetitions.
        min: u32,
        /// The most, if there is a bound.
        max: Option<u32>,
        /// Which count is preferred.
        greed: Greed,
    },
    /// `(?<name>body)`
    Group {
        /// The group's name.
        name: String,
        /// What the group spans.
        body: Pattern,
    },
}

/// Whether a pattern tells upper from lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// It does.
    Sensitive,
    /// It does not, as with `(?i)`.
    Ignored,
    /// It does, but for the letters `A` to `Z`.
    IgnoredInAscii,
}

/// Which count a repetition prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Greed {
    /// The highest.
    Greedy,
    /// The lowest.
    Lazy,
}

/// An expression with some facts about it. Clones share the tree, so a piece that is used many
/// times is stored once.
#[derive(Clone, Debug)]
pub struct Pattern(Arc<Node>);

#[derive(Debug)]
struct Node {
    expr: Expr,
    size: usize,
    depth: usize,
    lazy: bool,
    nullable: bool,
}

impl Pattern {
    /// Wraps an expression.
    pub fn new(expr: Expr) -> Self {
        let mut node = Node { size: 1, depth: 0, lazy: false, nullable: false, expr };
        for Pattern(part) in parts(&node.expr) {
            node.size = node.size.saturating_add(part.size);
            node.depth = node.depth.max(part.depth + 1);
            node.lazy |= part.lazy;
        }
        node.nullable = match &node.expr {
            Expr::Set(_) => false,
            Expr::Look(_) => true,
            Expr::Concat(parts) => parts.iter().all(Self::is_nullable),
            Expr::Alt(parts) => parts.iter().any(Self::is_nullable),
            Expr::Group { body, .. } => body.is_nullable(),
            Expr::Repeat { body, min, max, greed } => {
                node.size = node.size.saturating_mul(max.unwrap_or(*min).max(1) as usize);
                node.lazy |= *greed == Greed::Lazy;
                *min == 0 || body.is_nullable()
            }
        };
        Self(Arc::new(node))
    }

    /// The top of the tree.
    pub fn expr(&self) -> &Expr {
        &self.0.expr
    }

    /// Whether it has a lazy quantifier, and so offers its preferred match and not its longest.
    pub fn is_lazy(&self) -> bool {
        self.0.lazy
    }

    /// Whether it matches the empty string, where its anchors hold.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// The number of nodes, with counts and pieces written out.
    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    /// The names of its groups, sorted.
    pub fn group_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        let mut stack = vec![self];
        while let Some(pattern) = stack.pop() {
            if let Expr::Group { name, .. } = pattern.expr() {
                names.push(name.as_str());
            }
            stack.extend(parts(pattern.expr()));
        }
        order::into_set(&mut names);
        names
    }

    /// Whether the group takes part in every match.
    pub fn always_sets(&self, group: &str) -> bool {
        match self.expr() {
            Expr::Group { name, .. } if name == group => true,
            Expr::Repeat { min: 0, .. } => false,
            Expr::Alt(parts) => parts.iter().all(|part| part.always_sets(group)),
            expr => parts(expr).iter().any(|part| part.always_sets(group)),
        }
    }
}

fn parts(expr: &Expr) -> &[Pattern] {
    match expr {
        Expr::Set(_) | Expr::Look(_) => &[],
        Expr::Concat(parts) | Expr::Alt(parts) => parts,
        Expr::Repeat { body, .. } | Expr::Group { body, .. } => std::slice::from_ref(body),
    }
}
