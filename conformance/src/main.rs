//! Compares the lexers of the `lex` example with their languages' own, on large bodies of code.
//!
//! ```text
//! cargo run --release --manifest-path conformance/Cargo.toml [-- PATH...]
//! ```
//!
//! With paths, it takes the Rust, Python and C files under them in place of its own corpora.

mod c;
mod corpus;
#[path = "../../examples/lex/languages/mod.rs"]
#[allow(dead_code, reason = "JSON has no comparison here")]
mod languages;
mod python;
mod rust;
mod tally;

use corpus::Corpus;
use std::path::PathBuf;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) => {
            eprintln!("conformance: {error}");
            ExitCode::from(2)
        }
    }
}

/// Whether every comparison agrees.
fn run() -> Result<bool> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let corpus = if paths.is_empty() { Corpus::standard()? } else { Corpus::under(&paths)? };
    if corpus.rust.is_empty() && corpus.c.is_empty() && corpus.python.is_empty() {
        return Err("found no Rust, Python or C file".into());
    }
    let rust = rust::compare(&corpus.rust)?.print("Rust, against rustc's lexer");
    let c = c::check(&corpus.c)?.print("C, where any error is a mismatch");
    let python = python::compare(&corpus.python)?.print("Python, against tokenize");
    Ok(rust && c && python)
}
