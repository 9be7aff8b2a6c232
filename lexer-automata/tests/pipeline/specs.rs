//! Grammars as text, by hand and at random.

use lexer_automata::pattern::Case;
use lexer_automata::{Encoding, Grammar, Limits, ModeId, Parser, Role, Rule};
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

/// The characters that random patterns tell apart: each kind, and each length in UTF-8.
pub const ALPHABET: &str = "ab \n\ré€𝔸";

#[derive(Clone, Debug)]
pub struct RuleSpec {
    pub pattern: String,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub until: Option<String>,
    pub modes: Vec<u32>,
    pub priority: i32,
    pub role: Role,
}

pub fn rule(pattern: &str) -> RuleSpec {
    RuleSpec {
        pattern: pattern.to_owned(),
        followed_by: None,
        not_followed_by: None,
        until: None,
        modes: vec![0],
        priority: 0,
        role: Role::Token,
    }
}

impl RuleSpec {
    pub fn followed_by(self, pattern: &str) -> Self {
        Self { followed_by: Some(pattern.to_owned()), ..self }
    }

    pub fn not_followed_by(self, pattern: &str) -> Self {
        Self { not_followed_by: Some(pattern.to_owned()), ..self }
    }

    pub fn until(self, pattern: &str) -> Self {
        Self { until: Some(pattern.to_owned()), ..self }
    }

    pub fn skip(self) -> Self {
        Self { role: Role::Skip, ..self }
    }

    pub fn nested(self, open: &str, close: &str) -> Self {
        Self { role: Role::Nested { open: open.into(), close: close.into() }, ..self }
    }

    pub fn modes(self, modes: &[u32]) -> Self {
        Self { modes: modes.into(), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Spec {
    pub encoding: Encoding,
    pub rules: Vec<RuleSpec>,
}

impl Spec {
    pub fn utf8(rules: impl IntoIterator<Item = RuleSpec>) -> Self {
        Self { encoding: Encoding::Utf8, rules: rules.into_iter().collect() }
    }

    pub fn of(patterns: &[&str]) -> Self {
        Self::utf8(patterns.iter().copied().map(rule))
    }

    /// Every named group is wanted, in the order of the names.
    pub fn grammar(&self) -> Grammar {
        let mut parser = Parser::new(self.encoding, Limits::default());
        let mut parse = |text: &String| parser.regex(text, Case::Sensitive).unwrap();
        let rule = |spec: &RuleSpec| {
            let pattern = parse(&spec.pattern);
            Rule {
                groups: pattern.group_names().into_iter().map(str::to_owned).collect(),
                pattern,
                followed_by: spec.followed_by.as_ref().map(&mut parse),
                not_followed_by: spec.not_followed_by.as_ref().map(&mut parse),
                until: spec.until.as_ref().map(&mut parse),
                modes: spec.modes.iter().copied().map(ModeId).collect(),
                priority: spec.priority,
                role: spec.role.clone(),
            }
        };
        let last_mode = self.rules.iter().flat_map(|rule| &rule.modes).max();
        let modes = last_mode.map_or(1, |&last| last as usize + 1);
        Grammar { modes, ..Grammar::new(self.encoding, self.rules.iter().map(rule).collect()) }
    }

    /// The bytes of some characters. In a `bytes` lexer each is cut down to its low byte.
    pub fn encode(&self, input: &[u32]) -> Vec<u8> {
        match self.encoding {
            Encoding::Bytes => input.iter().map(|&c| c as u8).collect(),
            Encoding::Utf8 => {
                input.iter().map(|&c| char::from_u32(c).unwrap()).collect::<String>().into()
            }
        }
    }
}

pub const LETTERS: &[&str] = &["a", "b", "a", "b", "[ab]", "[^a]", ""];
const SETS: &[&str] = &[" ", r"\n", r"\r", ".", "(?s:.)", r"\s", r"\xE9", r"[b\xE9]", "[a&&b]"];
const WIDE_SETS: &[&str] = &["€", "[é𝔸]", "[^€]"];
#[rustfmt::skip]
const ANCHORS: &[&str] = &[
    r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)", r"\b", r"\B", r"(?-u:\b)", r"(?-u:\B)",
    r"\<", r"\>", r"(?-u:\<)", r"(?-u:\>)", r"\b{start-half}", r"\b{end-half}",
    r"(?-u:\b{start-half})", r"(?-u:\b{end-half})",
];
pub const GREEDY: &[&str] = &["*", "*", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}"];
const LAZY: &[&str] = &["*?", "*?", "+?", "??", "{0,2}?", "{2,}?"];

pub fn pattern(
    leaf: impl Strategy<Value = &'static str> + 'static,
    counts: Vec<&'static str>,
    depth: u32,
) -> BoxedStrategy<String> {
    let grow = move |inner: BoxedStrategy<String>| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, select(counts.clone())).prop_map(|(a, count)| format!("({a}){count}")),
        ]
    };
    leaf.prop_map(str::to_owned).prop_recursive(depth, 12, 2, grow).boxed()
}

