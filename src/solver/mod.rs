//! From a `Model` to a `Solution`. Nothing here reads a name or does I/O.

mod control;
mod solution;

pub use control::Progress;
pub(crate) use control::{Monitor, Settings};
pub use solution::Status;
pub(crate) use solution::{Basis, Solution, Standing, Trouble};
