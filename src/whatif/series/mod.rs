//! What a sweep or a batch changes, and what comes of it, as plain data.

mod row;
mod sweep;
mod target;

pub use row::{BatchRow, Tally};
pub use sweep::{Axis, GridPoint, Sweep};
pub(crate) use target::Target;
