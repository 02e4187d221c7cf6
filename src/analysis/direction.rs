//! A direction in which an unbounded objective improves for ever.

use super::budget::Budget;
use super::limits;
use crate::model::{Constraint, Model, UserView, Variable};
use crate::solver::Status;

/// The recession cone: the model with every finite bound and side set to zero.
pub(super) fn recession_cone(model: &Model) -> Model {
    let mut cone = limits::continuous(Model {
        offset: 0.0,
        ..model.clone()
    });
    for limit in limits::all(&cone, &UserView::default()) {
        limit.set(&mut cone, 0.0);
    }
    cone
}

/// An improving ray, as a step for each variable. It is the shortest with its gain, so few variables move.
/// Of the members of sets, only `unbounded_column` may move.
pub(super) fn find(model: &Model, unbounded_column: Option<usize>, budget: Budget) -> Option<Vec<f64>> {
    let mut cone = recession_cone(model);
    for &(column, _) in model
        .sets
        .iter()
        .flat_map(|set| &set.members)
        .filter(|member| Some(member.0) != unbounded_column)
    {
        (cone.variables[column].lower, cone.variables[column].upper) = (0.0, 0.0);
    }
    let mut moves = Vec::new();
    for (column, variable) in cone.variables.iter().enumerate() {
        if variable.upper > 0.0 {
            moves.push((column, 1.0));
        }
        if variable.lower < 0.0 {
            moves.push((column, -1.0));
        }
    }
    let largest = moves
        .iter()
        .map(|&(column, _)| model.variables[column].cost.abs())
        .fold(0.0, f64::max);
    if largest == 0.0 {
        return None;
    }
    let gain_row = cone.constraints.len();
    let mut search = Model {
        constraints: cone.constraints,
        ..Model::default()
    };
    search.constraints.push(Constraint::new("", 1.0, f64::INFINITY));
    for &(column, sign) in &moves {
        let gain = -model.sense.sign() * model.variables[column].cost / largest;
        search.variables.push(Variable::new("", 1.0));
        search.columns_mut().push_line(
            model
                .columns
                .line(column)
                .chain([(gain_row, gain)])
                .map(|(row, value)| (row, sign * value)),
        );
    }
    let solution = budget
        .solve(&search, None)
        .filter(|solution| solution.status == Status::Optimal)?;
    let mut steps = vec![0.0; model.variables.len()];
    for (&(column, sign), length) in moves.iter().zip(&solution.values) {
        steps[column] += sign * length;
    }
    Some(steps)
}
