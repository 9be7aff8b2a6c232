//! The command line. Patterns often begin with a dash, so only `--word` is taken for an option.

use std::ffi::OsString;
use std::path::PathBuf;

pub const USAGE: &str = "\
usage: explain PATTERN... [--input TEXT] [--output FILE]

  PATTERN        a rule, in the syntax of the regex crate; an earlier one wins a tie
  --input TEXT   the text to cut into tokens
  --output FILE  the page to write (default: explain.html)
  --             all that follows is a pattern";

#[derive(Debug, PartialEq)]
pub enum Command {
    Help,
    Explain { patterns: Vec<String>, input: Option<String>, output: PathBuf },
}

pub fn parse(mut args: impl Iterator<Item = OsString>) -> Result<Command, String> {
    let text = |arg: OsString| arg.into_string().map_err(|arg| format!("{arg:?} is not UTF-8"));
    let (mut patterns, mut input, mut output) = (Vec::new(), None, None);
    while let Some(arg) = args.next() {
        let arg = text(arg)?;
        let (name, attached) = arg.split_once('=').map_or((&*arg, None), |(a, b)| (a, Some(b)));
        let slot = match name {
            "--input" => &mut input,
            "--output" => &mut output,
            "--help" | "-h" => return Ok(Command::Help),
            "--" if attached.is_none() => break,
            _ if is_option(name) => {
                return Err(format!("unknown option `{name}`; a pattern can follow `--`\n{USAGE}"));
            }
            _ => {
                patterns.push(arg);
                continue;
            }
        };
        let value = attached.map(OsString::from).or_else(|| args.next());
        if slot.replace(value.ok_or(format!("`{name}` needs a value"))?).is_some() {
            return Err(format!("`{name}` is given twice"));
        }
    }
    for arg in args {
        patterns.push(text(arg)?);
    }
    if patterns.is_empty() {
        return Err(format!("give at least one pattern\n{USAGE}"));
    }
    let output = output.unwrap_or("explain.html".into()).into();
    Ok(Command::Explain { patterns, input: input.map(text).transpose()?, output })
}

fn is_option(arg: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphabetic());
    arg.strip_prefix("--").is_some_and(|name| name.split('-').all(is_word))
}
