//! A state of the tables, before it is written.

use super::runs::Run;
use crate::RuleId;
use crate::dfa::StateId;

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
