//! `#[lexer(graph)]`

use lexer_automata::dot::{Names, Painter, RuleName};
use lexer_automata::{Encoding, Grammar, Limits, Parser, Rule, compile, pattern::Case};
use lexer_runtime::Lex;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use regex_automata::util::syntax;
use std::io::Write;
use std::process::{Command, Stdio};

/// Declares a lexer that is drawn and never run.
macro_rules! drawn {
    ($item:item) => {
        #[derive(Lex)]
        #[lexer(graph, verify)]
        $item
    };
}

fn assert_has(dot: &str, parts: &[&str]) {
    for part in parts {
        assert!(dot.contains(part), "no {part} in\n{dot}");
    }
}

/// The label of the one edge in the minimal DFA of a class.
fn label(class: &str, encoding: Encoding) -> String {
    let pattern = Parser::new(encoding, Limits::default()).regex(class, Case::Sensitive).unwrap();
    let grammar = Grammar::new(encoding, vec![Rule::new(pattern)]);
    let compiled = compile(&grammar).unwrap();
    let rules = vec![RuleName { label: "A".into(), condition: None }];
    let names = Names { rules, modes: Vec::new(), patterns: vec![class.into()] };
    let graph = Painter::new(&grammar, &compiled, &names).dfa(&compiled.minimal);
    graph.edges.first().map_or("nothing".into(), |edge| edge.label.clone())
}

