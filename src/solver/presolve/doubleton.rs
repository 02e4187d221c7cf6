//! Doubleton equations (Andersen and Andersen, 1995).
//!
//! `a x + b y = s` gives `y = (s - a x) / b`. The bounds of `y` become bounds of `x`, and `y` is
//! substituted.

use super::Infeasible;
use super::postsolve::{Restored, Step};
use super::reducer::Reducer;
use super::substitution::STABLE_SHARE;

#[derive(Clone, Debug)]
pub struct Undo {
    row: usize,
    /// Both with their entries.
    kept: (usize, f64),
    gone: (usize, f64),
    /// Whether the kept column's lower bound, and its upper one, came from the other.
    tightened: (bool, bool),
}

impl Reducer {
    pub(super) fn doubleton_equation(&mut self, row: usize) -> Result<(), Infeasible> {
        let (mut gone, mut kept) = (self.matrix.rows.at(row, 0), self.matrix.rows.at(row, 1));
        let rank = |(column, value): (usize, f64), other: f64| {
            (
                !self.stays_integral(row, column, value),
                value.abs() < STABLE_SHARE * other.abs(),
                self.matrix.columns.len(column),
            )
        };
        if rank(kept, gone.1) < rank(gone, kept.1) {
            std::mem::swap(&mut gone, &mut kept);
        }
        if !self.stays_integral(row, gone.0, gone.1) || gone.1.abs() < STABLE_SHARE.powi(2) * kept.1.abs() {
            return Ok(());
        }
        if !self.keeps_its_digits(row, gone.0, gone.1) {
            return Ok(());
        }
        let tightened = self.tighten(kept.0, self.limits(row, kept.0, kept.1, self.rooms(row, Some(kept.0))))?;
        self.postsolve.steps.push(Step::Doubleton(Undo {
            row,
            kept,
            gone,
            tightened,
        }));
        self.substitute(row, gone.0, gone.1);
        Ok(())
    }
}

impl Undo {
    /// Undoing the substitution has made the removed column basic. If the kept column is nonbasic at a bound that came
    /// from the removed one, the two exchange their basis statuses.
    pub fn undo(&self, restored: &mut Restored) {
        let status = restored.columns[self.kept.0];
        if status.is_at(self.tightened) {
            let change = restored.reduced_costs[self.kept.0] / self.kept.1;
            restored.set_equation_dual(self.row, restored.duals[self.row] + change);
            restored.reduced_costs[self.gone.0] = -change * self.gone.1;
            restored.columns[self.gone.0] = status.times(-self.kept.1 * self.gone.1);
            restored.make_basic(self.kept.0);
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
                round_trip(&program, |reducer| reducer.doubleton_equation(0).unwrap()).column_count(),
                1
            );
        }
    }
}
