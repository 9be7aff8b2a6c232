//! The derive among hostile names, strict lints and other macros. A warning fails the build.
#![forbid(unsafe_code)]
#![deny(warnings, future_incompatible, let_underscore, rust_2018_idioms, unused)]
#![deny(missing_copy_implementations, missing_debug_implementations, missing_docs)]
#![deny(redundant_lifetimes, single_use_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(unreachable_pub, unused_lifetimes, unused_qualifications, unused_results)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

mod crates;
pub mod generics;
pub mod macros;
pub mod names;
pub mod shapes;
