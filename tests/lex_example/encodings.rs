//! Files as people save them.

use crate::run::{EXTENSIONS, Run, both_ways, lexed, sample};
use serde_json::Value;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Each token's kind, text without line ends, line and column.
fn places(run: &Run) -> Vec<[Value; 4]> {
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    let place = |token: &Value| {
        let text = token["text"].as_str().unwrap().replace("\r\n", "\n");
        let text = text.trim_end_matches('\n').into();
        [token["kind"].clone(), text, token["line"].clone(), token["column"].clone()]
    };
    run.objects().iter().map(place).collect()
}

#[test]
fn marks_line_ends_and_utf16_give_the_tokens_of_the_clean_file() {
    for extension in EXTENSIONS {
        let clean = sample(extension);
        let expected = places(&lexed(extension, &clean));
        for text in [&clean, clean.trim_end(), &clean.replace('\n', "\r\n")] {
            let marked = format!("\u{FEFF}{text}");
            let [little, big] = [u16::to_le_bytes, u16::to_be_bytes].map(|to| utf16(&marked, to));
            for saved in [text.as_bytes(), marked.as_bytes(), &little, &big] {
                assert_eq!(places(&lexed(extension, saved)), expected);
            }
        }
    }
}

#[test]
fn offsets_count_a_utf8_mark() {
    let token = &lexed("json", "\u{FEFF}1").objects()[0];
    assert_eq!([&token["start"], &token["end"], &token["column"]], [3, 4, 1]);
}

#[test]
fn a_shebang_may_follow_a_mark() {
    assert_eq!(lexed("rs", "\u{FEFF}#!/bin/run\r\n").tokens(), "Shebang(#!/bin/run)");
}

#[test]
fn a_later_mark_is_an_error_that_names_it() {
    assert_eq!(lexed("json", "1\u{FEFF}").err, "1:2: error: unexpected byte-order mark (U+FEFF)\n");
}

#[test]
fn a_character_may_straddle_two_reads() {
    for padding in 0..4 {
        let string = format!("\"{}{}\"", "a".repeat(padding), "🌨".repeat(40_000));
        let wide = utf16(&format!("\u{FEFF}{string}"), u16::to_le_bytes);
        for saved in [string.as_bytes(), &wide] {
            assert_eq!(lexed("json", saved).objects()[0]["text"], string);
        }
    }
}

#[test]
fn another_encoding_is_named_as_the_cause() {
    let cases: [(&[u8], &str); 10] = [
        (b"1\n\"caf\xE9\"\n2 3", "invalid UTF-8 on line 2, at byte 6 (0xE9)"),
        (b"\xEF\xBB\xBF1 \xE2\x82", "invalid UTF-8 on line 1, at byte 5 (0xE2)"),
        (b"\xFF\xFE1\0\x00\xD82\0", "invalid UTF-16 on line 1, at byte 4"),
        (b"\xFE\xFF\x001\0", "invalid UTF-16 on line 1, at byte 4"),
        (b"1\0\n\0", "UTF-16 without a byte-order mark"),
        (b"\x001\0\n", "UTF-16 without a byte-order mark"),
        (b"\xFF\xFE\0\x001\0\0\0", "UTF-32"),
        (b"\0\0\xFE\xFF\0\0\x001", "UTF-32"),
        (b"1\0\0\0", "UTF-32"),
        (b"\0\0\x001", "UTF-32"),
    ];
    for (saved, cause) in cases {
        for run in EXTENSIONS.into_iter().flat_map(|extension| both_ways(extension, saved)) {
            assert!(run.err.contains(cause) && run.err.contains("encoding"), "{}", run.err);
            assert_eq!(run.status, 2);
        }
    }
}
