//! A short name for a set of characters, in the syntax of a class.
//!
//! `\w` has some 800 ranges, and a keyword takes one letter out of it. So a set is written as
//! Unicode classes that the patterns name, with what differs added or taken away: `[\w--i]`.

use super::visible;
use crate::Encoding;
use crate::charset::{CharSet, SURROGATES, past_surrogates};
use crate::interner::Map;
use crate::order;
use crate::pattern::unicode_set;
use regex_syntax::hir::{Class, Hir, HirKind};

/// More ranges than this in one list are counted, not written.
const MOST_RANGES: usize = 16;
const MOST_TERMS: usize = 6;

/// A set, as the ascending characters at which membership changes.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Set(Vec<u32>);

impl Set {
    fn new(chars: &CharSet) -> Self {
        let mut changes = Vec::new();
        let mut flip = |change: u32| {
            let change = past_surrogates(change);
            if changes.last() == Some(&change) {
                changes.pop();
            } else {
                changes.push(change);
            }
        };
        for &(first, last) in chars.ranges() {
            flip(first);
            flip(last + 1);
        }
        Self(changes)
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let (mut left, mut right, mut changes) = (0, 0, Vec::new());
        while left < self.0.len() || right < other.0.len() {
            let a = *self.0.get(left).unwrap_or(&u32::MAX);
            let b = *other.0.get(right).unwrap_or(&u32::MAX);
            left += usize::from(a <= b);
            right += usize::from(b <= a);
            if keep(left % 2 == 1, right % 2 == 1) != (changes.len() % 2 == 1) {
                changes.push(a.min(b));
            }
        }
        Self(changes)
    }

    fn without(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && !b)
    }

    fn hidden_ranges(&self) -> usize {
        (self.0.len() / 2).saturating_sub(MOST_RANGES)
    }

    fn beyond_ascii(&self) -> Self {
        self.without(&Self(vec![0, 0x80]))
    }
}

/// Named classes, some joined and then some taken away.
#[derive(Clone, Default)]
struct Outline {
    added: String,
    removed: String,
    set: Set,
}

pub(super) struct Classes {
    encoding: Encoding,
    named: Vec<(String, Set)>,
    /// By the part of a set beyond ASCII, which most edges of a lexer share.
    outlines: Map<Set, Outline>,
}

impl Classes {
    pub fn new(encoding: Encoding, patterns: &[String]) -> Self {
        let mut named = Vec::new();
        let mut add = |name: &str| {
            if let Ok(HirKind::Class(Class::Unicode(class))) =
                regex_syntax::parse(name).map(Hir::into_kind)
            {
                named.push((name.to_owned(), Set::new(&unicode_set(&class))));
            }
        };
        if encoding == Encoding::Utf8 {
            for &name in &[r"\w", r"\d", r"\s"] {
                add(name);
            }
            for name in &properties(patterns) {
                add(name);
            }
        }
        Self { encoding, named, outlines: Map::new() }
    }

    pub fn label(&mut self, chars: &CharSet) -> String {
        let set = Set::new(chars);
        let rest = Set(vec![0, self.encoding.max_char() + 1]).without(&set);
        match set.0[..] {
            [] => return "nothing".into(),
            _ if rest.0.is_empty() => return "any".into(),
            // In brackets, a space can be seen and a Greek letter is not taken for an ε-move.
            [c, end] if end == c + 1 && c != ' '.into() && c != 'ε'.into() => return self.char(c),
            _ => {}
        }
        let (plain, negated) = (self.class(&set, ""), self.class(&rest, "^"));
        let size = |(hidden, text): &(usize, String)| (*hidden, text.chars().count());
        if size(&plain) <= size(&negated) { plain.1 } else { negated.1 }
    }

    /// The number of ranges that were only counted, and the text.
    fn class(&mut self, set: &Set, negation: &str) -> (usize, String) {
        let Outline { added, removed, set: outline } = self.outline(set.beyond_ascii());
        let (extra, missing) = (set.without(&outline), outline.without(set));
        let hidden = extra.hidden_ranges() + missing.hidden_ranges();
        let (extra, missing) = (self.ranges(&extra), self.ranges(&missing));
        let is_one_name = self.named.iter().any(|(name, _)| *name == added);
        let text = match (extra.as_str(), removed.as_str(), missing.as_str()) {
            ("", "", "") if is_one_name && negation.is_empty() => added,
            (_, "", "") => format!("[{negation}{added}{extra}]"),
            ("", _, _) | (_, "", _) => format!("[{negation}{added}{extra}--{removed}{missing}]"),
            _ => format!("[{negation}[{added}--{removed}{missing}]{extra}]"),
        };
        (hidden, text)
    }

    /// Greedily, the names that leave the fewest ranges to be written.
    fn outline(&mut self, target: Set) -> Outline {
        let named = &self.named;
        let search = || {
            let error = |set: &Set| set.beyond_ascii().combine(&target, |a, b| a != b).0.len();
            let mut best = Outline::default();
            for _ in 0..MOST_TERMS {
                let (mut least, mut better) = (error(&best.set), None);
                let mut weigh = |outline: Outline| {
                    let own = error(&outline.set);
                    if own < least {
                        (least, better) = (own, Some(outline));
                    }
                };
                for (name, set) in named {
                    if best.removed.is_empty() {
                        let (added, set) =
                            (best.added.clone() + name, best.set.combine(set, |a, b| a || b));
                        weigh(Outline { added, set, removed: String::new() });
                    }
                    let (removed, set) = (best.removed.clone() + name, best.set.without(set));
                    weigh(Outline { removed, set, added: best.added.clone() });
                }
                let Some(better) = better else { break };
                best = better;
            }
            best
        };
        self.outlines.get_or_insert_with(&target, search).clone()
    }

    fn ranges(&self, set: &Set) -> String {
        let member = |c: u32| match self.char(c) {
            special if ["\\", "[", "]", "^", "-"].contains(&&*special) => format!("\\{special}"),
            plain => plain,
        };
        let mut text = String::new();
        for range in set.0.chunks_exact(2).take(MOST_RANGES) {
            let last = if range[1] == SURROGATES.end { SURROGATES.start } else { range[1] } - 1;
            text += &match last - range[0] {
                0 => member(last),
                1 => member(range[0]) + &member(last),
                _ => format!("{}-{}", member(range[0]), member(last)),
            };
        }
        match set.hidden_ranges() {
            0 => text,
            hidden => format!("{text}… {hidden} more"),
        }
    }

    fn char(&self, c: u32) -> String {
        match char::from_u32(c) {
            Some(c @ ('\t' | '\n' | '\r' | ' '..='~')) => visible(&c.to_string()),
            Some(c) if !c.is_ascii() && self.encoding == Encoding::Utf8 => visible(&c.to_string()),
            _ => format!(r"\x{c:02X}"),
        }
    }
}

/// What looks like `\pL` or `\P{Greek}` in the patterns, as `\p`. A false find costs only time.
fn properties(patterns: &[String]) -> Vec<String> {
    const LONGEST: usize = 60;
    let mut names = Vec::new();
    for pattern in patterns {
        for after in pattern.split('\\') {
            let end = match after.as_bytes() {
                [b'p' | b'P', b'{', ..] => after.find('}').unwrap_or(after.len()) + 1,
                [b'p' | b'P', ..] => 2,
                _ => continue,
            };
            match after.get(1..end) {
                Some(name) if name.len() <= LONGEST && visible(name) == name => {
                    names.push(format!(r"\p{name}"))
                }
                _ => {}
            }
        }
    }
    order::into_set(&mut names);
    names
}
