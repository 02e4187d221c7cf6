//! Chooses among the methods and phases until the true program is solved.

use super::{FEW_VARIABLES, Simplex};
use crate::solver::watch::Watch;

/// The methods take turns, each mending what the other's shifts left. More turns than this mean that they go round.
const TURNS: usize = 20;
/// In the first phase a free variable may go this far, so that it is drawn into the basis early.
const FREE_REACH: f64 = 1000.0;

/// How a run of the simplex ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Optimal,
    Infeasible,
    Unbounded,
    /// The optimum is proved to lie above the cutoff.
    CutOff,
    IterationLimit,
    /// The time ran out, or a stop was requested.
    Stopped,
    /// Rounding errors leave no pivot to trust.
    NumericalFailure,
}

/// When to give up early.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub iterations: u64,
    pub cutoff: f64,
}

impl Limits {
    pub const NONE: Self = Self {
        iterations: u64::MAX,
        cutoff: f64::INFINITY,
    };
}

impl Simplex {
    /// Solves from a basis that is not expected to be near the optimum.
    pub fn solve_cold(&mut self, watch: &Watch) -> Outcome {
        self.refactor_and_recompute();
        if self.is_primal_feasible() && (self.variable_count() <= FEW_VARIABLES || self.is_dual_feasible()) {
            return self.solve(Limits::NONE, watch);
        }
        // The dual method, with its exact edge weights, tends to be the faster one even from a feasible start,
        // once there are enough pivots to pay for setting it up.
        self.flip_to_dual_feasibility();
        self.perturb_costs();
        self.build_rows();
        let limits = Limits {
            iterations: self.iterations + self.hopeless_count(),
            ..Limits::NONE
        };
        match self.reach_dual_feasibility(true, &limits, watch) {
            Some(Outcome::IterationLimit) => Outcome::NumericalFailure,
            Some(outcome) => outcome,
            None => self.solve(Limits::NONE, watch),
        }
    }

    /// Solves from the current basis. The true costs and bounds are in force when it returns optimal or unbounded.
    pub fn solve(&mut self, limits: Limits, watch: &Watch) -> Outcome {
        let hopeless = self.hopeless_count();
        let counted = Limits {
            iterations: self.iterations + limits.iterations.min(hopeless),
            ..limits
        };
        if !self.is_current {
            self.refactor_and_recompute();
        }
        match self.alternate_dual_and_primal(&counted, watch) {
            Outcome::IterationLimit if limits.iterations > hopeless => Outcome::NumericalFailure,
            outcome => outcome,
        }
    }

    /// No sound run comes near this many pivots.
    fn hopeless_count(&self) -> u64 {
        20_000 + 50 * self.variable_count() as u64
    }

    /// Solves again from fresh factors, which sheds the errors of the updates.
    pub fn confirm(&mut self, watch: &Watch) -> Outcome {
        self.is_current &= self.factors.update_count() == 0;
        self.solve(Limits::NONE, watch)
    }

    fn alternate_dual_and_primal(&mut self, limits: &Limits, watch: &Watch) -> Outcome {
        for turn in 0..TURNS {
            let outcome = if !self.is_primal_feasible() {
                self.build_rows();
                self.reach_dual_feasibility(turn == 0, limits, watch)
                    .unwrap_or_else(|| self.dual(limits, watch))
            } else {
                self.restore_costs();
                if self.is_dual_feasible() {
                    return if self.iterate.objective.is_finite() {
                        Outcome::Optimal
                    } else {
                        Outcome::NumericalFailure
                    };
                }
                self.build_rows();
                let outcome = self.primal(limits, watch);
                self.restore_bounds();
                // A ray counts only from a feasible point.
                if outcome == Outcome::Unbounded && !self.is_primal_feasible() {
                    Outcome::Optimal
                } else {
                    outcome
                }
            };
            if outcome != Outcome::Optimal {
                return outcome;
            }
        }
        Outcome::NumericalFailure
    }

    /// Gives an outcome only if it was interrupted. What the first phase leaves is shifted away, for the primal
    /// method to mend or to prove unbounded once there is a feasible point.
    fn reach_dual_feasibility(&mut self, with_first_phase: bool, limits: &Limits, watch: &Watch) -> Option<Outcome> {
        if self.is_dual_feasible() {
            return None;
        }
        self.flip_to_dual_feasibility();
        if with_first_phase && !self.is_dual_feasible() {
            let outcome = self.first_phase(limits, watch);
            if matches!(outcome, Outcome::Stopped | Outcome::IterationLimit) {
                return Some(outcome);
            }
            self.flip_to_dual_feasibility();
        }
        self.shift_to_dual_feasibility();
        None
    }

    /// Minimises the sum of dual infeasibilities: the same program in a unit box around the origin, open only where
    /// the true bounds are. There every basis is dual feasible after flips (Koberstein and Suhl's subproblem).
    fn first_phase(&mut self, limits: &Limits, watch: &Watch) -> Outcome {
        let sides = self.iterate.values.clone();
        for variable in 0..self.variable_count() {
            let (lower, upper) = (self.lower[variable], self.upper[variable]);
            (self.lower[variable], self.upper[variable]) = match (lower.is_finite(), upper.is_finite()) {
                _ if self.is_boxed(variable) => (0.0, 0.0),
                (false, false) => (-FREE_REACH, FREE_REACH),
                (true, _) if lower.abs() <= upper.abs() => (0.0, 1.0),
                _ => (-1.0, 0.0),
            };
        }
        self.replace_nonbasic();
        self.flip_to_dual_feasibility();
        self.in_first_phase = true;
        let outcome = self.dual(
            &Limits {
                cutoff: f64::INFINITY,
                ..*limits
            },
            watch,
        );
        self.in_first_phase = false;
        for (variable, side) in sides.into_iter().enumerate() {
            self.iterate.values[variable] = if self.is_basic(variable) { 0.0 } else { side };
        }
        self.lower.copy_from_slice(&self.true_lower);
        self.upper.copy_from_slice(&self.true_upper);
        self.replace_nonbasic();
        outcome
    }

    pub(super) fn count_iteration(&mut self, watch: &Watch) {
        self.iterations += 1;
        watch.count_iterations(1);
    }

    pub(super) fn interruption(&self, limits: &Limits, watch: &Watch) -> Option<Outcome> {
        if self.iterations >= limits.iterations {
            return Some(Outcome::IterationLimit);
        }
        if !self.iterations.is_multiple_of(16) {
            return None;
        }
        watch.show_iterate((!self.in_first_phase).then(|| self.unscaled_objective(self.iterate.objective)));
        watch.must_stop().then_some(Outcome::Stopped)
    }
}
