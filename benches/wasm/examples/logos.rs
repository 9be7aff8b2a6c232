//! A program with one JSON lexer, for its size.

use std::hint::black_box;

include!("../src/grammar.rs");
include!("../../src/grammars/json.rs");

fn main() {
    for item in Theirs::lexer(black_box("[]")) {
        black_box(item.ok());
    }
}
