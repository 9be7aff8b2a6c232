//! The words for mistakes in a pattern that only the whole rule, or the whole enum, shows.

use crate::errors::suggest;
use crate::model::{Lexer, Matcher, Rule};
use lexer_automata::Gather;
use lexer_automata::pattern::{PatternError, PatternErrorKind};
use lexer_automata::{Encoding, Pattern};

/// How a message calls a rule.
pub fn name(lexer: &Lexer, rule: &Rule) -> String {
    match rule.variant {
        Some(_) => format!("`{}`", lexer.label(rule)),
        None => format!("the `{}` rule `{}`", lexer.label(rule), brief(rule)),
    }
}

/// How a message about `rule` calls another rule.
pub fn rival(lexer: &Lexer, rule: &Rule, rival: &Rule) -> String {
    match rival.variant == rule.variant && rule.variant.is_some() {
        true => format!("its other rule `{}`", brief(rival)),
        false => name(lexer, rival),
    }
}

/// "a, b and c", with a count in place of those past the `most`th.
pub fn list(mut names: Vec<String>, most: usize, conjunction: &str) -> String {
    names.dedup();
    if names.len() > most {
        let more = names.split_off(most - 1).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// The start of an input, as a literal.
pub fn quote(lexer: &Lexer, input: &[u32]) -> String {
    const MOST_SHOWN: usize = 60;
    let shown = input[..input.len().min(MOST_SHOWN)].iter();
    let quoted = match lexer.options.encoding() {
        Encoding::Utf8 => {
            format!("{:?}", shown.filter_map(|&c| char::from_u32(c)).collect::<String>())
        }
        Encoding::Bytes => {
            format!("b\"{}\"", shown.map(|&byte| byte as u8).gather().escape_ascii())
        }
    };
    match input.len() {
        ..=MOST_SHOWN => quoted,
        length => format!("{quoted}… ({length} characters)"),
    }
}

/// The start of a rule's text, on one line.
pub fn brief(rule: &Rule) -> String {
    const MOST_CHARACTERS: usize = 40;
    let text = rule.text.shown();
    let show = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() };
    let start = text.chars().take(MOST_CHARACTERS).map(show).gather().concat();
    if text.chars().count() > MOST_CHARACTERS { start + "…" } else { start }
}

/// `rule` is given if the pattern is that rule's own, and not a piece or a condition.
pub fn pattern(lexer: &Lexer, error: &PatternError, rule: Option<&Rule>) -> String {
    let pieces = lexer.options.pieces.iter().map(|(name, _)| name.to_string()).gather();
    match (&error.kind, rule) {
        (PatternErrorKind::UnknownPiece(name), _) if pieces.is_empty() => {
            format!(
                "{error}\nhelp: define it on the enum, as in `#[lexer(define({name} = \"…\"))]`"
            )
        }
        (PatternErrorKind::UnknownPiece(name), _) => {
            format!("{error}\n{}", suggest(name, "pieces", &pieces))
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
    let mut symbols = text.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z', rest @ ..] | [rest @ .., b'a'..=b'z' | b'A'..=b'Z'] =
        symbols
    {
        symbols = rest;
    }
    let is_operator =
        matches!(symbols.len(), 1..=4) && symbols.iter().all(u8::is_ascii_punctuation);
    let is_regex = symbols.starts_with(b"(?") || symbols.iter().any(|byte| br"\[|".contains(byte));
    is_operator && (symbols.len() == text.len() || !is_regex)
}

pub fn as_plain_text(text: &str, rule: Option<&Rule>) -> String {
    if rule.is_some_and(|rule| rule.variant.is_some()) {
        return format!("help: to match this text as it is, write `#[literal({text:?})]`");
    }
    format!("help: to match this text as it is, write the pattern `{}`", escape(text))
}

/// The pattern that matches exactly `text`.
fn escape(text: &str) -> String {
    let escape =
        |c: char| if r"\.+*?()|[]{}^$".contains(c) { format!(r"\{c}") } else { c.to_string() };
    text.chars().map(escape).gather().concat()
}

/// The warning for a valid pattern that was almost certainly meant as plain text.
pub fn literal_like(rule: &Rule, pattern: &Pattern) -> Option<String> {
    if !matches!(rule.matcher, Matcher::Regex) {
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
        "`{shown}` is read as a regex, in which {effect}\n{}",
        as_plain_text(&shown, Some(rule))
    ))
}
