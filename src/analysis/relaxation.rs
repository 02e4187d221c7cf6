//! The smallest change to a model's limits that makes it feasible.

use super::budget::Budget;
use super::limits::{self, Limit, Measure};
use crate::model::{Member, Model, UserView};
use crate::solver::Status;
use crate::solver::tolerance::RESIDUAL;

/// Changes to limits that together make a model feasible.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxation {
    /// Each limit, and what to add to it: more than 0 for an upper one, and less for a lower one.
    pub changes: Vec<(Limit, f64)>,
    /// Whether it is proved that no other changes add up to less.
    pub is_smallest: bool,
}

pub(crate) fn find(model: &Model, view: &UserView, budget: Budget) -> Option<Relaxation> {
    let all = limits::all(model, view);
    // Nobody can make fewer than no desks, or say yes twice, so those bounds move only if nothing else helps.
    let is_natural = |limit: &Limit| {
        let Member::Variable(column) = limit.member else {
            return false;
        };
        let variable = &model.variables[column];
        variable.lower == 0.0
            && (limit.side == limits::Side::Lower || variable.kind.is_integer() && variable.upper == 1.0)
    };
    let chosen = all.iter().copied().filter(|limit| !is_natural(limit)).collect();
    for soft in [chosen, all] {
        let solution = budget.solve(&limits::softened(model, &soft, Measure::Sum), None)?;
        if solution.objective.is_some() {
            let (point, misses) = solution.values.split_at(model.variables.len());
            let mut misses = misses.to_vec();
            if !model.is_discrete() && is_still_infeasible(model, &soft, &misses, budget) {
                cover_violations(model, &soft, point, &mut misses);
            }
            let misses = soft.iter().zip(misses).filter(|(_, miss)| *miss > 0.0);
            let changes: Vec<_> = misses
                .map(|(limit, miss)| (limit.shown(view), limit.side.outwards() * miss))
                .collect();
            let is_smallest = solution.status == Status::Optimal;
            return (!changes.is_empty()).then_some(Relaxation { changes, is_smallest });
        }
    }
    None
}

/// Whether the model is still infeasible with each soft limit moved by its miss. The elastic solve may violate each
/// limit by the feasibility tolerance, and hundreds of such violations can add up to a proof of infeasibility.
fn is_still_infeasible(model: &Model, soft: &[Limit], misses: &[f64], budget: Budget) -> bool {
    let mut relaxed = limits::without_objective(model);
    for (limit, miss) in soft.iter().zip(misses) {
        limit.set(&mut relaxed, limit.value(model) + limit.side.outwards() * miss);
    }
    budget
        .solve(&relaxed, None)
        .is_some_and(|solution| solution.status == Status::Infeasible)
}

/// Raises each miss to the violation of its limit at `point`, unless that is only rounding error.
fn cover_violations(model: &Model, soft: &[Limit], point: &[f64], misses: &mut [f64]) {
    let activities = model.activities_at(point);
    for (limit, miss) in soft.iter().zip(misses) {
        let level = match limit.member {
            Member::Variable(column) => point[column],
            Member::Constraint(row) => activities[row],
        };
        let beyond = limit.side.outwards() * (level - limit.value(model));
        if beyond > RESIDUAL * (1.0 + level.abs()) {
            *miss = miss.max(beyond);
        }
    }
}
