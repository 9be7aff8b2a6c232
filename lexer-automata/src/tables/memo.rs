//! Chooses the states that a lexer keeps in its memo, which keeps it linear.
//!
//! A scan can run far past its token's end only through states that can go on for ever without
//! a match, or that ask a condition which can. With the rules `a` and `a*b` that is one state, the
//! one after `aa`. Only such states are *memoized*, so one word holds the memo of most lexers.

use super::columns::Columns;
use crate::context::ContextId;
use crate::dfa::{Accept, Dfa, StateId};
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
        self.states.binary_search(&state).ok().map(|place| place as u32)
    }

    pub fn bit_of_context(&self, context: ContextId) -> Option<u32> {
        self.contexts
            .binary_search(&context)
            .ok()
            .map(|place| (self.states.len() + 2 * place) as u32)
    }
}

pub fn memoized(dfa: &Dfa, columns: &Columns) -> Memoized {
    let context_moves = |context: ContextId| -> Vec<usize> {
        let next = columns.symbols.iter().map(|&symbol| dfa.contexts.next(context, Some(symbol)));
        next.filter(|&next| next > ContextId::HOLDS).map(ContextId::index).gather()
    };
    let contexts = (0..dfa.contexts.holds_at_end.len()).map(ContextId::new);
    let contexts = endless(contexts.map(context_moves).gather()).map(ContextId::new).gather();

    let state_moves = |state: StateId| -> Vec<usize> {
        let accept = dfa.accept(state);
        match accept {
            Accept::Always(_) => return Vec::new(),
            Accept::Depends(lists)
                if lists
                    .iter()
                    .flatten()
                    .any(|asks| contexts.binary_search(&asks.context).is_ok()) =>
            {
                return vec![state.index()];
            }
            _ => {}
        }
        let row = dfa.row(state);
        let live = columns.symbols.iter().filter(|symbol| row[symbol.index()] != StateId::DEAD.0);
        let unmatched = live.filter(|&&symbol| accept.sure_winner(Some(symbol)).is_none());
        unmatched.map(|symbol| row[symbol.index()] as usize).gather()
    };
    let states = endless((0..dfa.len()).map(StateId::new).map(state_moves).gather());
    Memoized { states: states.map(StateId::new).gather(), contexts }
}

/// The nodes at which an endless path begins: those that remain when dead ends are peeled off.
fn endless(successors: Vec<Vec<usize>>) -> impl Iterator<Item = usize> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    let mut open = Vec::new();
    for (node, mut successors) in successors.into_iter().enumerate() {
        successors.dedup();
        successors.iter().for_each(|&next| predecessors[next].push(node));
        open.push(successors.len());
    }
    let mut dead_ends = (0..open.len()).filter(|&node| open[node] == 0).gather();
    while let Some(node) = dead_ends.pop() {
        for &previous in &predecessors[node] {
            open[previous] -= 1;
            if open[previous] == 0 {
                dead_ends.push(previous);
            }
        }
    }
    (0..open.len()).filter(move |&node| open[node] > 0)
}
