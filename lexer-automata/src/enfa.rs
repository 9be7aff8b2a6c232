//! From regular expressions to an NFA with ε-moves (Nipkow, section 4).
//!
//! Each expression is built in front of the state that follows it. For `ab*`:
//!
//! ```text
//! 3 --a--> 1 --ε--> 0 (accept)
//!          1 --ε--> 2 --b--> 1
//! ```
//!
//! The ε-moves of a state are in order of preference, which lazy quantifiers and groups need.
//! Repetitions have the shapes that give the preferences of the `regex` crate.

use crate::charset::CharSet;
use crate::gather::Gather;
use crate::ids::id;
use crate::interner::{Interner, Map};
use crate::limits::blame;
use crate::look::Guard;
use crate::pattern::{Expr, Greed, Look};
use crate::{Grammar, Limit, Pattern, Rule, RuleId, TooLarge};

id! {
    /// A state of the ε-NFA.
    EnfaId
}
id! {
    /// A place in [`Enfa::sets`].
    SetId
}
id! {
    /// One end of a group: twice its place in [`Rule::groups`], plus 1 for its end.
    Slot
}

/// A state of the ε-NFA, with its moves.
#[derive(Clone, Debug)]
pub enum State {
    /// A move on any character of the set.
    Step(SetId, EnfaId),
    /// ε-moves, the earlier preferred.
    Fork(Vec<EnfaId>),
    /// An ε-move that is open where the anchor holds.
    Look(Look, EnfaId),
    /// An ε-move that notes the position.
    Mark(Slot, EnfaId),
    /// The pattern has matched.
    Accept,
}

/// Where the automata of one rule's patterns begin.
#[derive(Clone, Copy, Debug)]
pub struct Starts<Id> {
    /// That of the text that the rule consumes.
    pub pattern: Id,
    /// That of [`Rule::followed_by`].
    pub followed_by: Option<Id>,
    /// That of [`Rule::not_followed_by`].
    pub not_followed_by: Option<Id>,
    /// That of [`Rule::until`].
    pub until: Option<Id>,
}

/// An NFA with ε-moves. Rules share no states.
#[derive(Debug)]
pub struct Enfa {
    /// The states.
    pub states: Vec<State>,
    /// For each rule, where it begins.
    pub starts: Vec<Starts<EnfaId>>,
    /// The distinct sets that label moves.
    pub sets: Vec<CharSet>,
    /// The distinct anchors in use.
    pub(crate) guards: Vec<Guard>,
}

pub(crate) fn from_rules(grammar: &Grammar) -> Result<Enfa, TooLarge> {
    let size = |rule: &Rule| {
        rule.lookaheads()
            .fold(rule.pattern.size(), |sum, pattern| sum.saturating_add(pattern.size()))
    };
    let total = grammar.rules.iter().map(size).fold(0, usize::saturating_add);
    let largest: RuleId = blame(grammar.rules.iter().map(size));
    grammar.limits.check(Limit::NfaStates, total, largest)?;

    let mut builder = Builder {
        states: Vec::new(),
        sets: Interner::new(),
        seen: Map::new(),
        guards: Interner::new(),
        groups: &[],
    };
    let starts = grammar.rules.iter().map(|rule| builder.rule(rule)).gather();
    Ok(Enfa {
        states: builder.states,
        starts,
        sets: builder.sets.items,
        guards: builder.guards.items,
    })
}

struct Builder<'a> {
    states: Vec<State>,
    sets: Interner<CharSet>,
    seen: Map<usize, SetId>,
    guards: Interner<Guard>,
    groups: &'a [String],
}

impl<'a> Builder<'a> {
    fn rule(&mut self, rule: &'a Rule) -> Starts<EnfaId> {
        let mut whole = |pattern: &Pattern, groups| {
            self.groups = groups;
            let accept = self.add(State::Accept);
            self.before(pattern, accept)
        };
        Starts {
            pattern: whole(&rule.pattern, &rule.groups),
            followed_by: rule.followed_by.as_ref().map(|context| whole(context, &[])),
            not_followed_by: rule.not_followed_by.as_ref().map(|context| whole(context, &[])),
            until: rule.until.as_ref().map(|stop| whole(stop, &[])),
        }
    }

    fn add(&mut self, state: State) -> EnfaId {
        self.states.push(state);
        EnfaId::new(self.states.len() - 1)
    }

    /// A state from which the matches of `pattern` lead to `next`.
    fn before(&mut self, pattern: &Pattern, next: EnfaId) -> EnfaId {
        match pattern.expr() {
            Expr::Set(set) => {
                let intern = || SetId::new(self.sets.intern(set));
                let id = *self.seen.get_or_insert_with(&set.address(), intern);
                self.add(State::Step(id, next))
            }
            Expr::Look(look) => {
                self.guards.intern(&Guard::of(*look));
                self.add(State::Look(*look, next))
            }
            Expr::Concat(parts) => parts.iter().rfold(next, |next, part| self.before(part, next)),
            Expr::Alt(parts) => {
                let branches = parts.iter().map(|part| self.before(part, next)).gather();
                self.add(State::Fork(branches))
            }
            Expr::Group { name, body } => {
                match self.groups.iter().position(|group| group == name) {
                    Some(group) => {
                        let end = self.add(State::Mark(Slot::new(2 * group + 1), next));
                        let inside = self.before(body, end);
                        self.add(State::Mark(Slot::new(2 * group), inside))
                    }
                    None => self.before(body, next),
                }
            }
            &Expr::Repeat { ref body, min, max, greed } => {
                let (rest, copies) = match max {
                    Some(max) => (self.at_most(body, max - min, greed, next), min),
                    None => (self.unbounded(body, min, greed, next), min.saturating_sub(1)),
                };
                (0..copies).fold(rest, |next, _| self.before(body, next))
            }
        }
    }

    /// `body{0,count}`, as `(body(body)?)?`.
    fn at_most(&mut self, body: &Pattern, count: u32, greed: Greed, next: EnfaId) -> EnfaId {
        (0..count).fold(next, |more, _| {
            let again = self.before(body, more);
            self.add(choice(again, next, greed))
        })
    }

    /// `body*` if `min` is 0, else `body+`.
    fn unbounded(&mut self, body: &Pattern, min: u32, greed: Greed, next: EnfaId) -> EnfaId {
        let fork = self.add(State::Accept);
        let again = self.before(body, fork);
        self.states[fork.index()] = choice(again, next, greed);
        match min {
            // As `(body+)?`, so that an empty round of the body counts as a way out of the loop.
            0 if body.is_nullable() => self.add(choice(again, next, greed)),
            0 => fork,
            _ => again,
        }
    }
}

fn choice(again: EnfaId, leave: EnfaId, greed: Greed) -> State {
    State::Fork(match greed {
        Greed::Greedy => vec![again, leave],
        Greed::Lazy => vec![leave, again],
    })
}
