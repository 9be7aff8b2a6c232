//! The words for a rule that can never give a token.

use crate::advice::{self, as_plain_text, is_plain_text, list, name, quote};
use crate::model::{Check, Lexer, Matcher, Rule};
use lexer_automata::Gather;
use lexer_automata::pattern::{Case, excerpt};
use lexer_automata::useless::{Defeat, Reason, Useless};
use lexer_automata::{Compiled, RuleId};

/// The most rivals that a message names.
const MOST_RIVALS: usize = 5;
/// The most hidden rules that a message names.
const MOST_HIDDEN: usize = 30;
const ALLOW: &str = "note: if this is meant, put `#[lexer(allow(unreachable))]` on the enum";

pub struct Judge<'a> {
    pub lexer: &'a Lexer<'a>,
    /// The rules of the grammar.
    pub rules: &'a [&'a Rule],
    pub automaton: &'a Compiled,
}

impl<'a> Judge<'a> {
    /// Each message, with the rule at which to show it. One rule that hides several is one mistake.
    pub fn messages(&self) -> Vec<(&'a Rule, String)> {
        let all = &self.automaton.useless;
        let mut hidden = vec![Vec::new(); self.rules.len()];
        for useless in all {
            if let Some(winner) = self.hider(useless) {
                hidden[winner.index()].push(useless.rule);
            }
        }
        let message = |useless: &Useless| {
            let alone = || Some((self.rules[useless.rule.index()], self.message(useless)));
            let Some(winner) = self.hider(useless) else { return alone() };
            match &hidden[winner.index()][..] {
                [_] => alone(),
                rules => (rules[0] == useless.rule)
                    .then(|| (self.rules[winner.index()], self.hides(winner, rules))),
            }
        };
        let allows = self.lexer.options.allowed.contains(&Check::Unreachable);
        let is_allowed =
            |useless: &Useless| allows && matches!(useless.reason, Reason::Beaten { .. });
        all.iter().filter(|useless| !is_allowed(useless)).filter_map(message).gather()
    }

    /// The one rule to which this one loses, and only by its place.
    fn hider(&self, useless: &Useless) -> Option<RuleId> {
        let Reason::Beaten { by, winner, defeat: Defeat::Tie, .. } = &useless.reason else {
            return None;
        };
        let (rule, rival) = (self.rules[useless.rule.index()], self.rules[winner.index()]);
        (by.len() == 1 && rule.priority == rival.priority && !covers(rule, rival))
            .then_some(*winner)
    }

    fn hides(&self, winner: RuleId, hidden: &[RuleId]) -> String {
        let rule = self.rules[winner.index()];
        let names = |rules: &[RuleId]| {
            let names = rules.iter().map(|rule| name(self.lexer, self.rules[rule.index()]));
            list(names.gather(), MOST_HIDDEN, "and")
        };
        let ties = self.automaton.ties.iter().filter(|tie| tie.winner == winner);
        let ties = ties.gather();
        let own = ties.iter().find(|tie| hidden.contains(&tie.loser));
        let has_others = ties.iter().any(|tie| !hidden.contains(&tie.loser));
        let mut fixes = Vec::new();
        if rule.variant.is_some() {
            fixes.push("move them above it".to_owned());
        }
        // A lower priority would also hand its other ties over, as to a catch-all after it.
        fixes.push(match rule.priority.checked_sub(1).filter(|_| !has_others) {
            Some(lower) => format!("give it `priority = {lower}`"),
            None => format!("give each of them `priority = {}`", rule.priority.saturating_add(1)),
        });
        let why = match rule.variant {
            Some(_) => "it is written first",
            None => "the enum's own rules come first",
        };
        let place = own.map(|tie| format!("on the input {}, ", quote(self.lexer, &tie.input)));
        let (own_name, count) = (name(self.lexer, rule), hidden.len());
        format!(
            "{own_name} hides {count} rules, which can never win: {}\n\
             note: {}{own_name} wins because {why}\n\
             help: {}{}\n{ALLOW}",
            names(hidden),
            place.unwrap_or_default(),
            fixes.join(", or "),
            dot_help(rule, &own_name),
        )
    }

