//! Bound tightening (Savelsbergh, 1994), for integer programs only.
//!
//! A row `a x_j + rest <= b` with `a > 0` gives `x_j <= (b - min(rest)) / a`, rounded down for an
//! integer column.

use super::Infeasible;
use super::reducer::Reducer;
use crate::solver::index::RowIndex;
use crate::solver::tolerance::HUGE_BOUND;

impl Reducer {
    /// Continuous columns come last, since their new bounds would hide them from the rules that need open ones.
    pub(super) fn tighten_bounds(&mut self, row: RowIndex, with_continuous: bool) -> Result<(), Infeasible> {
        let mut rooms = None;
        for place in 0..self.matrix.rows.len(row) {
            let (column, value) = self.matrix.rows.at(row, place);
            if !self.integer[column] && !with_continuous {
                continue;
            }
            let (lower, upper) = self.bounds(column);
            let (low, high) = self.activity(row).implied(value, (lower, upper), self.sides(row));
            // Small gains could go on for ever.
            let width = if (upper - lower).is_finite() {
                upper - lower
            } else {
                lower.abs().min(upper.abs()).min(HUGE_BOUND)
            };
            let gain = if self.integer[column] && width < 1e3 {
                0.0
            } else {
                1e-3 + 0.05 * width
            };
            let gains = [
                low > lower + gain && low.abs() < HUGE_BOUND,
                high < upper - gain && high.abs() < HUGE_BOUND,
            ];
            if gains == [false, false] {
                continue;
            }
            let rooms = self.rooms_without(*rooms.get_or_insert_with(|| self.rooms(row, None)), column, value);
            let [low, high] = self.limits(row, column, value, rooms);
            self.witness.is_loose |= low.error.max(high.error) > 0.0;
            let mut limits = [low.moved_out(-1.0), high.moved_out(1.0)];
            for ((limit, gains), bound) in limits.iter_mut().zip(gains).zip([lower, upper]) {
                if !gains {
                    limit.value = bound;
                }
            }
            self.tighten(column, limits)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn an_integer_column_gets_the_integral_bound_that_its_row_implies() {
        let program = Program::dense(
            &[-1.0, -1.0],
            &[POSITIVE, (1.0, 9.0)],
            &[(-INFINITY, &[2.0, 3.0], 10.0)],
        )
        .all_integer();
        assert_eq!(
            same_optimum(&program, |reducer| reducer
                .tighten_bounds(RowIndex::new(0), false)
                .unwrap())
            .upper,
            [3.0, 3.0]
        );
    }
}
