//! The primal simplex method with Devex pricing (Harris, 1973), from a feasible basis. One
//! iteration:
//!
//! ```text
//! 1. pricing            the attractive variable q with the largest d_q² / weight
//! 2. FTRAN              a = B⁻¹ a_q
//! 3. primal_ratio_test  the position r whose variable first reaches a bound, or a bound flip of q
//! 4. confirm_by_row     α = e_rᵀ B⁻¹ A_N by BTRAN; α_q must agree with a_r
//! 5. primal_pivot       x_B -= θ a and d -= (d_q / a_r) α; w_j = max(w_j, (α_j / a_r)² w_q)
//! ```

use super::{Limits, Outcome, Simplex, column_of};
use crate::solver::index::Position;
use crate::solver::lu::Keep;
use crate::solver::vector::{larger, smaller};
use crate::solver::watch::Watch;

/// After this many steps of length zero in a row, the bounds are perturbed, which breaks the ties that cause cycling.
const STALL: u32 = 30;

/// Estimates of each edge's squared length, counting only the variables of a reference set.
struct Devex {
    weights: Vec<f64>,
    is_reference: Vec<bool>,
}

/// What ends the entering variable's move.
enum Block {
    OwnBound,
    Basic { position: Position, pivot: f64 },
    Nothing,
}

impl Simplex {
    /// Pivots until no variable is attractive, or one can move without limit. The bounds may end up shifted.
    pub(super) fn primal(&mut self, limits: &Limits, watch: &Watch) -> Outcome {
        let mut devex = self.new_reference();
        let mut stalled = 0;
        let mut has_rejected_pivot = false;
        loop {
            if self.factors.should_refactor(self.recompute_effort()) {
                self.restart_primal(&devex);
            }
            let Some(entering) = self.candidates.best() else {
                return if has_rejected_pivot && !self.is_dual_feasible() {
                    Outcome::NumericalFailure
                } else {
                    Outcome::Optimal
                };
            };
            if let Some(outcome) = self.interruption(limits, watch) {
                return outcome;
            }
            let direction = -self.iterate.reduced_costs[entering].signum();
            self.factors.ftran(
                column_of(&self.columns, entering),
                &mut self.pivot_column,
                Keep::ForUpdate,
            );
            let before = self.iterate.objective;
            match self.primal_ratio_test(entering, direction) {
                Block::OwnBound => self.flip_bound(entering, direction),
                Block::Basic { position, pivot } if self.confirm_by_row(position, entering, pivot) => {
                    self.primal_pivot(position, entering, direction, pivot, &mut devex);
                }
                _ if self.factors.update_count() > 0 => self.restart_primal(&devex),
                Block::Nothing => {
                    self.ray = (entering, direction);
                    return Outcome::Unbounded;
                }
                Block::Basic { .. } => {
                    self.candidates.set(entering, 0.0);
                    has_rejected_pivot = true;
                }
            }
            self.count_iteration(watch);
            stalled = if self.iterate.objective < before {
                0
            } else {
                stalled + 1
            };
            if stalled >= STALL {
                self.perturb_bounds();
                stalled = 0;
            }
        }
    }

    fn new_reference(&mut self) -> Devex {
        let is_reference = (0..self.variable_count())
            .map(|variable| !self.is_basic(variable))
            .collect();
        let devex = Devex {
            weights: vec![1.0; self.variable_count()],
            is_reference,
        };
        self.rebuild_column_candidates(&devex);
        devex
    }

    fn restart_primal(&mut self, devex: &Devex) {
        self.refactor_and_recompute();
        self.rebuild_column_candidates(devex);
    }

    #[inline(always)]
    fn column_merit(&self, variable: usize, devex: &Devex) -> f64 {
        let gain = if self.is_attractive(variable) {
            self.iterate.reduced_costs[variable]
        } else {
            0.0
        };
        gain * gain / devex.weights[variable]
    }

