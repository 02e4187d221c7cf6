//! Searches a part of the program, with many columns fixed, as a small integer program of its own.

use crate::solver::mip::domain::Bound;
use crate::solver::mip::effort::Effort;
use crate::solver::mip::search::Search;
use crate::solver::mip::stages::{self, Plan};

/// With less than this share of the integer columns fixed, the part is not much easier than the whole.
const MIN_FIXED: f64 = 0.4;
/// What a part may take at first. Both grow with the work done on the whole.
const NODES: u64 = 200;
const ITERATIONS: u64 = 3000;

impl Search<'_, '_> {
    /// Confines columns to ranges, in order and where propagation allows it, until a share of them is fixed.
    pub(super) fn search_within(&mut self, ranges: &[(usize, f64, f64)], enough: f64) -> bool {
        let integers: Vec<usize> = (0..self.program.column_count())
            .filter(|&column| {
                self.domain.integer[column] && self.domain.root_bounds(column).0 < self.domain.root_bounds(column).1
            })
            .collect();
        let mut domain = self.domain.clone();
        domain.backtrack(0);
        let mut fixed = 0;
        for &(column, lower, upper) in ranges {
            let depth = domain.depth();
            let bounds = [Bound::new(column, false, lower), Bound::new(column, true, upper)];
            if fixed as f64 >= enough * integers.len() as f64 {
                break;
            }
            domain.open_level();
            match bounds
                .into_iter()
                .try_for_each(|bound| domain.tighten(bound))
                .and_then(|()| domain.propagate())
            {
                Ok(()) => {
                    fixed += domain
                        .last_level()
                        .filter(|bound| {
                            domain.integer[bound.column()]
                                && domain.upper[bound.column()] - domain.lower[bound.column()] <= 1.0
                        })
                        .count()
                }
                Err(_) => domain.backtrack(depth),
            }
        }
        if (fixed as f64) < MIN_FIXED * integers.len() as f64 {
            return false;
        }
        let plan = Plan {
            presolve: true,
            node_limit: NODES + self.tally.nodes / 20,
            last_iteration: self.watch.iterations() + ITERATIONS + self.watch.iterations() / 2,
            to_beat: self.incumbent.objective,
            gap: self.plan.gap.max(1e-4),
            effort: Effort::LIGHT,
            is_shown: false,
            ..*self.plan
        };
        let result = stages::optimize(&stages::narrowed(self.program, &domain, &[]), &plan, None, self.watch);
        result
            .ok()
            .and_then(|result| result.values)
            .is_some_and(|values| self.offer(&values))
    }

    /// Fixes the columns that the root's reduced costs speak against most, as a better incumbent would.
    pub(super) fn fix_dearest(&mut self) -> bool {
        let ranges: Vec<_> = self
            .root_reduced_costs
            .in_fixing_order()
            .into_iter()
            .map(|(column, value)| (column, value, value))
            .collect();
        let open = self.domain.open_integers().count() as f64;
        let kept = (0.4 * open).min(3.0 * self.program.row_count() as f64 + 50.0);
        self.search_within(&ranges, 1.0 - kept / open)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn fixing_the_dearest_columns_leaves_feasible_points() {
        crate::solver::mip::testing::assert_finds_points(|search| search.fix_dearest());
    }
}
