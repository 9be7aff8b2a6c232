//! What is left of a pattern after some text, as a sum of terms (Marché's residuals).
//!
//! A term is a part of a pattern and then another term. The residual of `(ab|a)c*` by `a` has the
//! terms `b·c*` and `c*`. A pattern has finitely many terms, so it has finitely many residuals.
//! Terms are unfolded on demand and stay in order of preference, for lazy rules and for groups.

use super::budget::Budget;
use super::classes::{Classes, Side, anchor_holds};
use super::error::Fault;
use crate::gather::Gather;
use crate::ids::id;
use crate::pattern::{Expr, Greed, Look};
use crate::{Grammar, Pattern, RuleId};

id! {
    /// A term.
    TermId
}

/// What is asked of a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// All its matches.
    Every,
    /// The match that the `regex` crate would find.
    Preferred,
    /// All its matches, with the ends of its rule's groups.
    Groups,
    /// Whether it matches, as a condition or as a run of `until`.
    Lookahead,
}

#[derive(Clone, Copy)]
enum Shape<'a> {
    /// The pattern, of which so many rounds are done if it is a repetition, and then a term.
    Folded(&'a Pattern, u32, TermId),
    /// A character of one of [`Classes::members`].
    Char(usize, TermId),
    Anchor(Look, TermId),
    Mark(u32, TermId),
    Same(TermId),
    /// The first is preferred.
    Either(TermId, TermId),
    Nothing,
    Done,
}

#[derive(Clone, Copy)]
pub struct Term<'a> {
    shape: Shape<'a>,
    pub rule: RuleId,
    pub purpose: Purpose,
    /// The last call of [`Terms::front`] that came here.
    seen: usize,
}

/// One way in which a term can go on at a position.
#[derive(Clone)]
pub struct Way {
    pub rule: RuleId,
    pub purpose: Purpose,
    /// The set from which it takes a character and what is then left. `None` if it matches here.
    pub step: Option<(usize, TermId)>,
    /// The ends of groups that lie here: twice the group's number, plus 1 for its end.
    pub marks: Vec<u32>,
}

pub struct Terms<'a> {
    pub grammar: &'a Grammar,
    pub classes: &'a Classes,
    pub budget: Budget,
    pub all: Vec<Term<'a>>,
    calls: usize,
    /// Whether the last call of [`Terms::front`] depended on the sides.
    pub met_anchor: bool,
}

impl<'a> Terms<'a> {
    pub fn new(grammar: &'a Grammar, classes: &'a Classes, budget: Budget) -> Self {
        Self { grammar, classes, budget, all: Vec::new(), calls: 0, met_anchor: false }
    }

    /// The term of a whole pattern.
    pub fn whole(&mut self, pattern: &'a Pattern, rule: RuleId, purpose: Purpose) -> TermId {
        self.all.push(Term { shape: Shape::Done, rule, purpose, seen: 0 });
        self.then(pattern, TermId::new(self.all.len() - 1))
    }

    fn add(&mut self, shape: Shape<'a>, relative: TermId) -> TermId {
        self.all.push(Term { shape, seen: 0, ..self.all[relative.index()] });
        TermId::new(self.all.len() - 1)
    }

    fn then(&mut self, pattern: &'a Pattern, rest: TermId) -> TermId {
        self.add(Shape::Folded(pattern, 0, rest), rest)
    }

    /// The ways in which a sum of terms goes on between two sides, the preferred first.
    pub fn front(&mut self, sum: &[TermId], behind: Side, ahead: Side) -> Result<Vec<Way>, Fault> {
        self.calls += 1;
        self.met_anchor = false;
        let (mut ways, mut marks, mut matched) = (Vec::new(), Vec::new(), None);
        let mut stack = sum.iter().rev().map(|&term| (term, 0)).gather();
        while let Some((id, depth)) = stack.pop() {
            self.budget.spend(3)?;
            let term = &mut self.all[id.index()];
            let Term { mut shape, rule, purpose, seen } = *term;
            term.seen = self.calls;
            // A term that comes again adds nothing. That also ends a loop whose round was empty.
            if seen == self.calls || matched == Some((rule, purpose)) {
                continue;
            }
            if let Shape::Folded(pattern, round, rest) = shape {
                let before = self.all.len();
                shape = self.unfold(id, pattern, round, rest);
                self.all[id.index()].shape = shape;
                self.budget.spend(Budget::LOOKUP * (self.all.len() - before))?;
            }
            marks.truncate(depth);
            match shape {
                Shape::Char(set, rest) => {
                    ways.push(Way { rule, purpose, step: Some((set, rest)), marks: marks.clone() });
                }
                Shape::Done => {
                    ways.push(Way { rule, purpose, step: None, marks: marks.clone() });
                    if purpose == Purpose::Preferred {
                        matched = Some((rule, purpose));
                    }
                }
                Shape::Anchor(look, rest) => {
                    self.met_anchor = true;
                    if anchor_holds(look, behind, ahead) {
                        stack.push((rest, depth));
                    }
                }
                Shape::Mark(mark, rest) => {
                    marks.push(mark);
                    stack.push((rest, depth + 1));
                }
                Shape::Same(rest) => stack.push((rest, depth)),
                Shape::Either(first, second) => {
                    stack.extend_from_slice(&[(second, depth), (first, depth)])
                }
                Shape::Nothing | Shape::Folded(..) => {}
            }
        }
        Ok(ways)
    }

    fn unfold(&mut self, id: TermId, pattern: &'a Pattern, round: u32, rest: TermId) -> Shape<'a> {
        match pattern.expr() {
            expr @ Expr::Set(_) => {
                let place = self.classes.places.get(&(expr as *const Expr));
                Shape::Char(*place.expect("each set of the grammar has a place"), rest)
            }
            Expr::Look(look) => Shape::Anchor(*look, rest),
            Expr::Concat(parts) => {
                Shape::Same(parts.iter().rev().fold(rest, |rest, part| self.then(part, rest)))
            }
            Expr::Alt(parts) => parts.iter().rev().fold(Shape::Nothing, |others, part| {
                Shape::Either(self.then(part, rest), self.add(others, rest))
            }),
            Expr::Group { name, body } => {
                let Term { rule, purpose, .. } = self.all[id.index()];
                let wanted = self.grammar.rules[rule.index()].groups.iter().position(|g| g == name);
                match wanted.filter(|_| purpose == Purpose::Groups).map(|group| 2 * group as u32) {
                    Some(mark) => {
                        let end = self.add(Shape::Mark(mark + 1, rest), rest);
                        Shape::Mark(mark, self.then(body, end))
                    }
                    None => Shape::Same(self.then(body, rest)),
                }
            }
            Expr::Repeat { max: Some(0), .. } => Shape::Same(rest),
            Expr::Repeat { body, min, max, greed } => {
                let optional = |more| match greed {
                    Greed::Greedy => Shape::Either(more, rest),
                    Greed::Lazy => Shape::Either(rest, more),
                };
                // The `regex` crate loops in the last required round, and reads `x*` as `(x+)?`
                // if `x` can be empty. That decides what it prefers after an empty round.
                let loops = max.is_none() && round + 1 >= *min;
                let after = if *max == Some(round + 1) {
                    rest
                } else if loops && *min == 0 && !body.is_nullable() {
                    id
                } else {
                    self.add(Shape::Folded(pattern, round + 1, rest), rest)
                };
                let more = self.then(body, after);
                if loops {
                    self.all[after.index()].shape = optional(more);
                }
                if round < *min { Shape::Same(more) } else { optional(more) }
            }
        }
    }
}
