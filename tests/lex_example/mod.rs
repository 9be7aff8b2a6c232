//! Runs the examples `lex`, `fill` and `interpolation` as their users do.

mod c;
mod command;
mod encodings;
mod fill;
mod interpolation;
mod json;
mod python;
mod run;
mod rust;
