//! Fills paragraphs with Nipkow's `chop`, the function that also cuts text into lexemes.
//!
//! ```text
//! cargo run --example fill -- 40 README.md
//! ```
//!
//! A lexer chops characters into the longest prefixes that a rule matches. This chops words into
//! the longest prefixes that fit on a line. Blank lines separate paragraphs, and a word that is
//! longer than a line gets one to itself.

use lexer_automata::reference::nipkow;
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::{env, fs};

const USAGE: &str = "usage: fill WIDTH [FILE]    (with no FILE, or `-`, reads standard input)";

fn fill_paragraph(width: usize, mut words: &[&str]) -> String {
    let mut filled = String::new();
    while !words.is_empty() {
        let (lines, rest) = nipkow::fill(width, words);
        let (too_long, after) = rest.split_at(rest.len().min(1));
        for line in lines.into_iter().chain([too_long]).filter(|line| !line.is_empty()) {
            filled += &(line.join(" ") + "\n");
        }
        words = after;
    }
    filled
}

fn fill(width: usize, text: &str) -> String {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n");
    // Only ASCII blanks separate words, so a no-break space keeps its meaning.
    let lines: Vec<Vec<_>> =
        text.split(['\n', '\r']).map(|line| line.split_ascii_whitespace().collect()).collect();
    let paragraphs = lines.split(Vec::is_empty).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| fill_paragraph(width, &lines.concat())).collect::<Vec<_>>().join("\n")
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    match &bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("the text is UTF-32; save it as UTF-8".to_owned())
        }
        [0xFF, 0xFE, rest @ ..] => decode_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decode_utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8(bytes).map_err(|error| {
            let at = error.utf8_error().valid_up_to();
            format!("byte {at} is not UTF-8; save the text as UTF-8")
        }),
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
        Ok(text) if odd.is_empty() => Ok(text),
        _ => Err("the text has a UTF-16 byte-order mark, but is not valid UTF-16".to_owned()),
    }
}

fn run() -> Result<(), String> {
    let args: Vec<_> = env::args_os().skip(1).collect();
    let (width, path) = match &args[..] {
        [width] => (width, None),
        [width, path] => (width, Some(path).filter(|path| *path != "-")),
        _ => return Err(USAGE.to_owned()),
    };
    let width: NonZeroUsize =
        width.to_str().and_then(|width| width.parse().ok()).ok_or_else(|| {
            format!("the width must be a number from 1 up, not `{}`\n{USAGE}", width.display())
        })?;
    let mut piped = Vec::new();
    let (name, bytes) = match path {
        Some(path) => (path.display().to_string(), fs::read(path)),
        None => ("standard input".to_owned(), io::stdin().read_to_end(&mut piped).map(|_| piped)),
    };
    let text = bytes.map_err(|error| error.to_string()).and_then(decode);
    let text = text.map_err(|error| format!("{name}: {error}"))?;
    match io::stdout().write_all(fill(width.get(), &text).as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("output: {error}")),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("fill: {message}");
            ExitCode::FAILURE
        }
    }
}
