//! How far an answer may be from the best.

use crate::model::Model;
use crate::solver::{Progress, Solution, Status};

/// The distance from an objective to a bound, as a share of the objective. It is infinite if that alone is zero.
fn relative(objective: f64, bound: f64) -> f64 {
    if objective == bound {
        0.0
    } else {
        (objective - bound).abs() / objective.abs()
    }
}

/// An objective that no point can beat, if one is proved. The optimum of a linear model is its own bound.
pub(crate) fn bound_of(model: &Model, solution: &Solution) -> Option<f64> {
    if solution.bound.is_none() && solution.status == Status::Optimal && !model.is_discrete() {
        solution.objective
    } else {
        solution.bound
    }
}

/// The relative gap of a solution that has both a point and a bound.
pub(crate) fn gap_of(model: &Model, solution: &Solution) -> Option<f64> {
    Some(relative(solution.objective?, bound_of(model, solution)?))
}

impl Progress {
    /// The distance from the objective to the bound, as a share of the objective, once there are both.
    pub fn gap(&self) -> Option<f64> {
        Some(relative(self.objective?, self.bound?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_is_a_share_of_the_objective_whatever_the_signs() {
        let cases = [(200.0, 210.0), (-200.0, -210.0), (0.5, -0.5), (0.0, 0.0), (0.0, 1.0)];
        assert_eq!(
            cases.map(|(objective, bound)| relative(objective, bound)),
            [0.05, 0.05, 2.0, 0.0, f64::INFINITY]
        );
    }
}
