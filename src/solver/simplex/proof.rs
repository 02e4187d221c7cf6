//! What the current multipliers prove, whatever errors they hold.

use super::Simplex;
use crate::solver::index::IndexType;
use crate::solver::tolerance;
use crate::solver::vector::larger;

impl Simplex {
    /// Whether the rows, combined by `inverse_row`, give an equation that no point within the bounds can meet.
    pub(super) fn row_proves_infeasibility(&mut self) -> bool {
        let n = self.column_count();
        let mut sums = vec![0.0; n];
        for (row, multiplier) in self.inverse_row.iter() {
            self.rows
                .for_each(row, |column, value| sums[column] += multiplier * value);
        }
        let largest = self.inverse_row.iter().map(|entry| entry.1.abs()).fold(1.0, larger);
        let noise = larger(self.fresh_pivot, tolerance::DROP * largest);
        let logicals = self
            .inverse_row
            .iter()
            .map(|(row, multiplier)| (n + row.index(), multiplier));
        let (mut min_activity, mut max_activity) = (0.0, 0.0);
        for (variable, value) in sums
            .into_iter()
            .enumerate()
            .filter(|entry| entry.1 != 0.0)
            .chain(logicals)
        {
            let (mut low, mut high) = (self.lower[variable], self.upper[variable]);
            if value.abs() <= noise {
                (low, high) = (self.level(variable), self.level(variable));
            }
            min_activity += value * if value > 0.0 { low } else { high };
            max_activity += value * if value > 0.0 { high } else { low };
        }
        self.farkas_row_is_negative = max_activity < -0.5 * self.primal_tolerance;
        self.farkas_row_is_negative || min_activity > 0.5 * self.primal_tolerance
    }

    /// A lower bound on the program's optimum, during the dual method. It allows for changed costs.
    pub fn bound(&self) -> f64 {
        let mut bound = self.objective_with(&self.true_costs);
        if self.iterate.costs_changed {
            for variable in (0..self.variable_count()).filter(|&variable| self.lower[variable] < self.upper[variable]) {
                let working = if self.is_basic(variable) {
                    0.0
                } else {
                    self.iterate.reduced_costs[variable]
                };
                let reduced_cost = working + self.true_costs[variable] - self.iterate.costs[variable];
                let best = if reduced_cost > 0.0 {
                    self.lower[variable]
                } else {
                    self.upper[variable]
                };
                if best.is_finite() || reduced_cost.abs() > self.dual_tolerance {
                    bound += reduced_cost * (best - self.level(variable));
                }
            }
        }
        self.unscaled_objective(bound)
    }
}
