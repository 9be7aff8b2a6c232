//! The command line.

use lexopt::prelude::*;
use std::path::PathBuf;

pub const HELP: &str = "\
Prints the tokens of a JSON, C, Rust or Python file, one a line.

Usage: lex [--lang LANGUAGE] [--json | --stats] FILE

  FILE             .json, .c, .h, .rs, .py, .pyi or .pyw; `-` is standard input
  --lang LANGUAGE  json, c, rust or python, whatever the file's extension
  --json           print objects with kind, text, start, end, line and column
  --stats          print only the counts and the throughput
  -h, --help       print this text

The input is UTF-8, or UTF-16 with a byte-order mark.
The exit status is 1 if some text gave no token, and 2 if the command could not do its job.
";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Json,
    C,
    Rust,
    Python,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Stats,
}

pub enum Input {
    Stdin,
    File(PathBuf),
}

pub struct Options {
    pub input: Input,
    pub language: Language,
    pub format: Format,
}

impl Language {
    const CHOICES: &str = "json, c, rust or python";

    /// The language with this name or extension, in either letter case.
    fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "json" => Some(Self::Json),
            "c" | "h" => Some(Self::C),
            "rust" | "rs" => Some(Self::Rust),
            "python" | "py" | "pyi" | "pyw" => Some(Self::Python),
            _ => None,
        }
    }

    fn of(input: &Input) -> Result<Self, String> {
        let advice = format!("give --lang with {}", Self::CHOICES);
        let Input::File(path) = input else {
            return Err(format!("standard input has no extension to tell its language; {advice}"));
        };
        let known = path.extension().and_then(|extension| Self::named(extension.to_str()?));
        known.ok_or_else(|| match path.metadata() {
            Err(error) => format!("{}: {error}", path.display()),
            Ok(found) if found.is_dir() => format!("{}: is a directory", path.display()),
            Ok(_) => format!("{}: unknown language; {advice}", path.display()),
        })
    }
}

impl Input {
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".into(),
            Self::File(path) => path.display().to_string(),
        }
    }
}

impl Options {
    /// The options of this process, or `None` if it was asked for help.
    pub fn from_env() -> Result<Option<Self>, lexopt::Error> {
        let (mut input, mut language, mut format) = (None, None, Format::Text);
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Short('h') | Long("help") => return Ok(None),
                Long("json") if format != Format::Stats => format = Format::Json,
                Long("stats") if format != Format::Json => format = Format::Stats,
                Long("json" | "stats") => return Err("give --json or --stats, not both".into()),
                Long("lang") => {
                    let name = parser.value()?.string()?;
                    let unknown =
                        || format!("unknown language {name:?}; use {}", Language::CHOICES);
                    language = Some(Language::named(&name).ok_or_else(unknown)?);
                }
                Value(_) if input.is_some() => return Err("give only one file".into()),
                Value(path) if path == "-" => input = Some(Input::Stdin),
                Value(path) => input = Some(Input::File(path.into())),
                _ => return Err(argument.unexpected()),
            }
        }
        let input = input.ok_or("give a file, or `-` for standard input")?;
        let language = language.map_or_else(|| Language::of(&input), Ok)?;
        Ok(Some(Self { input, language, format }))
    }
}
