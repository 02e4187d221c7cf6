//! The feasibility pump: rounds the relaxation's point, finds the feasible point nearest to that, and repeats.

use crate::solver::mip::search::Search;
use crate::solver::simplex::{Limits, Outcome};

const MAX_ROUNDS: usize = 30;

impl Search<'_, '_> {
    pub(super) fn pump(&mut self) -> bool {
        let mut simplex = self.relaxation.simplex.clone();
        let columns: Vec<usize> = self.domain.open_integers().collect();
        let limit = self.watch.iterations() + 1000 + 2 * self.program.row_count() as u64;
        let mut values = self.relaxation.values.clone();
        let mut targets = vec![0.0; self.program.column_count()];
        for _ in 0..MAX_ROUNDS {
            // A random threshold keeps the pump from going round in a cycle.
            for &column in &columns {
                let [a, b] = [self.random.fraction(), self.random.fraction()];
                targets[column] = (values[column] + (a + b) / 2.0).floor();
            }
            if self.probe_and_restore(|search| search.fix_all(&columns, &targets) && search.complete()) {
                return true;
            }
            let mut costs = vec![0.0; targets.len()];
            for &column in &columns {
                let is_below = targets[column] <= self.domain.lower[column] || (targets[column] < values[column]);
                let has_floor = if is_below {
                    self.domain.lower[column]
                } else {
                    self.domain.upper[column]
                }
                .is_finite();
                costs[column] = f64::from(has_floor) * if is_below { 1.0 } else { -1.0 };
            }
            simplex.set_costs(&costs);
            let iterations = limit.saturating_sub(self.watch.iterations());
            if simplex.solve(
                Limits {
                    iterations,
                    ..Limits::NONE
                },
                self.watch,
            ) != Outcome::Optimal
            {
                break;
            }
            simplex.read_values(&mut values);
        }
        false
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_pump_finds_feasible_points() {
        crate::solver::mip::testing::assert_finds_points(|search| search.pump());
    }
}
