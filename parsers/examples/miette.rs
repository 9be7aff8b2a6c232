//! Points at each mistake in a text. With the feature `miette`, a `LexError` is a diagnostic whose
//! label is on its span, so all that is left to give it is the source.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example miette -- 'red = 300 ? /* open'
//! ```

use lexer_runtime::{Lex, LexError};
use miette::{GraphicalReportHandler, GraphicalTheme, NamedSource, Report};
use std::sync::Arc;

#[derive(Lex)]
#[lexer(skip = r"\s+", verify)]
#[expect(dead_code, reason = "only the errors are looked at")]
enum Token {
    #[token("[a-z]+")]
    Name,
    #[token("[0-9]+")]
    Byte(u8),
    #[literal("=")]
    Equals,
    #[nested("/*", "*/")]
    Comment,
}

const MOST_REPORTS: usize = 20;
/// miette panics on a label beyond column 65,535, and a tab is up to four columns.
const LONGEST_LINE: usize = 10_000;

fn check(source: &str) -> Result<&'static str, String> {
    let errors: Vec<LexError> = Token::lexer(source).filter_map(Result::err).collect();
    if errors.is_empty() {
        return Ok("no mistakes");
    }
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor());
    let named = Arc::new(NamedSource::new("input", source.to_owned()));
    let can_show = source.lines().all(|line| line.len() <= LONGEST_LINE);
    let mut shown = format!("mistakes in this text: {}\n", errors.len());
    for error in errors.into_iter().take(MOST_REPORTS) {
        let report = Report::new(error);
        let report = if can_show { report.with_source_code(named.clone()) } else { report };
        handler.render_report(&mut shown, report.as_ref()).map_err(|error| error.to_string())?;
    }
    Err(shown)
}

fn main() -> std::process::ExitCode {
    parsers::run("red = 300\ngreen ? 7 /* open", check)
}

#[test]
fn each_error_has_one_label_on_its_span() {
    use miette::Diagnostic;
    let errors = Token::lexer("é 256 /* a").filter_map(Result::err);
    let labels = errors.flat_map(|error| error.labels().unwrap().collect::<Vec<_>>());
    let spans: Vec<_> = labels.map(|label| label.offset()..label.offset() + label.len()).collect();
    assert_eq!(spans, [0..2, 3..6, 7..11]);
}

#[test]
fn a_report_underlines_the_text_at_fault() {
    let shown = check("a = 1\nred = 300").unwrap_err();
    let expected = " 2 │ red = 300\n   ·       ─┬─\n   ·        ╰── not a valid value\n";
    assert!(shown.contains("[input:2:7]") && shown.contains(expected), "{shown}");
    assert_eq!(check("red = 255 /* a /* b */ */"), Ok("no mistakes"));
}

#[test]
fn odd_and_long_lines_are_still_reported() {
    let long = ["\t".repeat(LONGEST_LINE - 1), " ".repeat(100_000)];
    for before in
        parsers::every_text(&["\r", "\n", "\t", "\u{301}", "語", "/*"], 3).iter().chain(&long)
    {
        let shown = check(&format!("{before}?")).unwrap_err();
        assert!(shown.contains("at byte"), "{before:?}: {shown}");
    }
}
