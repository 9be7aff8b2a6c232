//! The part of the page that shows how the input is cut.

use crate::cut::{Rules, Scan, Step};
use crate::html::{self, badge, count, hue};
use lexer_automata::dfa::StateId;
use lexer_automata::dot::{Graph, NodeId};
use std::collections::HashMap;

const MOST_SCANS: usize = 300;
/// Characters read, times the rules. This loop is quadratic where the real one is not.
const MOST_WORK: usize = 2_000_000;
/// Of a long token, or a long way back, this many characters are shown at each end.
const EDGE: usize = 12;
const MOST_LOSERS: usize = 5;

const LEGEND: &str = r#"<p>Each scan runs the minimal DFA until it is stuck, then backs up to the
last place where a rule matched. Under each character is the state that it led to, in
<b>bold</b> where a rule matched. <span class="key back">Hatched</span> text was read and given
back, and a <span class="key stuck">dotted</span> character had no edge.</p>"#;

pub fn section(rules: &Rules, input: &str, minimal: &Graph) -> String {
    if input.is_empty() {
        return "<p>The input is empty, so there are no tokens.</p>".into();
    }
    let places = minimal.nodes.iter().enumerate();
    let numbers =
        Numbers(places.map(|(at, node)| (StateId::new(node.origin), NodeId(at))).collect());
    let (mut strip, mut rows, mut work, mut done) = (String::new(), String::new(), 0, 0);
    for scan in rules.cut(input).take(MOST_SCANS) {
        let (span, text) = (&scan.span, html::input(&input[scan.span.clone()]));
        let (look, result) = match scan.winner {
            Some(rule) => (format!(r#"class="token" {}"#, hue(rule)), badge(rule)),
            None => (
                r#"class="token error""#.into(),
                r#"<span class="badge error">error</span>"#.into(),
            ),
        };
        strip += &format!(r##"<a href="#at{}" {look}>{text}</a>"##, span.start);
        rows += &format!(
            "<tr id=\"at{}\"><td>{span:?}<td><div class=\"tape\">{}</div><td>{result}<td>{}\n",
            span.start,
            tape(&scan, &numbers),
            reason(rules, input, &scan),
        );
        (work, done) = (work + scan.steps.len() * rules.patterns.len(), span.end);
        if work > MOST_WORK {
            break;
        }
    }
    let note = match input.len() - done {
        0 => String::new(),
        rest => format!(
            r#"<p class="note">The input is long, so the page stops at byte {done}, with {} left.</p>"#,
            count(rest, "byte")
        ),
    };
    format!(
        "<p class=\"strip\">{strip}</p>\n{note}{LEGEND}\n<div class=\"wide\"><table>\n\
         <tr><th>Bytes<th>Scan<th>Result<th>Why\n{rows}</table></div>"
    )
}

/// The numbers that the drawing gives to states.
struct Numbers(HashMap<StateId, NodeId>);

impl Numbers {
    fn of(&self, state: StateId) -> String {
        self.0.get(&state).map_or("–".into(), NodeId::to_string)
    }
}

fn cell(look: &str, text: &str, below: &str) -> String {
    format!("<span {look}><code>{text}</code><small>{below}</small></span>")
}

/// The steps within the token, and those past it.
fn split(scan: &Scan) -> (&[Step], &[Step]) {
    let is_kept = |step: &Step| scan.winner.is_some() && step.end <= scan.span.end;
    scan.steps.split_at(scan.steps.partition_point(is_kept))
}

fn tape(scan: &Scan, numbers: &Numbers) -> String {
    let (kept, given_back) = split(scan);
    let kept_look = format!(r#"class="kept" {}"#, scan.winner.map(hue).unwrap_or_default());
    let mut cells = cell("", "▸", &numbers.of(scan.start));
    for (steps, look) in [(kept, kept_look.as_str()), (given_back, r#"class="back""#)] {
        let show = |steps: &[Step]| -> String {
            let show = |step: &Step| {
                let state = numbers.of(step.state);
                let state = if step.accepts.is_some() { format!("<b>{state}</b>") } else { state };
                cell(look, &html::input(&step.char.to_string()), &state)
            };
            steps.iter().map(show).collect()
        };
        cells += &match steps.len().saturating_sub(2 * EDGE) {
            0 | 1 => show(steps),
            hidden => {
                let gap = cell(look, &format!("<i>… {hidden} more …</i>"), "");
                show(&steps[..EDGE]) + &gap + &show(&steps[EDGE + hidden..])
            }
        };
    }
    let stop = scan.stuck_at.map_or("<i>end</i>".into(), |c| html::input(&c.to_string()));
    cells + &cell(r#"class="stuck""#, &stop, "✕")
}

fn reason(rules: &Rules, input: &str, scan: &Scan) -> String {
    let back = split(scan).1.len();
    let Some(winner) = scan.winner else {
        let tried = match back {
            0 => "No rule matches here".into(),
            _ => format!("No rule matched in the {} read", count(back, "character")),
        };
        return format!("{tried}. The error spans one character, and lexing goes on after it.");
    };
    let losers = rules.offers(input, scan.span.start).filter(|&(rule, _)| rule != winner);
    let (tied, shorter): (Vec<_>, Vec<_>) = losers.partition(|&(_, end)| end == scan.span.end);
    let length = |end: usize| count(input[scan.span.start..end].chars().count(), "character");
    let mut sentences = Vec::new();
    if !tied.is_empty() {
        let tied = list(tied.iter().map(|&(rule, _)| badge(rule)).collect());
        sentences.push(format!("It ties with {tied}, and is written first."));
    }
    if !shorter.is_empty() {
        let offer = |&(rule, end): &(_, usize)| format!("{} for {}", length(end), badge(rule));
        let (own, others) = (length(scan.span.end), list(shorter.iter().map(offer).collect()));
        sentences.push(format!("It is longest: {own}, against {others}."));
    }
    if sentences.is_empty() {
        sentences.push("No other rule matches here.".into());
    }
    if back > 0 {
        sentences.push(format!("The scan backed up {}.", count(back, "character")));
    }
    sentences.join(" ")
}

fn list(mut items: Vec<String>) -> String {
    if items.len() > MOST_LOSERS {
        let hidden = items.drain(MOST_LOSERS - 1..).count();
        items.push(format!("{hidden} more"));
    }
    match &items[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}
