//! `Token::reader`: its speed beside `Token::lexer`, and a stream of 5 GB.

use crate::Result;
use crate::corpus::{Input, Layout, Origin};
use crate::grammars::{self, json};
use crate::timing::{race, shown_mean};
use lexer_runtime::Lex;
use std::io::{self, Read};
use std::time::Instant;

pub fn run(inputs: &[Input]) -> Result<()> {
    println!("| input | `reader`, against `lexer` |\n|---|--:|");
    let mut real = Vec::new();
    for input in inputs.iter().filter(|input| input.layout == Layout::Joined) {
        let (Some(grammar), text) = (grammars::find(input.grammar), input.files.concat()) else {
            continue;
        };
        let speeds = race(&[&|| (grammar.ours)(&text), &|| (grammar.reader)(&mut text.as_bytes())]);
        let speed = speeds[1].ok_or(format!("{}: the reader gives other tokens", input.name))?;
        println!("| {} | {:.2} |", input.name, speed.ratio);
        real.extend((input.origin == Origin::Real).then_some(speed.ratio));
    }
    println!("| **real files, geometric mean** | **{}** |", shown_mean(real));
    Ok(())
}

/// One block, over and over.
struct Repeated<'a> {
    block: &'a [u8],
    rest: &'a [u8],
    times: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.block, self.times - 1);
        }
        self.rest.read(buffer)
    }
}

/// Checks the span of every line's first token and the last location, and reports the peak memory.
pub fn huge() -> Result<()> {
    const LINE: &str = "{\"name\": \"é中\", \"values\": [1, 2.5e3, true, null]}\n";
    const LINES_A_BLOCK: usize = 1_000;
    let block = LINE.repeat(LINES_A_BLOCK);
    let times = 5_000_000_000usize.div_ceil(block.len());
    let mut reader = json::Ours::reader(Repeated { block: block.as_bytes(), rest: &[], times });
    let (start, mut lines) = (Instant::now(), 0);
    while let Some((item, span)) = reader.next_spanned()? {
        if matches!(item?, json::Ours::LBrace) {
            if span.start != lines * LINE.len() {
                return Err(format!("line {lines} begins at {span:?}").into());
            }
            lines += 1;
        }
    }
    if (lines, reader.location().line) != (times * LINES_A_BLOCK, lines + 1) {
        return Err(format!("{lines} lines, and the end at {}", reader.location()).into());
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim);
    let (bytes, seconds) = (reader.span().end, start.elapsed().as_secs_f64());
    println!(
        "{bytes} bytes in {seconds:.1} s, with every line's offset right. The process's peak memory: {peak}"
    );
    Ok(())
}
