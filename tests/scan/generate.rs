//! Random grammars and inputs, over so few characters that rules often meet.

use crate::calls::Call;
use crate::spec::{Change, Hooks, MODES, Rule};
use crate::streaming::Changes;
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::{collection, option};

/// Whether to use only what regular expressions have, or every feature.
#[derive(Clone, Copy, PartialEq)]
pub enum Features {
    Regular,
    All,
}

fn regex(encoding: Encoding, features: Features) -> BoxedStrategy<String> {
    let mut atoms = vec![
        "a",
        "a",
        "b",
        "b",
        "c",
        " ",
        r"\n",
        "[ab]",
        "[^a]",
        r#"[^"\n]"#,
        "\"",
        ".",
        r"\w",
        r"\s",
        "(?:)",
    ];
    atoms.extend(match encoding {
        Encoding::Utf8 => ["é", "[é中]", "🦀", "(?i:É)", r"[^\x00-\x7F]"],
        Encoding::Bytes => [r"\xFF", r"[\x80-\xBF]", "(?u:é)", "(?u:[é中])", "(?u:[^a])"],
    });
    let mut counts = vec!["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"];
    if features == Features::All {
        atoms.extend([
            r"\b",
            r"\B",
            r"(?-u:\b)",
            "(?m:^)",
            "(?m:$)",
            "(?mR:$)",
            "(?mR:^)",
            r"\A",
            r"\z",
            r"\b{end}",
        ]);
        counts.extend(["*?", "+?", "??"]);
    }
    let tree = select(atoms).prop_map(String::from).prop_recursive(3, 10, 3, move |inner| {
        prop_oneof![
            3 => collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            2 => collection::vec(inner.clone(), 2..4).prop_map(|parts| format!("(?:{})", parts.join("|"))),
            3 => (inner, select(counts.clone())).prop_map(|(body, count)| format!("(?:{body}){count}")),
        ]
    });
    tree.boxed()
}

fn change() -> impl Strategy<Value = Change> {
    prop_oneof![
        (0..MODES).prop_map(Change::Push),
        Just(Change::Pop),
        (0..MODES).prop_map(Change::Switch)
    ]
}

fn rule(encoding: Encoding, features: Features) -> BoxedStrategy<Rule> {
    let any = move || regex(encoding, features);
    let plain = (any(), select(vec![0, 0, 0, 1, -1]), prop::bool::weighted(0.25));
    let plain = plain.prop_map(|(pattern, priority, skip)| Rule {
        pattern,
        priority,
        skip,
        ..Rule::default()
    });
    if features == Features::Regular {
        return plain.boxed();
    }
    let shapes = vec![
        "(?<x>1)(?<y>2)",
        "(?:(?<x>1)|(?<y>2))+",
        "(?<x>1(?<y>2)?)*",
        "1(?<x>2)?a*",
        "(?<x>1)+?(?<y>2)",
    ];
    let groups = (select(shapes), any(), any()).prop_map(|(shape, one, two)| {
        shape
            .chars()
            .map(|c| match c {
                '1' => one.clone(),
                '2' => two.clone(),
                _ => c.into(),
            })
            .collect::<String>()
    });
    let delimiters =
        select(vec![("a", "b"), ("ab", "ba"), ("a", "ab"), ("éa", "é"), ("\"a", "a\"")]);
    let modes = select(vec![vec![0], vec![0], vec![0, 1, 2], vec![0, 1, 2], vec![1], vec![1, 2]]);
    let contexts = (option::weighted(0.25, any()), option::weighted(0.25, any()));
    let extras = (
        option::weighted(0.2, groups),
        option::weighted(0.08, delimiters),
        option::weighted(0.2, change()),
    );
    let all = (plain, modes, contexts, extras).prop_map(
        |(rule, modes, contexts, (groups, delimiters, change))| {
            let rule = Rule { modes, change, ..rule };
            match delimiters {
                Some((open, close)) => {
                    Rule { pattern: open.into(), closer: Some(close.into()), ..rule }
                }
                None => Rule {
                    followed_by: contexts.0,
                    not_followed_by: contexts.1,
                    pattern: groups.unwrap_or(rule.pattern),
                    ..rule
                },
            }
        },
    );
    let closers = select(vec!["b", "ab", "aab", "é ", "\r", "X", "\"X", "XaY", "YYb"]);
    let ends =
        (option::weighted(0.2, any()), option::weighted(0.15, closers), prop::bool::weighted(0.12));
    let all = (all, ends).prop_map(|(rule, (until, closer, more))| {
        let has_condition = rule.followed_by.is_some() || rule.not_followed_by.is_some();
        let is_plain = rule.closer.is_none();
        let closer =
            closer.filter(|text| is_plain && (rule.has_groups() || !text.contains(['X', 'Y'])));
        Rule {
            until: until.filter(|_| is_plain && !(rule.is_lazy() && has_condition)),
            closed_by: closer.map(String::from),
            more: more && !rule.skip,
            ..rule
        }
    });
    all.boxed()
}

