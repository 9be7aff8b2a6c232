//! The first layer: the tables that the derive emits. `docs/tables.md` in the repository has the
//! format. Nothing here knows how they are scanned.

mod accept;
mod closers;
mod detours;
mod encoding;
mod format;
mod likely;
mod rows;

pub(crate) use accept::{Context, MemoEntry};
pub(crate) use closers::{Closer, Part, Parts};
pub(crate) use detours::Detours;
pub use encoding::Encoding;
pub use format::{Aligned, Tables, UnmatchedSpan, Words};
pub(crate) use format::{FirstMove, Kind, ModeId, RuleId, Run, RunBytes, Start, run_spacing};
pub use likely::Likely;
pub use rows::{Cell, Rows, Zones};
pub(crate) use rows::{Column, ROW_UNIT, State, inside};
