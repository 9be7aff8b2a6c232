//! The DFA that decides `followed_by` and `not_followed_by`.
//!
//! A condition is a language: the rests of the input for which it holds. `followed_by = "ab"` is
//! `ab` and then anything, so it gives these states, where any other move leads to `FAILS`:
//!
//! ```text
//! 2 --a--> 3 --b--> HOLDS
//! ```
//!
//! After minimisation `FAILS` is the one state that can no longer hold, and `HOLDS` the one that
//! can no longer fail, so a scan reads no further than it must.

use crate::alphabet::{Alphabet, Symbol};
use crate::gather::Gather;
use crate::hopcroft;
use crate::ids::id;
use crate::interner::Interner;
use crate::look::Kind;
use crate::nfa::{Nfa, NfaId, Target};
use crate::order;

id! {
    /// A state of [`Contexts`].
    ContextId
}

impl ContextId {
    /// The condition fails, whatever follows.
    pub const FAILS: Self = Self(0);
    /// The condition holds, whatever follows.
    pub const HOLDS: Self = Self(1);
}

/// The minimal DFA of all the conditions of a grammar.
#[derive(Clone, Debug)]
pub struct Contexts {
    symbols: usize,
    next: Vec<u32>,
    /// For each state, whether the condition holds if the input ends there.
    pub holds_at_end: Vec<bool>,
}

impl Contexts {
    /// The state after one more character, or the verdict at the end of the input (`None`).
    pub fn next(&self, state: ContextId, ahead: Option<Symbol>) -> ContextId {
        match ahead {
            Some(symbol) => ContextId(self.next[state.index() * self.symbols + symbol.index()]),
            None if self.holds_at_end[state.index()] => ContextId::HOLDS,
            None => ContextId::FAILS,
        }
    }
}

/// A state of the subset construction for conditions.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Condition {
    /// One of these must come to accept. `None` once one has, or if nothing is required.
    pub required: Option<Vec<NfaId>>,
    /// None of these may come to accept.
    pub forbidden: Vec<NfaId>,
    pub behind: Kind,
}

pub(crate) struct Builder<'a> {
    alphabet: &'a Alphabet,
    nfa: &'a Nfa,
    pub conditions: Interner<Condition>,
    built: Contexts,
    pub work: usize,
    /// Past this every condition fails at once, since an error follows.
    most_work: usize,
}

impl<'a> Builder<'a> {
    pub fn new(alphabet: &'a Alphabet, nfa: &'a Nfa, most_work: usize) -> Self {
        let mut conditions = Interner::new();
        let mut add = |required| {
            conditions.intern(&Condition { required, forbidden: Vec::new(), behind: Kind::Other })
        };
        add(Some(Vec::new()));
        add(None);
        let built =
            Contexts { symbols: alphabet.size(), next: Vec::new(), holds_at_end: Vec::new() };
        Self { alphabet, nfa, conditions, built, work: 0, most_work }
    }

    pub fn state(&mut self, mut condition: Condition) -> ContextId {
        if condition.required.as_ref().is_some_and(Vec::is_empty) {
            return ContextId::FAILS;
        }
        if let Some(required) = &mut condition.required {
            order::into_set(required);
        }
        order::into_set(&mut condition.forbidden);
        let is_guarded =
            |states: &Vec<NfaId>| states.iter().any(|state| self.nfa.states[state.index()].guarded);
        if !condition.required.iter().any(is_guarded) && !is_guarded(&condition.forbidden) {
            condition.behind = Kind::Other;
        }
        ContextId::new(self.conditions.intern(&condition))
    }

    /// What is left of a condition after one character, or at the end. `None` if it has failed.
    pub fn step(&mut self, condition: &Condition, ahead: Option<Symbol>) -> Option<Condition> {
        let kind = self.alphabet.kind_or_edge(ahead);
        // Allocating and interning the result costs as much as many moves.
        self.work += 16;
        if self.work > self.most_work {
            return None;
        }
        let mut step_unless_matched = |states: &[NfaId]| {
            let mut targets = Vec::new();
            for state in states {
                for step in &self.nfa.states[state.index()].moves {
                    if !step.guard.ahead(condition.behind).contains(kind) {
                        continue;
                    }
                    self.work += 4;
                    let Target::Step(set, target) = step.target else { return None };
                    let members = self.alphabet.members(set);
                    if ahead.is_some_and(|symbol| members.binary_search(&symbol).is_ok()) {
                        targets.push(target);
                    }
                }
            }
            Some(targets)
        };
        let forbidden = step_unless_matched(&condition.forbidden)?;
        let required = condition.required.as_deref().and_then(step_unless_matched);
        Some(Condition { required, forbidden, behind: kind })
    }

    /// Fills in the row of one more state. False if none is left.
    pub fn expand(&mut self) -> bool {
        let Some(condition) = self.conditions.items.get(self.built.holds_at_end.len()).cloned()
        else {
            return false;
        };
        for symbol in (0..self.alphabet.size()).map(Symbol::new) {
            let rest = self.step(&condition, Some(symbol));
            let target = rest.map_or(ContextId::FAILS, |rest| self.state(rest));
            self.built.next.push(target.0);
        }
        let holds = self.step(&condition, None).is_some_and(|rest| rest.required.is_none());
        self.built.holds_at_end.push(holds);
        true
    }

    /// The minimal DFA, and the state in it of each state that was handed out.
    pub fn finish(self) -> (Contexts, Vec<ContextId>) {
        let Contexts { symbols, next, holds_at_end } = self.built;
        let colours: Vec<u32> = holds_at_end.iter().map(|&holds| holds.into()).gather();
        let quotient = hopcroft::minimize(&next, symbols, &colours);
        let minimal = Contexts {
            symbols,
            next: quotient.table(&next, symbols),
            holds_at_end: quotient
                .representatives
                .iter()
                .map(|&state| holds_at_end[state])
                .gather(),
        };
        (minimal, quotient.block_of.into_iter().map(ContextId).gather())
    }
}
