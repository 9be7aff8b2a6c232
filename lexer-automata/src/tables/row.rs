//! A state of the tables, before it is written.

use super::columns::STAY;
use super::runs::Run;
use crate::RuleId;
use crate::dfa::{Accept, Dfa, StateId};

/// Rows are numbered by zone, so that one comparison finds each group that a loop cares about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Zone {
    Plain,
    Quit,
    /// Some bytes lead back to the row.
    Accelerated,
    /// A token that ends here is dropped.
    Skip,
    RestartSkip,
    Restart,
}

pub struct Row {
    pub zone: Zone,
    /// The state of the DFA, unless this is a quit row.
    pub state: Option<StateId>,
    /// The rule of a token that a restart ends here.
    pub winner: Option<RuleId>,
    /// For each column from `STAY` on, the next row.
    pub next: Vec<u32>,
    /// What leads back to this row, if anything does.
    pub run: Option<Box<Run>>,
}

impl Row {
    /// The row that `column` leads to, or the one that it is a restart copy of.
    pub fn target(&self, column: usize, rows: &[Self]) -> usize {
        rows[self.next[column] as usize].next[STAY] as usize
    }

    /// Its winner, if that wins whatever follows.
    pub fn sure_winner(&self, dfa: &Dfa) -> Option<RuleId> {
        self.winner
            .filter(|_| self.state.is_some_and(|own| matches!(dfa.accept(own), Accept::Always(_))))
    }
}
