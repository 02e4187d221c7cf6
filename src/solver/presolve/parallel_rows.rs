//! Parallel rows (Tomlin and Welch, 1986).
//!
//! If row `k` is `r` times row `i`, row `i` takes the intersection of its own sides and those of
//! row `k` over `r`.

use super::postsolve::{Restored, Step};
use super::reducer::Reducer;
use super::sides::Sides;
use super::{Infeasible, parallel};
use crate::solver::BasisStatus;
use crate::solver::activity::term_range;
use crate::solver::decimal::DecimalSum;
use crate::solver::index::RowIndex;
use crate::solver::sum::is_exact;
use crate::solver::tolerance::LAST_PLACE;

#[derive(Clone, Debug)]
pub struct Undo {
    kept: RowIndex,
    gone: RowIndex,
    /// The row that went was the kept one times this.
    ratio: f64,
    /// Whether the kept row's lower side, and its upper one, came from the other.
    tightened: Sides,
}

impl Reducer {
    pub(super) fn merge_parallel_rows(&mut self) -> Result<(), Infeasible> {
        for group in parallel::candidates(&self.matrix.rows, self.rows.alive()) {
            let kept = group[0];
            for &gone in &group[1..] {
                let Some(ratio) = parallel::ratio(&self.matrix.rows, kept, gone) else {
                    continue;
                };
                let (low, high) = term_range(
                    ratio.signum(),
                    self.row_lower[gone] / ratio.abs(),
                    self.row_upper[gone] / ratio.abs(),
                );
                let (lower, upper) = self.sides(kept);
                let tightened = Sides {
                    lower: low > lower,
                    upper: high < upper,
                };
                let (lower, upper) = (lower.max(low), upper.min(high));
                let tolerance = |row: RowIndex, side: f64| self.tolerance(row, &DecimalSum::of(side));
                if lower > upper
                    && lower - upper > tolerance(kept, upper) + tolerance(gone, ratio * upper) / ratio.abs()
                {
                    return Err(Infeasible);
                }
                self.errors[kept] = self.errors[kept].max(self.errors[gone] / ratio.abs());
                for (side, is_new) in [(lower, tightened.lower), (upper, tightened.upper)] {
                    if is_new && ratio.abs() != 1.0 && !is_exact(side) {
                        self.errors[kept] += LAST_PLACE * side.abs();
                    }
                }
                self.postsolve.steps.push(Step::ParallelRows(Undo {
                    kept,
                    gone,
                    ratio,
                    tightened,
                }));
                self.remove_row(gone);
                self.set_sides(kept, lower.min(upper), upper);
            }
        }
        Ok(())
    }
}

impl Undo {
    pub fn undo(&self, restored: &mut Restored) {
        let status = restored.rows[self.kept];
        if self.tightened.contains(status) {
            restored.duals[self.gone] = std::mem::take(&mut restored.duals[self.kept]) / self.ratio;
            (restored.rows[self.gone], restored.rows[self.kept]) = (status.times(self.ratio), BasisStatus::Basic);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn the_row_whose_side_binds_gets_the_dual() {
        for cost in [1.0, -1.0] {
            let rows: [(f64, &[f64], f64); 2] = [(1.0, &[1.0, 2.0], 9.0), (-12.0, &[-2.0, -4.0], INFINITY)];
            let reduced = round_trip(&Program::dense(&[cost; 2], &[POSITIVE; 2], &rows), |reducer| {
                reducer.merge_parallel_rows().unwrap()
            });
            assert_eq!((reduced.row_lower, reduced.row_upper), (vec![1.0], vec![6.0]));
        }
    }
}
