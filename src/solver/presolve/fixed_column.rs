//! Fixed columns: with `x_j = v`, each side loses `a_ij v` and the offset gains `c_j v`.

use super::postsolve::{Restored, SavedColumn, Step};
use super::reducer::Reducer;
use crate::solver::BasisStatus;
use crate::solver::index::ColumnIndex;

#[derive(Clone, Debug)]
pub struct Undo {
    column: ColumnIndex,
    value: f64,
    cost: f64,
    entries: SavedColumn,
    /// None where the bounds are equal, and the reduced cost decides.
    status: Option<BasisStatus>,
}

impl Reducer {
    pub(super) fn fix(&mut self, column: ColumnIndex, value: f64) {
        let status = match self.bounds(column) {
            (lower, upper) if lower == upper => None,
            (lower, _) if lower == value => Some(BasisStatus::AtLower),
            (_, upper) if upper == value => Some(BasisStatus::AtUpper),
            _ => Some(BasisStatus::Free),
        };
        let entries = if self.is_discrete {
            SavedColumn::default()
        } else {
            self.postsolve.save(self.matrix.columns.line(column))
        };
        self.postsolve.steps.push(Step::FixedColumn(Undo {
            column,
            value,
            cost: self.costs[column],
            entries,
            status,
        }));
        for place in 0..self.matrix.columns.len(column) {
            let (row, entry) = self.matrix.columns.at(column, place);
            self.shift_sides(row, entry, value);
        }
        self.offset += self.costs[column] * value;
        self.remove_column(column);
        (self.lower[column], self.upper[column]) = (value, value);
    }
}

impl Undo {
    pub fn undo(&self, restored: &mut Restored) {
        let reduced_cost = self.cost - restored.dual_activity(&self.entries);
        restored.values[self.column] = self.value;
        restored.reduced_costs[self.column] = reduced_cost;
        restored.columns[self.column] = self.status.unwrap_or(BasisStatus::for_reduced_cost(reduced_cost));
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_fixed_column_moves_into_the_sides_and_the_offset() {
        let program = Program::dense(&[1.0, 3.0], &[POSITIVE, (2.0, 2.0)], &[(7.0, &[1.0, 2.0], INFINITY)]);
        let reduced = round_trip(&program, |reducer| reducer.fix(ColumnIndex::new(1), 2.0));
        assert_eq!((reduced.offset, reduced.row_lower), (6.0, vec![3.0]));
    }
}
