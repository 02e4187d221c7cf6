//! The smallest change to a model's limits that makes it feasible.

use super::budget::Budget;
use super::limits::{self, Helpers, Limit, Measure};
use crate::model::{Member, Model};
use crate::solver::Status;

/// Changes to limits that together make a model feasible.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxation {
    /// Each limit, and what to add to it: more than 0 for an upper one, and less for a lower one.
    pub changes: Vec<(Limit, f64)>,
    /// Whether it is proved that no other changes add up to less.
    pub is_smallest: bool,
}

pub(crate) fn find(model: &Model, helpers: Helpers, budget: Budget) -> Option<Relaxation> {
    let all = limits::all(model, helpers);
    // Nobody can make fewer than no desks, or say yes twice, so those bounds move only if nothing else helps.
    let is_natural = |limit: &Limit| {
        let Member::Variable(column) = limit.member else { return false };
        let variable = &model.variables[column];
        variable.lower == 0.0
            && (limit.side == limits::Side::Lower || variable.kind.is_integer() && variable.upper == 1.0)
    };
    let chosen = all.iter().copied().filter(|limit| !is_natural(limit)).collect();
    for soft in [chosen, all] {
        let solution = budget.solve(&limits::softened(model, &soft, Measure::Sum), None)?;
        if solution.objective.is_some() {
            let misses = soft.iter().zip(&solution.values[model.variables.len()..]).filter(|(_, miss)| **miss > 0.0);
            let changes: Vec<_> =
                misses.map(|(limit, miss)| (limit.shown(helpers), limit.side.outwards() * miss)).collect();
            let is_smallest = solution.status == Status::Optimal;
            return (!changes.is_empty()).then_some(Relaxation { changes, is_smallest });
        }
    }
    None
}
