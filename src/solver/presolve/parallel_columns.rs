//! Parallel columns (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
//!
//! Let `a_k = r a_j`. If also `c_k = r c_j`, one column `x_j + r x_k` stands for both. If not, the
//! dearer column is dominated, and is fixed, wherever the cheaper one has no bound in the direction
//! that takes over its work.

use super::parallel;
use super::postsolve::{Restored, Step};
use super::reducer::{Reducer, sum};
use super::sides::Sides;
use crate::solver::BasisStatus;
use crate::solver::index::{ColumnIndex, IndexType};

/// The kept column stands for itself plus `ratio` times the other. Both have finite lower bounds.
#[derive(Clone, Debug)]
pub struct Undo {
    kept: ColumnIndex,
    gone: ColumnIndex,
    ratio: f64,
    kept_bounds: (f64, f64),
    gone_bounds: (f64, f64),
}

impl Reducer {
    pub(super) fn merge_parallel_columns(&mut self) {
        for group in parallel::candidates(&self.matrix.columns, self.columns.alive()) {
            let mut base = group[0];
            for &other in &group[1..] {
                if !self.columns.has(base) {
                    base = other;
                } else if let Some(ratio) = parallel::ratio(&self.matrix.columns, base, other) {
                    self.reduce_pair(base, other, ratio);
                    base = if self.columns.has(base) { base } else { other };
                }
            }
        }
    }

    fn reduce_pair(&mut self, base: ColumnIndex, other: ColumnIndex, ratio: f64) {
        let excess = sum(self.costs[other], -ratio * self.costs[base]);
        if excess == 0.0 {
            self.merge(base, other, ratio);
        } else if !self.fix_dominated_parallel_column(base, other, ratio, excess) {
            self.fix_dominated_parallel_column(other, base, 1.0 / ratio, -excess / ratio);
        }
    }

    /// One unit of `fixed` does what `ratio` units of `taker` do, for `excess` more.
    fn fix_dominated_parallel_column(
        &mut self,
        taker: ColumnIndex,
        fixed: ColumnIndex,
        ratio: f64,
        excess: f64,
    ) -> bool {
        let target = if excess > 0.0 {
            self.lower[fixed]
        } else {
            self.upper[fixed]
        };
        let can_take = !self.integer[taker] || (self.integer[fixed] && ratio.fract() == 0.0);
        // A bound that only the rows imply may still carry a reduced cost, which there would be no way to restore.
        let is_open = if self.is_discrete {
            self.implied_sides(taker)
        } else {
            Sides {
                lower: self.lower[taker].is_infinite(),
                upper: self.upper[taker].is_infinite(),
            }
        };
        let applies = can_take
            && target.is_finite()
            && if excess * ratio > 0.0 {
                is_open.upper
            } else {
                is_open.lower
            };
        if applies {
            self.fix(fixed, target);
        }
        applies
    }

    fn merge(&mut self, kept: ColumnIndex, gone: ColumnIndex, ratio: f64) {
        let (kept_bounds, gone_bounds) = (self.bounds(kept), self.bounds(gone));
        let is_alike = self.integer[kept] == self.integer[gone] && (!self.integer[kept] || ratio.abs() == 1.0);
        if !is_alike
            || kept_bounds.0.is_infinite()
            || gone_bounds.0.is_infinite()
            || !(1e-3..1e3).contains(&ratio.abs())
        {
            return;
        }
        let (min, max) = self.term_range(gone, ratio);
        self.postsolve.steps.push(Step::ParallelColumns(Undo {
            kept,
            gone,
            ratio,
            kept_bounds,
            gone_bounds,
        }));
        self.remove_column(gone);
        if let Some(values) = &mut self.witness.values {
            values[kept.index()] += ratio * values[gone.index()];
        }
        self.set_bounds(kept, kept_bounds.0 + min, kept_bounds.1 + max);
    }
}

impl Undo {
    pub fn undo(&self, restored: &mut Restored) {
        let total = restored.values[self.kept];
        let status = restored.columns[self.kept];
        let (lower, upper) = self.kept_bounds;
        // The column that went stays at its lower bound, unless the kept one cannot make up the rest.
        let rest = total - self.ratio * self.gone_bounds.0;
        let kept_value = rest.max(lower).min(upper);
        let gone_value = if kept_value == rest {
            self.gone_bounds.0
        } else {
            (total - kept_value) / self.ratio
        };
        (restored.values[self.kept], restored.values[self.gone]) = (kept_value, gone_value);
        restored.reduced_costs[self.gone] = self.ratio * restored.reduced_costs[self.kept];
        (restored.columns[self.kept], restored.columns[self.gone]) = match status {
            BasisStatus::AtLower | BasisStatus::AtUpper => (status, status.times(self.ratio)),
            _ if rest < lower => (BasisStatus::AtLower, status),
            _ if rest > upper => (BasisStatus::AtUpper, status),
            _ => (status, BasisStatus::AtLower),
        };
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn columns_of_the_same_worth_merge_and_split_again() {
        for (demand, ratio) in [(1.0, 2.0), (7.0, 2.0), (-3.0, -2.0), (3.0, -2.0)] {
            let program = Program::dense(&[1.0, ratio], &[(0.0, 4.0); 2], &[(demand, &[1.0, ratio], INFINITY)]);
            assert_eq!(
                round_trip(&program, |reducer| reducer.merge_parallel_columns()).column_count(),
                1
            );
        }
    }

    #[test]
    fn the_dearer_column_goes_only_if_the_cheaper_has_no_limit() {
        for (limit, columns_left) in [(INFINITY, 1), (2.0, 2)] {
            let program = Program::dense(&[3.0, 1.0], &[POSITIVE, (0.0, limit)], &[(5.0, &[2.0, 1.0], 5.0)]);
            assert_eq!(
                round_trip(&program, |reducer| reducer.merge_parallel_columns()).column_count(),
                columns_left
            );
        }
    }
}
