//! Holds the tables to their limit, before they are made.

use crate::dfa::{Accept, Dfa, StateId};
use crate::gather::Gather;
use crate::limits::blame;
use crate::{Grammar, Limit, RuleId, TooLarge};

pub fn check(grammar: &Grammar, dfa: &Dfa) -> Result<(), TooLarge> {
    /// What a row costs besides its moves, in cells.
    const ROW: usize = 16;
    let mut last_mode = vec![None; dfa.len()];
    let mut cells = 0;
    for (mode, starts) in dfa.starts.iter().enumerate() {
        // A state has a row for each start that may follow its token.
        let mut stack = starts.iter().map(|start| start.0).gather();
        stack.sort_unstable();
        stack.dedup();
        let copies = stack.len();
        while let Some(state) = stack.pop().map(StateId) {
            if last_mode[state.index()].replace(mode) == Some(mode) {
                continue;
            }
            cells += copies * (ROW + dfa.symbols);
            if cells > grammar.limits.of(Limit::Cells) {
                let (rule, limits) = (most_rows(grammar, dfa), grammar.limits);
                return Err(TooLarge { rule, limit: Limit::Cells, limits });
            }
            let moves = dfa.row(state).chunk_by(|a, b| a == b);
            moves.map(|same| same[0]).append_to(&mut stack);
        }
    }
    Ok(())
}

fn most_rows(grammar: &Grammar, dfa: &Dfa) -> RuleId {
    let mut states = grammar.rules.iter().map(|rule| rule.pattern.size()).gather();
    for accept in &dfa.accepts {
        if let Accept::Always(rule) = accept {
            states[rule.index()] += 1;
        }
    }
    blame((0..states.len()).map(|rule| states[rule] * grammar.rules[rule].modes.len()))
}
