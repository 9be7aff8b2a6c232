//! The derivative automaton of the rules, built as far as the walk asks for it.
//!
//! A state is the residuals of all the rules of a mode. The same automaton decides conditions:
//! `followed_by` holds once the residual of its pattern has matched. Beside the terms of a
//! rule with `until` stand those of that pattern, begun at each character that the rule has taken.

use super::budget::Budget;
use super::classes::Side;
use super::error::Fault;
use super::terms::{Purpose, TermId, Terms, Way};
use crate::ids::id;
use crate::interner::Interner;
use crate::order;
use crate::{ModeId, RuleId};
use std::cmp::Reverse;
use std::rc::Rc;

id! {
    /// A sum of terms, and the side behind it.
    Residual
}

impl Residual {
    /// The sum of no terms.
    pub const EMPTY: Self = Self(0);
}

/// All the derivatives of a residual.
pub struct Derivatives {
    /// The residual after each class.
    pub next: Vec<Residual>,
    /// For each side ahead, the rules that match here, in the order in which they win ties.
    pub matches: [Vec<RuleId>; Side::ALL.len()],
}

/// What the rest of the input must be like for a match to count.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Condition {
    /// This must come to match, unless that is done.
    required: Option<Residual>,
    /// Neither may come to match: `not_followed_by`, and the runs of `until` or else the matches
    /// that a lazy rule prefers.
    forbidden: [Residual; 2],
}

impl Condition {
    pub const HOLDS: Self = Self { required: None, forbidden: [Residual::EMPTY; 2] };
}

/// The terms of a rule's whole patterns.
struct Wholes {
    pattern: TermId,
    followed_by: Option<TermId>,
    not_followed_by: Option<TermId>,
    until: Option<TermId>,
}

pub struct Automaton<'a> {
    pub terms: Terms<'a>,
    wholes: Vec<Wholes>,
    starts: Vec<[Option<Residual>; Side::ALL.len()]>,
    residuals: Interner<(Vec<TermId>, Side)>,
    derivatives: Vec<Option<Rc<Derivatives>>>,
}

impl<'a> Automaton<'a> {
    pub fn new(mut terms: Terms<'a>) -> Self {
        let mut wholes = Vec::new();
        for (index, rule) in terms.grammar.rules.iter().enumerate() {
            let purpose = if rule.pattern.is_lazy() { Purpose::Preferred } else { Purpose::Every };
            let pattern = terms.whole(&rule.pattern, RuleId::new(index), purpose);
            let mut whole = |pattern| terms.whole(pattern, RuleId::new(index), Purpose::Lookahead);
            let followed_by = rule.followed_by.as_ref().map(&mut whole);
            let not_followed_by = rule.not_followed_by.as_ref().map(&mut whole);
            let until = rule.until.as_ref().map(&mut whole);
            wholes.push(Wholes { pattern, followed_by, not_followed_by, until });
        }
        let mut residuals = Interner::new();
        residuals.intern(&(Vec::new(), Side::Plain));
        let starts = vec![Default::default(); terms.grammar.modes];
        Self { terms, wholes, starts, residuals, derivatives: Vec::new() }
    }

    fn residual(&mut self, sum: Vec<TermId>, behind: Side) -> Result<Residual, Fault> {
        if sum.is_empty() {
            return Ok(Residual::EMPTY);
        }
        self.terms.budget.spend(Budget::LOOKUP + sum.len())?;
        Ok(Residual::new(self.residuals.intern(&(sum, behind))))
    }

    pub fn start(&mut self, mode: ModeId, behind: Side) -> Result<Residual, Fault> {
        if let Some(start) = self.starts[mode.index()][behind as usize] {
            return Ok(start);
        }
        let mut sum = Vec::new();
        for (index, rule) in self.terms.grammar.rules.iter().enumerate() {
            if rule.modes.contains(&mode) {
                sum.push(self.wholes[index].pattern);
            }
        }
        let start = self.residual(sum, behind)?;
        Ok(*self.starts[mode.index()][behind as usize].insert(start))
    }

    pub fn derive(&mut self, residual: Residual) -> Result<Rc<Derivatives>, Fault> {
        if let Some(Some(known)) = self.derivatives.get(residual.index()) {
            return Ok(known.clone());
        }
        let (sum, behind) = self.residuals.items[residual.index()].clone();
        let classes = &self.terms.classes.all[..];
        let mut stoppable = Vec::new();
        for &term in &sum {
            let Some(rule) = self.owner(term) else { continue };
            match self.wholes[rule.index()].until {
                Some(until) if stoppable.last() != Some(&(rule, until)) => {
                    stoppable.push((rule, until))
                }
                _ => {}
            }
        }
        let mut sums = vec![Vec::new(); classes.len()];
        let mut matches: [Vec<RuleId>; Side::ALL.len()] = Default::default();
        for ahead in Side::ALL {
            let mut ways = self.terms.front(&sum, behind, ahead)?;
            for &(rule, until) in &stoppable {
                self.stop(&mut ways, (rule, until), behind, ahead)?;
            }
            let only = self.terms.met_anchor.then_some(ahead);
            matches[ahead as usize] = self.distribute(ways, only, &mut sums)?;
            // Up to its first anchor the search is the same for every side.
            if only.is_none() {
                let shared = matches[ahead as usize].clone();
                matches.fill(shared);
                break;
            }
        }
        for &(rule, _) in &stoppable {
            for sum in &mut sums {
                self.terms.budget.spend(1 + sum.len())?;
                if !sum.iter().any(|&term| self.owner(term) == Some(rule)) {
                    sum.retain(|term| self.terms.all[term.index()].rule != rule);
                }
            }
        }
        let mut next = vec![Residual::EMPTY; classes.len()];
        let mut last = 0;
        for (class, sum) in sums.iter().enumerate() {
            if sum.is_empty() {
                continue;
            }
            let side = classes[class].side;
            let repeats = last < class && sums[last] == *sum && classes[last].side == side;
            next[class] = if repeats { next[last] } else { self.residual(sum.clone(), side)? };
            last = class;
        }
        self.terms.budget.spend(2 * classes.len())?;
        self.derivatives.resize(self.residuals.len(), None);
        Ok(self.derivatives[residual.index()]
            .insert(Rc::new(Derivatives { next, matches }))
            .clone())
    }

