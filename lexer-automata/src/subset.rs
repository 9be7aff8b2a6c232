//! The subset construction (Jiang and Li, algorithm N2D; Nipkow's `nae2da`).
//!
//! A DFA state is the set of NFA states that some text leads to. For the rules `if` (states 0 to
//! 2) and `[a-z]+` (3 and 4):
//!
//! ```text
//! {0,3} --i--> {1,4} --f--> {2,4}      both rules accept in {2,4}, and the first wins
//! ```
//!
//! The states of a lazy rule stay in order of preference. When one accepts, those after it are
//! dropped, so the rule's last match is the one that the `regex` crate would find.
//!
//! A rule with `until` begins a run of that pattern at each character that it takes, and a subset
//! holds those runs' states after the rule's own. Once one accepts, the rule is out. Those that are
//! still going when the rule matches become a condition, as `not_followed_by` would.

use crate::alphabet::{Alphabet, Symbol};
use crate::context::{self, Condition, ContextId};
use crate::dfa::{Accept, Candidate, Dfa, StateId};
use crate::gather::Gather;
use crate::interner::Interner;
use crate::limits::blame;
use crate::look::{Guard, Kind, Kinds};
use crate::nfa::{Nfa, NfaId, Target};
use crate::{Grammar, Limit, ModeId, RuleId, TooLarge};

/// Every rule that matches in one DFA state, winner or not, in order of precedence.
pub(crate) struct Contest {
    /// One list whatever follows, or one for each next symbol and one for the end.
    pub lists: Vec<Vec<Candidate>>,
    /// The last step of a shortest way to the state.
    pub reached_by: Option<(StateId, Symbol)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    states: Vec<u32>,
    /// The kind of the last character, where an anchor or a condition may ask for it.
    behind: Kind,
    /// No character has been read, and the empty match does not count.
    initial: bool,
}

pub(crate) fn determinize(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
) -> Result<(Dfa, Vec<Contest>), TooLarge> {
    let most_work = grammar.limits.of(Limit::Work);
    let is_lazy = |state: NfaId| {
        let rule = nfa.states[state.index()].rule.index();
        grammar.rules[rule].pattern.is_lazy()
            && nfa.starts[rule].until.is_none_or(|run| state < run)
    };
    let mut builder = Builder {
        grammar,
        alphabet,
        nfa,
        lazy: (0..nfa.states.len()).map(NfaId::new).map(is_lazy).gather(),
        subsets: Interner::new(),
        contests: Vec::new(),
        contexts: context::Builder::new(alphabet, nfa, most_work),
        next: Vec::new(),
        targets: vec![Vec::new(); alphabet.size()],
        work: 0,
        most_work,
    };
    builder.state(Vec::new(), Kind::Other, None);
    let starts = (0..grammar.modes).map(|mode| builder.starts(ModeId::new(mode))).gather();
    let mut state = StateId(0);
    while state.index() < builder.subsets.len() {
        builder.expand(state);
        builder.check_limits()?;
        state.0 += 1;
    }
    while builder.contexts.expand() {
        builder.check_limits()?;
    }

    let Builder { contexts, mut contests, next, .. } = builder;
    let (contexts, renamed) = contexts.finish();
    let mut accepts = Vec::new();
    for contest in &mut contests {
        for list in &mut contest.lists {
            list.retain_mut(|candidate| {
                candidate.context = renamed[candidate.context.index()];
                candidate.context != ContextId::FAILS
            });
        }
        accepts.push(decide(contest));
    }
    Ok((Dfa { symbols: alphabet.size(), next, accepts, starts, contexts }, contests))
}

/// The candidates that an earlier one does not always beat.
fn contenders(list: &[Candidate]) -> Vec<Candidate> {
    let sure = list.iter().position(|candidate| candidate.context == ContextId::HOLDS);
    let mut kept = list[..sure.map_or(list.len(), |place| place + 1)].to_vec();
    if kept.len() > 1 {
        let mut asked = Interner::new();
        kept.retain(|candidate| asked.insert(&candidate.context));
    }
    kept
}

