//! The solution and the ranges of a full model, as its user sees them.

use crate::analysis::{Analysis, Range};
use crate::model::{UserModel, UserView};
use crate::solver::{Basis, Solution};

fn without_auxiliary<T: Clone>(items: &[T], auxiliary: usize) -> Vec<T> {
    items.get(auxiliary..).unwrap_or_default().to_vec()
}

/// The solution without its auxiliary members, or `None` if the user sees it as it is.
pub(super) fn user_solution(model: UserModel, full: &Solution) -> Option<Solution> {
    if model.view.is_identity() {
        return None;
    }
    let UserView {
        first_column,
        first_row,
        ..
    } = *model.view;
    let activities = full.activities.iter().skip(first_row).enumerate();
    let user_basis = |basis: &Basis| Basis {
        variables: without_auxiliary(&basis.variables, first_column),
        constraints: without_auxiliary(&basis.constraints, first_row),
    };
    Some(Solution {
        values: without_auxiliary(&full.values, first_column),
        activities: activities
            .map(|(row, &activity)| model.to_user_level(row, activity))
            .collect(),
        reduced_costs: without_auxiliary(&full.reduced_costs, first_column),
        shadow_prices: without_auxiliary(&full.shadow_prices, first_row),
        basis: full.basis.as_ref().map(user_basis),
        unbounded_variable: full
            .unbounded_variable
            .and_then(|column| column.checked_sub(first_column)),
        ..*full
    })
}

/// The ranges of the user's members. An auxiliary member that enters or exits the basis goes unnamed.
pub(crate) fn user_analysis(model: UserModel, full: Analysis) -> Analysis {
    let view = model.view;
    if view.is_identity() {
        return full;
    }
    let renumbered = |range: &Range| Range {
        at_lower: range.at_lower.and_then(|member| view.to_user_member(member)),
        at_upper: range.at_upper.and_then(|member| view.to_user_member(member)),
        ..*range
    };
    let rhs_ranges = full.rhs_ranges[view.first_row..]
        .iter()
        .enumerate()
        .map(|(row, range)| Range {
            lower: model.to_user_level(row, range.lower),
            upper: model.to_user_level(row, range.upper),
            ..renumbered(range)
        });
    Analysis {
        cost_ranges: full.cost_ranges[view.first_column..].iter().map(renumbered).collect(),
        rhs_ranges: rhs_ranges.collect(),
        alternate_variables: without_auxiliary(&full.alternate_variables, view.first_column),
        alternate_constraints: without_auxiliary(&full.alternate_constraints, view.first_row),
        degenerate: full.degenerate,
    }
}
