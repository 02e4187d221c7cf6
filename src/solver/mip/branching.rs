//! Reliability branching (Achterberg, Koch and Martin, 2005): pseudocosts choose the column, and
//! strong branching stands in where they have too few observations.

use super::domain::Bound;
use super::effort::Effort;
use super::search::Search;
use crate::solver::simplex::Outcome;

/// Trials end when this many in a row have found no better column.
const LOOKAHEAD: usize = 8;
/// A trial gets twice the pivots of an average node, within these limits.
const TRIAL_ITERATIONS: (u64, u64) = (40, 200);

pub enum Choice {
    /// With the bounds of the branches down and up, as far as they are known.
    Branch {
        column: usize,
        value: f64,
        bounds: [f64; 2],
    },
    /// One branch is a dead end, so this bound holds at the node.
    Deduced(Bound),
    DeadEnd,
}

impl Search<'_, '_> {
    /// The relaxation must be solved and fractional.
    pub fn choose_branch(&mut self) -> Choice {
        let objective = self.relaxation.objective;
        let scored = |&column: &usize| {
            let value = self.relaxation.values[column];
            (
                self.pseudocosts.score(column, self.pseudocosts.gains(column, value)),
                column,
                value,
            )
        };
        let mut candidates: Vec<_> = self.relaxation.fractional.iter().map(scored).collect();
        candidates.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let Effort {
            reliable,
            strong_iterations: allowance,
            ..
        } = self.plan.effort;
        let mut best = None;
        let mut best_score = -1.0;
        let mut misses = 0;
        for (mut score, column, value) in candidates {
            let mut bounds = [objective; 2];
            if self.pseudocosts.observations(column) < reliable
                && self.strong_iterations < allowance + self.node_iterations / 2
            {
                let trials = [false, true].map(|is_up| self.try_branch(Bound::branch(column, value, is_up), value));
                let [Some(down), Some(up)] = trials else {
                    let open = trials.iter().position(Option::is_some);
                    return open.map_or(Choice::DeadEnd, |side| {
                        Choice::Deduced(Bound::branch(column, value, side == 1))
                    });
                };
                score = self.pseudocosts.score(column, [down.0 - objective, up.0 - objective]);
                bounds = [down, up].map(|(bound, is_proved)| if is_proved { bound } else { objective });
            }
            misses += 1;
            if score > best_score {
                (best, best_score, misses) = (Some(Choice::Branch { column, value, bounds }), score, 0);
            }
            if misses >= LOOKAHEAD {
                break;
            }
        }
        best.unwrap_or_else(|| self.choose_blindly())
    }

    /// The bound of a branch after some pivots, and whether it is proved. None for a dead end.
    fn try_branch(&mut self, branch: Bound, from: f64) -> Option<(f64, bool)> {
        let objective = self.relaxation.objective;
        let before = self.watch.iterations();
        let iterations =
            (2 * self.node_iterations / self.tally.nodes.max(1)).clamp(TRIAL_ITERATIONS.0, TRIAL_ITERATIONS.1);
        let trial = self.probe_and_restore(|search| {
            if !search.assume(branch) {
                return None;
            }
            match search.solve_relaxation(iterations) {
                Outcome::Infeasible | Outcome::CutOff => None,
                Outcome::Optimal => {
                    if search.relaxation.fractional.is_empty() {
                        search.offer_relaxation();
                    }
                    (!search.prunes(search.relaxation.objective)).then_some((search.relaxation.objective, true))
                }
                _ => Some((search.relaxation.simplex.objective().max(objective), false)),
            }
        });
        // Setting up a trial costs about as much as a few pivots.
        self.strong_iterations += self.watch.iterations() - before + 3;
        self.pseudocosts
            .observe(branch, from, trial.map(|(bound, _)| bound - objective));
        trial
    }

    /// For a relaxation that looks integral but gave no point, as happens with a big M, or that could not be solved.
    pub fn choose_blindly(&self) -> Choice {
        let stray = |&column: &usize| self.relaxation.stray(column);
        let Some(column) = self.domain.open_integers().max_by(|a, b| stray(a).total_cmp(&stray(b))) else {
            return Choice::DeadEnd;
        };
        let value = self.relaxation.values[column]
            .floor()
            .min(self.domain.upper[column] - 1.0)
            .max(self.domain.lower[column]);
        Choice::Branch {
            column,
            value: value + 0.5,
            bounds: [f64::NEG_INFINITY; 2],
        }
    }
}
