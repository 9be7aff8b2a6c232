//! The rustdoc of `Token::lexer`.

use crate::compile::Compiled;
use crate::model::{Fate, Lexer, Matcher, ModeChange, Rule};
use lexer_automata::Gather;
use lexer_automata::ModeId;
use lexer_automata::pattern::Case;

pub fn lexer(lexer: &Lexer, compiled: &Compiled) -> String {
    let mut docs = String::from(
        "Returns an iterator over the tokens of `source`.\n\n\
         The longest match wins. Among matches of one length, the first of these rules wins:\n\n",
    );
    let Some((grammar, _)) = &compiled.automaton else { return docs };
    for (place, rule) in grammar.precedence().iter().enumerate() {
        let rule = &lexer.rules[rule.index()];
        docs += &format!(
            "{}. `{}`: {}\n",
            place + 1,
            lexer.label(rule),
            describe(lexer, rule).join(", ")
        );
    }
    docs
}

fn describe(lexer: &Lexer, rule: &Rule) -> Vec<String> {
    let text = code(&rule.text.shown());
    let mode =
        |mode: &ModeId| lexer.options.modes().get(mode.index()).map(|name| format!("`{name}`"));
    let modes = rule.modes.iter().filter_map(mode).gather();
    let conditions =
        rule.conditions().map(|(words, text)| format!("{words} {}", code(&text.value()))).gather();
    let parts = [
        Some(match &rule.matcher {
            Matcher::Regex => format!("the pattern {text}"),
            Matcher::Literal => format!("the text {text}"),
            Matcher::Nested { close } => format!("{text} up to its {}", code(&close.shown())),
        }),
        match rule.case {
            Case::Sensitive => None,
            Case::Ignored => Some("in either case".into()),
            Case::IgnoredInAscii => Some("in either case of ASCII".into()),
        },
        (!conditions.is_empty()).then(|| conditions.join(", ")),
        rule.closed_by.as_ref().map(|closer| format!("closed by {}", code(&closer.shown()))),
        (!modes.is_empty()).then(|| format!("in mode {}", modes.join(" or "))),
        (rule.priority != 0).then(|| format!("priority {}", rule.priority)),
        rule.change.and_then(|change| match change {
            ModeChange::Push(target) => Some(format!("pushes {}", mode(&target)?)),
            ModeChange::Switch(target) => Some(format!("switches to {}", mode(&target)?)),
            ModeChange::Pop => Some("pops".into()),
        }),
        (rule.fate == Fate::Skipped && rule.variant.is_some()).then(|| "skipped".into()),
    ];
    parts.iter().filter_map(Option::clone).gather()
}

/// A Markdown code span that shows `text`, whatever it holds.
fn code(text: &str) -> String {
    let shown = lexer_automata::dot::visible(text);
    let fence = "`".repeat(1 + shown.matches('`').count());
    let pad = if shown.trim().is_empty() { "" } else { " " };
    format!("{fence}{pad}{shown}{pad}{fence}")
}
