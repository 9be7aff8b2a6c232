//! Four lexers. To copy one, take its file and `error.rs`.

pub mod c;
mod error;
pub mod json;
pub mod python;
pub mod rust;

pub use error::Error;
