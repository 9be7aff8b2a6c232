//! Counts what agrees, and lists what does not.

use crate::Result;
use std::fmt::Debug;
use std::path::Path;

#[derive(Default)]
pub struct Tally {
    files: usize,
    bytes: usize,
    tokens: usize,
    mismatches: Vec<String>,
    set_aside: Vec<String>,
}

impl Tally {
    /// The text of a file without its byte-order mark. A file that is not UTF-8 is set aside.
    pub fn read(&mut self, path: &Path) -> Result<Option<String>> {
        let text = crate::corpus::read(path)?;
        if text.is_none() {
            self.set_aside(path, "not UTF-8");
        }
        Ok(text)
    }

    pub fn set_aside(&mut self, path: &Path, reason: &str) {
        self.set_aside.push(format!("{}: {reason}", path.display()));
    }

    /// Counts a file, with the first thing that is wrong in it.
    pub fn add(&mut self, path: &Path, text: &str, tokens: usize, mismatch: Option<String>) {
        self.files += 1;
        self.bytes += text.len();
        self.tokens += tokens;
        self.mismatches.extend(mismatch.map(|what| format!("{}: {what}", path.display())));
    }

    /// Prints the figures, and says whether all agreed.
    pub fn print(&self, title: &str) -> bool {
        let Self { files, bytes, tokens, mismatches, set_aside } = self;
        println!(
            "{title}: {files} files, {bytes} bytes, {tokens} tokens, {} files with a mismatch, {} set aside",
            mismatches.len(),
            set_aside.len()
        );
        set_aside.iter().for_each(|file| println!("  set aside {file}"));
        mismatches.iter().for_each(|file| println!("  MISMATCH {file}"));
        mismatches.is_empty()
    }
}

pub fn first_difference<T: PartialEq + Debug>(found: &[T], expected: &[T]) -> Option<String> {
    let at = (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at))?;
    Some(format!("found {:?}, expected {:?}", found.get(at), expected.get(at)))
}
