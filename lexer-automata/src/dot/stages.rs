//! What the states and the moves of each automaton are called.

use super::class::Classes;
use super::{Edge, Entry, Graph, Node, NodeId, visible};
use crate::alphabet::Symbol;
use crate::charset::CharSet;
use crate::context::ContextId;
use crate::dfa::{Accept, Candidate, Dfa, StateId};
use crate::enfa::{self, SetId, Starts};
use crate::gather::Gather;
use crate::interner::Map;
use crate::look::Guard;
use crate::nfa::Target;
use crate::pattern::Look;
use crate::{Compiled, Grammar, ModeId, RuleId};

/// Graphviz rejects a string of more than 16 KB, which these two keep a label under.
const MOST_CHARS: usize = 60;
const MOST_LINES: usize = 8;

/// The words of a grammar, which the automata do not keep.
#[derive(Debug)]
pub struct Names {
    /// One for each rule.
    pub rules: Vec<RuleName>,
    /// One for each mode, or none.
    pub modes: Vec<String>,
    /// The text of the patterns and pieces. Labels use the Unicode classes that these name.
    pub patterns: Vec<String>,
}

/// The words of one rule.
#[derive(Debug)]
pub struct RuleName {
    /// What its accepting states say.
    pub label: String,
    /// Its condition, such as `followed by ab`.
    pub condition: Option<String>,
}

/// Draws the automata of one grammar.
pub struct Painter<'a> {
    grammar: &'a Grammar,
    compiled: &'a Compiled,
    names: &'a Names,
    classes: Classes,
    labels: Map<Vec<Symbol>, String>,
}

/// A state of any of the automata. Others are given by their index.
#[derive(Default)]
struct Sketch {
    accepts: Vec<String>,
    steps: Vec<(String, usize)>,
    /// Whether those are ε-moves. No state has both kinds.
    is_epsilon: bool,
}

impl<'a> Painter<'a> {
    /// `compiled` and `names` must be those of `grammar`.
    pub fn new(grammar: &'a Grammar, compiled: &'a Compiled, names: &'a Names) -> Self {
        let classes = Classes::new(grammar.encoding, &names.patterns);
        Self { grammar, compiled, names, classes, labels: Map::new() }
    }

    /// The ε-NFA, with an entry for each pattern.
    // The derive draws neither NFA, so it is spared compiling this and the next.
    #[inline]
    pub fn enfa(&mut self) -> Graph {
        let enfa = &self.compiled.enfa;
        walk(self.rule_entries(&enfa.starts, enfa::EnfaId::index), &mut |entry, state| {
            let is_epsilon = !matches!(enfa.states[state], enfa::State::Step(..));
            let mut sketch = Sketch { is_epsilon, ..Sketch::default() };
            match &enfa.states[state] {
                enfa::State::Step(set, next) => sketch.steps.push((self.set(*set), next.index())),
                enfa::State::Fork(branches) => {
                    sketch.steps = branches.iter().map(|next| ("ε".into(), next.index())).gather();
                }
                enfa::State::Look(look, next) => {
                    sketch.steps.push((anchor(*look).into(), next.index()));
                }
                enfa::State::Mark(_, next) => sketch.steps.push(("ε".into(), next.index())),
                enfa::State::Accept => sketch.accepts.push(entry.into()),
            }
            sketch
        })
    }

    /// The NFA, with an entry for each pattern.
    #[inline]
    pub fn nfa(&mut self) -> Graph {
        let nfa = &self.compiled.nfa;
        let mut looks = Vec::new();
        for state in &self.compiled.enfa.states {
            match state {
                enfa::State::Look(look, _) if !looks.contains(look) => looks.push(*look),
                _ => {}
            }
        }
        walk(self.rule_entries(&nfa.starts, crate::nfa::NfaId::index), &mut |entry, state| {
            let mut sketch = Sketch::default();
            for step in &nfa.states[state].moves {
                let place = place(step.guard, &looks);
                match step.target {
                    Target::Step(set, to) => {
                        sketch.steps.push((self.set(set) + &place, to.index()))
                    }
                    Target::Accept => sketch.accepts.push(format!("{entry}{place}")),
                }
            }
            sketch
        })
    }

