//! Diving: rounds one fractional column, solves again, and so on down to an integral point.

use crate::solver::mip::domain::Bound;
use crate::solver::mip::search::Search;
use crate::solver::simplex::Outcome;

/// A dive gives up after this many reversals.
const MAX_REVERSALS: usize = 10;

/// How a dive picks the next column and its direction.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// The largest fraction goes up, which suits choices of one among many.
    Largest,
    /// Towards the incumbent, or else the nearest integer.
    Guided,
    /// The least cost for each row that the column is in.
    VectorLength,
    /// The direction that the fewest rows resist.
    Locks,
    /// The column whose two directions differ most in their pseudocosts.
    Pseudocost,
}

impl Rule {
    pub const ALL: [Self; 5] = [
        Self::Largest,
        Self::Guided,
        Self::VectorLength,
        Self::Locks,
        Self::Pseudocost,
    ];
}

impl Search<'_, '_> {
    /// A column's rank, the lowest first, and whether it goes up.
    fn judge(&self, rule: Rule, column: usize) -> (f64, bool) {
        let value = self.relaxation.values[column];
        let fraction = value - value.floor();
        let distance = |is_up: bool| if is_up { 1.0 - fraction } else { fraction };
        match rule {
            Rule::Largest => (distance(true), true),
            Rule::Guided => {
                let is_up = self
                    .incumbent
                    .guide
                    .as_ref()
                    .map_or(fraction > 0.5, |guide| guide[column] > value);
                (distance(is_up), is_up)
            }
            Rule::VectorLength => {
                let cost = self.program.costs[column];
                (
                    distance(cost >= 0.0) * (cost.abs() + 1e-6) / (self.program.columns.line_len(column) + 1) as f64,
                    cost >= 0.0,
                )
            }
            Rule::Locks => {
                let [down, up] = self.locks(column);
                let is_up = if down == up { fraction > 0.5 } else { up < down };
                (down.min(up) as f64 + distance(is_up), is_up)
            }
            Rule::Pseudocost => {
                let [down, up] = self.pseudocosts.gains(column, value);
                let is_up = fraction > 0.7 || (fraction >= 0.3 && up < down);
                let (taken, spared) = if is_up { (up, down) } else { (down, up) };
                (distance(is_up).sqrt() * (1.0 + taken) / (1.0 + spared), is_up)
            }
        }
    }

    /// Starts from a solved relaxation, and leaves levels open.
    pub(super) fn dive(&mut self, rule: Rule) -> bool {
        let limit = self.watch.iterations() + 1000 + 2 * self.program.row_count() as u64 + self.node_iterations / 50;
        let mut reversals = 0;
        loop {
            let judged = self
                .relaxation
                .fractional
                .iter()
                .map(|&column| (self.judge(rule, column), column));
            let Some(((_, is_up), column)) = judged.min_by(|a, b| a.0.0.total_cmp(&b.0.0)) else {
                return self.offer_relaxation();
            };
            let depth = self.domain.depth();
            let value = self.relaxation.values[column];
            let mut branch = Bound::branch(column, value, is_up);
            for is_last in [false, true] {
                let left = limit.saturating_sub(self.watch.iterations());
                match if self.assume(branch) {
                    self.solve_relaxation(left)
                } else {
                    Outcome::Infeasible
                } {
                    Outcome::Optimal if left > 0 => break,
                    Outcome::Infeasible | Outcome::CutOff if !is_last && reversals < MAX_REVERSALS => reversals += 1,
                    _ => return false,
                }
                self.domain.backtrack(depth);
                branch = branch.negated();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_dive_by_each_rule_finds_feasible_points() {
        for rule in super::Rule::ALL {
            crate::solver::mip::testing::assert_finds_points(|search| search.dive(rule));
        }
    }
}
