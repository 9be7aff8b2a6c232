//! Compares every token with `tokenize`, by kind, span, line and column, in memory and in a stream.

use crate::Result;
use crate::languages::Error;
use crate::languages::python::{Layout, Token};
use crate::tally::{Tally, first_difference};
use lexer_runtime::{Lex, Location, Span};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A kind, a start, an end, a line and a column.
type Row = (String, usize, usize, usize, usize);

pub fn compare(files: &[PathBuf]) -> Result<Tally> {
    let mut tally = Tally::default();
    if files.is_empty() {
        return Ok(tally);
    }
    let mut peer = Command::new("python3")
        .args(["-I", "-c", include_str!("peer.py")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    serde_json::to_writer(peer.stdin.take().expect("piped"), files)?;
    let mut answers = BufReader::new(peer.stdout.take().expect("piped")).lines();
    for path in files {
        let answer = answers.next().ok_or("python3 stopped early")??;
        if let Ok(reason) = serde_json::from_str::<String>(&answer) {
            tally.set_aside(path, &reason);
            continue;
        }
        let (text, expected): (String, Vec<Row>) = serde_json::from_str(&answer)?;
        let mismatch = first_difference(&in_memory(&text), &expected)
            .or(first_difference(&streamed(&text)?, &expected));
        tally.add(path, &text, expected.len(), mismatch);
    }
    peer.wait()?;
    Ok(tally)
}

fn in_memory(text: &str) -> Vec<Row> {
    let mut lex = Token::lexer(text);
    std::iter::from_fn(|| Some(row(lex.next()?, lex.span(), lex.location(), &lex.extras))).collect()
}

fn streamed(text: &str) -> Result<Vec<Row>> {
    let (mut reader, mut rows) = (Token::reader(text.as_bytes()), Vec::new());
    while let Some((item, span)) = reader.next_spanned()? {
        rows.push(row(item, span, reader.location(), reader.extras()));
    }
    Ok(rows)
}

fn row(
    item: std::result::Result<Token, Error>,
    span: Span,
    start: Location,
    layout: &Layout,
) -> Row {
    let (kind, at) = match item {
        Ok(token) => (format!("{token:?}"), layout.locate(token, start)),
        Err(error) => (format!("{error:?}"), start),
    };
    (kind, span.start, span.end, at.line, at.column)
}