    fn rebuild_column_candidates(&mut self, devex: &Devex) {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.reset((0..self.variable_count()).map(|variable| self.column_merit(variable, devex)));
        self.candidates = candidates;
    }

    /// Harris's two passes: the longest step within the tolerance, then the largest pivot within that step.
    fn primal_ratio_test(&self, entering: usize, direction: f64) -> Block {
        let min_pivot = self.min_pivot();
        let rooms = self
            .pivot_column
            .iter()
            .filter(|entry| entry.1.abs() > min_pivot)
            .map(|(position, value)| {
                let basic = &self.iterate.positions[position];
                let room = if direction * value > 0.0 {
                    basic.value - basic.lower
                } else {
                    basic.upper - basic.value
                };
                (position, value, larger(room, 0.0))
            });
        let slack = 0.5 * self.primal_tolerance;
        let reach = rooms
            .clone()
            .map(|(_, value, room)| (room + slack) / value.abs())
            .fold(f64::INFINITY, smaller);
        let own_range = self.upper[entering] - self.lower[entering];
        if own_range <= reach {
            return if own_range.is_finite() {
                Block::OwnBound
            } else {
                Block::Nothing
            };
        }
        let within = rooms.filter(|&(_, value, room)| room / value.abs() <= reach);
        let best = within.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        best.map_or(Block::Nothing, |(position, pivot, _)| Block::Basic { position, pivot })
    }

    fn move_along_edge(&mut self, entering: usize, step: f64) {
        for (position, value) in self.pivot_column.iter() {
            self.iterate.positions[position].value -= step * value;
        }
        self.iterate.objective += step * self.iterate.reduced_costs[entering];
    }

    fn flip_bound(&mut self, entering: usize, direction: f64) {
        let target = if direction > 0.0 {
            self.upper[entering]
        } else {
            self.lower[entering]
        };
        self.move_along_edge(entering, target - self.iterate.values[entering]);
        self.place_near(entering, target);
        self.candidates.set(entering, 0.0);
    }

    fn confirm_by_row(&mut self, position: Position, entering: usize, pivot: f64) -> bool {
        self.factors
            .btran([(position, 1.0)].into_iter(), &mut self.inverse_row, Keep::ForUpdate);
        self.pivot_row
            .compute(&self.inverse_row, &self.rows, self.columns.line_count());
        self.check_pivot_accuracy(pivot, self.pivot_row.values[entering])
    }

    fn primal_pivot(&mut self, position: Position, entering: usize, direction: f64, pivot: f64, devex: &mut Devex) {
        let leaving = self.iterate.basic[position] as usize;
        let value = self.iterate.positions[position].value;
        // A variable that is already past its bound takes the bound along, since a step back would lose ground.
        let target = if direction * pivot > 0.0 {
            self.lower[leaving] = smaller(self.lower[leaving], value);
            self.lower[leaving]
        } else {
            self.upper[leaving] = larger(self.upper[leaving], value);
            self.upper[leaving]
        };
        let step = (value - target) / pivot;
        let in_reference = self
            .pivot_column
            .iter()
            .filter(|&(position, _)| devex.is_reference[self.iterate.basic[position] as usize]);
        let weight =
            f64::from(devex.is_reference[entering]) + in_reference.map(|(_, value)| value * value).sum::<f64>();
        self.move_along_edge(entering, step);
        self.exchange(
            position,
            entering,
            pivot,
            step,
            self.iterate.reduced_costs[entering] / pivot,
            target,
        );

        if devex.weights[entering] > 100.0 * larger(weight, 1.0) {
            *devex = self.new_reference();
            return;
        }
        let spread = weight / (pivot * pivot);
        devex.weights[leaving] = larger(spread, 1.0);
        for (variable, value) in self.pivot_row.entries() {
            devex.weights[variable] = larger(devex.weights[variable], spread * value * value);
            self.candidates.set(variable, self.column_merit(variable, devex));
        }
        self.candidates.set(leaving, self.column_merit(leaving, devex));
    }
}
