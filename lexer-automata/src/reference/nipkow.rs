//! Tobias Nipkow, *Verified lexical analysis*, section 5: chopping a list into maximal prefixes.
//!
//! The paper's tail recursions are loops here, and a prefix is a slice of the list.

use super::{Regexp, marche};
use crate::gather::Gather;

/// A prefix, and the rest of the list.
pub type Split<'a, T> = (&'a [T], &'a [T]);
/// The prefixes that were chopped off, and the rest of the list.
pub type Chopped<'a, T> = (Vec<&'a [T]>, &'a [T]);

/// Splits off the longest prefix that satisfies `p`, or else the empty one.
pub fn maxsplit<T>(p: impl Fn(&[T]) -> bool, xs: &[T]) -> Split<'_, T> {
    xs.split_at((0..=xs.len()).fold(0, |r, n| if p(&xs[..n]) { n } else { r }))
}

/// Splits off prefixes until one is empty.
pub fn chop<'a, T>(splitf: impl Fn(&'a [T]) -> Split<'a, T>, mut xs: &'a [T]) -> Chopped<'a, T> {
    let mut xss = Vec::new();
    while let (pre @ [_, ..], post) = splitf(xs) {
        xss.push(pre);
        xs = post;
    }
    (xss, xs)
}

/// A deterministic automaton, which need not be finite.
pub struct Da<State, Next, Fin> {
    /// The first state.
    pub start: State,
    /// The state after an item. `None` is the error state, with which the paper suggests to end a
    /// split early.
    pub next: Next,
    /// Whether a state accepts.
    pub fin: Fin,
}

impl<State: Clone, Next, Fin: Fn(&State) -> bool> Da<State, Next, Fin> {
    /// [`maxsplit`] by acceptance, in one pass that remembers the last accepting place.
    pub fn auto_split<'a, T>(&self, xs: &'a [T]) -> Split<'a, T>
    where
        Next: Fn(&T, &State) -> Option<State>,
    {
        let (mut q, mut r) = (self.start.clone(), 0);
        for (n, x) in (1..).zip(xs) {
            let Some(next) = (self.next)(x, &q) else { break };
            q = next;
            if (self.fin)(&q) {
                r = n;
            }
        }
        xs.split_at(r)
    }

    /// Chops `xs` into the longest prefixes that the automaton accepts.
    pub fn scan<'a, T>(&self, xs: &'a [T]) -> Chopped<'a, T>
    where
        Next: Fn(&T, &State) -> Option<State>,
    {
        chop(|xs| self.auto_split(xs), xs)
    }
}

/// The first instance: the lexemes of `input`. A state is the residuals of the rules.
#[inline]
pub fn lex<'a>(rules: &[Regexp], input: &'a [u32]) -> Chopped<'a, u32> {
    let next = |&c: &u32, q: &Vec<Regexp>| Some(q.iter().map(|r| marche::residual(r, c)).gather());
    let fin = |q: &Vec<Regexp>| q.iter().any(marche::accepts_epsilon);
    Da { start: rules.to_vec(), next, fin }.scan(input)
}

/// The second instance: lines of at most `width` characters, with one blank between words. The
/// rest begins at the first word that is longer than a line.
#[inline]
pub fn fill<'a, 'w>(width: usize, words: &'a [&'w str]) -> Chopped<'a, &'w str> {
    // A state counts the characters so far, with a blank after each word.
    let fin = |i: &usize| *i <= width.saturating_add(1);
    let next = |word: &&str, i: &usize| Some(i + word.chars().count() + 1).filter(fin);
    Da { start: 0, next, fin }.scan(words)
}
