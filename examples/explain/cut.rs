//! Nipkow's scan loop over the minimal DFA, with a record of all that it does.

use lexer_automata::dfa::{Dfa, StateId};
use lexer_automata::look::Kind;
use lexer_automata::pattern::Case;
use lexer_automata::{
    Compiled, Encoding, Grammar, Limits, ModeId, Parser, Rule, RuleId, TooLarge, compile,
};
use std::ops::Range;

pub struct Rules {
    pub patterns: Vec<String>,
    pub grammar: Grammar,
    pub compiled: Compiled,
    /// Each rule as a lexer of its own, since the joint automaton forgets the losers.
    alone: Vec<Compiled>,
}

/// One run of the automaton, from its start until it is stuck.
pub struct Scan {
    pub start: StateId,
    pub steps: Vec<Step>,
    /// The character that had no edge. `None` at the end of the input.
    pub stuck_at: Option<char>,
    /// `None` for an unmatched character.
    pub winner: Option<RuleId>,
    /// The bytes of the token, or of that character.
    pub span: Range<usize>,
}

/// A character that a scan read.
pub struct Step {
    pub char: char,
    /// The offset after it.
    pub end: usize,
    pub state: StateId,
    /// The rule that wins if the token ends here.
    pub accepts: Option<RuleId>,
}

impl Rules {
    pub fn new(patterns: Vec<String>) -> Result<Self, String> {
        let mut parser = Parser::new(Encoding::Utf8, Limits::default());
        let mut rules = Vec::new();
        for (place, text) in patterns.iter().enumerate() {
            let parsed = parser.regex(text, Case::Sensitive);
            rules.push(Rule::new(parsed.map_err(|error| format!("rule {}: {error}", place + 1))?));
        }
        let blame = |place: usize, error: TooLarge| {
            format!("rule {} makes the lexer too large: {error}", place + 1)
        };
        let grammar = Grammar::new(Encoding::Utf8, rules);
        let compiled = compile(&grammar).map_err(|error| blame(error.rule.index(), error))?;
        let alone = grammar.rules.iter().enumerate().map(|(place, rule)| {
            compile(&Grammar::new(Encoding::Utf8, vec![rule.clone()]))
                .map_err(|error| blame(place, error))
        });
        let alone = alone.collect::<Result<_, _>>()?;
        Ok(Self { patterns, grammar, compiled, alone })
    }

    pub fn cut(&self, input: &str) -> impl Iterator<Item = Scan> {
        let mut at = 0;
        std::iter::from_fn(move || {
            let scan = (at < input.len()).then(|| scan(&self.compiled, input, at))?;
            at = scan.span.end;
            Some(scan)
        })
    }

    /// Each rule that matches at `at`, and where its own match ends.
    pub fn offers(&self, input: &str, at: usize) -> impl Iterator<Item = (RuleId, usize)> {
        self.alone.iter().enumerate().filter_map(move |(place, alone)| {
            let scan = scan(alone, input, at);
            scan.winner.map(|_| (RuleId::new(place), scan.span.end))
        })
    }
}

fn scan(compiled: &Compiled, input: &str, at: usize) -> Scan {
    let dfa: &Dfa = &compiled.minimal;
    let symbol = |c: char| compiled.alphabet.symbol(c.into());
    let ahead = |offset: usize| input[offset..].chars().next();
    let behind = input[..at].chars().next_back();
    let start =
        dfa.start(ModeId(0), behind.map_or(Kind::Edge, |c| compiled.alphabet.kind(symbol(c))));

    let span = at..at + ahead(at).map_or(0, char::len_utf8);
    let mut scan = Scan { start, steps: Vec::new(), stuck_at: None, winner: None, span };
    let (mut state, mut end) = (start, at);
    for char in input[at..].chars() {
        state = dfa.next(state, symbol(char));
        if state == StateId::DEAD {
            scan.stuck_at = Some(char);
            break;
        }
        end += char.len_utf8();
        // No rule here has `followed_by`, so the next character decides.
        let accepts = dfa.accept(state).sure_winner(ahead(end).map(symbol));
        if accepts.is_some() {
            (scan.winner, scan.span.end) = (accepts, end);
        }
        scan.steps.push(Step { char, end, state, accepts });
    }
    scan
}
