//! The warnings for rules that are valid, but that likely mean something else than was meant.

use crate::advice::{list, name, quote, rival};
use crate::errors::Errors;
use crate::model::{Check, Fate, Lexer, Rule};
use lexer_automata::pattern::{Doubt, DoubtKind, excerpt};
use lexer_automata::ties::Tie;
use lexer_automata::{Compiled, Grammar, RuleId};
use proc_macro2::Span;

/// Warns, unless the enum allows it. `meant` completes "if … is meant".
pub fn warn(
    lexer: &Lexer,
    errors: &mut Errors,
    check: Check,
    at: Span,
    message: &str,
    meant: &str,
) {
    if !lexer.options.allowed.contains(&check) {
        let word = check.word();
        let note = format!("note: if {meant} is meant, put `#[lexer(allow({word}))]` on the enum");
        errors.warn(at, word, &format!("{message}\n{note}"));
    }
}

pub fn large_groups(lexer: &Lexer, errors: &mut Errors, rule: &Rule) {
    let message = "this pattern is too large to find its groups, so `group` gives `None` in its callback\n\
                   help: drop the groups' names, lower its counts, or raise `max_states`";
    warn(lexer, errors, Check::LargeGroups, rule.text.literal.span(), message, "that");
}

/// Warns of what is doubtful in the pattern `text`. `fills_whole` is whether a field gets all of
/// its match, where it would get a named group's.
pub fn doubts(
    lexer: &Lexer,
    errors: &mut Errors,
    at: Span,
    text: &str,
    doubts: &[Doubt],
    fills_whole: bool,
) {
    for (index, Doubt { kind, span }) in doubts.iter().enumerate() {
        if doubts[..index].iter().any(|earlier| earlier.kind == *kind) {
            continue;
        }
        let (check, cause, help) = match kind {
            DoubtKind::NeedlessGroup if !fills_whole => continue,
            DoubtKind::NeedlessGroup => (
                Check::NeedlessGroup,
                "the field gets the whole token, and not this group, which has no name".into(),
                "for the group's text, name it, as in `(?<text>…)`; for the whole token, drop its parentheses".into(),
            ),
            DoubtKind::PieceSpacing(piece) => (
                Check::PieceSpacing,
                format!("the blanks in the piece `{piece}` must match, since a piece does not take `(?x)` from its use"),
                format!("begin `{piece}` with `(?x)` to drop them, as logos would; or write each as `\\x20`"),
            ),
            DoubtKind::PieceLike(piece) if lexer.options.malformed_pieces.contains(piece) => continue,
            DoubtKind::PieceLike(piece) => (
                Check::PieceLike,
                format!("there is no piece named `{piece}`, so the class holds these characters"),
                "correct the name, or `define` the piece; for the characters, write `\\(` first".to_owned(),
            ),
        };
        let message = format!("{cause}\n{}\nhelp: {help}", excerpt(text, span.clone()));
        warn(lexer, errors, check, at, &message, "this");
    }
}

/// The warnings that need the automaton. `rules` are those of the grammar.
pub fn rules(
    lexer: &Lexer,
    errors: &mut Errors,
    rules: &[&Rule],
    grammar: &Grammar,
    automaton: &Compiled,
) {
    // A rule that never wins has an error of its own, or is allowed.
    let mut wins = vec![true; rules.len()];
    for useless in &automaton.useless {
        wins[useless.rule.index()] = false;
    }
    for (index, rule) in rules.iter().enumerate() {
        if wins[index] && grammar.rules[index].pattern.ends_lazily() {
            let message = "this pattern ends in a lazy repetition, so it never repeats more than it must\n\
                           help: remove its `?`, and stop the token before some text with `until = \"…\"`";
            warn(lexer, errors, Check::LazyEnd, rule.text.literal.span(), message, "this");
        }
    }

    let pattern = |rule: RuleId| &grammar.rules[rule.index()].pattern;
    let is_overlap = |tie: &Tie| {
        wins[tie.loser.index()]
            && pattern(tie.loser).is_finite()
            && !pattern(tie.winner).is_finite()
            // A rule for indentation, say, comes first in order to win where it can.
            && !pattern(tie.winner).is_anchored()
            // A catch-all, such as `.`, comes last in order to lose.
            && !pattern(tie.loser).has_wildcard(grammar.encoding)
            && !act_alike([tie.winner, tie.loser], rules, grammar)
    };
    let mut by_winner = vec![Vec::new(); rules.len()];
    for tie in &automaton.ties {
        if is_overlap(tie) {
            by_winner[tie.winner.index()].push(tie);
        }
    }
    for ties in &by_winner {
        let Some(&first) = ties.iter().min_by_key(|tie| tie.loser.index()) else { continue };
        let mut others = Vec::new();
        for tie in ties {
            if tie.loser != first.loser {
                others.push(name(lexer, rules[tie.loser.index()]));
            }
        }
        let at = rules[first.loser.index()].text.literal.span();
        warn(lexer, errors, Check::Overlap, at, &overlap(lexer, rules, first, others), "this");
    }
}

/// Whether nobody can tell which of two rules has won.
fn act_alike([one, other]: [RuleId; 2], rules: &[&Rule], grammar: &Grammar) -> bool {
    let (a, b) = (rules[one.index()], rules[other.index()]);
    let is_plain = |rule: &Rule| {
        rule.callback.is_none() && rule.change.is_none() && rule.ends_with_its_match()
    };
    let has_groups = |rule: RuleId| !grammar.rules[rule.index()].groups.is_empty();
    let same_token = a.variant == b.variant && !has_groups(one) && !has_groups(other);
    is_plain(a) && is_plain(b) && a.fate == b.fate && (a.fate != Fate::Kept || same_token)
}

fn overlap(lexer: &Lexer, rules: &[&Rule], tie: &Tie, others: Vec<String>) -> String {
    let (winner, loser) = (rules[tie.winner.index()], rules[tie.loser.index()]);
    let rival = rival(lexer, loser, winner);
    let priority = format!("give it `priority = {}`", winner.priority.saturating_add(1));
    let help = match winner.variant.is_some() || loser.variant.is_none() {
        true => format!("move it above {rival}, or {priority}"),
        false => priority,
    };
    let mut message = format!(
        "{} loses some of its texts, such as {}, to {rival}, which comes first\nhelp: {help}",
        name(lexer, loser),
        quote(lexer, &tie.input),
    );
    if !others.is_empty() {
        message += &format!("\nnote: the same holds for {}", list(others, 8, "and"));
    }
    message
}
