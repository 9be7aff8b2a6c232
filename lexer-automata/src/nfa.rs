//! ε-removal (Jiang and Li, algorithm Ne2N).
//!
//! A state gets the moves of all the states in its ε-closure. The ε-NFA of `ab*` becomes:
//!
//! ```text
//! 0 --a--> 1     1 --b--> 1     1 accepts
//! ```
//!
//! The closure is walked depth first, so the moves stay in order of preference. The anchors and
//! group marks on the way to a move become its guard and its marks.

use crate::enfa::{self, Enfa, EnfaId, SetId, Slot, Starts};
use crate::ids::id;
use crate::limits::blame;
use crate::look::Guard;
use crate::{Grammar, Limit, RuleId, TooLarge};

id! {
    /// A state of the NFA. The states of one pattern are numbered together, from its start, and
    /// patterns are in the order of their rules' precedence.
    NfaId
}

/// Where a move leads.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// Over one character of the set, to a state.
    Step(SetId, NfaId),
    /// Nowhere: the pattern matches here.
    Accept,
}

/// A way to leave a state.
#[derive(Clone, Debug)]
pub struct Move {
    /// Where the move is open.
    pub guard: Guard,
    /// The ends of groups that lie at this position if the move is taken.
    pub marks: Vec<Slot>,
    /// Where it leads.
    pub target: Target,
}

/// A state of the NFA.
#[derive(Debug)]
pub struct State {
    /// The rule to which it belongs.
    pub rule: RuleId,
    /// Its moves, the earlier preferred.
    pub moves: Vec<Move>,
    /// Whether any move has a guard.
    pub(crate) guarded: bool,
}

/// An NFA without ε-moves.
#[derive(Debug)]
pub struct Nfa {
    /// The states.
    pub states: Vec<State>,
    /// For each rule, where it begins.
    pub starts: Vec<Starts<NfaId>>,
}

pub(crate) fn remove_epsilons(grammar: &Grammar, enfa: &Enfa) -> Result<Nfa, TooLarge> {
    let mut remover = Remover {
        grammar,
        enfa,
        states: Vec::new(),
        origins: Vec::new(),
        renamed: vec![None; enfa.states.len()],
        visited: vec![(None, Guard::NEVER); enfa.states.len()],
        guards: vec![None; enfa.states.len()],
        costs: vec![0; grammar.rules.len()],
        cost: 0,
    };
    let unset = Starts { pattern: NfaId(0), followed_by: None, not_followed_by: None, until: None };
    let mut starts = vec![unset; grammar.rules.len()];
    for rule in grammar.precedence() {
        let old = enfa.starts[rule.index()];
        let mut convert = |start| remover.pattern(rule, start);
        starts[rule.index()] = Starts {
            pattern: convert(old.pattern)?,
            followed_by: old.followed_by.map(&mut convert).transpose()?,
            not_followed_by: old.not_followed_by.map(&mut convert).transpose()?,
            until: old.until.map(&mut convert).transpose()?,
        };
    }
    Ok(Nfa { states: remover.states, starts })
}

struct Remover<'a> {
    grammar: &'a Grammar,
    enfa: &'a Enfa,
    states: Vec<State>,
    /// The ε-NFA state of each NFA state. Those past the end of `states` are the work list.
    origins: Vec<EnfaId>,
    renamed: Vec<Option<NfaId>>,
    /// The closure that last reached each state, and at which positions.
    visited: Vec<(Option<EnfaId>, Guard)>,
    /// The guard of each anchor that has been met, which is slow to work out.
    guards: Vec<Option<Guard>>,
    costs: Vec<usize>,
    cost: usize,
}

impl Remover<'_> {
    fn pattern(&mut self, rule: RuleId, start: EnfaId) -> Result<NfaId, TooLarge> {
        let start = self.rename(start);
        while let Some(&origin) = self.origins.get(self.states.len()) {
            let before = self.cost;
            let moves = self.closure(origin);
            let guarded = moves.iter().any(|step| step.guard != Guard::ALWAYS);
            self.states.push(State { rule, moves, guarded });
            self.costs[rule.index()] += self.cost - before;
            if self.cost > self.grammar.limits.of(Limit::Transitions) {
                let (rule, limits) = (blame(self.costs.iter().copied()), self.grammar.limits);
                return Err(TooLarge { rule, limit: Limit::Transitions, limits });
            }
        }
        Ok(start)
    }

    fn rename(&mut self, state: EnfaId) -> NfaId {
        *self.renamed[state.index()].get_or_insert_with(|| {
            self.origins.push(state);
            NfaId::new(self.origins.len() - 1)
        })
    }

    fn closure(&mut self, origin: EnfaId) -> Vec<Move> {
        let mut moves = Vec::new();
        let mut stack = vec![(origin, Guard::ALWAYS, Vec::new())];
        while let Some((state, guard, mut marks)) = stack.pop() {
            self.cost += 1 + marks.len();
            let visited = &mut self.visited[state.index()];
            let earlier = if visited.0 == Some(origin) { visited.1 } else { Guard::NEVER };
            let guard = guard.without(earlier);
            *visited = (Some(origin), earlier.or(guard));
            if guard == Guard::NEVER {
                continue;
            }
            match &self.enfa.states[state.index()] {
                enfa::State::Step(set, next) => {
                    let target = Target::Step(*set, self.rename(*next));
                    moves.push(Move { guard, marks, target });
                }
                enfa::State::Accept => moves.push(Move { guard, marks, target: Target::Accept }),
                enfa::State::Fork(branches) => {
                    for &next in branches.iter().rev() {
                        stack.push((next, guard, marks.clone()));
                    }
                }
                enfa::State::Look(look, next) => {
                    let own = self.guards[state.index()].get_or_insert_with(|| Guard::of(*look));
                    stack.push((*next, guard.and(*own), marks))
                }
                enfa::State::Mark(slot, next) => {
                    marks.push(*slot);
                    stack.push((*next, guard, marks));
                }
            }
        }
        moves
    }
}