    /// One of the grammar's two DFAs, with an entry for each mode, and without the dead state.
    pub fn dfa(&mut self, dfa: &Dfa) -> Graph {
        walk(self.mode_entries(dfa), &mut |_, state| {
            let state = StateId::new(state);
            let symbols = (0..dfa.symbols).map(Symbol::new);
            let mut targets = by_state(symbols.map(|symbol| (dfa.next(state, symbol), symbol)));
            targets.retain(|(to, _)| *to != StateId::DEAD);
            let steps = targets.iter().map(|(to, on)| (self.symbols(on), to.index())).gather();
            let accepts = match dfa.accept(state) {
                Accept::Never => Vec::new(),
                Accept::Always(rule) => vec![self.rule(*rule)],
                Accept::Depends(lists) => self.contest(lists),
            };
            Sketch { accepts, steps, is_epsilon: false }
        })
    }

    fn rule(&self, rule: RuleId) -> String {
        short(&self.names.rules[rule.index()].label)
    }

    #[inline]
    fn set(&mut self, set: SetId) -> String {
        self.symbols(self.compiled.alphabet.members(set))
    }

    fn symbols(&mut self, symbols: &[Symbol]) -> String {
        let label = || {
            let all = self.compiled.alphabet.ranges().iter();
            let ranges = all.filter(|range| symbols.binary_search(&range.2).is_ok());
            self.classes.label(&CharSet::new(ranges.map(|range| (range.0, range.1)).gather()))
        };
        self.labels.get_or_insert_with(&symbols.to_vec(), label).clone()
    }

    /// Some neighbours of a position. `None`, which comes last, is the input's `edge`.
    fn neighbours(&mut self, neighbours: &[Option<Symbol>], edge: &str) -> String {
        let symbols: Vec<Symbol> = neighbours.iter().map_while(|&symbol| symbol).gather();
        match neighbours {
            [None] => edge.into(),
            [.., None] => format!("{} or {edge}", self.symbols(&symbols)),
            _ => self.symbols(&symbols),
        }
    }

    fn rule_entries<Id: Copy>(&self, starts: &[Starts<Id>], index: fn(Id) -> usize) -> Entries {
        let mut entries = Vec::new();
        for (rule, starts) in starts.iter().enumerate() {
            let name = self.rule(RuleId::new(rule));
            entries.push((name.clone(), Some(index(starts.pattern))));
            for (start, kind) in [
                (starts.followed_by, "followed_by"),
                (starts.not_followed_by, "not_followed_by"),
                (starts.until, "until"),
            ] {
                if let Some(start) = start {
                    entries.push((format!("{kind} of {name}"), Some(index(start))));
                }
            }
        }
        entries
    }

    fn mode_entries(&mut self, dfa: &Dfa) -> Entries {
        let mut entries = Vec::new();
        for mode in 0..self.grammar.modes {
            let starts = by_state(self.compiled.alphabet.neighbours().map(|behind| {
                let kind = self.compiled.alphabet.kind_or_edge(behind);
                (dfa.start(ModeId::new(mode), kind), behind)
            }));
            let name = self.names.modes.get(mode).map_or("start".into(), |name| short(name));
            for &(state, ref behind) in &starts {
                let label = match starts.len() {
                    1 => name.clone(),
                    _ => format!("{name}\nafter {}", self.neighbours(behind, "the beginning")),
                };
                entries.push((label, (state != StateId::DEAD).then_some(state.index())));
            }
        }
        entries
    }

    /// A line for each rule that wins before some text, in order of precedence.
    fn contest(&mut self, lists: &[Vec<Candidate>]) -> Vec<String> {
        let mut open = self.compiled.alphabet.neighbours().zip(lists).gather();
        let mut lines = Vec::new();
        for rule in self.grammar.precedence() {
            let context = |list: &[Candidate]| Some(list.iter().find(|c| c.rule == rule)?.context);
            let (mut ahead, mut is_open) = (Vec::new(), false);
            for &(neighbour, list) in &open {
                if let Some(context) = context(list) {
                    ahead.push(neighbour);
                    is_open |= context != ContextId::HOLDS;
                }
            }
            if ahead.is_empty() {
                continue;
            }
            let mut line = if lines.is_empty() { String::new() } else { "else ".into() };
            line += &self.rule(rule);
            if ahead.len() < open.len() {
                line += &format!(" before {}", self.neighbours(&ahead, "the end"));
            }
            if let (Some(condition), true) = (&self.names.rules[rule.index()].condition, is_open) {
                line += &format!(" if {}", short(condition));
            }
            lines.push(line);
            open.retain(|(_, list)| context(list) != Some(ContextId::HOLDS));
        }
        lines
    }
}

