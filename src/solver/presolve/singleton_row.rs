//! Singleton rows (Brearley, Mitra and Williams, 1975): `l <= a x_j <= u` is a pair of bounds on
//! `x_j`.

use super::Infeasible;
use super::postsolve::{Restored, Step};
use super::reducer::Reducer;
use super::sides::Sides;
use crate::solver::index::{ColumnIndex, RowIndex};

#[derive(Clone, Debug)]
pub struct Undo {
    row: RowIndex,
    column: ColumnIndex,
    value: f64,
    /// Whether the column's lower bound, and its upper one, came from the row.
    tightened: Sides,
}

impl Reducer {
    pub(super) fn singleton_row(&mut self, row: RowIndex) -> Result<(), Infeasible> {
        let (column, value) = self.matrix.rows.at(row, 0);
        let limits = self.limits(row, column, value, self.rooms(row, Some(column)));
        self.remove_row(row);
        let tightened = self.tighten(column, limits)?;
        self.postsolve.steps.push(Step::SingletonRow(Undo {
            row,
            column,
            value,
            tightened,
        }));
        Ok(())
    }
}

impl Undo {
    /// If the column is nonbasic at a bound from the row, it becomes basic, and the row takes the dual `d_j / a`.
    pub fn undo(&self, restored: &mut Restored) {
        let status = restored.columns[self.column];
        if self.tightened.contains(status) {
            restored.duals[self.row] = restored.reduced_costs[self.column] / self.value;
            restored.rows[self.row] = status.times(self.value);
            restored.make_basic(self.column);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn the_row_becomes_a_bound_and_gets_its_dual_back() {
        let program = Program::dense(
            &[1.0, 1.0],
            &[POSITIVE; 2],
            &[(-INFINITY, &[-2.0, 0.0], -6.0), (1.0, &[1.0, 1.0], INFINITY)],
        );
        let reduced = round_trip(&program, |reducer| reducer.singleton_row(RowIndex::new(0)).unwrap());
        assert_eq!((reduced.row_count(), reduced.lower[0]), (1, 3.0));
    }
}
