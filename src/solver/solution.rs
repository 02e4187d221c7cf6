//! What a solve gives back.

use std::fmt;

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The best point was found, and verified against the model.
    Optimal,
    /// No point satisfies the constraints.
    Infeasible,
    /// The objective improves without limit.
    Unbounded,
    /// Stopped early, with a point that satisfies the constraints.
    Feasible,
    /// Stopped early, without such a point.
    Stopped,
}

/// Where a variable, or the activity of a constraint, stands in a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BasisStatus {
    Basic,
    AtLower,
    AtUpper,
    /// Out of the basis at zero, for want of any bound.
    Free,
}

/// A simplex basis. As a warm start it may be shorter than a model that has grown since.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Basis {
    pub variables: Vec<BasisStatus>,
    pub constraints: Vec<BasisStatus>,
}

/// The result of a solve, in the user's sense and units. No number in it is a negative zero.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Solution {
    pub status: Status,
    /// The objective at `values`, when the status is optimal or feasible.
    pub objective: Option<f64>,
    /// A value for each variable when the status is optimal or feasible, and otherwise empty.
    pub values: Vec<f64>,
    /// The left-hand side of each constraint at `values`.
    pub activities: Vec<f64>,
    /// One for each variable when the status is optimal, and otherwise empty.
    pub reduced_costs: Vec<f64>,
    /// One for each constraint when the status is optimal, and otherwise empty.
    pub shadow_prices: Vec<f64>,
    /// The optimal basis; with another status, a place to start from next time, if there is one.
    pub basis: Option<Basis>,
    /// When the status is unbounded: a variable that can move without limit, to the objective's gain.
    pub unbounded_variable: Option<usize>,
    pub iterations: u64,
    /// For a discrete model that is optimal or was stopped: an objective that no point can beat, if one is proved.
    pub bound: Option<f64>,
    pub nodes: u64,
    /// Whether a search stopped early because the memory was full.
    pub ran_out_of_memory: bool,
}

impl Solution {
    /// A solution with no point.
    pub(super) fn bare(status: Status) -> Self {
        Self {
            status,
            objective: None,
            values: Vec::new(),
            activities: Vec::new(),
            reduced_costs: Vec::new(),
            shadow_prices: Vec::new(),
            basis: None,
            unbounded_variable: None,
            iterations: 0,
            bound: None,
            nodes: 0,
            ran_out_of_memory: false,
        }
    }
}

/// Why no answer survived verification.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumericalFailure {
    /// Doubles cannot decide a linear program that is too large for rationals.
    IllConditioned,
    /// A point of a presolved program is none of the original.
    Reduction,
}

impl fmt::Display for NumericalFailure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            NumericalFailure::IllConditioned => {
                "no answer could be verified: it hangs on the last digits of the model's numbers, and the model is too \
                 large to be solved in exact fractions. Look for constraints that nearly repeat each other, and for \
                 very large numbers beside very small ones"
            }
            NumericalFailure::Reduction => {
                "no answer could be verified: the simplified model and the model itself disagree. Solve it without \
                 presolve"
            }
        })
    }
}

impl BasisStatus {
    /// The nonbasic status that is dual feasible with this reduced cost, in a minimisation.
    pub(super) fn for_reduced_cost(reduced_cost: f64) -> Self {
        if reduced_cost >= 0.0 {
            BasisStatus::AtLower
        } else {
            BasisStatus::AtUpper
        }
    }

    /// The status of a multiple of the variable.
    pub(super) fn times(self, factor: f64) -> Self {
        if factor > 0.0 { self } else { self.mirrored() }
    }

    /// The status of minus the variable.
    pub(super) fn mirrored(self) -> Self {
        match self {
            BasisStatus::AtLower => BasisStatus::AtUpper,
            BasisStatus::AtUpper => BasisStatus::AtLower,
            other => other,
        }
    }
}
