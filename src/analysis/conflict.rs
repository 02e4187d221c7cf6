//! An irreducible set of limits that no point can meet.
//!
//! The support of an extreme Farkas ray is such a set (Gleeson and Ryan). One is taken as a suspect, and a deletion
//! filter then proves by verified solves that it is infeasible and that each member is needed.

use std::iter::once_with;

use super::budget::Budget;
use super::limits::{self, Limit, Measure, Side};
use crate::model::{Member, Model, SparseMatrix, UserView};
use crate::solver::tolerance::RESIDUAL;
use crate::solver::{self, Basis, Status};

/// A value this many times the largest limit is far out.
const FAR: f64 = 1e6;
/// One hard integer test must leave time for the others.
const TEST_PARTS: u32 = 4;

/// Limits that cannot all be met. The variables' kinds and the sets are taken as given.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conflict {
    /// Constraints and then variables, each in the model's order.
    pub limits: Vec<Limit>,
    /// Whether it is proved that without any one of them the others can be met.
    pub is_minimal: bool,
}

/// Finds a conflict in a model that is known to be infeasible. `basis` is the one at which that was proved.
pub(super) fn find(model: &Model, view: &UserView, basis: Option<&Basis>, budget: Budget) -> Conflict {
    let all = limits::all(model, view);
    let linear = limits::continuous(model.clone());
    let of_ray = |ray: Option<Vec<f64>>| -> Vec<Vec<Limit>> {
        ray.iter()
            .flat_map(|ray| [Some(RESIDUAL), None].map(|noise| support(&linear, &all, ray, noise)))
            .collect()
    };
    let widest = || of_ray(widest_ray(&linear, &all, budget.part(4)));
    let first =
        || of_ray(basis.and_then(|basis| solver::farkas_ray(&linear, &budget.settings(), basis, budget.monitor)));
    let suspects = crossed(model, &all)
        .into_iter()
        .chain(once_with(widest).flatten())
        .chain(once_with(first).flatten());
    // Only a set that is proved infeasible takes its place, so whatever the limit cuts short, this one cannot be met.
    let mut best = Conflict {
        limits: all.clone(),
        is_minimal: false,
    };
    let mut is_retry = false;
    for (suspects, is_known) in suspects.map(|suspects| (suspects, false)).chain([(all.clone(), true)]) {
        // Looking for a firmer conflict must leave time for the relaxation.
        let budget = if is_retry { budget.part(2) } else { budget };
        let mut filter = Filter::new(model, &all, suspects.clone());
        if !is_known && filter.is_infeasible(budget) != Some(true) {
            continue;
        }
        if !best.is_minimal && suspects.len() < best.limits.len() {
            best.limits = suspects;
        }
        let conflict = filter.reduce(budget);
        let is_firm = conflict.is_minimal && !filter.has_far_point;
        if is_firm || (!best.is_minimal && (conflict.is_minimal || conflict.limits.len() < best.limits.len())) {
            best = conflict;
        }
        if is_firm || model.is_discrete() {
            break;
        }
        is_retry = true;
    }
    let Conflict { limits, is_minimal } = best;
    Conflict {
        limits: limits.into_iter().map(|limit| limit.shown(view)).collect(),
        is_minimal,
    }
}

fn crossed(model: &Model, all: &[Limit]) -> Option<Vec<Limit>> {
    let is_crossed = |pair: &&[Limit]| pair[0].member == pair[1].member && pair[0].value(model) > pair[1].value(model);
    all.windows(2).find(is_crossed).map(<[Limit]>::to_vec)
}

/// The Farkas ray given by the duals of the elastic LP that minimises the largest violation. Of all rays, it proves
/// the most infeasibility per unit of 1-norm, so its conflict tends to be small and does not hang on a tolerance.
fn widest_ray(linear: &Model, all: &[Limit], budget: Budget) -> Option<Vec<f64>> {
    let soft: Vec<Limit> = all
        .iter()
        .copied()
        .filter(|limit| matches!(limit.member, Member::Constraint(_)))
        .collect();
    let solution = budget.solve(&limits::softened(linear, &soft, Measure::Largest), None)?;
    if solution.status != Status::Optimal || solution.objective? <= 0.0 {
        return None;
    }
    let mut multipliers = solution.shadow_prices;
    for (limit, price) in soft.iter().zip(multipliers.split_off(linear.constraints.len())) {
        if let Member::Constraint(row) = limit.member {
            multipliers[row] += price;
        }
    }
    Some(multipliers)
}

