//! Rudolf Hettler, *A requirement specification for a lexical analyzer*. The axioms are run by
//! trying each case of their quantifiers.

use super::Regexp::{self, Char, One, Plus, Star, Times, Zero};
use crate::RuleId;
use crate::gather::Gather;

/// A prefix of the input, by its length, and a rule.
pub type Match = (usize, RuleId);

/// The paper's `Scan_Result`, with the length of each lexeme.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScanResult<'s> {
    /// The lexemes, from the left.
    pub tokens: Vec<Match>,
    /// The rest of the input, of which no rule matches a non-empty prefix.
    pub unprocessed: &'s [u32],
}

/// `r matches s`
#[inline]
pub fn matches(r: &Regexp, s: &[u32]) -> bool {
    let splits = |shortest, r1: &Regexp, r2: &Regexp| {
        (shortest..=s.len()).any(|n| matches(r1, &s[..n]) && matches(r2, &s[n..]))
    };
    match r {
        Zero => false,
        One => s.is_empty(),
        Char(set) => matches!(s, [c] if set.contains(*c)),
        Plus(r1, r2) => matches(r1, s) || matches(r2, s),
        Times(r1, r2) => splits(0, r1, r2),
        // Empty strings add nothing to a concatenation, so the first need not be one.
        Star(r1) => s.is_empty() || splits(1, r1, r),
    }
}

/// Every `m` for which `m is_prefix_match_of s`.
#[inline]
fn prefix_matches(s: &[u32], rs: &[Regexp]) -> Vec<Match> {
    let pairs = (0..=s.len()).flat_map(|n| (0..rs.len()).map(move |t| (n, RuleId::new(t))));
    pairs.filter(|&(n, t)| matches(&rs[t.index()], &s[..n])).gather()
}

/// Whether every other prefix match is shorter, or as long and of a later rule.
#[inline]
fn is_longest_prefix_match((n, t): Match, all: &[Match]) -> bool {
    all.iter().all(|&(n1, t1)| (n1, t1) == (n, t) || n1 < n || n1 == n && t < t1)
}

/// The one result that the axiom of `scan` allows.
#[inline]
pub fn scan<'s>(s: &'s [u32], rs: &[Regexp]) -> ScanResult<'s> {
    let all = prefix_matches(s, rs);
    match all.iter().find(|&&m| m.0 > 0 && is_longest_prefix_match(m, &all)) {
        None => ScanResult { tokens: Vec::new(), unprocessed: s },
        Some(&first) => {
            let mut result = scan(&s[first.0..], rs);
            result.tokens.insert(0, first);
            result
        }
    }
}
