//! Why an optimum is the optimum: ranges, alternate optima and degeneracy.

use crate::model::{Member, Model};
use crate::solver::{Monitor, Solution};

/// The interval over which one number of the model may move while the basis stays optimal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Range {
    /// The lower end, which may be minus infinity.
    pub lower: f64,
    /// The upper end, which may be infinity.
    pub upper: f64,
    /// What enters the basis (for a cost) or exits it (for a right-hand side) at the lower end.
    pub at_lower: Option<Member>,
    /// The same at the upper end.
    pub at_upper: Option<Member>,
}

/// The sensitivity of an optimum.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Analysis {
    /// For each variable, the range of its cost.
    pub cost_ranges: Vec<Range>,
    /// For each constraint, the range of the side that `Constraint::rhs` names.
    pub rhs_ranges: Vec<Range>,
    /// For each variable: it is out of the basis, yet could move at no cost.
    pub alternate_variables: Vec<bool>,
    /// For each constraint: it binds, yet could be left at no cost.
    pub alternate_constraints: Vec<bool>,
    /// A basic variable sits on a bound, so a price may hold in one direction only.
    pub degenerate: bool,
}

/// The sensitivity of an optimal solution, or `None` if a stop was requested meanwhile.
pub(crate) fn analyse(_model: &Model, _solution: &Solution, _monitor: &Monitor) -> Option<Analysis> {
    None
}
