//! Runs a lexer over text in memory or over a stream, and reports what it gives.

use crate::languages::{Error, c, json, python, rust};
use crate::options::{Format, Language};
use crate::report::Report;

use lexer_runtime::{Lex, Lexer, Location, Stream};
use std::cell::RefCell;
use std::fmt::Debug;
use std::hint::black_box;
use std::io::{self, Read};
use std::time::Instant;

/// A token that the command can list.
trait Listed<'s>: Lex<'s, Source = str, Error = Error, Extras: Default> + Copy + Debug {
    /// Where to report this token, which starts at `start`.
    fn locate(self, _extras: &Self::Extras, start: Location) -> Location {
        start
    }
}

impl Listed<'_> for json::Token {}
impl Listed<'_> for c::Token {}
impl Listed<'_> for rust::Token {}
impl Listed<'_> for python::Token {
    fn locate(self, layout: &python::Layout, start: Location) -> Location {
        layout.locate(self, start)
    }
}

/// Reads all of `input`, then lexes it.
pub fn whole(language: Language, mut input: impl Read, report: &mut Report) -> io::Result<()> {
    let mut text = String::new();
    input.read_to_string(&mut text)?;
    match language {
        Language::Json => in_memory::<json::Token>(&text, report),
        Language::C => in_memory::<c::Token>(&text, report),
        Language::Rust => in_memory::<rust::Token>(&text, report),
        Language::Python => in_memory::<python::Token>(&text, report),
    }
}

fn in_memory<'s, T: Listed<'s>>(text: &'s str, report: &mut Report) -> io::Result<()> {
    let lexer = || Lexer::<T>::with_extras(text, Default::default());
    if report.format != Format::Stats {
        return list(lexer(), report);
    }
    let (mut tokens, mut errors) = (0, 0);
    let started = Instant::now();
    for item in lexer() {
        match item {
            Ok(token) => {
                black_box(token);
                tokens += 1;
            }
            Err(_) => errors += 1,
        }
    }
    let time = started.elapsed();
    // The errors get a pass of their own, so that writing them is not timed.
    if errors > 0 {
        list(lexer(), report)?;
    }
    report.stats(text.len(), tokens, time)
}

fn list<'s, T: Listed<'s>>(mut lex: Lexer<'s, T>, report: &mut Report) -> io::Result<()> {
    while let Some(item) = lex.next() {
        match item {
            Ok(_) if report.format == Format::Stats => {}
            Ok(token) => {
                let at = token.locate(&lex.extras, lex.location());
                report.token(token, lex.slice(), lex.span(), at)?;
            }
            Err(error) => report.error(error, lex.slice(), lex.location()),
        }
    }
    Ok(())
}

/// Lexes `input` as it arrives.
pub fn stream(language: Language, input: impl Read, report: &mut Report) -> io::Result<()> {
    match language {
        Language::Json => as_it_arrives::<json::Token>(input, report),
        Language::C => as_it_arrives::<c::Token>(input, report),
        Language::Rust => as_it_arrives::<rust::Token>(input, report),
        Language::Python => as_it_arrives::<python::Token>(input, report),
    }
}

fn as_it_arrives<T>(input: impl Read, report: &mut Report) -> io::Result<()>
where
    T: Listed<'static, Extras = T::State>,
    T: for<'t> Stream<Lent<'t> = T, Text = str, Failure = Error, State: Default>,
{
    let is_counting = report.format == Format::Stats;
    let report = RefCell::new(report);
    let mut reader = T::reader(Prompt { input, report: &report });
    let (mut tokens, started) = (0, Instant::now());
    while let Some(item) = reader.next_token()? {
        match item {
            Ok(_) if is_counting => tokens += 1,
            Ok(token) => {
                let at = token.locate(reader.extras(), reader.location());
                report.borrow_mut().token(token, reader.slice(), reader.span(), at)?;
            }
            Err(error) => report.borrow_mut().error(error, reader.slice(), reader.location()),
        }
    }
    if is_counting {
        report.borrow_mut().stats(reader.span().end, tokens, started.elapsed())?;
    }
    Ok(())
}

/// Flushes the report before each read, so that no token waits for input that is slow to come.
struct Prompt<'a, 'r, R> {
    input: R,
    report: &'a RefCell<&'r mut Report>,
}

impl<R: Read> Read for Prompt<'_, '_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.report.borrow_mut().flush()?;
        self.input.read(buffer)
    }
}
