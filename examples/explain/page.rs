//! The page as a whole.

use crate::cut::Rules;
use crate::html::{self, badge, count, escape};
use crate::{scans, svg};
use lexer_automata::RuleId;
use lexer_automata::dot::{Graph, Names, Painter, RuleName, visible};
use lexer_automata::useless::Reason;

/// Graphviz can draw more than this page can, so the DOT is there up to a far larger size.
const MOST_EDGES_AS_DOT: usize = 5_000;

const STAGES: [(&str, &str); 4] = [
    ("ε-NFA", "Each pattern, built from its parts. A dashed edge reads no character."),
    ("NFA", "Each state has taken over the edges of the states that its ε-moves led to."),
    (
        "DFA",
        "Each state stands for a set of NFA states, and names the first rule that matches there. \
         The dead state, where every missing edge leads, is not drawn or counted.",
    ),
    ("Minimal DFA", "States that no text tells apart are merged. The lexer is made from this one."),
];

pub fn write(rules: &Rules, input: Option<&str>) -> String {
    let name = |place| RuleName { label: html::rule_name(RuleId::new(place)), condition: None };
    let names = Names {
        rules: (0..rules.patterns.len()).map(name).collect(),
        modes: Vec::new(),
        patterns: rules.patterns.clone(),
    };
    let compiled = &rules.compiled;
    let mut painter = Painter::new(&rules.grammar, compiled, &names);
    let graphs =
        [painter.enfa(), painter.nfa(), painter.dfa(&compiled.dfa), painter.dfa(&compiled.minimal)];

    let (mut links, mut stages) = (Vec::new(), String::new());
    for (place, ((title, about), graph)) in STAGES.iter().zip(&graphs).enumerate() {
        let (states, edges) = (count(graph.nodes.len(), "state"), count(graph.edges.len(), "edge"));
        links.push(format!(r##"<a href="#stage{place}"><b>{title}</b> {states}</a>"##));
        stages += &format!(
            "<h2 id=\"stage{place}\">{title} <small>{states}, {edges}</small></h2>\n\
             <p>{about}</p>\n{}\n",
            figure(graph, &names)
        );
    }
    let cut = match input {
        Some(input) => scans::section(rules, input, &graphs[3]),
        None => "<p>Give <code>--input TEXT</code> to see how a text is cut.</p>".into(),
    };
    let (style, links, rules) = (include_str!("page.css"), links.join(" → "), rule_table(rules));
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>A lexer, explained</title>
<style>
{style}</style>
<h1>A lexer, explained</h1>
<nav>{links}</nav>
<h2>Rules</h2>
<p>The longest match wins. A tie goes to the rule written first.</p>
{rules}
<h2>How the text is cut</h2>
{cut}
{stages}</html>
"#
    )
}

fn rule_table(rules: &Rules) -> String {
    let mut rows = String::new();
    for (place, pattern) in rules.patterns.iter().enumerate() {
        let rule = RuleId::new(place);
        let useless = rules.compiled.useless.iter().find(|useless| useless.rule == rule);
        let warning = useless.map_or(String::new(), |useless| match &useless.reason {
            Reason::MatchesNothing => "Never wins: it matches no text.".into(),
            Reason::OnlyEmpty => "Never wins: a token is never empty.".into(),
            Reason::Beaten { input, winner, .. } => {
                let input: String = input.iter().copied().filter_map(char::from_u32).collect();
                let (input, winner) = (html::input(&input), badge(*winner));
                format!("Never wins: <code>{input}</code>, for one, goes to {winner}.")
            }
        });
        let (badge, pattern) = (badge(rule), escape(&visible(pattern)));
        rows +=
            &format!("<tr><td>{badge}<td><code class=\"pattern\">{pattern}</code><td>{warning}\n");
    }
    format!("<table class=\"rules\">\n{rows}</table>")
}

fn figure(graph: &Graph, names: &Names) -> String {
    let mut figure = match svg::draw(graph, names) {
        Ok(_) if graph.nodes.is_empty() => "<p class=\"note\">Nothing can match.</p>".into(),
        Ok(svg) => format!("<figure class=\"wide\">{svg}</figure>"),
        Err(reason) => format!("<p class=\"note\">{reason}</p>"),
    };
    if graph.edges.len() <= MOST_EDGES_AS_DOT {
        let dot = escape(&graph.to_string());
        figure += &format!(
            "\n<details><summary>As DOT, for Graphviz</summary><pre>{dot}</pre></details>"
        );
    }
    figure
}
