//! Writes tokens to standard output, and errors to standard error.

use crate::languages::Error;
use crate::options::Format;
use lexer_runtime::{Location, Span};
use std::fmt::Debug;
use std::io::{self, BufWriter, StderrLock, StdoutLock, Write};
use std::time::Duration;

const BUFFER: usize = 64 << 10;

pub struct Report {
    pub format: Format,
    /// What to add to each offset, for a byte-order mark.
    pub shift: usize,
    pub errors: usize,
    name: String,
    out: BufWriter<StdoutLock<'static>>,
    err: BufWriter<StderrLock<'static>>,
}

impl Report {
    pub fn new(name: String, format: Format) -> Self {
        let out = BufWriter::with_capacity(BUFFER, io::stdout().lock());
        let err = BufWriter::with_capacity(BUFFER, io::stderr().lock());
        Self { format, shift: 0, errors: 0, name, out, err }
    }

    /// Writes one line. The `Debug` form of `kind` is its variant's name.
    pub fn token(
        &mut self,
        kind: impl Debug,
        text: &str,
        span: Span,
        at: Location,
    ) -> io::Result<()> {
        let Location { line, column } = at;
        if self.format == Format::Json {
            let (start, end) = (span.start + self.shift, span.end + self.shift);
            write!(self.out, r#"{{"kind":"{kind:?}","text":"#)?;
            write_json_string(&mut self.out, text)?;
            writeln!(self.out, r#","start":{start},"end":{end},"line":{line},"column":{column}}}"#)
        } else {
            write!(self.out, "{line}:{column}\t{kind:?}\t")?;
            write_json_string(&mut self.out, text)?;
            self.out.write_all(b"\n")
        }
    }

    pub fn error(&mut self, error: Error, text: &str, at: Location) {
        self.errors += 1;
        let message = match (error, text.chars().next().unwrap_or_default()) {
            (Error::Unexpected, '\u{FEFF}') => "unexpected byte-order mark (U+FEFF)",
            (Error::Unexpected, '\0') => r"unexpected character '\0' (is the encoding UTF-16?)",
            (Error::Unexpected, c) => &format!("unexpected character {c:?}"),
            (Error::Unclosed, '/') => "this comment is never closed",
            (Error::Unclosed, _) => "this string is never closed",
            (Error::OpenBracket, _) => "the input ends before a bracket is closed",
            (Error::InconsistentDedent, _) => "this dedent matches no outer indentation level",
            (Error::TooManyHashes, _) => "a raw string may have at most 255 hashes",
        };
        // If standard error is closed, the tokens and the exit status are still wanted.
        let _ = writeln!(self.err, "{}:{}:{}: error: {message}", self.name, at.line, at.column);
    }

    pub fn stats(&mut self, bytes: usize, tokens: usize, time: Duration) -> io::Result<()> {
        let rate = bytes as f64 / 1e6 / time.as_secs_f64().max(1e-9);
        let errors = self.errors;
        writeln!(self.out, "{tokens} tokens, {errors} errors, {bytes} bytes, {rate:.1} MB/s")
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let flushed = self.out.flush();
        let _ = self.err.flush();
        flushed
    }
}

/// A crate for this would add five to the first build.
fn write_json_string(out: &mut impl Write, text: &str) -> io::Result<()> {
    let (bytes, mut done) = (text.as_bytes(), 0);
    out.write_all(b"\"")?;
    for (at, &byte) in bytes.iter().enumerate() {
        let letter = match byte {
            b'"' | b'\\' => Some(char::from(byte)),
            0x08 => Some('b'),
            0x0C => Some('f'),
            b'\n' => Some('n'),
            b'\r' => Some('r'),
            b'\t' => Some('t'),
            ..0x20 => None,
            _ => continue,
        };
        out.write_all(&bytes[done..at])?;
        done = at + 1;
        match letter {
            Some(letter) => write!(out, "\\{letter}")?,
            None => write!(out, "\\u{byte:04x}")?,
        }
    }
    out.write_all(&bytes[done..])?;
    out.write_all(b"\"")
}
