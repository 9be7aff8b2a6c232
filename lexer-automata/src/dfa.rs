//! The deterministic automaton of a lexer, before and after minimisation.

use crate::alphabet::Symbol;
use crate::context::{ContextId, Contexts};
use crate::gather::Gather;
use crate::ids::id;
use crate::interner::Interner;
use crate::look::Kind;
use crate::{ModeId, RuleId, hopcroft};

id! {
    /// A state of a [`Dfa`].
    StateId
}

impl StateId {
    /// The state from which no rule can match.
    pub const DEAD: Self = Self(0);
}

/// A rule that matches the text read so far, if a condition holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The rule.
    pub rule: RuleId,
    /// What is left of its condition, once the next character has been read.
    pub context: ContextId,
}

/// Which rule wins the text that leads to a state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Accept {
    /// None matches.
    Never,
    /// This one, whatever follows.
    Always(RuleId),
    /// The first candidate whose condition holds. There is a list for each next symbol, and a
    /// last one for the end of the input.
    Depends(Vec<Vec<Candidate>>),
}

impl Accept {
    /// The rule that wins before `ahead` with no need to read further. `None` is the end.
    pub fn sure_winner(&self, ahead: Option<Symbol>) -> Option<RuleId> {
        if let Self::Always(rule) = self {
            return Some(*rule);
        }
        let first = self.candidates(ahead).first()?;
        (first.context == ContextId::HOLDS).then_some(first.rule)
    }

    /// The list for `ahead`, if the winner depends on it.
    pub(crate) fn candidates(&self, ahead: Option<Symbol>) -> &[Candidate] {
        match self {
            Self::Depends(lists) => &lists[ahead.map_or(lists.len() - 1, Symbol::index)],
            _ => &[],
        }
    }
}

/// A DFA over the symbols of an [`Alphabet`](crate::alphabet::Alphabet).
#[derive(Debug)]
pub struct Dfa {
    pub(crate) symbols: usize,
    pub(crate) next: Vec<u32>,
    pub(crate) accepts: Vec<Accept>,
    pub(crate) starts: Vec<[StateId; Kind::COUNT]>,
    /// The automaton of the conditions in [`Accept::Depends`].
    pub contexts: Contexts,
}

impl Dfa {
    /// The number of states, the dead one included.
    #[expect(clippy::len_without_is_empty, reason = "there is always the dead state")]
    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    /// Where a scan begins, in `mode` and after a character of the kind `behind`.
    pub fn start(&self, mode: ModeId, behind: Kind) -> StateId {
        self.starts[mode.index()][behind as usize]
    }

    /// The transition function.
    pub fn next(&self, state: StateId, symbol: Symbol) -> StateId {
        StateId(self.row(state)[symbol.index()])
    }

    /// Which rule wins in a state.
    pub fn accept(&self, state: StateId) -> &Accept {
        &self.accepts[state.index()]
    }

    pub(crate) fn row(&self, state: StateId) -> &[u32] {
        &self.next[state.index() * self.symbols..][..self.symbols]
    }

    /// Merges the states that no input tells apart. The first partition is by winning rule.
    pub(crate) fn minimize(&self) -> Self {
        let mut distinct = Interner::new();
        let colours: Vec<u32> =
            self.accepts.iter().map(|accept| distinct.intern(&accept) as u32).gather();
        let quotient = hopcroft::minimize(&self.next, self.symbols, &colours);
        let rename = |state: StateId| StateId(quotient.block_of[state.index()]);
        Self {
            symbols: self.symbols,
            next: quotient.table(&self.next, self.symbols),
            accepts: quotient
                .representatives
                .iter()
                .map(|&state| self.accepts[state].clone())
                .gather(),
            starts: self.starts.iter().map(|starts| starts.map(rename)).gather(),
            contexts: self.contexts.clone(),
        }
    }
}
