//! Claude Marché, *Regular expression matching using residuals*.

use super::Regexp::{self, Char, One, Plus, Star, Times, Zero};
use super::{plus, times};

/// Whether `r` matches the empty word.
#[inline]
pub fn accepts_epsilon(r: &Regexp) -> bool {
    match r {
        Zero | Char(_) => false,
        One | Star(_) => true,
        Plus(r1, r2) => accepts_epsilon(r1) || accepts_epsilon(r2),
        Times(r1, r2) => accepts_epsilon(r1) && accepts_epsilon(r2),
    }
}

/// Matches the words `w` for which `r` matches `c` and then `w`.
#[inline]
pub fn residual(r: &Regexp, c: u32) -> Regexp {
    match r {
        Char(set) if set.contains(c) => One,
        Zero | One | Char(_) => Zero,
        Plus(r1, r2) => plus(residual(r1, c), residual(r2, c)),
        Times(r1, r2) => {
            let within_r1 = times(residual(r1, c), Regexp::clone(r2));
            if accepts_epsilon(r1) { plus(within_r1, residual(r2, c)) } else { within_r1 }
        }
        Star(r1) => times(residual(r1, c), r.clone()),
    }
}

/// Whether `r` matches all of `w`.
#[inline]
pub fn decide_mem(w: &[u32], r: &Regexp) -> bool {
    match w {
        [] => accepts_epsilon(r),
        [c, rest @ ..] => decide_mem(rest, &residual(r, *c)),
    }
}
