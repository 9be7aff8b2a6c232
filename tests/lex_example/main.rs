//! Runs the examples `lex` and `interpolation` as their users do.

mod c;
mod command;
mod encodings;
mod interpolation;
mod json;
mod python;
mod run;
mod rust;