/// The support of a Farkas ray `y`: the row sides with `y_i != 0`, and the bounds with `|yᵀa_j| > noise * Σ|y_i a_ij|`,
/// each on the side that the sign picks. With no `noise`, it has both bounds of every variable in those rows.
fn support(model: &Model, all: &[Limit], multipliers: &[f64], noise: Option<f64>) -> Vec<Limit> {
    let is_used = |limit: &&Limit| {
        let inwards = if limit.side == Side::Lower { 1.0 } else { -1.0 };
        match limit.member {
            Member::Constraint(row) => inwards * multipliers[row] > 0.0,
            Member::Variable(column) => {
                let terms = model.columns.line(column).map(|(row, value)| value * multipliers[row]);
                let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
                noise.map_or(size > 0.0, |noise| -inwards * sum > noise * size)
            }
        }
    };
    all.iter().filter(is_used).copied().collect()
}

/// The deletion filter. It works on the submodel that the suspects touch, with every other limit removed.
struct Filter {
    original: Model,
    trial: Model,
    /// Each suspect in the model, and in this part of it.
    suspects: Vec<(Limit, Limit)>,
    basis: Option<Basis>,
    /// A larger value is far beyond every limit of the model.
    horizon: f64,
    /// Whether some limit is needed only against such a point, which no planner would call a plan.
    has_far_point: bool,
}

impl Filter {
    fn new(model: &Model, all: &[Limit], suspects: Vec<Limit>) -> Self {
        let mut lifted = limits::without_objective(model);
        for limit in all.iter() {
            limit.lift(&mut lifted);
        }
        for limit in suspects.iter() {
            limit.restore(&mut lifted, model);
        }
        let is_limited = |member| limits::bounds(&lifted, member) != (f64::NEG_INFINITY, f64::INFINITY);

        let mut part = Model::default();
        let mut rows = vec![None; lifted.constraints.len()];
        for row in (0..lifted.constraints.len()).filter(|&row| is_limited(Member::Constraint(row))) {
            rows[row] = Some(part.constraints.len());
            part.constraints.push(lifted.constraints[row].clone());
        }
        let mut columns = Vec::new();
        let mut matrix = SparseMatrix::default();
        for (column, variable) in lifted.variables.iter().enumerate() {
            let entries = lifted
                .columns
                .line(column)
                .filter_map(|(row, value)| Some((rows[row]?, value)));
            columns.push(part.variables.len());
            // Sets name their members by index, so with sets every variable stays.
            if !lifted.sets.is_empty() || is_limited(Member::Variable(column)) || entries.clone().next().is_some() {
                part.variables.push(variable.clone());
                matrix.push_line(entries);
            }
        }
        (part.columns, part.sets) = (matrix.into(), lifted.sets.clone());
        let renumbered = |limit: Limit| {
            let member = match limit.member {
                Member::Variable(column) => Member::Variable(columns[column]),
                Member::Constraint(row) => Member::Constraint(rows[row]?),
            };
            Some((limit, Limit { member, ..limit }))
        };
        let suspects = suspects.into_iter().filter_map(renumbered).collect();
        let largest = all.iter().map(|limit| limit.value(model).abs()).fold(1.0, f64::max);
        Self {
            horizon: FAR * largest,
            has_far_point: false,
            trial: part.clone(),
            original: part,
            suspects,
            basis: None,
        }
    }

    /// `None` if it could not be decided.
    fn is_infeasible(&mut self, budget: Budget) -> Option<bool> {
        let budget = if self.trial.is_discrete() {
            budget.part(TEST_PARTS)
        } else {
            budget
        };
        let solution = budget.solve(&self.trial, self.basis.as_ref())?;
        let is_infeasible = solution.status == Status::Infeasible;
        // The next test differs from an infeasible basis by one limit, and from a feasible one by two.
        if is_infeasible {
            self.basis = solution.basis;
        }
        self.has_far_point |= solution.values.iter().any(|value| value.abs() > self.horizon);
        Some(is_infeasible)
    }

    /// Drops suspects while the rest stay infeasible, in groups that grow as long as that works.
    fn reduce(&mut self, budget: Budget) -> Conflict {
        let suspects = std::mem::take(&mut self.suspects);
        let mut rest = &suspects[..];
        let mut size = 1;
        let mut kept = Vec::new();
        let mut is_minimal = true;
        while !rest.is_empty() && !budget.is_spent() {
            let (group, after) = rest.split_at(size.min(rest.len()));
            for (_, limit) in group.iter() {
                limit.lift(&mut self.trial);
            }
            let verdict = self.is_infeasible(budget);
            if verdict == Some(true) {
                (rest, size) = (after, 2 * group.len());
                continue;
            }
            for (_, limit) in group.iter() {
                limit.restore(&mut self.trial, &self.original);
            }
            size = group.len().div_ceil(2);
            if let [needed] = group {
                kept.push(needed.0);
                (rest, is_minimal) = (after, is_minimal && verdict.is_some());
            }
        }
        kept.extend(rest.iter().map(|suspect| suspect.0));
        Conflict {
            limits: kept,
            is_minimal: is_minimal && rest.is_empty(),
        }
    }
}
