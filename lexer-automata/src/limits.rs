//! A bound on everything that can blow up. One number, `max_states`, scales them all.

use crate::RuleId;
use std::fmt;

/// How large the automata may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most states that the DFA may have.
    pub max_states: usize,
}

/// One of the bounded quantities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Levels of groups, repetitions and pieces in one pattern.
    Depth,
    /// States of the ε-NFA, with counts and pieces written out.
    NfaStates,
    /// States of the DFA.
    DfaStates,
    /// Moves of the NFA, or cells of the DFA's table.
    Transitions,
    /// Elementary steps of one stage.
    Work,
    /// Words of stack that the search for one rule's groups needs.
    GroupMemory,
}

/// Patterns are walked by recursion, on the compiler's stack.
const MOST_DEPTH: usize = 1_000;

impl Default for Limits {
    fn default() -> Self {
        Self { max_states: 25_000 }
    }
}

impl Limits {
    /// The most that `limit` allows. A `max_states` below the default lowers only the DFA's states.
    pub fn of(self, limit: Limit) -> usize {
        let scale = self.max_states.max(Self::default().max_states);
        match limit {
            Limit::DfaStates => self.max_states,
            Limit::Depth => (scale / 100).min(MOST_DEPTH),
            Limit::NfaStates => scale.saturating_mul(8),
            Limit::Transitions => scale.saturating_mul(160),
            Limit::Work => scale.saturating_mul(1_600),
            Limit::GroupMemory => scale / 4,
        }
    }

    pub(crate) fn check(self, limit: Limit, used: usize, rule: RuleId) -> Result<(), TooLarge> {
        if used > self.of(limit) { Err(TooLarge { rule, limit, limits: self }) } else { Ok(()) }
    }

    /// Says that `limit` was passed, and how to raise it.
    pub(crate) fn explain(self, limit: Limit, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = self.of(limit);
        match limit {
            Limit::Depth => write!(f, "it nests more than {most} levels deep"),
            Limit::NfaStates => {
                write!(f, "with counts and pieces written out, the NFA passes {most} states")
            }
            Limit::DfaStates => write!(f, "the DFA passes the limit of {most} states"),
            Limit::Transitions => write!(f, "the automaton passes {most} transitions"),
            Limit::Work => write!(f, "building the automaton takes more than {most} steps"),
            Limit::GroupMemory => write!(f, "finding its groups takes more than {most} words"),
        }?;
        if limit == Limit::Depth && most == MOST_DEPTH {
            return write!(f, "\nhelp: flatten the pattern; this limit can be raised no further");
        }
        let raised = self.max_states.max(Self::default().max_states).saturating_mul(4);
        write!(f, "\nhelp: simplify the pattern, or raise the limit with ")?;
        write!(f, "`#[lexer(max_states = {raised})]` on the enum")
    }
}

/// A limit was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    /// The rule that contributed most.
    pub rule: RuleId,
    /// What grew too large.
    pub limit: Limit,
    /// The limits that were in force.
    pub limits: Limits,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.limits.explain(self.limit, f)
    }
}

impl std::error::Error for TooLarge {}

/// The rule with the highest score, the first among equals.
pub(crate) fn blame(scores: impl Iterator<Item = usize>) -> RuleId {
    let worst = scores.enumerate().min_by_key(|&(_, score)| std::cmp::Reverse(score));
    RuleId::new(worst.map_or(0, |(rule, _)| rule))
}
