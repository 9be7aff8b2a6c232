//! Prints the tokens of a JSON, C, Rust or Python file. The lexers are in `languages/`.
//!
//! ```text
//! cargo run --release --example lex -- examples/samples/sample.rs
//! ```

mod decode;
mod drive;
mod languages;
mod options;
mod report;

use decode::Decoder;
use options::{HELP, Input, Options};
use report::Report;
use std::fmt::Arguments;
use std::fs::File;
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let options = match Options::from_env() {
        Ok(Some(options)) => options,
        Ok(None) => {
            let _ = io::stdout().write_all(HELP.as_bytes());
            return ExitCode::SUCCESS;
        }
        Err(error) => return fail(format_args!("{error}\n`lex --help` shows the usage.")),
    };
    let mut report = Report::new(options.input.name(), options.format);
    let lexed = run(&options, &mut report).map_err(|error| (options.input.name(), error));
    let flushed = report.flush().map_err(|error| ("standard output".into(), error));
    match flushed.and(lexed) {
        // A closed pipe means that its reader has seen enough.
        Err((name, error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(format_args!("{name}: {error}"))
        }
        _ if report.errors > 0 => ExitCode::from(1),
        _ => ExitCode::SUCCESS,
    }
}

fn run(options: &Options, report: &mut Report) -> io::Result<()> {
    match &options.input {
        Input::Stdin => {
            let text = Decoder::new(io::stdin().lock())?;
            report.shift = text.shift();
            drive::stream(options.language, text, report)
        }
        Input::File(path) => {
            let text = Decoder::new(File::open(path)?)?;
            report.shift = text.shift();
            drive::whole(options.language, text, report)
        }
    }
}

fn fail(message: Arguments) -> ExitCode {
    // `eprintln!` would panic on a closed pipe.
    let _ = writeln!(io::stderr(), "lex: {message}");
    ExitCode::from(2)
}
