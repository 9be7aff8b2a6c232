//! Random grammars, built at run time and given to the real scan loops, against a brute-force scanner.

mod calls;
mod certainty;
mod dynamic;
mod far;
mod fronts;
mod generate;
mod harness;
mod limit;
mod model;
mod oracle;
mod properties;
mod spec;
mod streaming;
