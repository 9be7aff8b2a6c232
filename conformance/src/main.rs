//! Compares the lexers of the `lex` example with their languages' own, on large bodies of code.
//!
//! ```text
//! cargo run --release --manifest-path conformance/Cargo.toml [-- [--damaged | --speed] PATH...]
//! ```
//!
//! With paths, it takes the files under them in place of its own corpora. `--damaged` compares the
//! spans of errors with those of logos instead, and `--speed` times the lexers against their peers.

mod c;
mod corpus;
mod damaged;
#[path = "../../examples/lex/languages/mod.rs"]
#[allow(dead_code, reason = "JSON has no comparison here")]
mod languages;
mod python;
mod rust;
mod speed;
mod tally;

use corpus::Corpus;
use std::path::PathBuf;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: conformance [--damaged | --speed] [PATH...]";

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
    let mut arguments = std::env::args_os().skip(1).peekable();
    let option = arguments.next_if(|first| first.as_encoded_bytes().starts_with(b"--"));
    let job: fn(&Corpus) -> Result<bool> = match option {
        None => compare_tokens,
        Some(option) if option == "--damaged" => damaged::compare,
        Some(option) if option == "--speed" => |corpus| speed::compare(corpus).map(|()| true),
        Some(option) => return Err(format!("unknown option {option:?}\n{USAGE}").into()),
    };
    let paths: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    job(&if paths.is_empty() { Corpus::standard()? } else { Corpus::under(&paths)? })
}

fn compare_tokens(corpus: &Corpus) -> Result<bool> {
    if corpus.rust.is_empty() && corpus.c.is_empty() && corpus.python.is_empty() {
        return Err("found no Rust, Python or C file".into());
    }
    let rust = rust::compare(&corpus.rust)?.print("Rust, against rustc's lexer");
    let c = c::check(&corpus.c)?.print("C, where any error is a mismatch");
    let python = python::compare(&corpus.python)?.print("Python, against tokenize");
    Ok(rust && c && python)
}
