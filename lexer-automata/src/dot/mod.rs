//! Each stage as a labelled graph, and that in the language of Graphviz.
//!
//! The minimal DFA of `if` and `\w+`, with the dead state and the edges to it left out:
//!
//! ```text
//! start --> 1 --i--> 3 Word --f--> 4 If
//!           1 --[\w--i]--> 2 Word --\w--> 2     and so on
//! ```

mod class;
mod stages;

pub use stages::{Names, Painter, RuleName};

use std::fmt::{self, Write};

/// An automaton, ready to be laid out. Its `Display` is DOT.
#[derive(Debug, Default)]
pub struct Graph {
    /// The ways in.
    pub entries: Vec<Entry>,
    /// The states that an entry leads to, in the order in which they are first reached.
    pub nodes: Vec<Node>,
    /// The moves.
    pub edges: Vec<Edge>,
}

/// A state's place in [`Graph::nodes`]. It is displayed counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(pub usize);

/// Where a mode or a rule begins.
#[derive(Debug)]
pub struct Entry {
    /// When it is taken.
    pub label: String,
    /// `None` if nothing can match from here.
    pub to: Option<NodeId>,
}

/// A state.
#[derive(Debug)]
pub struct Node {
    /// Its index in the automaton that was drawn.
    pub origin: usize,
    /// A line for each rule that can win here. The first that applies does.
    pub accepts: Vec<String>,
}

/// A move.
#[derive(Debug)]
pub struct Edge {
    /// The state that it leaves.
    pub from: NodeId,
    /// The state that it enters.
    pub to: NodeId,
    /// Its characters or its anchor.
    pub label: String,
    /// Whether it reads no character.
    pub is_epsilon: bool,
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0 + 1).fmt(f)
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "digraph {{\n  rankdir=LR;")?;
        writeln!(f, "  node [shape=circle, fontname=monospace];\n  edge [fontname=monospace];")?;
        for (place, entry) in self.entries.iter().enumerate() {
            writeln!(f, "  start{place} [shape=plaintext, label={}];", Quoted(&entry.label))?;
            if let Some(to) = entry.to {
                writeln!(f, "  start{place} -> {to};")?;
            }
        }
        for (place, node) in self.nodes.iter().enumerate() {
            let id = NodeId(place);
            if node.accepts.is_empty() {
                writeln!(f, "  {id};")?;
            } else {
                let text = format!("{id}\n{}", node.accepts.join("\n"));
                let label = Quoted(&text);
                writeln!(f, "  {id} [shape=box, style=rounded, peripheries=2, label={label}];")?;
            }
        }
        for Edge { from, to, label, is_epsilon } in &self.edges {
            let style = if *is_epsilon { ", style=dashed" } else { "" };
            writeln!(f, "  {from} -> {to} [label={}{style}];", Quoted(label))?;
        }
        writeln!(f, "}}")
    }
}

/// A DOT string that Graphviz shows as it is.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '\n' => f.write_str("\\n")?,
                // Graphviz reads HTML entities even in a plain string.
                '&' => f.write_str("&amp;")?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

/// `text`, with an escape in place of each character that would not show or would move others.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            ' '..='~' => shown.push(c),
            '\0' => shown.push_str(r"\u{0}"),
            _ if c.is_whitespace() => shown.extend(c.escape_default()),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}
