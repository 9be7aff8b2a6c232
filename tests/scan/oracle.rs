//! The specification of a lexer, by brute force. It tries every rule at every token, with the
//! `regex-automata` crate, and shares nothing with the project's automata.

use crate::spec::{Change, GROUPS, Item, Match, Rule, unmatched_span};
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
use lexer_runtime::{ErrorKind, Location, Span};
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use std::cell::{OnceCell, RefCell};

struct Regex(PikeVM, RefCell<thompson::pikevm::Cache>, OnceCell<(DFA, RefCell<Cache>)>);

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
        Self(vm, cache, OnceCell::new())
    }

    /// The end of the match at the start of `span`. Anchors see the text around it.
    fn end(&self, text: &[u8], span: Span) -> Option<usize> {
        self.0
            .find(&mut self.1.borrow_mut(), Input::new(text).span(span).anchored(Anchored::Yes))
            .map(|found| found.end())
    }

    /// How many bytes of `text` a match can begin with. The pattern has no anchors.
    fn viable(&self, text: &[u8]) -> usize {
        let (dfa, cache) = self.2.get_or_init(|| {
            let (config, nfa) =
                (DFA::config().match_kind(MatchKind::All), self.0.get_nfa().clone());
            let dfa = DFA::builder().configure(config).build_from_nfa(nfa).unwrap();
            let cache = RefCell::new(dfa.create_cache());
            (dfa, cache)
        });
        let (cache, input) = (&mut *cache.borrow_mut(), Input::new(text).anchored(Anchored::Yes));
        let mut state = dfa.start_state_forward(cache, &input).unwrap();
        let goes_on = |&&byte: &&u8| {
            state = dfa.next_state(cache, state, byte).unwrap();
            // A match shows one byte late, in a state that may lead nowhere.
            let is_late = state.is_match()
                && !dfa.next_eoi_state(cache, state).unwrap().is_match()
                && (0..=255).all(|byte| dfa.next_state(cache, state, byte).unwrap().is_dead());
            !state.is_dead() && !is_late
        };
        text.iter().take_while(goes_on).count()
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
    until: Option<Regex>,
    /// The pattern and then the end of the text; the pattern, one character and the end.
    exact: Option<[Regex; 2]>,
}

impl Matcher {
    fn new(rule: &Rule, encoding: Encoding) -> Self {
        let regex = |pattern: &String| Regex::new(pattern, MatchKind::LeftmostFirst, encoding);
        let escaped =
            || rule.pattern.chars().map(|c| format!(r"(?u:\x{{{:x}}})", u32::from(c))).collect();
        let pattern = if rule.closer.is_some() { escaped() } else { rule.pattern.clone() };
        let is_lazy = rule.is_lazy();
        Self {
            is_lazy,
            pattern: Regex::new(
                &pattern,
                if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All },
                encoding,
            ),
            followed_by: rule.followed_by.as_ref().map(regex),
            not_followed_by: rule.not_followed_by.as_ref().map(regex),
            until: rule.until.as_ref().map(regex),
            exact: rule
                .has_groups()
                .then(|| ["", "(?s:.)"].map(|more| regex(&format!(r"(?:{pattern}){more}\z")))),
            rule: rule.clone(),
        }
    }

    /// The end of the match that the rule offers.
    fn offer(&self, text: &[u8], start: usize, begins_char: impl Fn(u8) -> bool) -> Option<usize> {
        let stops = |until: &Regex| {
            let mut places = (start..text.len()).filter(|&at| begins_char(text[at]));
            places.find(|&at| until.end(text, at..text.len()).is_some())
        };
        let mut limit = self.until.as_ref().and_then(stops).unwrap_or(text.len());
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
    unmatched: UnmatchedSpan,
}

/// All the state of a scan.
#[derive(Clone, Debug)]
pub struct Cursor {
    pub at: usize,
    /// The current mode is the last.
    pub modes: Vec<u8>,
    /// What `more` rules have matched.
    pub more: Option<Span>,
    /// The rule that has won last, which an error does not show.
    winner: Option<usize>,
}

impl Cursor {
    pub fn start() -> Self {
        Self { at: 0, modes: vec![0], more: None, winner: None }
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
        let matchers = rules.iter().map(|rule| Matcher::new(rule, encoding)).collect();
        Self { matchers, encoding, unmatched: unmatched_span(rules) }
    }

    pub fn items(&self, text: &[u8]) -> Vec<Item> {
        self.lex(text).map(|(.., item)| item).collect()
    }

    /// Each item, after the matches of skipped and `more` rules that came before it, and the last winner.
    pub fn lex(&self, text: &[u8]) -> impl Iterator<Item = (Vec<Item>, Option<usize>, Item)> {
        let mut cursor = Cursor::start();
        std::iter::from_fn(move || {
            let mut passed = Vec::new();
            loop {
                let item = self.find(text, &mut cursor)?;
                match item.0.as_ref().map(|found| self.rule(found.0)) {
                    Ok(rule) if rule.more => cursor.more = Some(item.1.clone()),
                    Ok(rule) if rule.skip => {}
                    _ => return Some((passed, cursor.winner, item)),
                }
                passed.push(item);
            }
        })
    }

