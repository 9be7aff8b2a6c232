//! The words for mistakes that only the whole rule, or the whole enum, shows.

use crate::errors::suggest;
use crate::model::{Lexer, Matcher, Rule};
use lexer_automata::pattern::{PatternError, PatternErrorKind, excerpt};
use lexer_automata::useless::{Defeat, Reason, Useless};
use lexer_automata::{Encoding, Pattern};

/// The most rivals that a message names.
const MOST_NAMED: usize = 5;

/// How a message calls a rule.
pub fn name(lexer: &Lexer, rule: &Rule) -> String {
    match rule.variant {
        Some(_) => format!("`{}`", lexer.label(rule)),
        None => format!("the `skip` rule `{}`", rule.text.shown().replace('\n', "\\n")),
    }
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
        (PatternErrorKind::TooLarge(..), Some(rule)) => format!("{}: {error}", name(lexer, rule)),
        _ if is_plain_text(&error.text) => format!("{error}\n{}", as_plain_text(&error.text, rule)),
        _ => error.to_string(),
    }
}

/// Whether a pattern looks like an operator, or like a word with one, as `c++` and `$if` do.
fn is_plain_text(text: &str) -> bool {
    let symbols = text.trim_matches(|c: char| c.is_ascii_alphabetic());
    let is_operator = |text: &str| {
        (1..=4).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_punctuation())
    };
    is_operator(text)
        || is_operator(symbols) && !symbols.contains(['\\', '[', '|']) && !symbols.starts_with("(?")
}

fn as_plain_text(text: &str, rule: Option<&Rule>) -> String {
    if rule.is_some_and(|rule| rule.variant.is_some()) {
        return format!("help: to match this text as it is, write `#[literal({text:?})]`");
    }
    let escape =
        |c: char| if r"\.+*?()|[]{}^$".contains(c) { format!(r"\{c}") } else { c.to_string() };
    format!(
        "help: to match this text as it is, write the pattern `{}`",
        text.chars().map(escape).collect::<String>()
    )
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

/// `rules` are those of the grammar in which `useless` was found.
pub fn useless(lexer: &Lexer, rules: &[&Rule], useless: &Useless) -> Option<String> {
    let rule = rules[useless.rule.index()];
    let text = rule.text.shown();
    let shown = excerpt(&text, 0..text.len());
    let has_context = rule.followed_by.is_some() || rule.not_followed_by.is_some();
    let is_regex = matches!(rule.matcher, Matcher::Regex);
    let help = |otherwise: &str| match has_context {
        true => {
            "help: check that its `followed_by` or `not_followed_by` can hold after a match".into()
        }
        false if is_regex && is_plain_text(&text) => as_plain_text(&text, Some(rule)),
        false => format!("help: {otherwise}"),
    };
    let (by, input, winner, defeat) = match &useless.reason {
        Reason::MatchesNothing => {
            let help =
                help("look for an empty class, or for an anchor that cannot hold where it stands");
            return Some(format!("this rule matches nothing\n{shown}\n{help}"));
        }
        Reason::OnlyEmpty => {
            let help = help(
                "make it match at least one character; for a token at the end of the input, use `on_end`",
            );
            return Some(format!(
                "this rule matches only the empty string, and a token is never empty\n{shown}\n{help}"
            ));
        }
        Reason::Beaten { .. } if lexer.options.allow_unreachable.is_some() => return None,
        Reason::Beaten { by, input, winner, defeat } => (by, input, rules[winner.index()], defeat),
    };

    let by: Vec<&Rule> = by.iter().map(|rival| rules[rival.index()]).collect();
    let describe = |rival: &&Rule| match rival.variant == rule.variant && rule.variant.is_some() {
        true => format!("its other rule `{}`", rival.text.shown()),
        false => name(lexer, rival),
    };
    let mut rivals: Vec<_> = by.iter().map(describe).collect();
    rivals.dedup();
    if rivals.len() > MOST_NAMED {
        let more = rivals.split_off(MOST_NAMED - 1).len();
        rivals.push(format!("{more} more"));
    }
    let input = match lexer.options.encoding() {
        Encoding::Utf8 => {
            format!("{:?}", input.iter().filter_map(|&c| char::from_u32(c)).collect::<String>())
        }
        Encoding::Bytes => format!(
            "b\"{}\"",
            input.iter().map(|&byte| byte as u8).collect::<Vec<_>>().escape_ascii()
        ),
    };
    let (own, rival) = (name(lexer, rule), describe(&winner));
    let highest = by.iter().map(|rival| rival.priority).max().unwrap_or(0);
    let priority = format!("give it `priority = {}`", highest.saturating_add(1));
    let movable = highest <= rule.priority
        && by.iter().all(|rival| rival.variant.is_some() || rule.variant.is_none());
    let (why, fix) = match defeat {
        Defeat::Shorter => {
            ("its match is longer", "remove it, or change what may follow it".into())
        }
        Defeat::Tie if winner.priority > rule.priority => ("its priority is higher", priority),
        Defeat::Tie if movable => {
            ("it is written first", format!("move it above {}, or {priority}", describe(&by[0])))
        }
        Defeat::Tie => ("it is written first", priority),
    };
    Some(
        format!(
            "this rule of {own} can never win: wherever it matches, it loses to {}\n\
         note: on the input {input}, {rival} wins because {why}\n\
         help: {fix}; or put `#[lexer(allow(unreachable))]` on the enum",
            rivals.join(" or "),
        )
        .replacen("this rule of the ", "the ", 1),
    )
}