type Entries = Vec<(String, Option<usize>)>;

/// Breadth first from each entry in turn. `sketch` gets the entry's label and a state.
fn walk(entries: Entries, sketch: &mut dyn FnMut(&str, usize) -> Sketch) -> Graph {
    let (mut graph, mut ids, mut done) = (Graph::default(), Map::new(), 0);
    let mut id = |nodes: &mut Vec<Node>, origin| {
        *ids.get_or_insert_with(&origin, || {
            nodes.push(Node { origin, accepts: Vec::new() });
            NodeId(nodes.len() - 1)
        })
    };
    for (label, start) in entries {
        let to = start.map(|start| id(&mut graph.nodes, start));
        while let Some(node) = graph.nodes.get_mut(done) {
            let Sketch { mut accepts, steps, is_epsilon } = sketch(&label, node.origin);
            if accepts.len() > MOST_LINES {
                accepts[MOST_LINES - 1] = format!("… {} more", accepts.len() - MOST_LINES + 1);
                accepts.truncate(MOST_LINES);
            }
            node.accepts = accepts;
            for (label, to) in &steps {
                let (to, label) = (id(&mut graph.nodes, *to), label.clone());
                graph.edges.push(Edge { from: NodeId(done), to, label, is_epsilon });
            }
            done += 1;
        }
        graph.entries.push(Entry { label, to });
    }
    graph
}

fn short(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARS) {
        Some((end, _)) => visible(&text[..end]) + "…",
        None => visible(text),
    }
}

/// Where a guard holds, by the anchors that it implies or rules out.
#[inline]
fn place(guard: Guard, looks: &[Look]) -> String {
    let (mut said, mut words) = (Guard::ALWAYS, Vec::new());
    let plain = looks.iter().map(|&look| ("", look, Guard::of(look)));
    let negated = looks.iter().map(|&look| ("not ", look, Guard::ALWAYS.without(Guard::of(look))));
    for (not, look, holds) in plain.chain(negated) {
        if guard.and(holds) == guard && said.and(holds) != said {
            said = said.and(holds);
            words.push(format!(" {not}at {}", anchor(look)));
        }
    }
    if said != guard {
        words.push(" where no earlier move applies".into());
    }
    words.join(",")
}

#[inline]
fn anchor(look: Look) -> &'static str {
    match look {
        Look::Start => r"\A",
        Look::End => r"\z",
        Look::StartLF => "(?m:^)",
        Look::EndLF => "(?m:$)",
        Look::StartCRLF => "(?mR:^)",
        Look::EndCRLF => "(?mR:$)",
        Look::WordAscii => r"(?-u:\b)",
        Look::WordAsciiNegate => r"(?-u:\B)",
        Look::WordUnicode => r"\b",
        Look::WordUnicodeNegate => r"\B",
        Look::WordStartAscii => r"(?-u:\<)",
        Look::WordEndAscii => r"(?-u:\>)",
        Look::WordStartUnicode => r"\<",
        Look::WordEndUnicode => r"\>",
        Look::WordStartHalfAscii => r"(?-u:\b{start-half})",
        Look::WordEndHalfAscii => r"(?-u:\b{end-half})",
        Look::WordStartHalfUnicode => r"\b{start-half}",
        Look::WordEndHalfUnicode => r"\b{end-half}",
    }
}

/// The items of each state, in ascending order of states.
fn by_state<T>(pairs: impl Iterator<Item = (StateId, T)>) -> Vec<(StateId, Vec<T>)> {
    let mut groups: Vec<(StateId, Vec<T>)> = Vec::new();
    for (state, item) in pairs {
        match groups.binary_search_by_key(&state, |group| group.0) {
            Ok(place) => groups[place].1.push(item),
            Err(place) => groups.insert(place, (state, vec![item])),
        }
    }
    groups
}
