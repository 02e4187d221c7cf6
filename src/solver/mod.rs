//! From a `Model` to a `Solution`. Nothing here reads a name or does I/O.

mod control;
mod solution;

pub use control::Progress;
pub(crate) use control::{Monitor, Settings};
pub use solution::Status;
pub(crate) use solution::{Basis, Solution, Standing, Trouble};

/// Solves the model, from the basis `start` if there is one.
pub(crate) fn solve(
    _model: &crate::model::Model,
    _settings: &Settings,
    _start: Option<&Basis>,
    _monitor: &Monitor,
) -> Result<Solution, Trouble> {
    Err(Trouble)
}