#[test]
fn the_graph_is_the_minimal_automaton_with_its_variants() {
    drawn! {
        enum Token {
            #[literal("if")] If,
            #[token(r"\w+|x\w")] Word,
        }
    }
    let lines: Vec<_> = Token::DOT.lines().map(str::trim).skip(4).collect();
    let accepting =
        |label| format!(r#"[shape=box, style=rounded, peripheries=2, label="{label}"];"#);
    let expected = [
        r#"start0 [shape=plaintext, label="start"];"#,
        "start0 -> 1;",
        "1;",
        &format!("2 {}", accepting(r"2\nWord")),
        &format!("3 {}", accepting(r"3\nWord")),
        &format!("4 {}", accepting(r"4\nIf")),
        r#"1 -> 2 [label="[\\w--i]"];"#,
        r#"1 -> 3 [label="i"];"#,
        r#"2 -> 2 [label="\\w"];"#,
        r#"3 -> 2 [label="[\\w--f]"];"#,
        r#"3 -> 4 [label="f"];"#,
        r#"4 -> 2 [label="\\w"];"#,
        "}",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn a_class_is_labelled_as_one_would_write_it() {
    let same = [
        r"[0-9A-Fa-f]",
        r#"[^\n"\\]"#,
        r"\s",
        r"[^\s()]",
        r"[\w--\d]",
        r"[\p{XID_Start}_]",
        r"[\p{Greek}--λ]",
        r"[\p{L}\p{N}_]",
        r"[^\p{Han}]",
        r"[\-\]\^]",
        r"\u{202e}",
        r"[ ]",
        r"[ε]",
    ];
    for class in same {
        assert_eq!(label(class, Encoding::Utf8), class);
    }
    assert_eq!(label(".", Encoding::Utf8), r"[^\n]");
    assert_eq!(label("(?s).", Encoding::Utf8), "any");
    assert_eq!(label(r"[\x80-\xF4]", Encoding::Bytes), r"[\x80-\xF4]");
    assert_eq!(label(r"[\x01-\xFF]", Encoding::Bytes), r"[^\x00]");
}

#[test]
fn a_class_with_no_short_form_counts_what_it_leaves_out() {
    let scattered: String = ('一'..).step_by(2).take(100).collect();
    let shown: String = scattered.chars().take(16).collect();
    assert_eq!(label(&format!("[{scattered}]"), Encoding::Utf8), format!("[{shown}… 84 more]"));
}

fn classes() -> impl Strategy<Value = String> {
    let atoms = r"\w \d \s \W \pL \p{Greek} a-f 0 _ é λ \- \] \^ \\ \& \~ \n \x20 \x00 \u{D7FF}
        \u{E000} \u{80}-\u{D7FF} \u{E000}-\u{10FFFF}";
    let atom = prop::sample::select(atoms.split_whitespace().collect::<Vec<_>>());
    let union = prop::collection::vec(atom, 1..4).prop_map(|atoms| atoms.concat());
    (union.clone(), prop::option::of(union)).prop_map(|(added, removed)| match removed {
        Some(removed) => format!("[{added}--{removed}]"),
        None => format!("[{added}]"),
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_label_read_as_a_regex_is_its_class(class in classes()) {
        let label = match label(&class, Encoding::Utf8) {
            label if label == "any" => r"\s\S".into(),
            label if label == "nothing" => "[a--a]".into(),
            label if label.chars().count() == 1 => format!(r"\x{{{:x}}}", label.parse::<char>()? as u32),
            label => label,
        };
        prop_assume!(!label.contains('…'));
        let difference = syntax::parse(&format!("[{class}~~[{label}]]"))?;
        // Only a regex that can match nothing has no minimum length.
        prop_assert_eq!(difference.properties().minimum_len(), None, "{}", label);
    }
}

#[test]
fn modes_are_entries_and_their_changes_are_named() {
    drawn! {
        #[lexer(modes(Code, Str), skip = " ")]
        enum Token {
            #[literal("'", push = Str)] Open,
            #[literal("'", mode = Str, pop)] Close,
            #[nested("(*", "*)", skip)] #[literal("#")] Comment,
        }
    }
    let parts = [r#"label="Code""#, r#"label="Str""#, "Open (push Str)", "Close (pop)"];
    assert_has(Token::DOT, &parts);
    assert_has(Token::DOT, &["Comment (nested, skip)", r#"\nskip""#]);
}

#[test]
fn conditions_and_anchors_are_spelled_out() {
    drawn! {
        enum Token {
            #[literal("a", followed_by = "bc")] Call,
            #[literal("a", not_followed_by = "x")] Alone,
            #[literal("a")] Other,
            #[token(r"(?m:^)#\b")] Hash,
        }
    }
    let contest =
        r#"\nCall before b if followed by bc\nelse Alone before [^x] or the end\nelse Other""#;
    let entries = [r#""start\nafter \\n or the beginning""#, r#""start\nafter [^\\n]""#];
    assert_has(Token::DOT, &[contest, r#"\nHash before \\w""#, entries[0], entries[1]]);
}

#[test]
fn a_generic_enum_has_its_graph() {
    drawn! {
        enum Token<'s> {
            #[token("[a-z]+")] Word(&'s str),
        }
    }
    assert!(matches!(Token::lexer("ab").next(), Some(Ok(Token::Word("ab")))));
    assert_has(Token::DOT, &[r#"2 -> 2 [label="[a-z]"];"#]);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_awkward_characters_as_text() {
    drawn! {
        enum Token {
            #[literal("\"\\\0\r\u{202E}\u{FFFF}<é")] Odd,
            #[literal("a", followed_by = "&lt;\"\\];\\\\N\n<b>\u{1}\\\\")] Ahead,
        }
    }
    let mut dot = Command::new("dot");
    dot.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut dot = dot.spawn().expect("Graphviz is installed");
    dot.stdin.take().unwrap().write_all(Token::DOT.as_bytes()).unwrap();
    let output = dot.wait_with_output().unwrap();
    assert_eq!(
        (output.status.success(), String::from_utf8_lossy(&output.stderr)),
        (true, "".into())
    );
    let texts = [
        "&quot;",
        r"\",
        r"\x00",
        r"\r",
        r"\u{202e}",
        r"\u{ffff}",
        "&lt;",
        "é",
        r"Ahead before &amp; if followed by &amp;lt;&quot;\];\\N\n&lt;b&gt;\u{1}\\",
    ];
    let svg = String::from_utf8(output.stdout).unwrap();
    for text in texts {
        assert_has(&svg, &[&format!(">{text}</text>")]);
    }
}
