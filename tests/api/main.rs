//! The derive and the run time, as a user meets them.

#[macro_use]
mod support;

mod adapters;
mod bytes;
mod callback_types;
mod callbacks;
mod case;
mod concat;
mod emit;
mod endings;
mod errors;
mod feed;
mod fields;
mod generics;
mod location;
mod memory;
mod modes;
mod moving;
mod nesting;
mod options;
mod panics;
mod peek;
mod pieces;
mod reader;
mod reader_callbacks;
mod rules;
mod syntax;
mod tokens;
