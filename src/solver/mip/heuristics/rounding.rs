//! Rounds the integer columns one at a time, with propagation in between, and solves for the continuous ones.

use crate::solver::mip::search::Search;
use crate::solver::simplex::Outcome;

impl Search<'_, '_> {
    /// How many rows resist a move of a column down, and up.
    pub(super) fn locks(&self, column: usize) -> [usize; 2] {
        let mut locks = [0; 2];
        for (row, value) in self.program.columns.line(column) {
            locks[usize::from(value < 0.0)] += usize::from(self.program.row_lower[row].is_finite());
            locks[usize::from(value > 0.0)] += usize::from(self.program.row_upper[row].is_finite());
        }
        locks
    }

    /// Leaves levels open.
    pub(super) fn round_and_propagate(&mut self) -> bool {
        let mut targets = self.relaxation.values.clone();
        for &column in &self.relaxation.fractional {
            targets[column] = match self.locks(column) {
                [0, _] => targets[column].floor(),
                [_, 0] => targets[column].ceil(),
                _ => (targets[column] + 0.4 + 0.2 * self.random.fraction()).floor(),
            };
        }
        let mut columns: Vec<usize> = self.domain.open_integers().collect();
        // A column that is in use says more about a good point than one that rests at zero.
        let rank = |column: usize| {
            (
                targets[column].round() == self.domain.lower[column],
                (targets[column] - self.relaxation.values[column]).abs(),
            )
        };
        columns.sort_by(|&a, &b| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)));
        self.fix_all(&columns, &targets) && self.complete()
    }

    /// Fixes columns at their targets, or next to them where propagation forbids that.
    pub(super) fn fix_all(&mut self, columns: &[usize], targets: &[f64]) -> bool {
        columns.iter().all(|&column| {
            let depth = self.domain.depth();
            let target = self.domain.clamp(column, targets[column].round());
            let other = if target < self.domain.upper[column] {
                target + 1.0
            } else {
                target - 1.0
            };
            self.domain.is_fixed(column)
                || [target, other].into_iter().any(|value| {
                    self.domain.backtrack(depth);
                    self.domain.assume_value(column, value).is_ok()
                })
        })
    }

    /// With every integer column fixed, finds the rest of the point and offers it.
    pub(super) fn complete(&mut self) -> bool {
        if self.program.integer.iter().all(|&integer| integer) {
            return self.offer(&self.domain.lower.clone());
        }
        self.solve_relaxation(100 + self.program.row_count() as u64) == Outcome::Optimal && self.offer_relaxation()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn rounding_finds_feasible_points() {
        crate::solver::mip::testing::assert_finds_points(|search| search.round_and_propagate());
    }
}
