//! The specification of a lexer, by brute force. It tries every rule at every token, with the
//! `regex-automata` crate, and shares nothing with the project's automata.

use crate::spec::{Change, GROUPS, Item, Rule};
use lexer_automata::Encoding;
use lexer_runtime::{ErrorKind, Location, Span};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::cell::RefCell;

struct Regex(PikeVM, RefCell<thompson::pikevm::Cache>);

impl Regex {
    fn new(pattern: &str, kind: MatchKind, encoding: Encoding) -> Self {
        let utf8 = encoding == Encoding::Utf8;
        let vm = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax::Config::new().unicode(utf8).utf8(utf8))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern)
            .unwrap();
        let cache = RefCell::new(vm.create_cache());
        Self(vm, cache)
    }

    /// The end of the match at the start of `span`. Anchors see the text around it.
    fn end(&self, text: &[u8], span: Span) -> Option<usize> {
        self.0
            .find(&mut self.1.borrow_mut(), Input::new(text).span(span).anchored(Anchored::Yes))
            .map(|found| found.end())
    }

    fn groups(&self, text: &[u8], start: usize) -> [Option<Span>; 2] {
        let mut found = self.0.create_captures();
        self.0.search(
            &mut self.1.borrow_mut(),
            &Input::new(text).range(start..).anchored(Anchored::Yes),
            &mut found,
        );
        assert!(found.is_match());
        GROUPS.map(|name| {
            found.get_group_by_name(name).map(|span| span.start - start..span.end - start)
        })
    }
}

struct Matcher {
    rule: Rule,
    is_lazy: bool,
    pattern: Regex,
    followed_by: Option<Regex>,
    not_followed_by: Option<Regex>,
    /// The pattern and then the end of the text; the pattern, one character and the end.
    exact: Option<[Regex; 2]>,
}

impl Matcher {
    fn new(rule: &Rule, encoding: Encoding) -> Self {
        let regex = |pattern: &String| Regex::new(pattern, MatchKind::LeftmostFirst, encoding);
        let escaped =
            || rule.pattern.chars().map(|c| format!(r"(?u:\x{{{:x}}})", u32::from(c))).collect();
        let pattern = if rule.closer.is_some() { escaped() } else { rule.pattern.clone() };
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| pattern.contains(lazy));
        Self {
            is_lazy,
            pattern: Regex::new(
                &pattern,
                if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All },
                encoding,
            ),
            followed_by: rule.followed_by.as_ref().map(regex),
            not_followed_by: rule.not_followed_by.as_ref().map(regex),
            exact: rule
                .has_groups()
                .then(|| ["", "(?s:.)"].map(|more| regex(&format!(r"(?:{pattern}){more}\z")))),
            rule: rule.clone(),
        }
    }

    /// The end of the match that the rule offers.
    fn offer(&self, text: &[u8], start: usize) -> Option<usize> {
        let mut limit = text.len();
        loop {
            let end = self.pattern.end(text, start..limit).filter(|&end| end > start)?;
            let follows = |context: &Regex| context.end(text, end..text.len()).is_some();
            if self.followed_by.as_ref().is_none_or(follows)
                && !self.not_followed_by.as_ref().is_some_and(follows)
            {
                return Some(end);
            }
            limit = (!self.is_lazy).then_some(end - 1)?;
        }
    }
}

pub struct Oracle {
    matchers: Vec<Matcher>,
    encoding: Encoding,
}

/// All the state of a scan.
#[derive(Clone, Debug)]
pub struct Cursor {
    pub at: usize,
    /// The current mode is the last.
    pub modes: Vec<u8>,
}

impl Cursor {
    pub fn start() -> Self {
        Self { at: 0, modes: vec![0] }
    }

    pub fn mode(&self) -> u8 {
        self.modes[self.modes.len() - 1]
    }

    /// False if there is nothing to pop.
    pub fn change(&mut self, change: Change) -> bool {
        match change {
            Change::Push(mode) => self.modes.push(mode),
            Change::Switch(mode) => *self.modes.last_mut().unwrap() = mode,
            Change::Pop if self.modes.len() == 1 => return false,
            Change::Pop => drop(self.modes.pop()),
        }
        true
    }
}

impl Oracle {
    pub fn new(rules: &[Rule], encoding: Encoding) -> Self {
        Self { matchers: rules.iter().map(|rule| Matcher::new(rule, encoding)).collect(), encoding }
    }

    pub fn items(&self, text: &[u8]) -> Vec<Item> {
        let mut cursor = Cursor::start();
        let is_kept = |item: &Item| !item.0.as_ref().is_ok_and(|found| self.rule(found.0).skip);
        std::iter::from_fn(|| self.find(text, &mut cursor)).filter(is_kept).collect()
    }

    pub fn rule(&self, number: usize) -> &Rule {
        &self.matchers[number].rule
    }

    /// The next match or error, skipped or not.
    pub fn find(&self, text: &[u8], cursor: &mut Cursor) -> Option<Item> {
        let start = (cursor.at < text.len()).then_some(cursor.at)?;
        let active = self
            .matchers
            .iter()
            .enumerate()
            .filter(|(_, matcher)| matcher.rule.modes().contains(&cursor.mode()));
        let offers = active.filter_map(|(index, matcher)| {
            Some((matcher.offer(text, start)?, matcher.rule.priority, std::cmp::Reverse(index)))
        });
        let Some((mut end, _, std::cmp::Reverse(index))) = offers.max() else {
            cursor.at = self.after_char(text, start);
            return Some((Err(ErrorKind::Unmatched), start..cursor.at));
        };
        let Matcher { rule, exact, .. } = &self.matchers[index];
        if let Some(closer) = &rule.closer {
            let Some(closed) = balance(text, end, rule.pattern.as_bytes(), closer.as_bytes())
            else {
                cursor.at = text.len();
                return Some((Err(ErrorKind::Unclosed), start..text.len()));
            };
            end = closed;
        }
        cursor.at = end;
        if rule.change.is_some_and(|change| !cursor.change(change)) {
            return Some((Err(ErrorKind::NothingToPop), start..end));
        }
        let groups = exact.as_ref().map(|exact| {
            exact[usize::from(end < text.len())].groups(&text[..self.after_char(text, end)], start)
        });
        Some((Ok((index, groups.unwrap_or_default())), start..end))
    }

    pub fn after_char(&self, text: &[u8], at: usize) -> usize {
        (at + 1..text.len()).find(|&at| self.begins_char(text[at])).unwrap_or(text.len())
    }

    pub fn begins_char(&self, byte: u8) -> bool {
        self.encoding == Encoding::Bytes || !(0x80..0xC0).contains(&byte)
    }

    /// The location of every offset.
    pub fn locations(&self, text: &[u8]) -> Vec<Location> {
        let mut all = vec![Location { line: 1, column: 1 }];
        for (at, &byte) in text.iter().enumerate() {
            let Location { line, column } = all[at];
            all.push(match &text[at..] {
                [b'\r', b'\n', ..] => Location { line, column: column + 1 },
                [b'\r' | b'\n', ..] => Location { line: line + 1, column: 1 },
                _ => Location { line, column: column + usize::from(self.begins_char(byte)) },
            });
        }
        all
    }
}

fn balance(text: &[u8], mut at: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        let here = [(open, 1), (close, -1)]
            .into_iter()
            .filter(|(delimiter, _)| text[at..].starts_with(delimiter));
        let (length, change) =
            here.map(|(delimiter, change)| (delimiter.len(), change)).max().unwrap_or((1, 0));
        (at, depth) = (at + length, depth + change);
        if at > text.len() {
            return None;
        }
    }
    Some(at)
}
