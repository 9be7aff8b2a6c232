//! Finds the rules that can never give a token, with an input that shows why.

use crate::alphabet::{Alphabet, Symbol};
use crate::context::ContextId;
use crate::dfa::{Accept, Candidate, Dfa, StateId};
use crate::gather::Gather;
use crate::interner::Interner;
use crate::nfa::{Nfa, Target};
use crate::subset::Contest;
use crate::{Grammar, RuleId};
use std::cell::Cell;

/// A rule that can never give a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Useless {
    /// The rule.
    pub rule: RuleId,
    /// Why not.
    pub reason: Reason,
}

/// Why a rule can never give a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It matches no text.
    MatchesNothing,
    /// It offers the empty string and nothing else.
    OnlyEmpty,
    /// Wherever it matches, another rule wins.
    Beaten {
        /// The rules that win in its place, in ascending order.
        by: Vec<RuleId>,
        /// The characters of a short input on which it loses.
        input: Vec<u32>,
        /// The rule that wins on that input.
        winner: RuleId,
        /// How it wins there.
        defeat: Defeat,
    },
}

/// How a rule loses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Defeat {
    /// To a match of the same length, of a rule that has precedence.
    Tie,
    /// To a longer match.
    Shorter,
}

/// What all the searches past a match may cost together.
const MOST_STEPS: usize = 30_000_000;

pub(crate) fn find(
    grammar: &Grammar,
    alphabet: &Alphabet,
    nfa: &Nfa,
    dfa: &Dfa,
    contests: &[Contest],
) -> Vec<Useless> {
    let judge = Judge { alphabet, dfa, contests, steps_left: Cell::new(MOST_STEPS) };
    let mut wins = vec![false; grammar.rules.len()];
    judge.each_match(&mut |place, rivals, candidate| {
        let wins = &mut wins[candidate.rule.index()];
        *wins = *wins || judge.loss(place, rivals, candidate).is_none();
    });
    if !wins.contains(&false) {
        return Vec::new();
    }

    // These searches are among those that have ended once, so they end again.
    judge.steps_left.set(MOST_STEPS);
    let mut reasons = vec![None; grammar.rules.len()];
    judge.each_match(&mut |place, rivals, candidate| {
        if wins[candidate.rule.index()] {
            return;
        }
        let Some((winner, defeat, after)) = judge.loss(place, rivals, candidate) else { return };
        let reason = reasons[candidate.rule.index()].get_or_insert_with(|| {
            let input = input(alphabet, contests, place.0, &after);
            Reason::Beaten { by: Vec::new(), input, winner, defeat }
        });
        if let Reason::Beaten { by, .. } = reason {
            if let Err(place) = by.binary_search(&winner) {
                by.insert(place, winner);
            }
        }
    });
    let mut useless = Vec::new();
    for rule in 0..wins.len() {
        let first_moves = &nfa.states[nfa.starts[rule].pattern.index()].moves;
        let empty = first_moves.iter().any(|step| matches!(step.target, Target::Accept));
        let reason = match reasons[rule].take() {
            _ if wins[rule] => continue,
            Some(beaten) => beaten,
            None if empty => Reason::OnlyEmpty,
            None => Reason::MatchesNothing,
        };
        useless.push(Useless { rule: RuleId::new(rule), reason });
    }
    useless
}

/// A state, and the symbol after it. `None` is the end of the input.
type Place = (StateId, Option<Symbol>);

/// A match that beats another if its condition holds, and how.
type Rival = (Candidate, Defeat);

struct Judge<'a> {
    alphabet: &'a Alphabet,
    dfa: &'a Dfa,
    contests: &'a [Contest],
    steps_left: Cell<usize>,
}

