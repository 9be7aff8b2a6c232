//! The example `explain`.

#[path = "../examples/explain/args.rs"]
mod args;
#[path = "../examples/explain/cut.rs"]
mod cut;
#[path = "../examples/explain/html.rs"]
mod html;
#[path = "../examples/explain/page.rs"]
mod page;
#[path = "../examples/explain/place.rs"]
mod place;
#[path = "../examples/explain/scans.rs"]
mod scans;
#[path = "../examples/explain/svg.rs"]
mod svg;

use args::Command;
use cut::Rules;
use lexer_runtime::Lex;
use std::collections::BTreeSet;

fn rules(patterns: &[&str]) -> Result<Rules, String> {
    Rules::new(patterns.iter().map(|&pattern| pattern.into()).collect())
}

fn page(patterns: &[&str], input: &str) -> String {
    page::write(&rules(patterns).unwrap(), Some(input))
}

/// What a reader sees: the page with no tags, and with its entities decoded.
fn text(page: &str) -> String {
    let text: String = page.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect();
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

fn assert_says(page: &str, phrases: &[&str]) {
    let text = text(page);
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in\n{text}");
    }
}

/// Compares the cut with that of a derived lexer, on every text of up to five of the characters.
macro_rules! assert_cuts_as_derived {
    ($chars:literal, $($variant:ident = $pattern:tt),*) => {{
        #[derive(Lex)]
        #[lexer(verify)]
        enum Token { $(#[token($pattern)] $variant),* }

        let rules = rules(&[$($pattern),*]).unwrap();
        let mut inputs = vec![String::new()];
        for _ in 0..5 {
            let extend = |input: String| $chars.chars().map(move |c| format!("{input}{c}"));
            inputs = inputs.into_iter().flat_map(extend).collect();
            for input in &inputs {
                let real = Token::lexer(input).spanned();
                let real: Vec<_> = real.map(|(item, at)| (item.ok().map(|t| t as u32), at)).collect();
                let shown = rules.cut(input).map(|scan| (scan.winner.map(|rule| rule.0), scan.span));
                assert_eq!(shown.collect::<Vec<_>>(), real, "{input:?}");
            }
        }
    }};
}

#[test]
fn the_cut_is_the_one_that_a_derived_lexer_makes() {
    assert_cuts_as_derived!("if1.é", If = "if", Number = r"[0-9]+(\.[0-9]+)?", Word = r"\pL+");
    assert_cuts_as_derived!("<>ab", Lazy = "<.*?>", Short = "a|ab", Nullable = "b*", Far = "a+<");
    assert_cuts_as_derived!(
        "aé \n",
        First = r"\Aa",
        Line = r"(?m:^) +",
        Last = r" \z",
        Word = r"\b\w\b",
        End = r"\w+(?m:$)"
    );
}

#[test]
fn the_counts_are_those_of_the_textbook() {
    // Aho, Sethi and Ullman's `(a|b)*abb` has a minimal DFA of four states.
    let page = page(&["(a|b)*abb"], "abb");
    assert_says(&page, &["Minimal DFA 4 states, 8 edges"]);
    assert_eq!(page.matches("<svg ").count(), 4);
}

#[test]
fn each_scan_says_who_won_and_why() {
    let page = page(&["if", "[a-z]+", r"[0-9]+(\.\.[0-9])?", "<=>"], "if1..iffy<=");
    assert_says(
        &page,
        &[
            "rule 1It ties with rule 2, and is written first.",
            "rule 3No other rule matches here. The scan backed up 2 characters.",
            "rule 2It is longest: 4 characters, against 2 characters for rule 1.",
            "errorNo rule matches here.",
            "errorNo rule matched in the 2 characters read.",
        ],
    );
}

#[test]
fn a_rule_that_never_wins_is_pointed_out() {
    assert_says(&page(&["[a-z]+", "if"], ""), &["Never wins: if, for one, goes to rule 1."]);
    assert_says(&page(&[""], "a"), &["Never wins: a token is never empty."]);
}

#[test]
fn patterns_and_input_stay_text() {
    let markup = r#"</pre></svg><script>a</script><img/src="x">&amp;<!--"#;
    let page = page(&[markup, r"(?s:.)", "\u{202E}\0a"], &format!("{markup}\u{202E}\0\r"));
    let name = |tag: &str| tag.split([' ', '>']).next().unwrap().trim_matches('/').to_owned();
    let tags: BTreeSet<_> = page.split('<').skip(1).map(name).collect();
    let ours = "!doctype html meta title style h1 h2 nav a b i p small span code div pre table tr th \
                td details summary figure svg rect path polygon text";
    assert_eq!(tags, ours.split(' ').map(String::from).collect());
    assert_eq!(page.matches("<pre>").count(), page.matches("</pre>").count());
    assert!(!page.contains(['\u{202E}', '\0', '\r']));
    assert_says(&page, &[&format!("rule 1{markup}"), &format!(r"{markup}\u{{202e}}\u{{0}}\r")]);
}

#[test]
fn an_automaton_too_large_to_draw_has_its_counts_and_a_note() {
    // The DFA must remember the last nine characters.
    let page = page(&["[ab]*a[ab]{8}"], "ab");
    assert_says(&page, &["Minimal DFA 512 states, 1024 edges", "Too large to draw"]);
    assert_eq!(page.matches("<svg ").count(), 2);
}

#[test]
fn a_layout_that_panics_is_only_missing() {
    let link = place::Link { from: 0, to: 1, label: place::Point::zero() };
    assert!(place::place(Vec::new(), vec![link]).is_none());
}

#[test]
fn a_long_input_is_cut_short_with_a_note() {
    assert_says(&page(&["a"], &"a".repeat(1000)), &["stops at byte 300, with 700 bytes left"]);
    assert_says(&page(&["a+"], &"a".repeat(1000)), &["… 976 more …"]);
}

#[test]
fn a_bad_pattern_gives_its_error() {
    let error = |patterns| rules(patterns).err().unwrap();
    let unclosed = "rule 2: invalid pattern: unclosed group\n    b(\n     ^\nhelp: close it";
    assert!(error(&["a", "b("]).starts_with(unclosed));
    assert!(error(&["a", "[ab]*a[ab]{20}"]).starts_with("rule 2 makes the lexer too large"));
}

#[test]
fn only_two_dashes_and_a_word_make_an_option() {
    let parse = |line: &str| args::parse(line.split(' ').map(Into::into));
    let explain = |patterns: &str, input: Option<&str>, output: &str| {
        let patterns = patterns.split(' ').map(Into::into).collect();
        Ok(Command::Explain { patterns, input: input.map(Into::into), output: output.into() })
    };
    assert_eq!(
        parse("-?1 --.* --input --help"),
        explain("-?1 --.*", Some("--help"), "explain.html")
    );
    assert_eq!(parse("--output=a=b == -- --input"), explain("== --input", None, "a=b"));
    assert_eq!(parse("--help"), Ok(Command::Help));
    for (line, error) in [
        ("a --inptu b", "unknown option `--inptu`"),
        ("a --input", "`--input` needs a value"),
        ("a --input b --input c", "`--input` is given twice"),
        ("--input a", "give at least one pattern"),
    ] {
        assert!(parse(line).unwrap_err().starts_with(error), "{line}");
    }
}
