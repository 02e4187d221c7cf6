//! What follows from columns being whole: rows that move in steps, and other columns that are whole too.

use super::Infeasible;
use super::reducer::{Reducer, is_whole, whole_range};
use crate::solver::lattice::common_step;
use crate::solver::tolerance::MOST_STEPS;

impl Reducer {
    /// A row of integer columns takes only multiples of its entries' common divisor, so its sides can be rounded.
    pub(super) fn round_sides(&mut self, row: usize) -> Result<(), Infeasible> {
        if !self.matrix.rows.line(row).all(|entry| self.integer[entry.0]) {
            return Ok(());
        }
        let Some(step) = common_step(self.matrix.rows.line(row).map(|entry| entry.1)) else { return Ok(()) };
        let (lower, upper) = self.sides(row);
        let (fewest, most) = whole_range(lower / step, upper / step, step);
        let (low, high) = (fewest * step, most * step);
        if low > high {
            return Err(Infeasible);
        }
        if low > lower + 1e-3 * step || high < upper - 1e-3 * step {
            self.set_sides(row, low, high);
        }
        Ok(())
    }

    /// A continuous column is whole if an equation makes it so. It may be taken as whole if all its limits are.
    pub(super) fn find_whole_column(&mut self, column: usize) -> Result<(), Infeasible> {
        let is_whole_in = |(row, value): (usize, f64)| {
            self.makes_whole(row, column, value)
                && self.matrix.rows.line(row).all(|entry| entry.1.abs() <= MOST_STEPS * value.abs())
        };
        let (lower, upper) = self.bounds(column);
        let mut entries = self.matrix.columns.line(column);
        if entries.clone().any(|entry| self.is_equation(entry.0) && is_whole_in(entry))
            || ([lower, upper].iter().all(|&bound| bound.is_infinite() || is_whole(bound)) && entries.all(is_whole_in))
        {
            drop(entries);
            let (lower, upper) = whole_range(lower, upper, 1.0);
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
        let program = Program::dense(&[-1.0, -1.0], &[(0.0, 9.0); 2], &[(-INFINITY, &[1.5, 4.5], 7.0)]).whole();
        assert_eq!(same_optimum(&program, |reducer| reducer.round_sides(0).unwrap()).row_upper, [6.0]);
    }

    #[test]
    fn a_column_is_whole_only_if_its_equation_divides_evenly() {
        for (entry, is_whole) in [(2.0, true), (3.0, false)] {
            let mut program = Program::dense(&[1.0, 1.0], &[(0.0, 9.0); 2], &[(6.0, &[4.0, entry], 6.0)]);
            program.integer[0] = true;
            let mut reducer = Reducer::new(&program, true);
            reducer.find_whole_column(1).unwrap();
            assert_eq!(reducer.integer[1], is_whole);
        }
    }
}