impl Judge<'_> {
    /// Visits every match, the shorter first, with the matches that have precedence over it.
    fn each_match(&self, visit: &mut dyn FnMut(Place, &[Candidate], Candidate)) {
        for (state, contest) in self.contests.iter().enumerate() {
            for (index, list) in contest.lists.iter().enumerate().rev() {
                let ahead = (index + 1 < contest.lists.len()).then_some(Symbol::new(index));
                for (rank, &candidate) in list.iter().enumerate() {
                    visit((StateId::new(state), ahead), &list[..rank], candidate);
                }
            }
        }
    }

    /// If `candidate` loses however the input goes on: to whom, how, and after which symbols.
    ///
    /// It wins if some rest of the input makes its condition hold, and those of its rivals and of all
    /// longer matches fail. A search that grows too large gives it the benefit of the doubt.
    fn loss(
        &self,
        place: Place,
        rivals: &[Candidate],
        candidate: Candidate,
    ) -> Option<(RuleId, Defeat, Vec<Symbol>)> {
        const MOST_VISITS: usize = 1_000;
        let (state, ahead) = place;
        let Some(first) = ahead else {
            return rivals.first().map(|rival| (rival.rule, Defeat::Tie, Vec::new()));
        };
        self.spend(rivals.len())?;
        let ties = rivals.iter().map(|&rival| (rival, Defeat::Tie)).gather();
        let start = (candidate.context, ties, self.dfa.next(state, first));
        let mut seen = Interner::new();
        seen.intern(&start);
        // The symbols that lead to each of those.
        let mut paths = vec![vec![first]];
        let (mut loss, mut done) = (None, 0);
        while done < seen.len() {
            let (own, rivals, longer) = seen.items[done].clone();
            let path = std::mem::take(&mut paths[done]);
            done += 1;
            if self.dfa.contexts.next(own, None) == ContextId::HOLDS {
                let &(winner, defeat) = self.rivals_after(&rivals, longer, None)?.first()?;
                loss.get_or_insert((winner.rule, defeat, path.clone()));
            }
            let decided = matches!(self.dfa.accept(longer), Accept::Always(_))
                || rivals.iter().any(|(rival, _)| rival.context == ContextId::HOLDS);
            if decided && loss.is_some() {
                continue;
            }
            for symbol in (0..self.alphabet.size()).map(Symbol::new) {
                let own = self.dfa.contexts.next(own, Some(symbol));
                let rivals = self.rivals_after(&rivals, longer, Some(symbol))?;
                let next = (own, rivals, self.dfa.next(longer, symbol));
                if own != ContextId::FAILS && seen.insert(&next) {
                    paths.push([&path[..], &[symbol]].concat());
                }
            }
            // The start is no visit.
            if seen.len() > 1 + MOST_VISITS {
                return None;
            }
        }
        loss
    }

    /// `None` once the steps have run out.
    fn spend(&self, steps: usize) -> Option<()> {
        let left = self.steps_left.get().checked_sub(steps);
        self.steps_left.set(left.unwrap_or(0));
        left.map(drop)
    }

    /// The matches that may still win after `ahead`, the strongest first: those that end in
    /// `longer`, then `rivals`.
    fn rivals_after(
        &self,
        rivals: &[Rival],
        longer: StateId,
        ahead: Option<Symbol>,
    ) -> Option<Vec<Rival>> {
        // Hashing and storing the result costs as much as many comparisons.
        self.spend(16)?;
        let new = match self.dfa.accept(longer) {
            &Accept::Always(rule) => &[Candidate { rule, context: ContextId::HOLDS }],
            accept => accept.candidates(ahead),
        };
        let old = rivals.iter().map(|&(rival, defeat)| {
            (Candidate { context: self.dfa.contexts.next(rival.context, ahead), ..rival }, defeat)
        });
        let mut kept: Vec<Rival> = Vec::new();
        for rival in new.iter().map(|&rival| (rival, Defeat::Shorter)).chain(old) {
            self.spend(2 + kept.len())?;
            let beats = |(by, _): &Rival| [ContextId::HOLDS, rival.0.context].contains(&by.context);
            if rival.0.context != ContextId::FAILS && !kept.iter().any(beats) {
                kept.push(rival);
            }
        }
        Some(kept)
    }
}

/// A shortest text that leads to `state`, and then `after`.
pub(crate) fn input(
    alphabet: &Alphabet,
    contests: &[Contest],
    mut state: StateId,
    after: &[Symbol],
) -> Vec<u32> {
    let mut symbols = Vec::new();
    while let Some((previous, symbol)) = contests[state.index()].reached_by {
        symbols.push(symbol);
        state = previous;
    }
    symbols.reverse();
    symbols.extend_from_slice(after);
    symbols.iter().map(|&symbol| readable(alphabet, symbol)).gather()
}

fn readable(alphabet: &Alphabet, symbol: Symbol) -> u32 {
    let chars = alphabet.chars(symbol);
    for &(first, last) in &[(b'a', b'z'), (b'0', b'~'), (b' ', b'/')] {
        for liked in first..=last {
            if chars.contains(liked.into()) {
                return liked.into();
            }
        }
    }
    chars.ranges()[0].0
}
