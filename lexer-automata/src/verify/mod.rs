//! Proves, for all inputs, that a lexer's tables mean what its rules say.
//!
//! One side is the derivative automaton of the rules, the other is the emitted bytes. A walk over
//! their product compares the two in every pair of states that some input leads to. Nothing here
//! uses the pipeline's alphabet, anchors or automata. `docs/verify.md` in the repository lists
//! what is proved and what is trusted.

mod budget;
mod checked;
mod classes;
mod derivative;
mod detours;
mod error;
mod first;
mod groups;
mod product;
mod program;
mod reader;
mod run;
mod shortcuts;
mod terms;

pub use error::{VerifyError, Witness};

use crate::Grammar;
use crate::tables::Tables;

/// Checks that `tables` pick the rules of `grammar` at the right places, however they are read.
///
/// ```
/// use lexer_automata::{Encoding, Grammar, Limits, Parser, Rule, compile, pattern::Case, verify};
///
/// let grammar = |re| {
///     let pattern = Parser::new(Encoding::Utf8, Limits::default()).regex(re, Case::Sensitive);
///     Grammar::new(Encoding::Utf8, vec![Rule::new(pattern.unwrap())])
/// };
/// let tables = compile(&grammar("ab{1,2}")).unwrap().tables;
/// assert_eq!(verify(&grammar("ab|abb"), &tables), Ok(()));
///
/// let error = verify(&grammar("ab+"), &tables).unwrap_err();
/// assert_eq!(error.witness().unwrap().input, b"abbb".map(u32::from));
/// ```
pub fn verify(grammar: &Grammar, tables: &Tables) -> Result<(), VerifyError> {
    let mut budget = budget::Budget::new(grammar.limits);
    let early = |fault| VerifyError::new(grammar, fault, None);
    let reader = reader::Reader::new(grammar, tables).map_err(early)?;
    let classes = classes::partition(grammar, &reader, &mut budget).map_err(early)?;
    let mut terms = terms::Terms::new(grammar, &classes, budget);
    groups::compare(&mut terms, &reader)?;
    product::compare(terms, &reader)?;
    detours::check(tables, &reader).map_err(early)?;
    first::check(tables, &reader).map_err(early)
}
