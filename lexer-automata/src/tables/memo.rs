//! Chooses the states that a lexer keeps in its memo, which keeps it linear.
//!
//! A scan can run far past its token's end only through states that can go on for ever without
//! a match, or that ask a condition which can. With the rules `a` and `a*b` that is one state, the
//! one after `aa`. Only such states are *memoized*, so one word holds the memo of most lexers.

use super::columns::Columns;
use crate::context::ContextId;
use crate::dfa::{Accept, Candidate, Dfa, StateId};
use crate::gather::Gather;

pub struct Memoized {
    /// Each has one bit: it will never accept. In ascending order.
    pub states: Vec<StateId>,
    /// Each has two bits after those: it will fail, it will hold. In ascending order.
    pub contexts: Vec<ContextId>,
}

impl Memoized {
    pub fn bits(&self) -> usize {
        self.states.len() + 2 * self.contexts.len()
    }

    pub fn bit_of_state(&self, state: StateId) -> Option<u32> {
        Some(self.states.binary_search(&state).ok()? as u32)
    }

    pub fn bit_of_context(&self, context: ContextId) -> Option<u32> {
        let place = self.contexts.binary_search(&context).ok()?;
        Some((self.states.len() + 2 * place) as u32)
    }
}

pub fn memoized(dfa: &Dfa, columns: &Columns) -> Memoized {
    let contexts = endless(dfa.contexts.holds_at_end.len(), &|context, onward| {
        for &symbol in &columns.symbols {
            let next = dfa.contexts.next(ContextId::new(context), Some(symbol));
            if next > ContextId::HOLDS {
                onward.push(next.index());
            }
        }
    });
    let contexts = contexts.into_iter().map(ContextId::new).gather();
    let asks_far =
        |list: &Vec<Candidate>| list.iter().any(|own| contexts.binary_search(&own.context).is_ok());
    let states = endless(dfa.len(), &|state, onward| match dfa.accept(StateId::new(state)) {
        Accept::Always(_) => {}
        Accept::Depends(lists) if lists.iter().any(asks_far) => onward.push(state),
        accept => {
            let row = dfa.row(StateId::new(state));
            for &symbol in &columns.symbols {
                let next = row[symbol.index()];
                if next != StateId::DEAD.0 && accept.sure_winner(Some(symbol)).is_none() {
                    onward.push(next as usize);
                }
            }
        }
    });
    Memoized { states: states.into_iter().map(StateId::new).gather(), contexts }
}

/// Of so many nodes, those at which an endless path begins: those that remain when dead ends are
/// peeled off. `add_successors` appends those of a node.
fn endless(nodes: usize, add_successors: &dyn Fn(usize, &mut Vec<usize>)) -> Vec<usize> {
    let mut predecessors = vec![Vec::new(); nodes];
    let (mut open, mut dead_ends) = (Vec::new(), Vec::new());
    for node in 0..nodes {
        let mut successors = Vec::new();
        add_successors(node, &mut successors);
        successors.dedup();
        for &next in &successors {
            predecessors[next].push(node);
        }
        open.push(successors.len());
        if successors.is_empty() {
            dead_ends.push(node);
        }
    }
    while let Some(node) = dead_ends.pop() {
        for &previous in &predecessors[node] {
            open[previous] -= 1;
            if open[previous] == 0 {
                dead_ends.push(previous);
            }
        }
    }
    (0..nodes).filter(|&node| open[node] > 0).gather()
}
