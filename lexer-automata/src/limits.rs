//! A bound on everything that can blow up. One number, `max_states`, scales them all, each up
//! to a ceiling at which an unoptimised macro still stops in seconds, and within a gigabyte.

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
    /// Steps to turn the Unicode classes of all patterns into sets.
    Classes,
    /// States of the ε-NFA, with counts and pieces written out.
    NfaStates,
    /// States of the DFA.
    DfaStates,
    /// Moves of the NFA, or cells of the DFA's table.
    Transitions,
    /// Cells of the tables, in which each mode has rows of its own.
    Cells,
    /// Elementary steps of one stage.
    Work,
    /// Words of stack that the search for one rule's groups needs.
    GroupMemory,
}

impl Limit {
    /// The most that is allowed by default, and at any `max_states`.
    const fn bounds(self) -> (usize, usize) {
        match self {
            // Patterns are walked by recursion, on the compiler's stack.
            Self::Depth => (250, 1_000),
            Self::Classes => (40_000_000, 80_000_000),
            Self::NfaStates => (200_000, 1_600_000),
            Self::DfaStates => (25_000, 1_000_000),
            Self::Transitions => (4_000_000, 10_000_000),
            Self::Cells => (8_000_000, 20_000_000),
            Self::Work => (40_000_000, 160_000_000),
            // These are on the stack of the thread that lexes.
            Self::GroupMemory => (6_250, 25_000),
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_states: Limit::DfaStates.bounds().0 }
    }
}

impl Limits {
    /// The most that `limit` allows. A `max_states` below the default lowers only the DFA's states.
    pub fn of(self, limit: Limit) -> usize {
        let ((default, ceiling), usual) = (limit.bounds(), Self::default().max_states);
        let scaled = default as u128 * self.max_states as u128 / usual as u128;
        let floor = if limit == Limit::DfaStates { 0 } else { default };
        scaled.clamp(floor as u128, ceiling as u128) as usize
    }

    pub(crate) fn proof_steps(self) -> usize {
        self.of(Limit::Work).saturating_mul(2)
    }

    /// A `max_states` that allows more of `limit`, if there is one.
    pub(crate) fn raised(self, limit: Limit) -> Option<usize> {
        let raised = self.max_states.max(Self::default().max_states).saturating_mul(4);
        (self.of(limit) < limit.bounds().1).then_some(raised.min(Limit::DfaStates.bounds().1))
    }

    pub(crate) fn check(self, limit: Limit, used: usize, rule: RuleId) -> Result<(), TooLarge> {
        if used > self.of(limit) { Err(TooLarge { rule, limit, limits: self }) } else { Ok(()) }
    }

    /// Says that `limit` was passed, and how to raise it.
    pub(crate) fn explain(self, limit: Limit, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let most = self.of(limit);
        match limit {
            Limit::Depth => write!(f, "it nests more than {most} levels deep"),
            Limit::Classes => {
                write!(f, "the lexer's Unicode classes take more than {most} steps to expand")
            }
            Limit::NfaStates => {
                write!(f, "with counts and pieces written out, the NFA passes {most} states")
            }
            Limit::DfaStates => write!(f, "the DFA passes the limit of {most} states"),
            Limit::Transitions => write!(f, "the automaton passes {most} transitions"),
            Limit::Cells => {
                write!(
                    f,
                    "the tables pass {most} cells, with a copy of a rule for each of its modes"
                )
            }
            Limit::Work => write!(f, "building the automaton takes more than {most} steps"),
            Limit::GroupMemory => write!(f, "finding its groups takes more than {most} words"),
        }?;
        let advice = match limit {
            Limit::Depth => "flatten the pattern",
            Limit::Classes => "`define` a class once and use it by name, outside other classes",
            Limit::Cells => "put the rule in fewer modes",
            Limit::GroupMemory => "lower its counts or take the text apart in a callback",
            _ => "simplify the pattern",
        };
        match self.raised(limit) {
            Some(raised) => write!(
                f,
                "\nhelp: {advice}, or raise the limit with `#[lexer(max_states = {raised})]` on the enum"
            ),
            None => write!(f, "\nhelp: {advice}; this limit can be raised no further"),
        }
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
    let (mut worst, mut highest) = (0, 0);
    for (rule, score) in scores.enumerate() {
        if score > highest {
            (worst, highest) = (rule, score);
        }
    }
    RuleId::new(worst)
}