    /// The rule whose own pattern a term is part of.
    fn owner(&self, term: TermId) -> Option<RuleId> {
        let term = &self.terms.all[term.index()];
        (term.purpose != Purpose::Lookahead).then_some(term.rule)
    }

    /// Takes from `ways` what a rule's `until` forbids, and begins that pattern anew.
    fn stop(
        &mut self,
        ways: &mut Vec<Way>,
        (rule, until): (RuleId, TermId),
        behind: Side,
        ahead: Side,
    ) -> Result<(), Fault> {
        let met_anchor = self.terms.met_anchor;
        let fresh = self.terms.front(&[until], behind, ahead)?;
        self.terms.met_anchor |= met_anchor;
        let stops =
            |way: &Way| (way.rule, way.purpose, way.step) == (rule, Purpose::Lookahead, None);
        if ways.iter().any(stops) {
            ways.retain(|way| way.rule != rule);
        } else if fresh.iter().any(stops) {
            ways.retain(|way| way.rule != rule || way.step.is_none());
        } else {
            ways.extend(fresh);
        }
        Ok(())
    }

    /// Adds each way to the sums of its classes (of one side only), and gives the rules that match.
    fn distribute(
        &mut self,
        mut ways: Vec<Way>,
        only: Option<Side>,
        sums: &mut [Vec<TermId>],
    ) -> Result<Vec<RuleId>, Fault> {
        let Terms { grammar, classes, all: terms, budget, .. } = &mut self.terms;
        let ordered = |term: TermId| terms[term.index()].purpose == Purpose::Preferred;
        // Equal residuals must be equal lists, so terms are sorted where order has no meaning.
        order::by_key(&mut ways, |way| {
            let rest = way.step.map(|(_, rest)| rest).filter(|&rest| !ordered(rest));
            (Reverse(grammar.rules[way.rule.index()].priority), way.rule, rest)
        });
        let mut matches = Vec::new();
        for way in ways {
            let Some((set, rest)) = way.step else {
                matches.push(way.rule);
                continue;
            };
            let (ordered, mut steps) = (ordered(rest), 8);
            for &class in &classes.members[set] {
                let sum = &mut sums[class];
                let known = if ordered { sum.contains(&rest) } else { sum.last() == Some(&rest) };
                steps += 1 + if ordered { sum.len() / 8 } else { 0 };
                if !known && only.is_none_or(|side| side == classes.all[class].side) {
                    sum.push(rest);
                }
            }
            budget.spend(steps)?;
        }
        Ok(matches)
    }

    pub fn is_conditional(&self, rule: RuleId) -> bool {
        self.terms.grammar.rules[rule.index()].has_context()
    }

    /// What a match of `rule` in `residual` requires of the input after the next character, which
    /// is of `class`, or `None` at the end. The result is `None` if the match does not count.
    pub fn condition(
        &mut self,
        rule: RuleId,
        residual: Residual,
        class: Option<usize>,
    ) -> Result<Option<Condition>, Fault> {
        if !self.is_conditional(rule) {
            return Ok(Some(Condition::HOLDS));
        }
        let (mut runs, behind) = self.residuals.items[residual.index()].clone();
        runs.retain(|&term| {
            self.terms.all[term.index()].rule == rule && self.owner(term).is_none()
        });
        let Wholes { followed_by, not_followed_by, until, .. } = self.wholes[rule.index()];
        let required = followed_by.map(|term| self.residual(vec![term], behind)).transpose()?;
        let forbidden = [
            self.residual(not_followed_by.as_slice().to_vec(), behind)?,
            self.residual(runs, behind)?,
        ];
        let mut after = self.advance(Condition { required, forbidden }, class)?;
        let has_one_match =
            until.is_none() && self.terms.grammar.rules[rule.index()].pattern.is_lazy();
        if let (Some(after), Some(class), true) = (&mut after, class, has_one_match) {
            // The rule's remaining terms are those that it prefers to this match.
            let next = self.derive(residual)?.next[class];
            let (mut sum, behind) = self.residuals.items[next.index()].clone();
            sum.retain(|term| self.terms.all[term.index()].rule == rule);
            after.forbidden[1] = self.residual(sum, behind)?;
        }
        Ok(after)
    }

    /// The condition after a character of `class`, or at the end. `None` if it has failed.
    pub fn advance(
        &mut self,
        mut condition: Condition,
        class: Option<usize>,
    ) -> Result<Option<Condition>, Fault> {
        let ahead = class.map_or(Side::Nothing, |class| self.terms.classes.all[class].side);
        let mut unless_matched = |residual| {
            let derivatives = self.derive(residual)?;
            let next = class.map_or(Residual::EMPTY, |class| derivatives.next[class]);
            Ok(derivatives.matches[ahead as usize].is_empty().then_some(next))
        };
        for forbidden in &mut condition.forbidden {
            let Some(next) = unless_matched(*forbidden)? else { return Ok(None) };
            *forbidden = next;
        }
        if let Some(required) = condition.required {
            condition.required = unless_matched(required)?;
        }
        Ok((condition.required != Some(Residual::EMPTY)).then_some(condition))
    }
}
