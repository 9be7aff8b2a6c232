//! The outline of the Rust that a user writes: where each part ends, and what the derive asks of it.
//!
//! The parts keep their tokens, and the compiler checks the expressions among them. syn's syntax
//! trees would do, but they triple its build time, and a user's first build waits for that.

mod attribute;
mod expr;
mod fragments;
mod generics;
mod item;
mod tokens;
mod ty;

pub use attribute::Attribute;
pub use expr::{Binding, Expr, Form};
pub use fragments::with_parentheses;
pub use generics::{Generics, Name, Parameter, subject};
pub use item::{Body, Field, Item, Member, Variant};
pub use tokens::{group, whole};
pub use ty::{Path, Segment, Shape, Type, bounds, predicate};
