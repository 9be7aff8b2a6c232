//! Reads the fuzzer's bytes as choices that make a valid grammar and an input for it.

use crate::spec::{Change, MODES, Rule};
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
use libfuzzer_sys::arbitrary::{Result, Unstructured};

const ATOMS: &str = r#"a b c \x20 \n " [ab] [^a] [^"\n] . \w \s (?u:é) (?u:[é中]) (?u:[^a]) (?:)"#;
const ANCHORS: &str = r"\b \B (?-u:\b) (?m:^) (?m:$) (?mR:^) (?mR:$) \A \z";
const COUNTS: &str = "* + ? {2} {1,3} {2,} *? +? ??";
const CHARACTERS: [&str; 12] = ["a", "b", "c", " ", "\n", "\r", "\"", "é", "中", "🦀", "€", "\0"];

fn word(data: &mut Unstructured, words: &'static str) -> Result<&'static str> {
    data.choose(&words.split(' ').collect::<Vec<_>>()).copied()
}

fn regex(data: &mut Unstructured, depth: u8) -> Result<String> {
    let inner = |data: &mut Unstructured| regex(data, depth - 1);
    Ok(match data.int_in_range(0..=if depth == 0 { 3 } else { 9 })? {
        0..=2 => word(data, ATOMS)?.into(),
        3 => word(data, ANCHORS)?.into(),
        4..=6 => inner(data)? + &inner(data)?,
        7 => format!("(?:{}|{})", inner(data)?, inner(data)?),
        _ => format!("(?:{}){}", inner(data)?, word(data, COUNTS)?),
    })
}

fn rule(data: &mut Unstructured) -> Result<Rule> {
    let mut rule = Rule::token(&regex(data, 3)?);
    rule.skip = data.ratio(1, 4)?;
    rule.modes = data.choose(&[&[0, 1, 2][..], &[0], &[1]])?.to_vec();
    let mode = data.int_in_range(0..=MODES - 1)?;
    match data.int_in_range(0..=15)? {
        1 => rule.followed_by = Some(regex(data, 2)?),
        2 => rule.not_followed_by = Some(regex(data, 2)?),
        3 => rule.pattern = format!("(?<x>{})(?<y>{})?", rule.pattern, regex(data, 2)?),
        4 => (rule.pattern, rule.closer) = ("ab".into(), Some(word(data, "b ba é")?.into())),
        5 => rule.change = Some(Change::Push(mode)),
        6 => rule.change = Some(Change::Switch(mode)),
        7 => rule.change = Some(Change::Pop),
        8 => rule.priority = 1,
        9 => rule.until = Some(regex(data, 2)?),
        10 => {
            rule.pattern = format!("(?<x>{})(?<y>{})?", rule.pattern, regex(data, 2)?);
            rule.closed_by = Some(word(data, "b ab X \"X XaY")?.into());
        }
        11 => (rule.more, rule.skip) = (true, false),
        12 => rule.unmatched = Some(UnmatchedSpan::Run),
        _ => {}
    }
    Ok(rule)
}

pub fn rules(data: &mut Unstructured) -> Result<Vec<Rule>> {
    let mut rules =
        (0..data.int_in_range(1..=4)?).map(|_| rule(data)).collect::<Result<Vec<_>>>()?;
    // With these most of an input is tokens, which the batches need.
    if data.arbitrary()? {
        rules.extend([Rule::skip(r"\s+"), Rule::token(r"\w+"), Rule::token(r#""[^"\n]*""#)]);
    }
    Ok(rules)
}

/// Runs of characters, the whole repeated at times so that it fills several batches.
pub fn input(data: &mut Unstructured, encoding: Encoding) -> Result<Vec<u8>> {
    let length = if data.int_in_range(0..=63)? == 63 { 9_000 } else { 0 };
    let mut input = Vec::new();
    for &choice in data.bytes(data.len())? {
        let character = match (usize::from(choice % 16), encoding) {
            (12, Encoding::Bytes) => b"\xFF",
            (13, Encoding::Bytes) => b"\x80",
            (index, _) => CHARACTERS[index % CHARACTERS.len()].as_bytes(),
        };
        let run = [2, 5, 33].get(usize::from(15 - choice / 16)).unwrap_or(&1);
        input.extend(character.repeat(*run));
    }
    Ok(input.repeat(1 + length / input.len().max(1)))
}
