//! Questions about a pattern's shape that the derive's warnings ask.

use super::{Expr, Greed, Pattern, parts};
use crate::Encoding;
use regex_syntax::hir::LookSet;

impl Pattern {
    /// Whether it matches finitely many texts.
    pub fn is_finite(&self) -> bool {
        match self.expr() {
            Expr::Repeat { max: None, .. } => false,
            expr => parts(expr).iter().all(Self::is_finite),
        }
    }

    /// Whether it has a class of most characters, as `.` and `[^"]` are. Most of ASCII counts too,
    /// since that is the largest part of such a class where `(?u)` has made bytes of it.
    pub fn has_wildcard(&self, encoding: Encoding) -> bool {
        match self.expr() {
            Expr::Set(set) => {
                let below = |end: u32| -> u32 {
                    set.ranges()
                        .iter()
                        .map(|&(first, last)| end.min(last + 1).saturating_sub(first))
                        .sum()
                };
                below(u32::MAX) > encoding.max_char() / 2 || below(128) > 96
            }
            expr => parts(expr).iter().any(|part| part.has_wildcard(encoding)),
        }
    }

    /// Whether every match is tied to an edge of a line or of the input.
    pub fn is_anchored(&self) -> bool {
        match self.expr() {
            Expr::Look(look) => LookSet::singleton(*look).contains_anchor(),
            Expr::Repeat { min: 0, .. } => false,
            Expr::Alt(parts) => parts.iter().all(Self::is_anchored),
            expr => parts(expr).iter().any(Self::is_anchored),
        }
    }

    /// Whether a lazy repetition has nothing after it that could make it go on.
    pub fn ends_lazily(&self) -> bool {
        match self.expr() {
            Expr::Repeat { min, max, greed: Greed::Lazy, .. } if Some(*min) != *max => true,
            Expr::Repeat { body, max: Some(1), .. } | Expr::Group { body, .. } => {
                body.ends_lazily()
            }
            Expr::Concat(parts) => parts.last().is_some_and(Self::ends_lazily),
            Expr::Alt(parts) => parts.iter().any(Self::ends_lazily),
            Expr::Set(_) | Expr::Look(_) | Expr::Repeat { .. } => false,
        }
    }
}
