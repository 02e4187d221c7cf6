//! The range of a cost on a slack or a surplus, which the variable summary gives as for any other variable.

use super::form::Form;
use crate::analysis::Range;
use crate::model::{Member, Relation};
use crate::solver::{BasisStatus, Monitor, Solution, Tableau};

/// The cost range of each constraint's slack, or `None` if a stop was requested. An equation's range is meaningless.
pub(super) fn find(form: &Form, solution: &Solution, monitor: &Monitor) -> Option<Vec<Range>> {
    let basis = solution.basis.as_ref()?;
    let mut tableau = Tableau::new(&form.model, solution, basis);
    let sense = form.model.sense.sign();
    let range = |row: usize| {
        let own = Member::Constraint(row);
        // A cost on a surplus is one on the activity, and a cost on a slack is its opposite.
        let sign = if form.relation(row) == Relation::AtMost {
            -sense
        } else {
            sense
        };
        let rates: Vec<_> = if basis.constraints[row] == BasisStatus::Basic {
            tableau.row(own).collect()
        } else {
            vec![(own, 1.0)]
        };
        let mut range = Range {
            lower: f64::NEG_INFINITY,
            upper: f64::INFINITY,
            at_lower: None,
            at_upper: None,
        };
        for (member, rate) in rates {
            let (price, standing) = match member {
                Member::Variable(column) => (solution.reduced_costs[column], basis.variables[column]),
                Member::Constraint(row) => (solution.shadow_prices[row], basis.constraints[row]),
            };
            // The member stays out of the basis while `room + rate * cost` is not negative.
            let inward = if standing == BasisStatus::AtUpper { -1.0 } else { 1.0 };
            let (room, rate) = ((inward * sense * price).max(0.0), inward * sign * rate);
            let end = -room / rate;
            if rate > 0.0 && end > range.lower {
                (range.lower, range.at_lower) = (end, Some(member));
            } else if rate < 0.0 && end < range.upper {
                (range.upper, range.at_upper) = (end, Some(member));
            }
        }
        (!monitor.stop_requested()).then_some(range)
    };
    (0..form.order.len()).map(range).collect()
}