    /// The most bytes that one match or error takes, with all but the last character of its
    /// lookahead. The rules are regular. For a run of errors, less may do.
    pub fn most_read(&self, text: &[u8]) -> usize {
        let reach = |at: usize| {
            let alive = at + self.viable(&text[at..], 0);
            (at..=alive).rfind(|&at| text.get(at).is_none_or(|&byte| self.begins_char(byte)))
        };
        let mut cursor = Cursor::start();
        let read = |(found, Span { start, end }): Item| {
            let is_run = found.is_err() && self.unmatched == UnmatchedSpan::Run;
            let starts = start..=if is_run { end } else { start };
            starts.filter_map(reach).fold(end, usize::max) - start
        };
        std::iter::from_fn(|| self.find(text, &mut cursor)).map(read).max().unwrap_or(0)
    }

    pub fn rule(&self, number: usize) -> &Rule {
        &self.matchers[number].rule
    }

    /// The next match or error, skipped or not, with what `more` rules have matched before it.
    pub fn find(&self, text: &[u8], cursor: &mut Cursor) -> Option<Item> {
        let start = cursor.at;
        let joined =
            cursor.more.take().filter(|more| more.end == start).map_or(start, |more| more.start);
        if start == text.len() {
            return (joined < start).then_some((Err(ErrorKind::Unclosed), joined..start));
        }
        let found = self.find_alone(text, cursor).map(|(rule, groups)| {
            let later = |group: Span| group.start + start - joined..group.end + start - joined;
            (rule, groups.map(|group| group.map(later)))
        });
        Some((found, joined..cursor.at))
    }

    fn active(&self, mode: u8) -> impl Iterator<Item = (usize, &Matcher)> {
        self.matchers
            .iter()
            .enumerate()
            .filter(move |(_, matcher)| matcher.rule.modes().contains(&mode))
    }

    /// The end of the winning match, and its rule.
    fn winner(&self, text: &[u8], start: usize, mode: u8) -> Option<(usize, usize)> {
        let offers = self.active(mode).filter_map(|(index, matcher)| {
            let end = matcher.offer(text, start, |byte| self.begins_char(byte))?;
            Some((end, matcher.rule.priority, std::cmp::Reverse(index)))
        });
        offers.max().map(|(end, _, index)| (end, index.0))
    }

    fn find_alone(&self, text: &[u8], cursor: &mut Cursor) -> Result<Match, ErrorKind> {
        let start = cursor.at;
        let Some((end, index)) = self.winner(text, start, cursor.mode()) else {
            cursor.at = self.error_end(text, start, cursor.mode());
            return Err(ErrorKind::Unmatched);
        };
        cursor.winner = Some(index);
        let Matcher { rule, exact, .. } = &self.matchers[index];
        let groups = exact.as_ref().map_or_else(Default::default, |exact| {
            exact[usize::from(end < text.len())].groups(&text[..self.after_char(text, end)], start)
        });
        let closed = match (&rule.closer, &rule.closed_by) {
            (Some(closer), _) => balance(text, end, rule.pattern.as_bytes(), closer.as_bytes()),
            (_, Some(closer)) => {
                let group =
                    |index: usize| text[start..][groups[index].clone().unwrap_or(0..0)].to_vec();
                let part = |byte| {
                    if matches!(byte, b'X' | b'Y') {
                        group(usize::from(byte - b'X'))
                    } else {
                        vec![byte]
                    }
                };
                let closer: Vec<_> = closer.bytes().flat_map(part).collect();
                (end..=text.len())
                    .find(|&at| text[at..].starts_with(&closer))
                    .map(|at| at + closer.len())
            }
            _ => Some(end),
        };
        cursor.at = closed.unwrap_or(text.len());
        closed.ok_or(ErrorKind::Unclosed)?;
        if rule.change.is_some_and(|change| !cursor.change(change)) {
            return Err(ErrorKind::NothingToPop);
        }
        Ok((index, groups))
    }

    fn error_end(&self, text: &[u8], start: usize, mode: u8) -> usize {
        let mut places = (start + 1..text.len()).filter(|&at| self.begins_char(text[at]));
        let end = match self.unmatched {
            UnmatchedSpan::Character => places.next(),
            UnmatchedSpan::Run => places.find(|&at| self.winner(text, at, mode).is_some()),
            UnmatchedSpan::Attempt => {
                let alive = start + self.viable(&text[start..], mode);
                places.find(|&at| self.after_char(text, at) > alive)
            }
        };
        end.unwrap_or(text.len())
    }

    /// How many bytes of `text` some pattern can begin with.
    fn viable(&self, text: &[u8], mode: u8) -> usize {
        self.active(mode).map(|(_, matcher)| matcher.pattern.viable(text)).max().unwrap_or(0)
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
