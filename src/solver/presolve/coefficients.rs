//! An integer column's entry need be no larger than it takes to make its row idle. This is what shrinks a big M.

use super::reducer::Reducer;
use crate::solver::tolerance::PRIMAL;
use crate::solver::verify::Sum;

impl Reducer {
    pub(super) fn tighten_coefficients(&mut self, row: usize) {
        // The row is read as `sign * row <= side`.
        let (sign, side) = match self.sides(row) {
            (f64::NEG_INFINITY, upper) => (1.0, upper),
            (lower, f64::INFINITY) => (-1.0, -lower),
            _ => return,
        };
        let most = |(column, value): (usize, f64)| self.reach(column, sign * value).1;
        let excess = Sum::of(self.matrix.rows.line(row).map(most).chain([-side]));
        // The excess is the difference of large numbers if the entries are, and must then be known well enough.
        if !excess.value.is_finite()
            || excess.value <= 10.0 * PRIMAL + 1e-9 * excess.size.min(1e3) + 1e-13 * excess.size
        {
            return;
        }
        let mut shrunk = false;
        for place in 0..self.matrix.rows.len(row) {
            let (column, value) = self.matrix.rows.at(row, place);
            if self.integer[column] && value.abs() > excess.value * (1.0 + 1e-6) {
                self.set_entry(row, place, excess.value.copysign(value));
                shrunk = true;
            }
        }
        if shrunk {
            let most = self.matrix.rows.line(row).map(|(column, value)| self.reach(column, sign * value).1);
            let side = crate::solver::tidy_sum(most.chain([-excess.value]));
            let (lower, upper) = if sign > 0.0 { (f64::NEG_INFINITY, side) } else { (-side, f64::INFINITY) };
            self.set_sides(row, lower, upper);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_big_m_shrinks_to_the_bound_that_it_guards() {
        let program =
            Program::dense(&[-1.0, 3.0], &[(0.0, 5.0), (0.0, 1.0)], &[(-INFINITY, &[1.0, -1e8], 0.0)]).whole();
        let reduced = same_optimum(&program, |reducer| reducer.tighten_coefficients(0));
        assert_eq!((reduced.columns.slices(1).1, reduced.row_upper[0]), (&[-5.0][..], 0.0));
    }
}
