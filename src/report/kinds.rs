//! What a report says of the variables of a discrete model.

use super::data::ReportData;
use crate::model::{Kind, Variable};

/// The word for the values that a variable may take.
pub(super) fn word(variable: &Variable) -> &'static str {
    match variable.kind {
        Kind::Continuous => "continuous",
        Kind::Integer if (variable.lower, variable.upper) == (0.0, 1.0) => "binary",
        Kind::Integer => "integer",
        Kind::SemiContinuous => "semi-continuous",
        Kind::SemiInteger => "semi-integer",
    }
}

/// For each value: whether the analysis holds its variable fixed, so that it has no cost range. Those are the
/// integers, and at zero the members of sets and the semi-continuous variables whose bounds leave zero out.
pub(super) fn fixed(data: &ReportData) -> Vec<bool> {
    let model = data.model;
    let values = &data.solution.values;
    let mut in_set = vec![false; model.variables.len()];
    for column in model.set_members() {
        in_set[column] = true;
    }
    let is_fixed = |column: usize| {
        let Variable { kind, lower, upper, .. } = model.variables[column];
        let may_be_off = in_set[column] || (kind.is_semi() && !(lower..=upper).contains(&0.0));
        kind.is_integer() || (may_be_off && values[column] == 0.0)
    };
    (0..values.len()).map(is_fixed).collect()
}
