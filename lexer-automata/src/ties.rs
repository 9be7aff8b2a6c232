//! Finds the pairs of rules between which only the order of writing decides.

use crate::alphabet::Alphabet;
use crate::context::ContextId;
use crate::dfa::StateId;
use crate::interner::Interner;
use crate::subset::Contest;
use crate::{Grammar, RuleId, useless};

/// Two rules of one priority that match the same text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tie {
    /// The earlier rule, which gets the text.
    pub winner: RuleId,
    /// The later one.
    pub loser: RuleId,
    /// The characters of a shortest such text.
    pub input: Vec<u32>,
}

/// Each pair once. A winner that needs particular text after it is a special case of the loser,
/// and makes no tie.
pub(crate) fn find(grammar: &Grammar, alphabet: &Alphabet, contests: &[Contest]) -> Vec<Tie> {
    let rule = |id: RuleId| &grammar.rules[id.index()];
    let (mut ties, mut seen) = (Vec::new(), Interner::new());
    for (state, contest) in contests.iter().enumerate() {
        // The last list is for the end of the input.
        for (index, list) in contest.lists.iter().rev().enumerate() {
            let [first, others @ ..] = &list[..] else { continue };
            let winner = first.rule;
            if first.context != ContextId::HOLDS || index > 0 && rule(winner).has_context() {
                continue;
            }
            for loser in others.iter().map(|other| other.rule) {
                let is_level = loser != winner && rule(loser).priority == rule(winner).priority;
                if is_level && seen.insert(&(winner, loser)) {
                    let input = useless::input(alphabet, contests, StateId::new(state), &[]);
                    ties.push(Tie { winner, loser, input });
                }
            }
        }
    }
    ties
}
