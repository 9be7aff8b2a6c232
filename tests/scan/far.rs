//! Rules that read far beyond their tokens, on texts where they do so again and again. Only such
//! texts make a lexer rely on its memo.

use crate::generate::calls;
use crate::properties::{check_calls, check_paths, config, load};
use crate::spec::{Hooks, Rule};
use crate::streams::check_stream;
use lexer_automata::Encoding;
use lexer_runtime::__private::UnmatchedSpan;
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
    #![proptest_config(config(100))]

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
}
