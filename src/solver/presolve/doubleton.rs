//! Doubleton equations (Andersen and Andersen, 1995).
//!
//! `a x + b y = s` gives `y = (s - a x) / b`. The bounds of `y` become bounds of `x`, and `y` is
//! substituted.

use super::Infeasible;
use super::postsolve::{Restored, Step};
use super::reducer::Reducer;
use super::sides::Sides;
use super::substitution::STABLE_SHARE;
use crate::solver::index::{ColumnIndex, RowIndex};

/// A column of the equation, with its entry.
#[derive(Clone, Copy, Debug)]
struct Term {
    column: ColumnIndex,
    entry: f64,
}

#[derive(Clone, Debug)]
pub struct Undo {
    row: RowIndex,
    kept: Term,
    gone: Term,
    /// Whether the kept column's lower bound, and its upper one, came from the other.
    tightened: Sides,
}

impl Reducer {
    pub(super) fn doubleton_equation(&mut self, row: RowIndex) -> Result<(), Infeasible> {
        let [mut gone, mut kept] = [0, 1].map(|place| {
            let (column, entry) = self.matrix.rows.at(row, place);
            Term { column, entry }
        });
        let rank = |Term { column, entry }, other: f64| {
            (
                !self.stays_integral(row, column, entry),
                entry.abs() < STABLE_SHARE * other.abs(),
                self.matrix.columns.len(column),
            )
        };
        if rank(kept, gone.entry) < rank(gone, kept.entry) {
            std::mem::swap(&mut gone, &mut kept);
        }
        if !self.stays_integral(row, gone.column, gone.entry)
            || gone.entry.abs() < STABLE_SHARE.powi(2) * kept.entry.abs()
        {
            return Ok(());
        }
        if !self.keeps_its_digits(row, gone.column, gone.entry) {
            return Ok(());
        }
        let tightened = self.tighten(
            kept.column,
            self.limits(row, kept.column, kept.entry, self.rooms(row, Some(kept.column))),
        )?;
        self.postsolve.steps.push(Step::Doubleton(Undo {
            row,
            kept,
            gone,
            tightened,
        }));
        self.substitute(row, gone.column, gone.entry);
        Ok(())
    }
}

impl Undo {
    /// Undoing the substitution has made the removed column basic. If the kept column is nonbasic at a bound that came
    /// from the removed one, the two exchange their basis statuses.
    pub fn undo(&self, restored: &mut Restored) {
        let status = restored.columns[self.kept.column];
        if self.tightened.contains(status) {
            let change = restored.reduced_costs[self.kept.column] / self.kept.entry;
            restored.set_equation_dual(self.row, restored.duals[self.row] + change);
            restored.reduced_costs[self.gone.column] = -change * self.gone.entry;
            restored.columns[self.gone.column] = status.times(-self.kept.entry * self.gone.entry);
            restored.make_basic(self.kept.column);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn either_columns_bound_may_bind() {
        for cost in [-3.0, 3.0] {
            let program = Program::dense(&[cost, 1.0], &[(0.0, 4.0), (0.0, 4.5)], &[(10.0, &[1.0, 2.0], 10.0)]);
            assert_eq!(
                round_trip(&program, |reducer| reducer
                    .doubleton_equation(RowIndex::new(0))
                    .unwrap())
                .column_count(),
                1
            );
        }
    }
}
