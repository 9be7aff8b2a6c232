//! Times the Rust and Python lexers against hand-written ones.
//!
//! Each side lexes every file from memory and looks at each token's kind. The sides take turns, so
//! that a change in the machine's load meets both, and the figure is the median of the rounds.

use crate::Result;
use crate::corpus::{Corpus, read_all};
use crate::languages::{python, rust};
use lexer_runtime::__private::{Path, limit_path};
use ra_ap_rustc_lexer::FrontmatterAllowed;
use ruff_python_parser::Mode;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

/// Odd, so that one round is the median.
const ROUNDS: usize = 15;

/// Lexes a text, and counts its tokens.
type Side = fn(&str) -> usize;

pub fn compare(corpus: &Corpus) -> Result<()> {
    if corpus.rust.is_empty() && corpus.python.is_empty() {
        return Err("found no Rust or Python file".into());
    }
    let best = limit_path(Path::Avx2);
    println!("scan path: {best:?}");
    if cfg!(debug_assertions) {
        eprintln!("conformance: this is a debug build; give cargo --release");
    }
    race("Rust, against ra-ap-rustc_lexer", &corpus.rust, our_rust, rustc)?;
    race("Python, against ruff_python_parser", &corpus.python, our_python, ruff)
}

fn race(title: &str, files: &[PathBuf], ours: Side, peer: Side) -> Result<()> {
    let texts: Vec<String> = read_all(files)?.into_iter().map(|(_, text)| text).collect();
    let bytes: usize = texts.iter().map(String::len).sum();
    if bytes == 0 {
        return Ok(());
    }
    let pass = |side: Side| texts.iter().map(|text| side(black_box(text))).sum::<usize>();
    let rate = |side: Side| {
        let started = Instant::now();
        black_box(pass(side));
        bytes as f64 / 1e6 / started.elapsed().as_secs_f64()
    };
    // Counting also warms the caches.
    let (our_tokens, peer_tokens) = (pass(ours), pass(peer));
    let rounds: [_; ROUNDS] = std::array::from_fn(|_| (rate(ours), rate(peer)));
    let sorted = |figure: fn((f64, f64)) -> f64| {
        let mut figures = rounds.map(figure);
        figures.sort_by(f64::total_cmp);
        figures
    };
    let (ratios, median) = (sorted(|(ours, peer)| ours / peer), ROUNDS / 2);
    println!("{title}: {} files, {bytes} bytes", texts.len());
    println!("  ours {:6.0} MB/s, {our_tokens} tokens", sorted(|(ours, _)| ours)[median]);
    println!("  peer {:6.0} MB/s, {peer_tokens} tokens", sorted(|(_, peer)| peer)[median]);
    println!(
        "  median ratio {:.2}, from {:.2} to {:.2} in {ROUNDS} rounds",
        ratios[median],
        ratios[0],
        ratios[ROUNDS - 1]
    );
    Ok(())
}

#[inline(always)]
fn count<T>(kinds: impl Iterator<Item = T>) -> usize {
    let mut count = 0;
    for kind in kinds {
        black_box(kind);
        count += 1;
    }
    count
}

fn our_rust(text: &str) -> usize {
    count(rust::Token::lexer(text))
}

fn our_python(text: &str) -> usize {
    count(python::Token::lexer(text))
}

/// Its tokens include white space, and each character of an operator.
fn rustc(text: &str) -> usize {
    count(ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No).map(|token| token.kind))
}

/// It also tells keywords and operators apart, splits f-strings and gives every line end.
fn ruff(text: &str) -> usize {
    let mut lexer = ruff_python_parser::lexer::lex(text, Mode::Module);
    count(std::iter::from_fn(|| Some(lexer.next_token()).filter(|kind| !kind.is_eof())))
}
