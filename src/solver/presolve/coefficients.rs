//! Coefficient tightening (Savelsbergh, 1994), which is what shrinks a big M.
//!
//! If the max activity of a `<=` row exceeds its side by `e`, an integer column's entry need be no
//! larger than `e`: one step off its bound already makes the row redundant.

use super::reducer::Reducer;
use crate::solver::index::{ColumnIndex, RowIndex};

/// An entry shrinks only if it is this many times the excess, and the excess this many times the row's tolerance.
const MIN_SHRINK: f64 = 1.000_001;
const MIN_EXCESS: f64 = 10.0;

impl Reducer {
    /// For `a x + rest <= b`, whose max activity exceeds `b` by `e < a`: `e x + rest <= b - (a - e) upper(x)`.
    pub(super) fn tighten_coefficients(&mut self, row: RowIndex) {
        // The row is read as `sign * row <= sign * side`.
        let (min_activity, max_activity) = self.activity(row).range();
        let (sign, side, estimate) = match self.sides(row) {
            (f64::NEG_INFINITY, upper) => (1.0, upper, max_activity - upper),
            (lower, f64::INFINITY) => (-1.0, lower, lower - min_activity),
            _ => return,
        };
        let shrinks = |reducer: &Self, (column, value): (ColumnIndex, f64), excess: f64| {
            reducer.integer[column] && value.abs() > MIN_SHRINK * excess
        };
        if !self.matrix.rows.line(row).any(|entry| shrinks(self, entry, estimate)) {
            return;
        }
        let Some(excess) = self.room(row, -sign, side, None).and_then(|room| room.total()) else {
            return;
        };
        if excess.value() <= MIN_EXCESS * self.tolerance(row, &excess) {
            return;
        }
        let mut shrunk = false;
        for place in 0..self.matrix.rows.len(row) {
            let (column, value) = self.matrix.rows.at(row, place);
            if shrinks(self, (column, value), excess.value()) {
                self.set_entry(row, place, excess.value().copysign(value));
                shrunk = true;
            }
        }
        // The new side lies the same excess below the new max activity.
        if shrunk
            && let Some(side) = self
                .room(row, -sign, sign * excess.value(), None)
                .and_then(|room| room.total())
        {
            let side = self.rounded(row, side.value(), side.error() + excess.error());
            let (lower, upper) = if sign > 0.0 {
                (f64::NEG_INFINITY, side)
            } else {
                (-side, f64::INFINITY)
            };
            self.set_sides(row, lower, upper);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_big_m_shrinks_to_the_bound_that_it_guards() {
        let program = Program::dense(
            &[-1.0, 3.0],
            &[(0.0, 5.0), (0.0, 1.0)],
            &[(-INFINITY, &[1.0, -1e8], 0.0)],
        )
        .all_integer();
        let reduced = same_optimum(&program, |reducer| reducer.tighten_coefficients(RowIndex::new(0)));
        assert_eq!((reduced.columns.slices(1).1, reduced.row_upper[0]), (&[-5.0][..], 0.0));
    }
}
