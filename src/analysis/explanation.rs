//! The parts of an answer that take further solves.

use std::time::Duration;

use super::budget::Budget;
use super::{Conflict, Optima, Prices, Relaxation, conflict, direction, optima, prices, relaxation};
use crate::model::{Model, UserView};
use crate::solver::{Monitor, Solution, Status};

const USUAL_LIMIT: Duration = Duration::from_secs(30);

/// Which optional analyses a caller wants, and their time limit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Questions {
    pub limit: Option<Duration>,
    pub alternates: usize,
    pub one_sided_prices: bool,
}

impl Questions {
    /// These questions, with the solve's time limit if they have none of their own.
    pub fn within(self, solve_limit: Option<Duration>) -> Self {
        Self {
            limit: self.limit.or(solve_limit.map(|limit| limit.min(USUAL_LIMIT))),
            ..self
        }
    }

    pub fn limit(&self) -> Duration {
        self.limit.unwrap_or(USUAL_LIMIT)
    }
}

/// Why a solve ended as it did. A part is absent if it does not apply, was not asked for, or was not found in time.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// Why the model is infeasible. Every infeasible model has one.
    pub conflict: Option<Conflict>,
    /// What would make it feasible.
    pub relaxation: Option<Relaxation>,
    /// For an unbounded model, a step for each variable that can be taken for ever and improves the objective.
    /// The longest is 1 in size.
    pub direction: Option<Vec<f64>>,
    /// For each constraint of a linear model, if [`Options::one_sided_prices`](crate::Options::one_sided_prices) asked.
    pub prices: Option<Vec<Prices>>,
    /// The other optima, if [`Options::alternates`](crate::Options::alternates) asked.
    pub optima: Option<Optima>,
    /// Why prices that were asked for are absent.
    pub(crate) apology: Option<&'static str>,
}

/// Takes a full model and its solution. The explanation has the user's indices.
pub(crate) fn explain(
    model: &Model,
    solution: &Solution,
    view: &UserView,
    questions: Questions,
    monitor: &Monitor,
) -> Explanation {
    let budget = Budget::new(monitor, Some(questions.limit()));
    let mut explanation = Explanation::default();
    match solution.status {
        Status::Infeasible => {
            explanation.conflict = Some(conflict::find(model, view, solution.basis.as_ref(), budget));
            explanation.relaxation = relaxation::find(model, view, budget);
        }
        Status::Unbounded => {
            explanation.direction = direction::find(model, solution.unbounded_variable, budget).and_then(|steps| {
                let longest = steps[view.first_column..]
                    .iter()
                    .map(|step| step.abs())
                    .fold(0.0, f64::max);
                (longest > 0.0).then(|| steps[view.first_column..].iter().map(|step| step / longest).collect())
            });
        }
        Status::Optimal => {
            if questions.one_sided_prices && model.is_discrete() {
                explanation.apology = Some("An integer model has no one-sided prices. Sweep a right side instead.");
            } else if questions.one_sided_prices {
                explanation.prices = super::analyse(model, solution, monitor)
                    .and_then(|analysis| prices::find(model, solution, &analysis.rhs_ranges, view.first_row, budget));
                let apology = "The one-sided prices could not be found within the limit for explanations.";
                explanation.apology = explanation.prices.is_none().then_some(apology);
            }
            if questions.alternates > 0 {
                explanation.optima = Some(optima::find(
                    model,
                    solution,
                    view.first_column,
                    questions.alternates,
                    budget,
                ));
            }
        }
        Status::Feasible | Status::Stopped => {}
    }
    explanation
}