    fn message(&self, useless: &Useless) -> String {
        let rule = self.rules[useless.rule.index()];
        let (by, input, winner, defeat) = match &useless.reason {
            Reason::MatchesNothing => {
                let help =
                    "look for an empty class, or for an anchor that cannot hold where it stands";
                return unmatched(rule, "this rule matches nothing", help);
            }
            Reason::OnlyEmpty => {
                let text = rule.text.shown();
                let help = match ["*?", "??", "}?"].iter().any(|lazy| text.contains(lazy)) {
                    true => {
                        "a lazy quantifier stops as soon as it can, so write what ends the token after it, or remove its `?` and stop it with `until`"
                    }
                    false => {
                        "make it match at least one character; for a token at the end of the input, use `on_end`"
                    }
                };
                let cause = "this rule matches only the empty string, and a token is never empty";
                return unmatched(rule, cause, help);
            }
            Reason::Beaten { by, input, winner, defeat } => (by, input, *winner, *defeat),
        };

        let by: Vec<&Rule> = by.iter().map(|rival| self.rules[rival.index()]).gather();
        let rivals = by.iter().map(|rival| self.rival(rule, rival)).gather();
        let (why, fix) = match defeat {
            Defeat::Shorter => (
                "its match is longer",
                "help: remove this rule, or change what may follow it".into(),
            ),
            Defeat::Tie if self.rules[winner.index()].priority > rule.priority => {
                ("its priority is higher", self.fix(rule, &by, winner))
            }
            Defeat::Tie
                if self.rules[winner.index()].variant.is_none() && rule.variant.is_some() =>
            {
                ("the enum's own rules come before the variants", self.fix(rule, &by, winner))
            }
            Defeat::Tie => ("it is written first", self.fix(rule, &by, winner)),
        };
        format!(
            "{}{} can never win: wherever it matches, it loses to {}\n\
             note: on the input {}, {} wins because {why}\n\
             {fix}\n\
             {ALLOW}",
            if rule.variant.is_some() { "this rule of " } else { "" },
            name(self.lexer, rule),
            list(rivals, MOST_RIVALS, "or"),
            quote(self.lexer, input),
            self.rival(rule, self.rules[winner.index()]),
        )
    }

    /// The help for a rule that loses ties.
    fn fix(&self, rule: &Rule, by: &[&Rule], winner: RuleId) -> String {
        let winner = self.rules[winner.index()];
        let rival = self.rival(rule, winner);
        if by.iter().all(|rival| covers(rule, rival)) {
            // To put this rule first would only make the others useless.
            return match by {
                [_] => "help: remove one of the two rules, or change its text".into(),
                _ => "help: remove this rule, or those that beat it".into(),
            };
        }
        let highest = by.iter().fold(winner.priority, |highest, rival| highest.max(rival.priority));
        let priority = match highest.checked_add(1) {
            Some(higher) => format!("give it `priority = {higher}`"),
            None => format!("lower the priority of {rival}"),
        };
        let movable = highest <= rule.priority
            && by.iter().all(|rival| rival.variant.is_some() || rule.variant.is_none());
        let help = match movable {
            true => format!("help: move it above {}, or {priority}", self.rival(rule, by[0])),
            false => format!("help: {priority}"),
        };
        help + &dot_help(winner, &rival)
    }

    fn rival(&self, rule: &Rule, rival: &Rule) -> String {
        advice::rival(self.lexer, rule, rival)
    }
}

/// A further line for a winner whose pattern is a bare dot.
fn dot_help(winner: &Rule, name: &str) -> String {
    if !matches!(winner.matcher, Matcher::Regex) || winner.text.bytes != b"." {
        return String::new();
    }
    format!("\nhelp: the `.` of {name} matches any character; for a dot, write `#[literal(\".\")]`")
}

fn has_context(rule: &Rule) -> bool {
    rule.conditions().next().is_some()
}

/// Whether `rule` is sure to match wherever `rival` does, given that the two tie somewhere.
fn covers(rule: &Rule, rival: &Rule) -> bool {
    let is_one_text = matches!(rival.matcher, Matcher::Literal) && rival.case == Case::Sensitive;
    let is_repeat = rival.text.bytes == rule.text.bytes
        && rival.case == rule.case
        && std::mem::discriminant(&rival.matcher) == std::mem::discriminant(&rule.matcher);
    let has_anchor = matches!(rule.matcher, Matcher::Regex)
        && [r"\A", r"\z", r"\b", r"\B", "^", "$"]
            .iter()
            .any(|anchor| rule.text.shown().contains(anchor));
    (is_repeat || is_one_text && !has_anchor)
        && !has_context(rule)
        && rival.modes.iter().all(|mode| rule.modes.contains(mode))
}

/// The message for a rule that matches no text. `help` is for when no likelier cause is seen.
fn unmatched(rule: &Rule, cause: &str, help: &str) -> String {
    let text = rule.text.shown();
    let is_regex = matches!(rule.matcher, Matcher::Regex);
    let help = if is_regex && (text.contains(r"\<") || text.contains(r"\>")) {
        r"help: `\<` and `\>` are the edges of a word; for the characters, write `<` and `>`".into()
    } else if is_regex && is_plain_text(&text) && !text.contains('\\') {
        as_plain_text(&text, Some(rule))
    } else if has_context(rule) && !text.is_empty() {
        "help: check that its `followed_by`, `not_followed_by` or `until` leaves it a match".into()
    } else {
        format!("help: {help}")
    };
    match text.is_empty() {
        true => format!("{cause}\n{help}"),
        false => format!("{cause}\n{}\n{help}", excerpt(&text, 0..text.len())),
    }
}
