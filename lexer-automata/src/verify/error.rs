//! What a failed proof reports, and its wording.

use crate::{Encoding, Grammar, Limit, Limits, ModeId, RuleId};
use std::fmt;
use std::ops::Range;

/// The tables differ from the rules, or the proof is too large.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VerifyError {
    fault: Fault,
    rule: Option<RuleId>,
    witness: Option<Box<Witness>>,
    encoding: Encoding,
}

/// A shortest input that shows a mismatch. Characters are bytes in a `bytes` lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The mode in which it is read.
    pub mode: ModeId,
    /// The character before it, unless it is at the start of the source.
    pub behind: Option<u32>,
    /// Its characters, up to the end of the source.
    pub input: Vec<u32>,
    /// The characters of `input` about which the two sides disagree.
    pub token: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    TooLarge(Limits),
    /// The tables break their format. The text completes "in the tables, ...".
    Malformed(&'static str),
    /// The same, in what they say about one rule. The text completes "the tables ... rule N".
    Treatment(&'static str, RuleId),
    /// The two sides give the token to different rules.
    Winner {
        rules: Option<RuleId>,
        tables: Option<RuleId>,
    },
}

impl VerifyError {
    pub(super) fn new(grammar: &Grammar, fault: Fault, witness: Option<Witness>) -> Self {
        let rule = match fault {
            Fault::TooLarge(_) | Fault::Malformed(_) => None,
            Fault::Treatment(_, rule) => Some(rule),
            Fault::Winner { rules, tables } => rules.or(tables),
        };
        Self {
            fault,
            rule: rule.filter(|rule| rule.index() < grammar.rules.len()),
            witness: witness.filter(|_| !matches!(fault, Fault::TooLarge(_))).map(Box::new),
            encoding: grammar.encoding,
        }
    }

    /// The rule of the grammar that the mismatch concerns, if it concerns one.
    pub fn rule(&self) -> Option<RuleId> {
        self.rule
    }

    /// The input that shows the mismatch, unless the tables are wrong whatever the input.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_deref()
    }

    fn quote(&self, chars: &[u32]) -> String {
        let escape = |&c: &u32| match (self.encoding, char::from_u32(c)) {
            (Encoding::Utf8, Some(c)) => c.escape_debug().to_string(),
            _ => (c as u8).escape_ascii().to_string(),
        };
        format!("\"{}\"", chars.iter().map(escape).collect::<String>())
    }
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |rule: Option<RuleId>| {
            rule.map_or("no rule".to_owned(), |rule| format!("rule {}", rule.index() + 1))
        };
        match self.fault {
            Fault::TooLarge(limits) => {
                writeln!(f, "`verify` takes more than {} steps", limits.proof_steps())?;
                write!(f, "help: remove `verify`")?;
                let Some(raised) = limits.raised(Limit::Work) else { return Ok(()) };
                return write!(
                    f,
                    ", or raise the limit with `#[lexer(max_states = {raised})]` on the enum"
                );
            }
            Fault::Malformed(what) => write!(f, "`verify` failed: in the tables, {what}"),
            Fault::Treatment(what, rule) => {
                write!(f, "`verify` failed: the tables {what} {}", name(Some(rule)))
            }
            Fault::Winner { rules, tables } => {
                let token = self.witness().map_or(&[][..], |at| &at.input[at.token.clone()]);
                write!(f, "`verify` failed: the rules give {} to ", self.quote(token))?;
                write!(f, "{}, but the tables give it to {}", name(rules), name(tables))
            }
        }?;
        if let Some(Witness { mode, behind, input, token }) = self.witness() {
            write!(f, "\ninput: {}", self.quote(input))?;
            if token.start > 0 {
                write!(f, " (the token begins at character {})", token.start + 1)?;
            }
            if let Some(behind) = behind {
                write!(f, ", after {}", self.quote(&[*behind]))?;
            }
            write!(f, ", in mode {}", mode.index() + 1)?;
        }
        write!(f, "\nnote: rules and modes count from 1. The fault is in the lexer generator, ")?;
        write!(f, "and not in your rules: please report it")
    }
}

impl std::error::Error for VerifyError {}
