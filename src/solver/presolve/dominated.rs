//! Dual reductions (Andersen and Andersen, 1995): signs that every optimal dual solution must have.
//!
//! Dual fixing: a column with `c_j >= 0` and no down-lock goes to its lower bound. Dominated
//! columns: a continuous column without an upper bound has `c_j - a_jᵀy >= 0`, which bounds the
//! duals `y`. A column whose reduced cost then has a known sign is fixed, and a row whose dual is
//! then non-zero becomes an equation.

use super::reducer::Reducer;
use crate::solver::activity::{Activity, term_range};
use crate::solver::index::{ColumnIndex, IndexVec, RowIndex};
use crate::solver::tolerance::DUAL;

impl Reducer {
    /// Fixes a column at the bound that its cost favours, if no row locks it in that direction. If one row does, and that
    /// row implies the bound, the row is tight at some optimum.
    pub(super) fn dual_fixing(&mut self, column: ColumnIndex) {
        let (mut down_locks, mut up_locks) = (0, 0);
        for (row, value) in self.matrix.columns.line(column) {
            let (low, high) = term_range(value.signum(), self.row_lower[row], self.row_upper[row]);
            down_locks += usize::from(low.is_finite());
            up_locks += usize::from(high.is_finite());
            if down_locks > 1 && up_locks > 1 {
                return;
            }
        }
        let cost = self.costs[column];
        let (lower, upper) = self.bounds(column);
        if cost >= 0.0 && down_locks == 0 && lower.is_finite() {
            self.fix(column, lower);
        } else if cost <= 0.0 && up_locks == 0 && upper.is_finite() {
            self.fix(column, upper);
        } else if cost == 0.0 && down_locks + up_locks == 0 {
            self.fix(column, 0.0);
        } else if cost > 0.0 && down_locks == 1 {
            self.make_locking_row_equality(column, 1.0);
        } else if cost < 0.0 && up_locks == 1 {
            self.make_locking_row_equality(column, -1.0);
        }
    }

    /// `sign` is that of the column's cost.
    fn make_locking_row_equality(&mut self, column: ColumnIndex, sign: f64) {
        let side = |(row, value): (RowIndex, f64)| {
            (
                row,
                value,
                if sign * value > 0.0 {
                    self.row_lower[row]
                } else {
                    self.row_upper[row]
                },
            )
        };
        let Some((row, value, side)) = self
            .matrix
            .columns
            .line(column)
            .map(side)
            .find(|(_, _, side)| side.is_finite())
        else {
            return;
        };
        if self.is_equation(row) {
            return;
        }
        let bounds = self.bounds(column);
        let (low, high) = self.activity(row).implied(value, bounds, self.sides(row));
        let is_open = if sign > 0.0 { low >= bounds.0 } else { high <= bounds.1 };
        if is_open && self.stays_integral(row, column, value) {
            self.set_sides(row, side, side);
            // Left in place, the bound could take a reduced cost that belongs in the row's dual.
            if !self.is_discrete {
                let (lower, upper) = if sign > 0.0 {
                    (f64::NEG_INFINITY, bounds.1)
                } else {
                    (bounds.0, f64::INFINITY)
                };
                self.set_bounds(column, lower, upper);
            }
        }
    }

    /// A continuous column that lacks a bound has a reduced cost of known sign, which bounds the duals of its rows.
    pub(super) fn use_dual_bounds(&mut self) {
        // Without a dual solution these bounds prove anything. A linear answer is checked on the original, but an
        // integer one cannot be, so there the duals of zero must be known to be one.
        let is_open = |column: ColumnIndex| self.term_range(column, self.costs[column]).0 == f64::NEG_INFINITY;
        if self.is_discrete && self.columns.alive().into_iter().any(is_open) {
            return;
        }
        let free_if = |side: f64, infinity: f64| if side.is_finite() { infinity } else { 0.0 };
        let mut low: IndexVec<RowIndex, f64> = self
            .row_upper
            .iter()
            .map(|&side| free_if(side, f64::NEG_INFINITY))
            .collect();
        let mut high: IndexVec<RowIndex, f64> = self
            .row_lower
            .iter()
            .map(|&side| free_if(side, f64::INFINITY))
            .collect();
        let columns = self.columns.alive();
        for &column in columns.iter().chain(&columns).filter(|&&column| !self.integer[column]) {
            let cost = self.costs[column];
            let (lower, upper) = self.bounds(column);
            if lower.is_finite() && upper.is_finite() {
                continue;
            }
            let sides = (
                if lower.is_finite() { f64::NEG_INFINITY } else { cost },
                if upper.is_finite() { f64::INFINITY } else { cost },
            );
            let dual_activity = Activity::of(self.matrix.columns.line(column), &low, &high);
            if dual_activity.min.infinite > 1 && dual_activity.max.infinite > 1 {
                continue;
            }
            for (row, value) in self.matrix.columns.line(column) {
                let implied = dual_activity.implied(value, (low[row], high[row]), sides);
                (low[row], high[row]) = (low[row].max(implied.0), high[row].min(implied.1));
                if low[row] > high[row] + DUAL {
                    // There is no dual solution, and so no optimum: the simplex will tell why.
                    return;
                }
            }
        }
        let margin = |number: f64| 10.0 * DUAL * (1.0 + number.abs());
        for column in columns {
            let (min, max) = Activity::of(self.matrix.columns.line(column), &low, &high).range();
            let cost = self.costs[column];
            let (lower, upper) = self.bounds(column);
            if cost > max + margin(cost) && lower.is_finite() {
                self.fix(column, lower);
            } else if cost < min - margin(cost) && upper.is_finite() {
                self.fix(column, upper);
            }
        }
        for row in self
            .rows
            .alive()
            .into_iter()
            .filter(|&row| low[row] > margin(0.0) || high[row] < -margin(0.0))
        {
            let side = if low[row] > 0.0 {
                self.row_lower[row]
            } else {
                self.row_upper[row]
            };
            if !self.is_equation(row) && side.is_finite() {
                self.set_sides(row, side, side);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_costly_column_that_only_uses_resources_is_not_made() {
        let program = Program::dense(&[1.0, -1.0], &[POSITIVE; 2], &[(-INFINITY, &[1.0, 1.0], 4.0)]);
        let reduced = round_trip(&program, |reducer| {
            for column in ColumnIndex::range(2) {
                reducer.dual_fixing(column);
            }
        });
        assert_eq!((reduced.costs, reduced.row_lower), (vec![-1.0], vec![4.0]));
    }

    #[test]
    fn a_source_dearer_than_an_unlimited_one_is_not_used() {
        let program = Program::dense(&[2.0, 5.0], &[POSITIVE, (0.0, 9.0)], &[(4.0, &[1.0, 2.0], INFINITY)]);
        assert_eq!(round_trip(&program, |reducer| reducer.use_dual_bounds()).costs, [2.0]);
    }
}
