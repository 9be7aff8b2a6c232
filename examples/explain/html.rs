//! The pieces of markup that the parts of the page share. All outside text passes through here.

use lexer_automata::RuleId;
use lexer_automata::dot::visible;

/// Text as the content of an element.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A piece of the input, with spaces and all else that would not show made visible.
pub fn input(text: &str) -> String {
    let show = |c: char| match visible(&c.to_string()) {
        _ if c == ' ' => "<i>␣</i>".into(),
        shown if shown.chars().eq([c]) => escape(&shown),
        shown => format!("<i>{shown}</i>"),
    };
    text.chars().map(show).collect()
}

pub fn rule_name(rule: RuleId) -> String {
    format!("rule {}", rule.index() + 1)
}

/// The attribute that gives an element the colour of a rule.
pub fn hue(rule: RuleId) -> String {
    // These stay clear of red, which is for unmatched text.
    const HUES: [u16; 8] = [215, 135, 45, 280, 175, 85, 245, 315];
    format!(r#"style="--hue:{}""#, HUES[rule.index() % HUES.len()])
}

pub fn badge(rule: RuleId) -> String {
    format!(r#"<span class="badge" {}>{}</span>"#, hue(rule), rule_name(rule))
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