/// The regular expressions of the papers, over `a`, `b` and one more character.
pub fn plain_spec() -> impl Strategy<Value = Spec> {
    let rule = pattern(select(LETTERS), GREEDY.into(), 3).prop_map(|text| rule(&text));
    prop::collection::vec(rule, 1..4).prop_map(Spec::utf8)
}

/// Names the first two groups.
fn with_groups(pattern: &str) -> String {
    let (mut named, mut names) = (String::new(), ["?<x>", "?<y>"].into_iter());
    for (at, c) in pattern.char_indices() {
        named.push(c);
        if c == '(' && !pattern[at..].starts_with("(?") {
            named.extend(names.next());
        }
    }
    named
}

fn any_rule(encoding: Encoding) -> impl Strategy<Value = RuleSpec> {
    let wide = if encoding == Encoding::Utf8 { WIDE_SETS } else { &[] };
    let leaf =
        prop_oneof![6 => select(LETTERS), 3 => select([SETS, wide].concat()), 1 => select(ANCHORS)];
    let text = |counts: &[&[&'static str]], depth| pattern(leaf.clone(), counts.concat(), depth);
    let whole = prop_oneof![text(&[GREEDY], 4), text(&[GREEDY, LAZY, LAZY], 4)];
    let condition = || weighted(0.2, text(&[GREEDY, LAZY], 2));
    let modes = select(vec![vec![0], vec![0], vec![0], vec![1], vec![0, 1]]);
    let options = (modes, select(vec![0, 0, 0, 1, -1]), 0..12);
    (whole, condition(), condition(), options).prop_map(
        |(pattern, followed_by, not_followed_by, (modes, priority, role))| {
            let spec = RuleSpec { followed_by, not_followed_by, modes, priority, ..rule(&pattern) };
            match role {
                0 => RuleSpec { pattern: "ab".to_owned(), ..spec.nested("ab", "b ") },
                1..4 => spec.skip(),
                4..8 => RuleSpec { pattern: with_groups(&pattern), ..spec },
                _ => spec,
            }
        },
    )
}

/// Grammars with every feature.
pub fn any_spec() -> impl Strategy<Value = Spec> {
    let of = |encoding| {
        prop::collection::vec(any_rule(encoding), 1..5)
            .prop_map(move |rules| Spec { encoding, rules })
    };
    prop_oneof![3 => of(Encoding::Utf8), 1 => of(Encoding::Bytes), 2 => tangled_spec()]
}

/// One rule of loops in loops with empty rounds, where the order of preference is hardest to keep.
fn tangled_spec() -> impl Strategy<Value = Spec> {
    let counts = [GREEDY, LAZY].concat();
    let part = || pattern(select(&["a", "b", "", "", r"\b"][..]), counts.clone(), 3);
    let parts = [part(), part(), part(), part()];
    let joins = [select(&["", "|"][..]), select(counts.clone()), select(counts.clone())];
    (parts, joins, weighted(0.3, part())).prop_map(
        |([a, b, c, d], [or, inner, outer], followed_by)| {
            let text = format!("(({a}|{b}){inner}{or}{c}){outer}{d}");
            Spec::utf8([RuleSpec { followed_by, ..rule(&with_groups(&text)) }])
        },
    )
}

/// Inputs for [`any_spec`].
pub fn any_inputs() -> impl Strategy<Value = Vec<Vec<u32>>> {
    let c = prop_oneof![2 => select(crate::chars("ab")), 1 => select(crate::chars(ALPHABET))];
    prop::collection::vec(prop::collection::vec(c, 1..8), 12)
}
