//! Reductions from integrality (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020): Chvátal-Gomory
//! rounding of a row's sides, and implied integer columns.

use super::Infeasible;
use super::reducer::{Reducer, is_integral};
use crate::solver::decimal::DecimalSum;
use crate::solver::gcd::rational_gcd;
use crate::solver::index::{ColumnIndex, RowIndex};
use crate::solver::sum::is_exact;
use crate::solver::tolerance::{HUGE_BOUND, INTEGRAL, LAST_PLACE, MAX_STEPS, PRESOLVE, STEP, rounding_error};

impl Reducer {
    /// A row of integer columns takes only multiples of its entries' common divisor, so its sides can be rounded.
    pub(super) fn round_sides(&mut self, row: RowIndex) -> Result<(), Infeasible> {
        if !self.matrix.rows.line(row).all(|entry| self.integer[entry.0]) {
            return Ok(());
        }
        let Some(step) = rational_gcd(self.matrix.rows.line(row).map(|entry| entry.1), 2.0 * LAST_PLACE) else {
            return Ok(());
        };
        let (lower, upper) = self.sides(row);
        let within = |margin: f64| (((lower - margin) / step).ceil(), ((upper + margin) / step).floor());
        let is_tighter = |(fewest, most): (f64, f64)| {
            fewest > most || fewest * step > lower + STEP * step || most * step < upper - STEP * step
        };
        if !is_tighter(within(0.0)) {
            return Ok(());
        }
        // Integral entries are exact multiples of their step; others are off by their rounding, times the column's value.
        let farthest = |column: ColumnIndex| self.lower[column].abs().max(self.upper[column].abs()).min(HUGE_BOUND);
        let inexact = self.matrix.rows.line(row).filter(|entry| !is_exact(entry.1));
        let size: f64 = inexact.map(|(column, entry)| entry.abs() * farthest(column)).sum();
        let side = DecimalSum::of(if upper.is_finite() { upper } else { lower });
        let (fewest, most) = within(self.tolerance(row, &side) + rounding_error(size));
        if fewest > most {
            return Err(Infeasible);
        } else if is_tighter((fewest, most)) {
            let [low, high] = [fewest, most].map(|steps| -self.shifted(row, 0.0, step, steps) + 0.0);
            self.set_sides(row, low, high);
        }
        Ok(())
    }

    /// Implied integrality. Primal: an equation gives the column as an integer combination of integers. Dual: its bounds
    /// and all its rows are integral, so some optimum has it integral.
    pub(super) fn detect_implied_integer(&mut self, column: ColumnIndex) -> Result<(), Infeasible> {
        let is_integral_in = |(row, value): (RowIndex, f64)| {
            self.makes_integral(row, column, value)
                && self.errors[row] <= PRESOLVE * value.abs()
                && self
                    .matrix
                    .rows
                    .line(row)
                    .all(|entry| entry.1.abs() <= MAX_STEPS * value.abs())
        };
        let (lower, upper) = self.bounds(column);
        let mut entries = self.matrix.columns.line(column);
        if entries
            .clone()
            .any(|entry| self.is_equation(entry.0) && is_integral_in(entry))
            || ([lower, upper]
                .iter()
                .all(|&bound| bound.is_infinite() || is_integral(bound))
                && entries.all(is_integral_in))
        {
            drop(entries);
            let distance = self
                .matrix
                .columns
                .line(column)
                .map(|(row, entry)| self.errors[row] / entry.abs());
            self.charge(column, distance.fold(0.0, f64::max).min(PRESOLVE));
            let margin = |bound: f64| INTEGRAL + rounding_error(bound.abs());
            let (lower, upper) = ((lower - margin(lower)).ceil(), (upper + margin(upper)).floor());
            if lower > upper {
                return Err(Infeasible);
            }
            self.integer[column] = true;
            self.set_bounds(column, lower, upper);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_side_is_rounded_to_a_multiple_of_the_common_divisor() {
        let program = Program::dense(&[-1.0, -1.0], &[(0.0, 9.0); 2], &[(-INFINITY, &[1.5, 4.5], 7.0)]).all_integer();
        assert_eq!(
            same_optimum(&program, |reducer| reducer.round_sides(RowIndex::new(0)).unwrap()).row_upper,
            [6.0]
        );
    }

    #[test]
    fn a_column_is_integral_only_if_its_equation_divides_evenly() {
        for (entry, is_integral) in [(2.0, true), (3.0, false)] {
            let mut program = Program::dense(&[1.0, 1.0], &[(0.0, 9.0); 2], &[(6.0, &[4.0, entry], 6.0)]);
            program.integer[0] = true;
            let mut reducer = Reducer::new(&program, true);
            reducer.detect_implied_integer(ColumnIndex::new(1)).unwrap();
            assert_eq!(reducer.integer[ColumnIndex::new(1)], is_integral);
        }
    }
}
