//! The words for mistakes in a pattern that only the whole rule, or the whole enum, shows.

use crate::errors::suggest;
use crate::model::{Lexer, Matcher, Rule};
use lexer_automata::Pattern;
use lexer_automata::pattern::{PatternError, PatternErrorKind};

/// How a message calls a rule.
pub fn name(lexer: &Lexer, rule: &Rule) -> String {
    match rule.variant {
        Some(_) => format!("`{}`", lexer.label(rule)),
        None => format!("the `{}` rule `{}`", lexer.label(rule), brief(rule)),
    }
}

/// The start of a rule's text, on one line.
pub fn brief(rule: &Rule) -> String {
    const MOST_CHARACTERS: usize = 40;
    let text = rule.text.shown();
    let show = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    let start: String = text.chars().take(MOST_CHARACTERS).map(show).collect();
    if text.chars().count() > MOST_CHARACTERS { start + "…" } else { start }
}

/// `rule` is given if the pattern is that rule's own, and not a piece or a condition.
pub fn pattern(lexer: &Lexer, error: &PatternError, rule: Option<&Rule>) -> String {
    let pieces: Vec<_> = lexer.options.pieces.iter().map(|(name, _)| name.to_string()).collect();
    match (&error.kind, rule) {
        (PatternErrorKind::UnknownPiece(name), _) if pieces.is_empty() => {
            format!(
                "{error}\nhelp: define it on the enum, as in `#[lexer(define({name} = \"…\"))]`"
            )
        }
        (PatternErrorKind::UnknownPiece(name), _) => {
            format!("{error}\n{}", suggest(name, "pieces", pieces.iter().map(String::as_str)))
        }
        (PatternErrorKind::TooLarge(..), Some(rule)) => error.to_string().replacen(
            "this pattern",
            &format!("the pattern of {}", name(lexer, rule)),
            1,
        ),
        (PatternErrorKind::Syntax { reason, .. }, _) if is_plain_text(&error.text) => {
            let kind = PatternErrorKind::Syntax { reason: reason.clone(), help: None };
            let error = PatternError { kind, ..error.clone() };
            format!("{error}\n{}", as_plain_text(&error.text, rule))
        }
        _ if is_plain_text(&error.text) => format!("{error}\n{}", as_plain_text(&error.text, rule)),
        _ => error.to_string(),
    }
}

/// Whether a pattern looks like an operator, or like a word with one, as `c++` and `$if` do.
pub fn is_plain_text(text: &str) -> bool {
    let symbols = text.trim_matches(|c: char| c.is_ascii_alphabetic());
    let is_operator = |text: &str| {
        (1..=4).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_punctuation())
    };
    is_operator(text)
        || is_operator(symbols) && !symbols.contains(['\\', '[', '|']) && !symbols.starts_with("(?")
}

pub fn as_plain_text(text: &str, rule: Option<&Rule>) -> String {
    if rule.is_some_and(|rule| rule.variant.is_some()) {
        return format!("help: to match this text as it is, write `#[literal({text:?})]`");
    }
    format!("help: to match this text as it is, write the pattern `{}`", escape(text))
}

/// The pattern that matches exactly `text`.
pub fn escape(text: &str) -> String {
    let escape =
        |c: char| if r"\.+*?()|[]{}^$".contains(c) { format!(r"\{c}") } else { c.to_string() };
    text.chars().map(escape).collect()
}

/// The warning for a valid pattern that was almost certainly meant as plain text.
pub fn literal_like(lexer: &Lexer, rule: &Rule, pattern: &Pattern) -> Option<String> {
    if !matches!(rule.matcher, Matcher::Regex) || lexer.options.allow_literal_like.is_some() {
        return None;
    }
    let text = &rule.text.bytes;
    // Whoever writes an escape, a class or a repeated `.` knows that this is a regex.
    let is_punctuation =
        text.iter().all(|byte| byte.is_ascii_punctuation() && !br"\[".contains(byte));
    let is_bare_dot =
        |at: usize| text[at] == b'.' && !matches!(text.get(at + 1), Some(b'*' | b'+' | b'?'));
    // With only these it can match nothing but the empty string, which is an error of its own.
    let effect = if !is_punctuation || text.iter().all(|byte| b"|()".contains(byte)) {
        return None;
    } else if (0..text.len()).any(is_bare_dot) {
        "`.` matches any character"
    } else if pattern.is_nullable() {
        "this pattern can match the empty string"
    } else {
        return None;
    };
    let shown = rule.text.shown();
    Some(format!(
        "`{shown}` is read as a regex, in which {effect}\n{}\nnote: if the regex is meant, put `#[lexer(allow(literal_like))]` on the enum",
        as_plain_text(&shown, Some(rule))
    ))
}
