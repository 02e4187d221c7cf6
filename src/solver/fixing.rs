//! What is left of a discrete model once its choices are made.

use super::program::Program;
use crate::model::Model;

/// The semi-continuous variables and the members of sets that a point has at zero, or within rounding error of it.
fn held_at_zero(model: &Model, values: &[f64]) -> Vec<usize> {
    let is_off = |&column: &usize| {
        let (variable, value) = (&model.variables[column], values[column]);
        variable.kind.is_semi()
            && (variable.lower > variable.upper || value.abs() < (variable.lower - value).max(value - variable.upper))
    };
    let mut held: Vec<usize> = (0..values.len()).filter(is_off).collect();
    for set in &model.sets {
        let size = |window: &&[(usize, f64)]| window.iter().map(|member| values[member.0].abs()).sum::<f64>();
        let chosen = set
            .members
            .windows(usize::from(set.kind.number()))
            .max_by(|a, b| size(a).total_cmp(&size(b)))
            .unwrap_or(&set.members);
        held.extend(
            set.members
                .iter()
                .filter(|member| !chosen.contains(member) || values[member.0] == 0.0)
                .map(|member| member.0),
        );
    }
    held
}

/// The linear program that is left of a model once all that is discrete in it is as at this point.
pub fn fixed_at(model: &Model, values: &[f64]) -> Program {
    let mut program = Program::new(model).with_integers_at(values);
    for column in held_at_zero(model, values) {
        (program.lower[column], program.upper[column]) = (0.0, 0.0);
    }
    for (row, activity) in
        model.activities_at(values).into_iter().enumerate().filter(|entry| model.constraints[entry.0].whole_slack)
    {
        let side = if program.row_upper[row].is_finite() { program.row_upper[row] } else { program.row_lower[row] };
        if side.is_finite() {
            program.row_lower[row] = side + (activity - side).round();
            program.row_upper[row] = program.row_lower[row];
        }
    }
    program
}
