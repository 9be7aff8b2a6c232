//! Rules that read far beyond their tokens, on texts where they do so again and again. Only such
//! texts make a lexer rely on its memo.

use crate::calls::Call;
use crate::dynamic::Token;
use crate::generate::calls;
use crate::harness::{check_calls, check_paths, config, load};
use crate::spec::{Hooks, Rule};
use crate::streaming::check_stream;
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
use lexer_runtime::Feed;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

/// Some depend on whether a run's length is even, so that the answer differs from token to token.
const FAR: [&str; 8] =
    ["[aé]*b", "(?:[aé]{2})*b", "[^b]*b", "[^c]*c", "(?:[^c]{3})*c", r"[^b]*\z", "[aé ]*c", "a*é"];

fn grammar() -> impl Strategy<Value = Vec<Rule>> {
    let far = |weight| option::weighted(weight, select(&FAR[..]).prop_map(String::from));
    let short = select(&["[aé]", "[aé]", "[aé]{1,2}", "aaa", "(?s:.)"][..]);
    let rule = (short, far(0.3), [far(0.5), far(0.3), far(0.15)]).prop_map(
        |(short, tail, [followed_by, not_followed_by, until])| Rule {
            followed_by,
            not_followed_by,
            until,
            ..Rule::token(&format!("{short}{}", tail.unwrap_or_default()))
        },
    );
    (vec(rule, 1..4), 0..3u8).prop_map(|(mut rules, rest)| {
        rules[0].unmatched = (rest == 0).then_some(UnmatchedSpan::Run);
        rules.extend((rest == 1).then(|| Rule::token("(?s:.)")));
        rules
    })
}

/// Most runs are longer than any look that is taken without the memo.
fn text() -> impl Strategy<Value = String> {
    let run =
        (select(&["a", "a", "é", "aé", "a "][..]), prop_oneof![1 => 0..9usize, 3 => 135..150usize]);
    vec((run, select(&["b", "b", "c", "", " "][..])), 1..3).prop_map(|runs| {
        let run = |((unit, length), end): &((&str, usize), &str)| {
            unit.chars().cycle().take(*length).chain(end.chars()).collect::<String>()
        };
        runs.iter().map(run).collect()
    })
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn what_a_scan_has_learnt_gives_the_oracles_tokens(rules in grammar(), text in text(), sizes in vec(1..200usize, 3)) {
        let oracle = load(&rules, Encoding::Utf8)?;
        check_paths(&oracle, text.as_str());
        check_stream(&oracle, text.as_str(), &sizes);
    }

    #[test]
    #[cfg_attr(panic = "abort", ignore = "it catches panics")]
    fn what_a_scan_has_learnt_holds_after_any_call(rules in grammar(), text in text(), calls in calls(1..40)) {
        check_calls(&load(&rules, Encoding::Utf8)?, &Hooks::default(), &text, &calls);
    }

    #[test]
    #[cfg_attr(panic = "abort", ignore = "it catches panics")]
    fn what_scans_have_learnt_at_several_places_holds_when_they_meet(rules in grammar(), text in text(), leaps in vec(1..25isize, 2..6)) {
        let back = leaps.iter().flat_map(|&leap| [Call::Seek(-leap), Call::Next(1)]);
        let calls = [Call::Seek(100), Call::Next(3)].into_iter().chain(back).chain([Call::Next(150)]);
        check_calls(&load(&rules, Encoding::Utf8)?, &Hooks::default(), &format!("{:a<101}{text}", ""), &Vec::from_iter(calls));
    }

    #[test]
    fn what_a_feed_has_learnt_holds_when_it_drops_text(rules in grammar(), text in text(), later in text(), taken in 70..140usize) {
        let (oracle, text) = (load(&rules, Encoding::Utf8)?, text + "bc");
        let (mut feed, mut items) = (Feed::<Token<str>>::new(), Vec::new());
        for (piece, most) in [(&*text, taken), (&later, usize::MAX), ("", usize::MAX)] {
            if piece.is_empty() { feed.close() } else { feed.push(piece.as_bytes()) }
            let next = || feed.next_spanned().unwrap().map(|(item, span)| (item.map(|token| token.0), span));
            items.extend(std::iter::from_fn(next).take(most));
        }
        assert_eq!(items, oracle.items((text + &later).as_bytes()));
    }
}

fn followed_by(pattern: &str, far: &str) -> Rule {
    Rule { followed_by: Some(far.into()), ..Rule::token(pattern) }
}

#[test]
fn a_condition_that_holds_says_nothing_of_the_weaker_rules_conditions() {
    for (stronger, weaker) in FAR.iter().flat_map(|one| FAR.map(|other| (one, other))) {
        let rules = [followed_by("a", stronger), followed_by("a", weaker)];
        check_paths(&load(&rules, Encoding::Utf8).unwrap(), format!("{:a<140}bc", "").as_str());
    }
}

#[test]
fn a_condition_is_decided_at_any_distance() {
    let conditions = [r"[^;\n]*;", r"[^;]*\z", "[ b]*;", "[bdfhjlé ]*;", r"b*é*b*[^\n]*;"];
    for (far, unit) in conditions.iter().flat_map(|far| ["b", "bl ", "bbbé"].map(|own| (far, own)))
    {
        let oracle = load(&[followed_by("a", far), Rule::token("[^a]+")], Encoding::Utf8).unwrap();
        for length in (0..36).chain(62..68).chain(122..132) {
            let between: String = unit.chars().cycle().take(length).collect();
            for end in ["", ";", "\n;", ";\nbbbbbbbbbbbbbbbb"] {
                check_paths(&oracle, format!("a{between}{end}").as_str());
            }
        }
    }
}

#[test]
fn the_longest_of_more_open_matches_than_there_is_room_for_wins() {
    for most in 127..132 {
        let rule = followed_by(&format!("a{{1,{most}}}"), "(?:aaa)*b");
        let oracle = load(&[rule], Encoding::Utf8).unwrap();
        (140..143).for_each(|length| check_paths(&oracle, ("a".repeat(length) + "b").as_str()));
    }
}
