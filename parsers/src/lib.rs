//! What the examples share, none of which is about lexing.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Calls `parse` with the command's arguments as one text, or with `sample` if there are none.
pub fn run<T: Display, E: Display>(sample: &str, parse: fn(&str) -> Result<T, E>) -> ExitCode {
    let args: Result<Vec<_>, _> =
        std::env::args_os().skip(1).map(|arg| arg.into_string()).collect();
    let source = match args {
        Ok(args) if args.is_empty() => {
            eprintln!("no text was given, so this is the sample:\n{sample}\n");
            sample.into()
        }
        Ok(args) => args.join(" "),
        Err(arg) => return finish(Err(format!("{arg:?} is not UTF-8"))),
    };
    finish(parse(&source).map(|value| format!("{value}\n")))
}

/// Prints the output or the error.
pub fn finish(result: Result<String, impl Display>) -> ExitCode {
    let error = match result.map(|output| io::stdout().write_all(output.as_bytes())) {
        Ok(Err(error)) if error.kind() != ErrorKind::BrokenPipe => error.to_string(),
        Ok(_) => return ExitCode::SUCCESS,
        Err(error) => error.to_string(),
    };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

/// For tests: every text of up to `most` of the pieces.
pub fn every_text(pieces: &[&str], most: usize) -> Vec<String> {
    if most == 0 {
        return vec![String::new()];
    }
    let rests = every_text(pieces, most - 1);
    let longer =
        pieces.iter().flat_map(|piece| rests.iter().map(move |rest| [piece, &**rest].concat()));
    longer.chain([String::new()]).collect()
}