/// Half of the grammars end with ordinary rules, so that most of a long input is tokens.
pub fn grammar(encoding: Encoding, features: Features) -> impl Strategy<Value = Vec<Rule>> {
    // The oracle can tell how far an attempt reads only where there are no anchors or conditions.
    let attempt = (features == Features::Regular).then_some(UnmatchedSpan::Attempt);
    let unmatched = select(vec![None, None, attempt, Some(UnmatchedSpan::Run)]);
    (collection::vec(rule(encoding, features), 1..5), any::<bool>(), unmatched).prop_map(
        |(mut rules, ordinary, unmatched)| {
            rules[0].unmatched = unmatched;
            if ordinary {
                let more =
                    [Rule::skip(r"[ \r\n]+"), Rule::token(r"\w+"), Rule::token(r#""[^"\n]*""#)];
                rules.extend(more.map(|rule| Rule { modes: (0..MODES).collect(), ..rule }));
            }
            rules
        },
    )
}

/// About `pieces` characters, in runs of which a few are longer than a vector or a lane.
pub fn input(encoding: Encoding, pieces: std::ops::Range<usize>) -> impl Strategy<Value = Vec<u8>> {
    let chars =
        ["a", "a", "a", "b", "b", "c", " ", " ", "\n", "\r", "\"", "é", "É", "中", "🦀", "€"];
    let mut chars: Vec<&[u8]> = chars.map(str::as_bytes).into();
    chars.push(b"           ");
    if encoding == Encoding::Bytes {
        chars.extend([&b"\xFF"[..], b"\x80", b"\0"]);
    }
    let run = prop_oneof![300 => Just(1), 30 => 2..5usize, 2 => 14..40usize];
    collection::vec((select(chars), run), pieces)
        .prop_map(|runs| runs.iter().flat_map(|(c, run)| c.repeat(*run)).collect())
}

pub fn text(pieces: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    input(Encoding::Utf8, pieces).prop_map(|bytes| String::from_utf8(bytes).unwrap())
}

/// Enough for a stream to make a batch, if it comes in large pieces.
pub fn long_text() -> impl Strategy<Value = String> {
    text(100..300).prop_map(|part| part.repeat(3_500 / part.len() + 1))
}

/// Changes of mode among the first so many `items`. A third of the parsers make none.
pub fn changes(items: usize) -> impl Strategy<Value = Changes> {
    let some = collection::btree_map(0..items, change(), 1..20);
    option::weighted(0.67, some).prop_map(Option::unwrap_or_default)
}

pub fn any_grammar(encoding: Encoding) -> impl Strategy<Value = Vec<Rule>> {
    prop_oneof![grammar(encoding, Features::Regular), grammar(encoding, Features::All)]
}

fn emit() -> impl Strategy<Value = Call> {
    (-2..3isize, 0..3usize).prop_map(|(distance, length)| Call::Emit(distance, length))
}

/// Sets the modes back after some changes of them, and some of the `other` calls.
fn keep_modes(other: impl Strategy<Value = Call> + 'static) -> impl Strategy<Value = Call> {
    let call = prop_oneof![change().prop_map(Call::Change), other];
    collection::vec(call, 0..4).prop_map(Call::KeepModes)
}

/// What a parser does.
pub fn calls(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Call>> {
    let call = prop_oneof![
        4 => (1..25usize).prop_map(Call::Next),
        6 => Just(Call::Next(1)),
        6 => Just(Call::Peek),
        3 => emit(),
        2 => (0..4usize).prop_map(Call::Bump),
        2 => (-80..80isize).prop_map(Call::Seek),
        4 => change().prop_map(Call::Change),
        2 => keep_modes(select(vec![Call::Next(1), Call::Next(9), Call::Peek])),
        1 => Just(Call::Morph),
        1 => Just(Call::Clone),
        1 => (1..5usize).prop_map(Call::LookAhead),
    ];
    collection::vec(call, count)
}

pub fn callback() -> impl Strategy<Value = Vec<Call>> {
    let call = prop_oneof![
        2 => Just(Call::Next(1)),
        4 => Just(Call::Peek),
        10 => emit(),
        2 => (0..3usize).prop_map(Call::Bump),
        1 => (-1..3isize).prop_map(Call::Seek),
        2 => change().prop_map(Call::Change),
        1 => keep_modes(select(vec![Call::Next(1), Call::Peek])),
        1 => Just(Call::Morph),
        1 => Just(Call::Clone),
        1 => Just(Call::LookAhead(1)),
        1 => (1..9usize).prop_map(Call::Include),
        1 => Just(Call::Panic),
    ];
    option::weighted(0.4, collection::vec(call, 1..4)).prop_map(Option::unwrap_or_default)
}

/// One that needs only its own token.
pub fn stream_callback() -> impl Strategy<Value = Vec<Call>> {
    let call = prop_oneof![
        3 => select(vec![(0, 0), (0, 1), (1, 1)]).prop_map(|(from, to)| Call::EmitOwn(from, to)),
        1 => Just(Call::GiveBack),
        1 => change().prop_map(Call::Change),
        1 => keep_modes(Just(Call::EmitOwn(0, 1))),
    ];
    option::weighted(0.4, collection::vec(call, 1..4)).prop_map(Option::unwrap_or_default)
}

/// Gives some of the rules a callback.
pub fn with_callbacks<C: Strategy<Value = Vec<Call>>>(
    grammar: impl Strategy<Value = Vec<Rule>>,
    callback: fn() -> C,
) -> impl Strategy<Value = (Vec<Rule>, Hooks)> {
    let hooks = (callback(), callback()).prop_map(|(on_end, on_error)| Hooks { on_end, on_error });
    let rules = (grammar, collection::vec(callback(), 8)).prop_map(|(rules, callbacks)| {
        rules.into_iter().zip(callbacks).map(|(rule, callback)| Rule { callback, ..rule }).collect()
    });
    (rules, hooks)
}
