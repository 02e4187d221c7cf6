//! The slopes of the objective on either side of each right-hand side, which differ at a degenerate optimum.

use super::Range;
use super::budget::Budget;
use super::limits::{self, Limit};
use crate::model::{Member, Model, UserView};
use crate::solver::tolerance::ON_BOUND;
use crate::solver::{Solution, Status};

/// The change in the objective per unit of right-hand side, on either side of its present value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prices {
    /// What each unit less takes from the objective. It is infinite if any less is infeasible.
    pub below: f64,
    /// What each unit more adds to it. It is infinite if any more is infeasible.
    pub above: f64,
}

pub(super) fn touches(value: f64, limit: f64) -> bool {
    (value - limit).abs() <= ON_BOUND * (1.0 + value.abs())
}

pub(super) fn level(solution: &Solution, member: Member) -> f64 {
    match member {
        Member::Variable(column) => solution.values[column],
        Member::Constraint(row) => solution.activities[row],
    }
}

/// The one-sided duals of each constraint from `first` on, given the right-hand-side ranges of all. On a side where the
/// range has room, that is the shadow price. Otherwise it is the directional derivative: the optimum over the cone of
/// the binding limits, with this right-hand side moved by one unit.
pub(super) fn find(
    model: &Model,
    optimum: &Solution,
    ranges: &[Range],
    first: usize,
    budget: Budget,
) -> Option<Vec<Prices>> {
    let mut cone = Model {
        offset: 0.0,
        ..model.clone()
    };
    for limit in limits::all(model, &UserView::default()) {
        if touches(level(optimum, limit.member), limit.value(model)) {
            limit.set(&mut cone, 0.0)
        } else {
            limit.lift(&mut cone)
        }
    }
    let mut slope = |row: usize, end: f64, step: f64| {
        let rhs = model.constraints[row].rhs(optimum.activities[row]);
        if rhs.is_infinite() || !touches(rhs, end) {
            return Some(optimum.shadow_prices[row]);
        }
        let sides = [limits::Side::Lower, limits::Side::Upper].map(|side| Limit {
            member: Member::Constraint(row),
            side,
        });
        let before = cone.constraints[row].clone();
        for side in sides.into_iter().filter(|side| side.value(model) == rhs) {
            let moved = side.value(&cone) + step;
            side.set(&mut cone, moved);
        }
        let solution = budget.solve(&cone, optimum.basis.as_ref());
        cone.constraints[row] = before;
        let solution = solution?;
        match solution.status {
            Status::Optimal => Some(step * solution.objective? + 0.0),
            Status::Infeasible => Some(step * model.sense.sign() * f64::INFINITY),
            _ => None,
        }
    };
    (first..ranges.len())
        .map(|row| {
            Some(Prices {
                below: slope(row, ranges[row].lower, -1.0)?,
                above: slope(row, ranges[row].upper, 1.0)?,
            })
        })
        .collect()
}
