//! Solving a model that has hidden parts, and showing only the rest of its answer.

use crate::analysis::{self, Analysis, Range};
use crate::model::{Hidden, Member, Model};
use crate::solver::{Basis, Monitor, Solution};

/// A model with its hidden parts, and the solution of that.
#[derive(Clone, Debug)]
pub(crate) struct Whole {
    pub model: Model,
    pub solution: Solution,
}

fn after<T: Clone>(items: &[T], hidden: usize) -> Vec<T> {
    items.get(hidden..).unwrap_or_default().to_vec()
}

impl Whole {
    pub fn visible_solution(&self, hidden: &Hidden, visible: &Model) -> Solution {
        let (solution, (width, height)) = (&self.solution, hidden.counts());
        let activities = solution.activities.iter().skip(height).enumerate();
        let shown = |basis: &Basis| Basis {
            variables: after(&basis.variables, width),
            constraints: after(&basis.constraints, height),
        };
        Solution {
            values: after(&solution.values, width),
            activities: activities.map(|(row, &activity)| hidden.visible_level(visible, row, activity)).collect(),
            reduced_costs: after(&solution.reduced_costs, width),
            shadow_prices: after(&solution.shadow_prices, height),
            basis: solution.basis.as_ref().map(shown),
            unbounded_variable: solution.unbounded_variable.and_then(|variable| variable.checked_sub(width)),
            ..solution.clone()
        }
    }

    pub fn visible_analysis(&self, hidden: &Hidden, visible: &Model, monitor: &Monitor) -> Option<Analysis> {
        let (analysis, (width, height)) = (analysis::analyse(&self.model, &self.solution, monitor)?, hidden.counts());
        let member = |member: Option<Member>| hidden.visible_member(member?);
        let shown =
            |range: &Range| Range { at_lower: member(range.at_lower), at_upper: member(range.at_upper), ..*range };
        let rhs_ranges = analysis.rhs_ranges[height..].iter().enumerate().map(|(row, range)| {
            let [lower, upper] = [range.lower, range.upper].map(|end| hidden.visible_level(visible, row, end));
            Range { lower, upper, ..shown(range) }
        });
        Some(Analysis {
            cost_ranges: analysis.cost_ranges[width..].iter().map(shown).collect(),
            rhs_ranges: rhs_ranges.collect(),
            alternate_variables: after(&analysis.alternate_variables, width),
            alternate_constraints: after(&analysis.alternate_constraints, height),
            degenerate: analysis.degenerate,
        })
    }
}
