//! Singleton columns as slacks (Andersen and Andersen, 1995).
//!
//! A column with the one entry `a` leaves its row as `l - max(a x_j) <= rest <= u - min(a x_j)`. It
//! must have no cost, or the row must be an equation, which then moves the cost to the other
//! columns.

use super::postsolve::{Restored, SavedRow, Step};
use super::reducer::{Reducer, sum};
use super::substitution::STABLE_SHARE;
use crate::solver::BasisStatus;
use crate::solver::activity::term_range;
use crate::solver::index::{ColumnIndex, RowIndex};

#[derive(Clone, Debug)]
pub struct Undo {
    row: RowIndex,
    column: ColumnIndex,
    value: f64,
    cost: f64,
    bounds: (f64, f64),
    sides: (f64, f64),
    others: SavedRow,
}

impl Reducer {
    pub(super) fn absorb_slack(&mut self, column: ColumnIndex) {
        let (row, value) = self.matrix.columns.at(column, 0);
        let cost = self.costs[column];
        let bounds = self.bounds(column);
        let sides = self.sides(row);
        // The limit on length keeps many slacks of one row from each saving a copy of it.
        let is_slack = self.is_equation(row) || (cost == 0.0 && self.matrix.rows.len(row) <= 100);
        let is_stable = || {
            self.matrix
                .rows
                .line(row)
                .all(|entry| value.abs() >= STABLE_SHARE.powi(2) * entry.1.abs())
        };
        if !is_slack
            || !self.stays_integral(row, column, value)
            || !is_stable()
            || !self.keeps_costs(row, column, value)
        {
            return;
        }
        self.remove_column(column);
        let others = self.postsolve.save(self.matrix.rows.line(row));
        self.postsolve.steps.push(Step::Slack(Undo {
            row,
            column,
            value,
            cost,
            bounds,
            sides,
            others,
        }));
        if cost != 0.0 {
            self.offset += cost / value * sides.0;
            for (other, entry) in self.matrix.rows.line(row) {
                self.costs[other] = sum(self.costs[other], -cost / value * entry);
            }
        }
        let (min_at, max_at) = if value > 0.0 { bounds } else { (bounds.1, bounds.0) };
        let (lower, upper) = (
            self.shifted(row, sides.0, value, max_at),
            self.shifted(row, sides.1, value, min_at),
        );
        self.set_sides(row, lower, upper);
    }
}

impl Undo {
    pub fn undo(&self, restored: &mut Restored) {
        let activity = restored.activity(&self.others);
        let size = self.value.abs();
        let (low, high) = term_range(
            self.value.signum(),
            (self.sides.0 - activity) / size,
            (self.sides.1 - activity) / size,
        );
        let (lower, upper) = self.bounds;
        let dual = restored.duals[self.row];
        let row_status = restored.rows[self.row];
        let is_equation = self.sides.0 == self.sides.1;
        let (value, status, row_status) = match row_status.times(-self.value) {
            BasisStatus::AtLower => (lower, BasisStatus::AtLower, row_status),
            BasisStatus::AtUpper => (upper, BasisStatus::AtUpper, row_status),
            _ if !is_equation && lower.is_finite() && lower >= low => (lower, BasisStatus::AtLower, BasisStatus::Basic),
            _ if !is_equation && upper.is_finite() && upper <= high => {
                (upper, BasisStatus::AtUpper, BasisStatus::Basic)
            }
            _ if low.is_finite() => (low, BasisStatus::Basic, BasisStatus::AtLower.times(self.value)),
            _ if high.is_finite() => (high, BasisStatus::Basic, BasisStatus::AtUpper.times(self.value)),
            _ => (0.0, BasisStatus::Free, BasisStatus::Basic),
        };
        // With only values to restore, the statuses mean nothing; the row's own sides always give the value.
        restored.values[self.column] = value.max(low).min(high);
        (restored.columns[self.column], restored.reduced_costs[self.column]) = (status, -self.value * dual);
        restored.rows[self.row] = row_status;
        if is_equation {
            restored.set_equation_dual(self.row, dual + self.cost / self.value);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_slack_becomes_the_range_of_its_row() {
        for (costs, lower) in [
            ([-1.0, 1.0], 9.0),
            ([1.0, -1.0], 9.0),
            ([1.0, 0.0], 8.0),
            ([-1.0, 0.0], 2.0),
        ] {
            let program = Program::dense(&costs, &[(0.0, 7.0), (0.0, 3.0)], &[(lower, &[1.0, 2.0], 9.0)]);
            let reduced = round_trip(&program, |reducer| reducer.absorb_slack(ColumnIndex::new(1)));
            assert_eq!(
                (reduced.column_count(), reduced.row_lower[0], reduced.row_upper[0]),
                (1, lower - 6.0, 9.0)
            );
        }
    }
}
