//! Writes a page that draws the automata of some patterns, and shows how they cut a text.
//!
//! ```text
//! cargo run --example explain -- if '[a-z]+' '[0-9]+(\.[0-9]+)?' ' +' --input 'if iffy 1.x'
//! ```

mod args;
mod cut;
mod html;
mod page;
mod place;
mod scans;
mod svg;

use args::{Command, USAGE};
use std::process::ExitCode;
use std::{env, fs, panic, thread};

fn run() -> Result<String, String> {
    let Command::Explain { patterns, input, output } = args::parse(env::args_os().skip(1))? else {
        return Ok(USAGE.into());
    };
    let page = page::write(&cut::Rules::new(patterns)?, input.as_deref());
    let path = output.display();
    fs::write(&output, page).map_err(|error| format!("cannot write {path}: {error}"))?;
    Ok(path.to_string())
}

fn main() -> ExitCode {
    // The page itself says when a layout has failed.
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if thread::current().name() != Some(place::THREAD) {
            report(info);
        }
    }));
    match run() {
        Ok(message) => {
            println!("{message}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
