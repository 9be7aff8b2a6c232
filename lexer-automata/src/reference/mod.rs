//! The algorithms of four papers, as plainly as they are printed, to check the pipeline against.
//!
//! They share no code with the pipeline, and make no attempt to be fast: most are exponential or
//! quadratic, and all recurse. Give them small patterns and short inputs. A character is a `u32`.
//!
//! ```
//! use lexer_automata::reference::{Regexp, harper, marche};
//! use lexer_automata::{Encoding, Limits, Parser, pattern::Case};
//!
//! let pattern = Parser::new(Encoding::Utf8, Limits::default()).regex("(a?)*b", Case::Sensitive);
//! let regexp = Regexp::from_pattern(&pattern.unwrap()).unwrap();
//! let word = b"aab".map(u32::from);
//! assert!(marche::decide_mem(&word, &regexp) && harper::accept(&regexp, &word));
//! ```

// Each function is `#[inline]` or generic. The derive calls none, so a first build compiles none.
pub mod harper;
pub mod hettler;
pub mod marche;
pub mod nipkow;

use crate::Pattern;
use crate::charset::CharSet;
use crate::pattern::Expr;
use std::rc::Rc;

/// The regular expressions of the papers, with a set of characters in place of a single one.
#[derive(Clone, Debug)]
pub enum Regexp {
    /// Matches nothing.
    Zero,
    /// Matches the empty string.
    One,
    /// Matches one character of the set.
    Char(CharSet),
    /// Matches what either does.
    Plus(Rc<Regexp>, Rc<Regexp>),
    /// Matches one, then the other.
    Times(Rc<Regexp>, Rc<Regexp>),
    /// Matches its operand any number of times.
    Star(Rc<Regexp>),
}

impl Regexp {
    /// The language of a pattern, in which laziness and groups play no part. `None` if it has an
    /// anchor, which the papers do not know.
    #[inline]
    pub fn from_pattern(pattern: &Pattern) -> Option<Self> {
        let fold = |parts: &[Pattern], unit, join: fn(Self, Self) -> Self| {
            let [first, others @ ..] = parts else { return Some(unit) };
            let join_next = |all, part| Some(join(all, Self::from_pattern(part)?));
            others.iter().try_fold(Self::from_pattern(first)?, join_next)
        };
        match pattern.expr() {
            Expr::Set(set) => Some(Self::Char(set.clone())),
            Expr::Look(_) => None,
            Expr::Concat(parts) => fold(parts, Self::One, times),
            Expr::Alt(parts) => fold(parts, Self::Zero, plus),
            Expr::Group { body, .. } => Self::from_pattern(body),
            Expr::Repeat { body, min, max, .. } => {
                let body = Self::from_pattern(body)?;
                let one_more = |rest, _| times(body.clone(), rest);
                let optional = match *max {
                    None => star(body.clone()),
                    Some(max) => {
                        (*min..max).fold(Self::One, |rest, n| plus(Self::One, one_more(rest, n)))
                    }
                };
                Some((0..*min).fold(optional, one_more))
            }
        }
    }
}

#[inline]
fn plus(r1: Regexp, r2: Regexp) -> Regexp {
    Regexp::Plus(Rc::new(r1), Rc::new(r2))
}

#[inline]
fn times(r1: Regexp, r2: Regexp) -> Regexp {
    Regexp::Times(Rc::new(r1), Rc::new(r2))
}

#[inline]
fn star(r: Regexp) -> Regexp {
    Regexp::Star(Rc::new(r))
}
