//! The other optimal plans, and how far each variable can move among them all.

use super::budget::Budget;
use super::limits::{self, Limit, Side};
use super::prices::{level, touches};
use crate::model::{Constraint, Kind, Member, Model, SparseMatrix};
use crate::solver::tolerance::SAME_PLAN;
use crate::solver::{Solution, Status};

/// The plans that are as good as the one found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optima {
    /// Other plans, each with a value for every variable. There may be more.
    pub plans: Vec<Vec<f64>>,
    /// For each variable, its least and greatest value in any optimal plan. Either may be infinite.
    pub ranges: Vec<(f64, f64)>,
    /// Whether the search ended in time. If not, the ranges may be wider than they are given.
    pub is_complete: bool,
}

pub(crate) fn differ(one: f64, other: f64) -> bool {
    (one - other).abs() > SAME_PLAN * (1.0 + one.abs().min(other.abs()))
}

/// Lists up to `most` plans, of the variables from `first` on.
pub(super) fn find(model: &Model, optimum: &Solution, first: usize, most: usize, budget: Budget) -> Optima {
    let own = &optimum.values[first..];
    let ranges = own.iter().map(|&value| (value, value)).collect();
    let mut search = Search {
        own,
        first,
        most,
        budget,
        found: Optima {
            plans: Vec::new(),
            ranges,
            is_complete: true,
        },
    };
    let mut face = optimal_face(model, optimum);
    search.push_each_variable(&mut face, optimum);
    if search
        .found
        .ranges
        .iter()
        .any(|&(least, greatest)| differ(least, greatest))
    {
        search.enumerate_integers(&mut face, optimum);
    }
    search.found
}

/// The optimal face: a model with no objective, whose feasible points are the optima of `model`.
fn optimal_face(model: &Model, optimum: &Solution) -> Model {
    let mut face = limits::without_objective(model);
    if model.is_discrete() {
        let row = model.constraints.len();
        let sign = model.sense.sign();
        let mut columns = SparseMatrix::default();
        let mut best = 0.0;
        for (column, variable) in model.variables.iter().enumerate() {
            columns.push_line(model.columns.line(column).chain([(row, sign * variable.cost)]));
            best += sign * variable.cost * optimum.values[column];
        }
        face.columns = columns.into();
        face.constraints.push(Constraint::new("", f64::NEG_INFINITY, best));
        return face;
    }
    // Complementary slackness: a member with a nonzero reduced cost or dual is at the same bound in every optimum.
    let variables = optimum
        .reduced_costs
        .iter()
        .enumerate()
        .map(|(column, price)| (Member::Variable(column), price));
    let constraints = optimum
        .shadow_prices
        .iter()
        .enumerate()
        .map(|(row, price)| (Member::Constraint(row), price));
    for (member, _) in variables.chain(constraints).filter(|(_, price)| **price != 0.0) {
        let ((lower, upper), value) = (limits::bounds(model, member), level(optimum, member));
        let bound = if value - lower < upper - value { lower } else { upper };
        if bound.is_finite() {
            for side in [Side::Lower, Side::Upper] {
                Limit { member, side }.set(&mut face, bound);
            }
        }
    }
    face
}

struct Search<'a> {
    own: &'a [f64],
    first: usize,
    most: usize,
    budget: Budget<'a>,
    found: Optima,
}

impl Search<'_> {
    fn note(&mut self, solution: &Solution) {
        let values = &solution.values[self.first..];
        for ((min, max), &value) in self.found.ranges.iter_mut().zip(values) {
            if differ(*min, value) {
                *min = min.min(value);
            }
            if differ(*max, value) {
                *max = max.max(value);
            }
        }
        let is_other = |plan: &[f64]| plan.iter().zip(values).any(|(&one, &other)| differ(one, other));
        if self.found.plans.len() < self.most
            && is_other(self.own)
            && self.found.plans.iter().all(|plan| is_other(plan))
        {
            self.found.plans.push(values.to_vec());
        }
    }

    /// Minimises and maximises each variable that has not been seen at that bound already.
    fn push_each_variable(&mut self, face: &mut Model, optimum: &Solution) {
        let mut basis = if face.is_discrete() {
            None
        } else {
            optimum.basis.clone()
        };
        for (index, side) in (0..self.own.len()).flat_map(|index| [(index, Side::Lower), (index, Side::Upper)]) {
            let column = self.first + index;
            let (min, max) = self.found.ranges[index];
            let limit = Limit {
                member: Member::Variable(column),
                side,
            };
            let end = if side == Side::Lower { min } else { max };
            if !face.variables[column].kind.is_semi() && touches(end, limit.value(face)) {
                continue;
            }
            face.variables[column].cost = -side.outwards();
            let mut solution = self.budget.solve(face, basis.as_ref());
            let status = solution.as_ref().map(|solution| solution.status);
            face.variables[column].cost = 0.0;
            if status == Some(Status::Unbounded) {
                let (min, max) = &mut self.found.ranges[index];
                match side {
                    Side::Lower => *min = f64::NEG_INFINITY,
                    Side::Upper => *max = f64::INFINITY,
                }
                // There is no corner that way, so any plan some way along stands for the rest.
                let before = face.variables[column].clone();
                let own = self.own[index];
                let behind = Limit {
                    side: if side == Side::Lower { Side::Upper } else { Side::Lower },
                    ..limit
                };
                behind.set(face, own + side.outwards() * own.abs().max(1.0));
                solution = self.budget.solve(face, basis.as_ref());
                face.variables[column] = before;
            }
            self.found.is_complete &= matches!(status, Some(Status::Optimal | Status::Unbounded));
            if let Some(solution) = solution.filter(|solution| solution.objective.is_some()) {
                self.note(&solution);
                basis = if face.is_discrete() { None } else { solution.basis };
            }
        }
    }

    /// Lawler's partition: the plans other than one known agree with it on the first integers, and then differ.
    fn enumerate_integers(&mut self, face: &mut Model, optimum: &Solution) {
        let can_move = |&column: &usize| {
            let (least, greatest) = self.found.ranges[column - self.first];
            face.variables[column].kind == Kind::Integer && least < greatest
        };
        let integers: Vec<usize> = (self.first..face.variables.len()).filter(can_move).collect();
        let mut boxes = vec![(face.variables.clone(), optimum.values.clone())];
        while let Some((variables, known)) = boxes.pop() {
            face.variables = variables;
            for &column in &integers {
                let lower = face.variables[column].lower;
                let upper = face.variables[column].upper;
                let value = known[column];
                for part in [(lower, value - 1.0), (value + 1.0, upper)]
                    .into_iter()
                    .filter(|part| part.0 <= part.1)
                {
                    if self.found.plans.len() >= self.most {
                        return;
                    }
                    (face.variables[column].lower, face.variables[column].upper) = part;
                    let Some(solution) = self.budget.solve(face, None) else {
                        self.found.is_complete = false;
                        return;
                    };
                    if solution.objective.is_some() {
                        self.note(&solution);
                        boxes.push((face.variables.clone(), solution.values));
                    }
                }
                (face.variables[column].lower, face.variables[column].upper) = (value, value);
            }
        }
    }
}
