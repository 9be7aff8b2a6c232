//! Robert Harper, *Proof-directed debugging*: matching by continuations.

use super::Regexp::{self, Char, One, Plus, Star, Times, Zero};
use super::{plus, star, times};

/// Whether `r` matches a prefix of `cs` whose rest satisfies `k`. It ends only if `r` is standard:
/// nothing under a star may match the empty string.
#[inline]
fn acc(r: &Regexp, cs: &[u32], k: &dyn Fn(&[u32]) -> bool) -> bool {
    match r {
        Zero => false,
        One => k(cs),
        Char(set) => matches!(cs, [c, rest @ ..] if set.contains(*c) && k(rest)),
        Plus(r1, r2) => acc(r1, cs, k) || acc(r2, cs, k),
        Times(r1, r2) => acc(r1, cs, &|rest| acc(r2, rest, k)),
        Star(r1) => k(cs) || acc(r1, cs, &|rest| acc(r, rest, k)),
    }
}

/// δ(r): `One` if `r` matches the empty string, else `Zero`.
#[inline]
fn delta(r: &Regexp) -> Regexp {
    match r {
        Zero | Char(_) => Zero,
        One | Star(_) => One,
        Plus(r1, r2) if matches!(delta(r1), Zero) => delta(r2),
        Plus(..) => One,
        Times(r1, r2) if matches!(delta(r1), One) => delta(r2),
        Times(..) => Zero,
    }
}

/// r⁻: a standard expression for the non-empty strings of `r`.
#[inline]
fn minus(r: &Regexp) -> Regexp {
    match r {
        Zero | One => Zero,
        Char(_) => r.clone(),
        Plus(r1, r2) => plus(minus(r1), minus(r2)),
        // The paper prints `δ(r1) r1⁻ + r1 δ(r2)` for the first two summands. Its prose has these.
        Times(r1, r2) => {
            let (m1, m2) = (minus(r1), minus(r2));
            let one_is_empty = plus(times(delta(r1), m2.clone()), times(m1.clone(), delta(r2)));
            plus(one_is_empty, times(m1, m2))
        }
        Star(r1) => {
            let m1 = minus(r1);
            times(m1.clone(), star(m1))
        }
    }
}

/// δ(r) + r⁻, which is standard and has the language of `r`.
#[inline]
pub fn standardize(r: &Regexp) -> Regexp {
    plus(delta(r), minus(r))
}

/// Whether `r` matches all of `s`.
#[inline]
pub fn accept(r: &Regexp, s: &[u32]) -> bool {
    acc(&standardize(r), s, &<[u32]>::is_empty)
}
