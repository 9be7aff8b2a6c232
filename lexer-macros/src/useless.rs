//! The words for a rule that can never give a token.

use crate::advice::{as_plain_text, brief, is_plain_text, name};
use crate::model::{Lexer, Matcher, Rule};
use lexer_automata::pattern::{Case, excerpt};
use lexer_automata::useless::{Defeat, Reason, Useless};
use lexer_automata::{Encoding, RuleId};

/// The most rivals that a message names.
const MOST_NAMED: usize = 5;
/// The most characters of an input that a message shows.
const MOST_SHOWN: usize = 60;

pub struct Judge<'a> {
    lexer: &'a Lexer<'a>,
    /// The rules of the grammar.
    rules: &'a [&'a Rule],
    /// For each rule, how many others lose to it alone, and only by their place.
    victims: Vec<usize>,
}

impl<'a> Judge<'a> {
    pub fn new(lexer: &'a Lexer, rules: &'a [&'a Rule], all: &[Useless]) -> Self {
        let mut victims = vec![0; rules.len()];
        for Useless { rule, reason } in all {
            if let Reason::Beaten { by, winner, defeat: Defeat::Tie, .. } = reason {
                let is_level = rules[rule.index()].priority == rules[winner.index()].priority;
                victims[winner.index()] += usize::from(by.len() == 1 && is_level);
            }
        }
        Self { lexer, rules, victims }
    }

    /// `None` if the enum allows it.
    pub fn message(&self, useless: &Useless) -> Option<String> {
        let rule = self.rules[useless.rule.index()];
        let (by, input, winner, defeat) = match &useless.reason {
            Reason::MatchesNothing => {
                let help =
                    "look for an empty class, or for an anchor that cannot hold where it stands";
                return Some(unmatched(rule, "this rule matches nothing", help));
            }
            Reason::OnlyEmpty => {
                let text = rule.text.shown();
                let help = match ["*?", "??", "}?"].iter().any(|lazy| text.contains(lazy)) {
                    true => {
                        "a lazy quantifier stops as soon as it can, so write what ends the token after it, or remove its `?`"
                    }
                    false => {
                        "make it match at least one character; for a token at the end of the input, use `on_end`"
                    }
                };
                let cause = "this rule matches only the empty string, and a token is never empty";
                return Some(unmatched(rule, cause, help));
            }
            Reason::Beaten { .. } if self.lexer.options.allow_unreachable.is_some() => return None,
            Reason::Beaten { by, input, winner, defeat } => (by, input, *winner, *defeat),
        };

        let by: Vec<&Rule> = by.iter().map(|rival| self.rules[rival.index()]).collect();
        let mut rivals: Vec<_> = by.iter().map(|rival| self.rival(rule, rival)).collect();
        rivals.dedup();
        if rivals.len() > MOST_NAMED {
            let more = rivals.split_off(MOST_NAMED - 1).len();
            rivals.push(format!("{more} more"));
        }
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
                ("`skip` rules come before the variants", self.fix(rule, &by, winner))
            }
            Defeat::Tie => ("it is written first", self.fix(rule, &by, winner)),
        };
        Some(format!(
            "{}{} can never win: wherever it matches, it loses to {}\n\
             note: on the input {}, {} wins because {why}\n\
             {fix}\n\
             note: if this is meant, put `#[lexer(allow(unreachable))]` on the enum",
            if rule.variant.is_some() { "this rule of " } else { "" },
            name(self.lexer, rule),
            rivals.join(" or "),
            self.quote(input),
            self.rival(rule, self.rules[winner.index()]),
        ))
    }

    /// The help for a rule that loses ties.
    fn fix(&self, rule: &Rule, by: &[&Rule], winner: RuleId) -> String {
        let (victims, winner) = (self.victims[winner.index()], self.rules[winner.index()]);
        let rival = self.rival(rule, winner);
        if by.iter().all(|rival| covers(rule, rival)) {
            // To put this rule first would only make the others useless.
            return match by {
                [_] => "help: remove one of the two rules, or change its text".into(),
                _ => "help: remove this rule, or those that beat it".into(),
            };
        }
        let highest = by.iter().map(|rival| rival.priority).max().unwrap_or(0);
        let priority = match highest.checked_add(1) {
            Some(higher) => format!("give it `priority = {higher}`"),
            None => format!("lower the priority of {rival}"),
        };
        let movable = highest <= rule.priority
            && by.iter().all(|rival| rival.variant.is_some() || rule.variant.is_none());
        let mut help = match movable {
            true => format!("help: move it above {}, or {priority}", self.rival(rule, by[0])),
            false => format!("help: {priority}"),
        };
        if let (2.., [_], Some(lower)) = (victims, by, winner.priority.checked_sub(1)) {
            help += &format!(
                "\nhelp: {rival} hides {victims} rules, and `priority = {lower}` on it frees them all"
            );
        }
        if matches!(winner.matcher, Matcher::Regex) && winner.text.bytes == b"." {
            help += &format!(
                "\nhelp: the `.` of {rival} matches any character; for a dot, write `#[literal(\".\")]`"
            );
        }
        help
    }

    fn rival(&self, rule: &Rule, rival: &Rule) -> String {
        match rival.variant == rule.variant && rule.variant.is_some() {
            true => format!("its other rule `{}`", brief(rival)),
            false => name(self.lexer, rival),
        }
    }

    fn quote(&self, input: &[u32]) -> String {
        let shown = input.iter().take(MOST_SHOWN);
        let quoted = match self.lexer.options.encoding() {
            Encoding::Utf8 => {
                format!("{:?}", shown.filter_map(|&c| char::from_u32(c)).collect::<String>())
            }
            Encoding::Bytes => {
                format!("b\"{}\"", shown.map(|&byte| byte as u8).collect::<Vec<_>>().escape_ascii())
            }
        };
        match input.len() {
            ..=MOST_SHOWN => quoted,
            length => format!("{quoted}… ({length} characters)"),
        }
    }
}

fn has_context(rule: &Rule) -> bool {
    rule.followed_by.is_some() || rule.not_followed_by.is_some() || rule.until.is_some()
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
