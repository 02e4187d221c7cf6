//! Nodes that the fast relaxation cannot decide, which go to the verified linear solver.

use super::branching::Choice;
use super::search::{End, Search};
use crate::solver::NumericalFailure;
use crate::solver::lp::linear::LpResult;
use crate::solver::lp::{fixing, verify};
use crate::solver::simplex::Outcome;
use crate::solver::sum::Sum;
use crate::solver::tolerance::{PRESOLVE, RESIDUAL, rounding_error};

impl Search<'_, '_> {
    /// Solves the program's own rows within the domain, each widened by its rounding error, so that the optimum is a
    /// bound for the typed model. The simplex of the relaxation stays as it is.
    pub fn solve_precisely(&mut self) -> Outcome {
        let mut node = self.program.clone();
        for column in (0..node.column_count()).filter(|&column| self.program.integer[column]) {
            (node.lower[column], node.upper[column]) = (self.domain.lower[column], self.domain.upper[column]);
        }
        // Presolve's calculated entries may be off in their last place, however they look.
        if self.plan.presolve {
            let open_value = |column: usize| {
                let is_fixed = node.integer[column] && self.domain.is_fixed(column);
                if is_fixed {
                    0.0
                } else {
                    self.domain.clamp(column, self.relaxation.simplex.value(column))
                }
            };
            let activities = verify::activities(&node, &(0..node.column_count()).map(open_value).collect::<Vec<_>>());
            // After a restart some rows are cuts, whose errors are only estimated.
            let of_cuts = if self.tally.restarts > 0 { PRESOLVE } else { 0.0 };
            let error = |(row, activity): (usize, &Sum)| node.row_error(row) + rounding_error(activity.size) + of_cuts;
            node.row_errors = activities.iter().enumerate().map(error).collect();
        }
        match fixing::solve_rest(&node, true, self.watch) {
            Ok(LpResult::Optimal(vertex)) => {
                self.relaxation
                    .take_precise_optimum(node.objective_at(&vertex.values), vertex.values, &self.domain);
                if self.relaxation.objective > self.cutoff {
                    Outcome::CutOff
                } else {
                    Outcome::Optimal
                }
            }
            Ok(LpResult::Infeasible(_)) => Outcome::Infeasible,
            Ok(LpResult::Unbounded(..)) => Outcome::Unbounded,
            Ok(LpResult::Stopped(..)) => Outcome::Stopped,
            Err(_) => Outcome::NumericalFailure,
        }
    }

    /// A point that looks integral may owe its objective to a tolerance, as with a big M. Then the search goes on below it.
    pub fn examine_integral_point(&mut self) -> Result<Choice, End> {
        self.offer_relaxation();
        if self.prunes(self.relaxation.objective) {
            return Ok(Choice::DeadEnd);
        } else if self.watch.must_stop() {
            return Err(End::Stopped);
        }
        let is_leaf = self.domain.open_integers().next().is_none();
        if is_leaf {
            let is_taken = self
                .incumbent
                .offer_best_like(&self.relaxation.values, self.watch)
                .map_err(End::NumericalFailure)?;
            if is_taken {
                self.take_incumbent();
            }
            if self.watch.must_stop() {
                return Err(End::Stopped);
            } else if !self.plan.presolve {
                return Ok(Choice::DeadEnd);
            }
        } else if self
            .domain
            .open_integers()
            .any(|column| self.relaxation.stray(column) > RESIDUAL)
        {
            return Ok(self.choose_blindly());
        }
        if self.prunes(self.relaxation.objective) {
            return Ok(Choice::DeadEnd);
        }
        if !self.relaxation.is_precise() {
            self.watch
                .count_retry("an integral point does not bear out its node's bound");
            match self.solve_precisely() {
                Outcome::Infeasible | Outcome::CutOff => return Ok(Choice::DeadEnd),
                Outcome::Stopped => return Err(End::Stopped),
                _ => {}
            }
        }
        // No column shows what is wrong with the point, so the gap is better used than searched.
        if self.prunes_within_gap(self.relaxation.objective) {
            return Ok(Choice::DeadEnd);
        }
        // A leaf of a presolved program stands for other points of the original too, so it cannot just be dropped.
        if is_leaf {
            Err(End::NumericalFailure(NumericalFailure::Reduction))
        } else {
            Ok(self.choose_blindly())
        }
    }
}
