//! Options, output and exit statuses.

use crate::run::{EXTENSIONS, Run, Scratch, lex, lexed, sample, spawn};
use serde_json::json;
use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

#[test]
fn prints_one_token_a_line() {
    let run = lex(&["--lang=c", "-"], b"/* a\nb */ x");
    assert_eq!(run.out, "1:1\tBlockComment\t\"/* a\\nb */\"\n2:6\tIdent\t\"x\"\n");
}

#[test]
fn json_gives_the_variant_with_offsets_in_bytes_and_columns_in_characters() {
    assert_eq!(
        lexed("json", "\n\"é\":").objects(),
        [
            json!({"kind": "String", "text": "\"é\"", "start": 1, "end": 5, "line": 2, "column": 1}),
            json!({"kind": "Colon", "text": ":", "start": 5, "end": 6, "line": 2, "column": 4}),
        ]
    );
}

#[test]
fn json_is_valid_for_any_text() {
    let text: String = ('\0'..='\u{FF}').chain(['\u{2028}', '🌨']).collect();
    let comment = format!("/* {text} */");
    assert_eq!(lexed("c", &comment).objects()[0]["text"], comment);
}

#[test]
fn samples_have_no_error_and_each_span_holds_its_text() {
    for extension in EXTENSIONS {
        let source = sample(extension);
        let run = lexed(extension, &source);
        assert_eq!((run.status, run.err.as_str()), (0, ""));
        assert!(run.objects().len() > 40);
        for token in run.objects() {
            let [start, end] = ["start", "end"].map(|key| token[key].as_u64().unwrap() as usize);
            assert_eq!(token["text"], source[start..end]);
        }
    }
}

#[test]
fn extension_and_lang_choose_the_language_in_either_case() {
    let cases = [
        (["json", "JSON", "Json"], "True(true)"),
        (["c", "C", "H"], "Keyword(true)"),
        (["py", "PY", "pyi"], "Name(true) Newline()"),
    ];
    for (names, expected) in cases {
        for name in names {
            assert_eq!(lexed(name, "true").tokens(), expected);
        }
    }
    assert_eq!(lexed("RS", "'a").tokens(), "Lifetime('a)");
    let file = Scratch::new("json", b"'a");
    assert_eq!(lex(&[&file.0, "--lang", "Rust", "--json"], b"").tokens(), "Lifetime('a)");
}

#[test]
fn an_unmatched_character_is_reported_and_lexing_goes_on() {
    let run = lexed("json", "[1,\n \"é\"§ 2]");
    assert_eq!((run.status, run.err.as_str()), (1, "2:5: error: unexpected character '§'\n"));
    assert!(run.tokens().ends_with("Number(2) CloseBracket(])"));
}

#[test]
fn stats_prints_only_counts_and_throughput() {
    let file = Scratch::new("json", b"[1, ?]");
    for input in [&file.0, "-"] {
        let run = lex(&["--stats", "--lang=json", input], b"[1, ?]");
        let rate = run.out.strip_prefix("4 tokens, 1 errors, 6 bytes, ").unwrap();
        assert!(rate.strip_suffix(" MB/s\n").unwrap().parse::<f64>().is_ok());
        assert!(run.err.ends_with(":1:5: error: unexpected character '?'\n"));
        assert_eq!(run.status, 1);
    }
}

#[test]
fn an_empty_input_has_no_tokens() {
    for extension in EXTENSIONS {
        assert_eq!(lexed(extension, ""), Run { status: 0, out: String::new(), err: String::new() });
    }
}

#[test]
fn a_mistake_in_the_command_gets_a_message_and_status_2() {
    let cases: [(&[&str], &str); 11] = [
        (&[], "give a file"),
        (&["absent.rs"], "absent.rs: "),
        (&["examples"], "examples: is a directory"),
        (&["--lang=c", "examples"], "examples: "),
        (&["Cargo.toml"], "unknown language"),
        (&["--lang=cobol", "-"], "unknown language \"cobol\""),
        (&["-"], "give --lang"),
        (&["--lang"], "--lang"),
        (&["--jsno", "a.c"], "--jsno"),
        (&["--json", "--stats", "a.c"], "not both"),
        (&["a.c", "b.c"], "only one file"),
    ];
    for (arguments, message) in cases {
        let run = lex(arguments, b"");
        assert_eq!((run.status, run.out.as_str()), (2, ""), "{arguments:?}");
        assert!(run.err.starts_with("lex: ") && run.err.contains(message), "{}", run.err);
    }
}

#[test]
fn help_shows_the_usage() {
    let run = lex(&["--help"], b"");
    assert!(run.status == 0 && run.out.contains("Usage: lex"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let file = Scratch::new("json", "1 ".repeat(100_000).as_bytes());
    let mut child = spawn(&[&file.0]);
    drop(child.stdout.take());
    let run = Run::of(child);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
}

#[test]
fn a_closed_standard_error_loses_no_token() {
    let file = Scratch::new("json", "1?".repeat(10_000).as_bytes());
    let mut child = spawn(&[&file.0]);
    drop(child.stderr.take());
    let run = Run::of(child);
    assert_eq!((run.status, run.out.lines().count()), (1, 10_000));
}

#[test]
fn tokens_come_while_standard_input_is_still_open() {
    let cases = [
        ("json", "12 34\n", "1:4\tNumber\t\"34\""),
        ("c", "12 34\n", "1:4\tNumber\t\"34\""),
        ("python", "1234\n", "1:5\tNewline\t\"\\n\""),
        ("rust", "12 34\n", "1:4\tInteger\t\"34\""),
        ("rust", "#!/bin/a\nr#\"\"#b\n", "2:1\tRawString\t\"r#\\\"\\\"#b\""),
    ];
    for (language, input, second_token) in cases {
        let mut child = spawn(&["--lang", language, "-"]);
        child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || sender.send(stdout.lines().nth(1)));
        // The limit only turns a hang into a failure.
        let second = receiver.recv_timeout(Duration::from_secs(120));
        Run::of(child);
        assert_eq!(second.unwrap().unwrap().unwrap(), second_token);
    }
}