fn decide(contest: &Contest) -> Accept {
    let lists = contest.lists.iter().map(|list| contenders(list)).gather();
    match lists.first().map_or(&[][..], Vec::as_slice) {
        first if lists.iter().any(|list| list != first) => Accept::Depends(lists),
        [] => Accept::Never,
        // Every condition is decided at the end of the input, so this one holds in every list.
        [winner, ..] => Accept::Always(winner.rule),
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    alphabet: &'a Alphabet,
    nfa: &'a Nfa,
    /// For each NFA state, whether it belongs to a lazy pattern of a rule.
    lazy: Vec<bool>,
    subsets: Interner<Subset>,
    contests: Vec<Contest>,
    contexts: context::Builder<'a>,
    next: Vec<u32>,
    /// For each symbol, where it leads from the subset at hand.
    targets: Vec<Vec<u32>>,
    work: usize,
    /// One state can cost more than this. It is then left unfinished, since an error follows.
    most_work: usize,
}

impl Builder<'_> {
    fn starts(&mut self, mode: ModeId) -> [StateId; Kind::COUNT] {
        let mut states = Vec::new();
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            if rule.modes.contains(&mode) {
                states.push(self.nfa.starts[index].pattern.0);
            }
        }
        states.sort_unstable();
        Kind::ALL.map(|behind| self.state(states.clone(), behind, None))
    }

    fn state(
        &mut self,
        mut states: Vec<u32>,
        behind: Kind,
        reached_by: Option<(StateId, Symbol)>,
    ) -> StateId {
        self.canonicalize(&mut states);
        let looks_behind = |&state: &u32| {
            let state = &self.nfa.states[state as usize];
            state.guarded || self.grammar.rules[state.rule.index()].has_context()
        };
        let behind = if behind != Kind::Other && states.iter().any(looks_behind) {
            behind
        } else {
            Kind::Other
        };
        // Hashing and storing a subset costs as much as several moves.
        self.work += 16 + 2 * states.len();
        let initial = reached_by.is_none() && !states.is_empty();
        let state = self.subsets.intern(&Subset { states, behind, initial });
        if state == self.contests.len() {
            self.contests.push(Contest { lists: Vec::new(), reached_by });
        }
        StateId::new(state)
    }

    /// Drops repeats, and sorts the states of each rule in which order has no meaning.
    fn canonicalize(&mut self, states: &mut Vec<u32>) {
        if states.is_sorted_by(|a, b| a < b) {
            return;
        }
        self.work += 4 * states.len();
        if !states.iter().any(|&state| self.lazy[state as usize]) {
            states.sort_unstable();
            states.dedup();
            return;
        }
        self.work += 8 * states.len();
        let mut seen = Interner::new();
        states.retain(|&state| seen.insert(&state));
        let rule = |state: u32| self.nfa.states[state as usize].rule;
        let is_one_part = |&a: &u32, &b: &u32| {
            rule(a) == rule(b) && self.lazy[a as usize] == self.lazy[b as usize]
        };
        for part in states.chunk_by_mut(is_one_part) {
            if !self.lazy[part[0] as usize] {
                part.sort_unstable();
            }
        }
    }

    fn expand(&mut self, state: StateId) {
        let subset = self.subsets.items[state.index()].clone();
        let matches = self.follow_moves(&subset);
        if !subset.initial {
            self.contests[state.index()].lists = self.candidates(&matches, &subset);
        }
        let mut targets = std::mem::take(&mut self.targets);
        let kinds = &self.alphabet.kinds[..];
        // Neighbouring symbols mostly lead to the same subset, which saves looking it up.
        let mut last: (&[u32], Kind, StateId) = (&[], Kind::Other, StateId::DEAD);
        for (symbol, states) in targets.iter().enumerate() {
            if states.is_empty() || self.work > self.most_work {
                self.next.push(StateId::DEAD.0);
                continue;
            }
            if last.0 != states.as_slice() || last.1 != kinds[symbol] {
                let target =
                    self.state(states.clone(), kinds[symbol], Some((state, Symbol::new(symbol))));
                last = (states, kinds[symbol], target);
            }
            self.next.push(last.2.0);
        }
        targets.iter_mut().for_each(Vec::clear);
        self.targets = targets;
    }

    /// Fills `targets`, and gives the rules that match here, each with the kinds that may follow.
    fn follow_moves(&mut self, subset: &Subset) -> Vec<(RuleId, Kinds)> {
        let (nfa, mut matches) = (self.nfa, Vec::new());
        let rule = |state: u32| nfa.states[state as usize].rule;
        for states in subset.states.chunk_by(|&a, &b| rule(a) == rule(b)) {
            let Some(until) = nfa.starts[rule(states[0]).index()].until else {
                self.step(states, subset.behind, Guard::NEVER, Guard::NEVER, &mut matches);
                continue;
            };
            let (own, mut runs): (Vec<_>, Vec<_>) = states.iter().partition(|&&id| id < until.0);
            let (stopped, barred) = (self.accepting(&runs), self.accepting(&[until.0]));
            let before = self.targets.iter().map(Vec::len).gather();
            self.step(&own, subset.behind, stopped, stopped.or(barred), &mut matches);
            let after = self.targets.iter().map(Vec::len).gather();
            runs.push(until.0);
            self.step(&runs, subset.behind, Guard::ALWAYS, Guard::NEVER, &mut matches);
            // The runs are of no account where the rule itself does not go on.
            for (symbol, targets) in self.targets.iter_mut().enumerate() {
                if before[symbol] == after[symbol] {
                    targets.truncate(before[symbol]);
                }
            }
            self.work += 4 * before.len();
        }
        matches
    }

    /// The positions at which one of `states` accepts.
    fn accepting(&self, states: &[u32]) -> Guard {
        let mut accepting = Guard::NEVER;
        for &state in states {
            for step in &self.nfa.states[state as usize].moves {
                if matches!(step.target, Target::Accept) {
                    accepting = accepting.or(step.guard);
                }
            }
        }
        accepting
    }

    /// Takes the moves of some states of one rule, except at the positions given.
    fn step(
        &mut self,
        states: &[u32],
        behind: Kind,
        mut no_match: Guard,
        mut no_step: Guard,
        matches: &mut Vec<(RuleId, Kinds)>,
    ) {
        let (targets, kinds) = (&mut self.targets[..], &self.alphabet.kinds[..]);
        for &id in states {
            let state = &self.nfa.states[id as usize];
            for step in &state.moves {
                let Target::Step(set, target) = step.target else {
                    matches.push((state.rule, step.guard.without(no_match).ahead(behind)));
                    if self.lazy[id as usize] {
                        (no_match, no_step) = (no_match.or(step.guard), no_step.or(step.guard));
                    }
                    continue;
                };
                let ahead = step.guard.without(no_step).ahead(behind);
                let symbols = self.alphabet.members(set);
                self.work += 2 + symbols.len();
                if self.work > self.most_work {
                    return;
                }
                for symbol in symbols {
                    if ahead.contains(kinds[symbol.index()]) {
                        targets[symbol.index()].push(target.0);
                    }
                }
            }
        }
    }

    fn candidates(&mut self, matches: &[(RuleId, Kinds)], subset: &Subset) -> Vec<Vec<Candidate>> {
        let rules = &self.grammar.rules;
        if matches.iter().all(|(rule, ahead)| ahead.is_all() && !rules[rule.index()].has_context())
        {
            let sure = |&(rule, _): &(RuleId, Kinds)| Candidate { rule, context: ContextId::HOLDS };
            return vec![matches.iter().map(sure).gather()];
        }
        self.work += 4 * matches.len() * self.alphabet.size();
        if self.work > self.most_work {
            return Vec::new();
        }
        let mut lists = Vec::new();
        for ahead in self.alphabet.neighbours() {
            let mut list = Vec::new();
            for &(rule, kinds) in matches {
                if kinds.contains(self.alphabet.kind_or_edge(ahead)) {
                    list.push(Candidate { rule, context: self.condition(rule, subset, ahead) });
                }
            }
            lists.push(list);
        }
        lists
    }

    /// What is left of the condition of `rule` after the character that follows its match.
    fn condition(&mut self, rule: RuleId, subset: &Subset, ahead: Option<Symbol>) -> ContextId {
        if !self.grammar.rules[rule.index()].has_context() {
            return ContextId::HOLDS;
        }
        let starts = self.nfa.starts[rule.index()];
        let required = starts.followed_by.map(|start| vec![start]);
        let mut forbidden = starts.not_followed_by.as_slice().to_vec();
        let add_own = |states: &[u32], first: NfaId, list: &mut Vec<NfaId>| {
            for &state in states {
                if state >= first.0 && self.nfa.states[state as usize].rule == rule {
                    list.push(NfaId(state));
                }
            }
        };
        if let Some(until) = starts.until {
            add_own(&subset.states, until, &mut forbidden);
        }
        let whole = Condition { required, forbidden, behind: subset.behind };
        let Some(mut rest) = self.contexts.step(&whole, ahead) else { return ContextId::FAILS };
        let has_one_match = self.lazy[starts.pattern.index()] && starts.until.is_none();
        if let Some(symbol) = ahead.filter(|_| has_one_match) {
            // A lazy rule has one match. It is this one only if no preferred one comes later.
            add_own(&self.targets[symbol.index()], starts.pattern, &mut rest.forbidden);
        }
        self.contexts.state(rest)
    }

    fn check_limits(&self) -> Result<(), TooLarge> {
        let limits = self.grammar.limits;
        // The dead state and the two verdicts are always there.
        let states = self.subsets.len() + self.contexts.conditions.len() - 3;
        let limit = if states > limits.of(Limit::DfaStates) {
            Limit::DfaStates
        } else if states * self.alphabet.size() > limits.of(Limit::Transitions) {
            Limit::Transitions
        } else if self.work + self.contexts.work > self.most_work {
            Limit::Work
        } else {
            return Ok(());
        };
        Err(TooLarge { rule: self.culprit(limit), limit, limits })
    }

    /// The rule that would have the most states alone, or the most work, judged by the latest ones.
    fn culprit(&self, limit: Limit) -> RuleId {
        const SAMPLE: usize = 500;
        let rule = |state: u32| self.nfa.states[state as usize].rule;
        let mut parts = vec![Interner::new(); self.grammar.rules.len()];
        let mut note = |states: &[u32]| {
            for part in states.chunk_by(|&a, &b| rule(a) == rule(b)) {
                parts[rule(part[0]).index()].insert(&part.to_vec());
            }
        };
        let (subsets, conditions) = (&self.subsets.items, &self.contexts.conditions.items);
        for subset in &subsets[subsets.len().saturating_sub(SAMPLE)..] {
            note(&subset.states);
        }
        for condition in &conditions[conditions.len().saturating_sub(SAMPLE)..] {
            let mut states = condition.required.clone().unwrap_or_default();
            states.extend_from_slice(&condition.forbidden);
            note(&states.iter().map(|state| state.0).gather());
        }
        if limit != Limit::Work {
            return blame(parts.iter().map(Interner::len));
        }
        blame((0..parts.len()).map(|rule| {
            let (parts, starts) = (&parts[rule], self.nfa.starts[rule]);
            let moves = |state: u32| self.nfa.states[state as usize].moves.len();
            let of = |start: Option<NfaId>| start.map_or(0, |start| moves(start.0));
            let mut work = of(starts.followed_by) + of(starts.not_followed_by) + of(starts.until);
            for part in &parts.items {
                for &state in part {
                    work += moves(state);
                }
            }
            work
        }))
    }
}
