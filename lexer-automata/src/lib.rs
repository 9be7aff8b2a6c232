//! Turns the rules of a lexer into a minimal DFA, and that into tables.
//!
//! This is the compile-time half of `lexer-runtime`, which is the crate to depend on. The derive
//! pins this one to an exact version, and its interface follows the derive's needs.
//!
//! ```
//! use lexer_automata::{Encoding, Grammar, Limits, Parser, Rule, compile, pattern::Case};
//!
//! let mut parser = Parser::new(Encoding::Utf8, Limits::default());
//! let rules = ["if", "[a-z]+"].map(|re| Rule::new(parser.regex(re, Case::Sensitive).unwrap()));
//! let compiled = compile(&Grammar::new(Encoding::Utf8, rules.into())).unwrap();
//!
//! // The dead state, the start, after `i`, after `if`, and in any other word.
//! assert_eq!(compiled.minimal.len(), 5);
//! ```
#![forbid(unsafe_code)]

pub mod alphabet;
pub mod charset;
pub mod context;
pub mod dfa;
pub mod dot;
mod encoding;
pub mod enfa;
mod gather;
mod grammar;
mod hopcroft;
mod ids;
mod interner;
mod limits;
pub mod look;
pub mod nfa;
mod order;
pub mod pattern;
pub mod reference;
mod subset;
pub mod tables;
pub mod ties;
pub mod useless;
mod verify;

pub use encoding::Encoding;
#[doc(hidden)]
pub use gather::Gather;
pub use grammar::{CloserPart, Grammar, Role, Rule};
pub use ids::{ModeId, RuleId};
pub use limits::{Limit, Limits, TooLarge};
pub use pattern::{Parser, Pattern};
pub use verify::{VerifyError, Witness, verify};

/// The result of every stage of [`compile`].
#[derive(Debug)]
pub struct Compiled {
    /// The classes of characters that label the edges of the automata.
    pub alphabet: alphabet::Alphabet,
    /// The rules as an NFA with ε-moves.
    pub enfa: enfa::Enfa,
    /// The same without ε-moves.
    pub nfa: nfa::Nfa,
    /// The result of the subset construction.
    pub dfa: dfa::Dfa,
    /// The result of Hopcroft's algorithm.
    pub minimal: dfa::Dfa,
    /// What the scan loops read.
    pub tables: tables::Tables,
    /// The rules that can never give a token.
    pub useless: Vec<useless::Useless>,
    /// The pairs of rules between which only their order decides.
    pub ties: Vec<ties::Tie>,
}

/// Runs the whole pipeline. The same grammar always gives the same result.
pub fn compile(grammar: &Grammar) -> Result<Compiled, TooLarge> {
    let enfa = enfa::from_rules(grammar)?;
    let alphabet = alphabet::partition(grammar, &enfa)?;
    let nfa = nfa::remove_epsilons(grammar, &enfa)?;
    let (dfa, contests) = subset::determinize(grammar, &alphabet, &nfa)?;
    let useless = useless::find(grammar, &alphabet, &nfa, &dfa, &contests);
    let ties = ties::find(grammar, &alphabet, &contests);
    let minimal = dfa.minimize();
    let tables = tables::build(grammar, &alphabet, &nfa, &minimal)?;
    Ok(Compiled { alphabet, enfa, nfa, dfa, minimal, tables, useless, ties })
}
