//! The outermost search. It splits a program on the conditions that rows cannot state, and tells an unbounded
//! program from an infeasible one. Most programs pass through unsplit.

use super::lowering::Disjunction;
use super::stages::{self, MipResult, Plan};
use crate::solver::NumericalFailure;
use crate::solver::lp::linear;
use crate::solver::lp::linear::LpResult;
use crate::solver::program::Program;
use crate::solver::watch::Watch;

/// A subproblem that waits to be solved: its column bounds, and a dual bound.
struct Part {
    lower: Vec<f64>,
    upper: Vec<f64>,
    bound: f64,
}

pub struct Splitting<'a> {
    disjunctions: &'a [Disjunction],
    watch: &'a Watch<'a>,
    pub values: Option<Vec<f64>>,
    pub objective: f64,
    pub bound: f64,
    pub nodes: u64,
    pub is_complete: bool,
    /// A column that proves the program unbounded.
    pub unbounded_column: Option<usize>,
}

impl<'a> Splitting<'a> {
    pub fn new(disjunctions: &'a [Disjunction], watch: &'a Watch<'a>) -> Self {
        Self {
            disjunctions,
            watch,
            values: None,
            objective: f64::INFINITY,
            bound: f64::INFINITY,
            nodes: 0,
            is_complete: true,
            unbounded_column: None,
        }
    }

    pub fn keeping_only_the_point(self) -> Self {
        Self {
            values: self.values,
            objective: self.objective,
            ..Self::new(self.disjunctions, self.watch)
        }
    }

    pub fn search(&mut self, mut program: Program, plan: &Plan) -> Result<(), NumericalFailure> {
        let mut parts = vec![Part {
            lower: program.lower.clone(),
            upper: program.upper.clone(),
            bound: f64::NEG_INFINITY,
        }];
        // The points of a part may break a condition, and are not for the user's eyes.
        let plan = Plan {
            is_shown: plan.is_shown && self.disjunctions.is_empty(),
            ..*plan
        };
        let mut start = self.values.clone();
        while self.unbounded_column.is_none()
            && let Some(Part { lower, upper, bound }) = parts.pop()
        {
            if !self.is_complete {
                self.bound = self.bound.min(bound);
                continue;
            }
            (program.lower, program.upper) = (lower, upper);
            let to_beat = if start.is_some() { f64::INFINITY } else { self.objective };
            let plan = Plan {
                to_beat,
                node_limit: plan.node_limit.saturating_sub(self.nodes),
                ..plan
            };
            let result = stages::optimize(&program, &plan, start.take().as_deref(), self.watch)?;
            self.nodes += result.nodes;
            let point = if result.has_ray { None } else { result.values.as_deref() };
            let is_open = result.has_ray || point.is_some();
            let bound = bound.max(result.bound);
            let halves = if is_open {
                self.disjunctions
                    .iter()
                    .find_map(|disjunction| disjunction.split(&program, point))
            } else {
                None
            };
            let Some(halves) = halves else {
                self.conclude(&program, &plan, MipResult { bound, ..result })?;
                continue;
            };
            self.is_complete = result.nodes < plan.node_limit && !self.watch.must_stop();
            for half in halves {
                let (mut lower, mut upper) = (program.lower.clone(), program.upper.clone());
                for &(column, low, high) in half.iter() {
                    (lower[column], upper[column]) = (lower[column].max(low), upper[column].min(high))
                }
                parts.push(Part { lower, upper, bound });
            }
            self.watch.show_search(
                self.objective,
                parts.iter().map(|part| part.bound).fold(self.bound, f64::min),
                self.nodes,
            );
        }
        Ok(())
    }

    /// Takes the result of a part that needs no splitting.
    fn conclude(&mut self, program: &Program, plan: &Plan, result: MipResult) -> Result<(), NumericalFailure> {
        if result.has_ray {
            return self.decide_ray(program, plan);
        }
        self.bound = self.bound.min(result.bound);
        self.is_complete &= result.is_complete;
        if let Some(values) = result
            .values
            .filter(|values| program.objective_at(values) < self.objective)
        {
            (self.objective, self.values) = (program.objective_at(&values), Some(values));
        }
        Ok(())
    }

    /// With rational numbers, a program whose relaxation has a ray is unbounded if it has any point at all.
    fn decide_ray(&mut self, program: &Program, plan: &Plan) -> Result<(), NumericalFailure> {
        let without_objective = Program {
            costs: vec![0.0; program.column_count()],
            ..program.clone()
        };
        let plan = Plan {
            to_beat: f64::INFINITY,
            is_shown: false,
            ..*plan
        };
        let result = stages::optimize(&without_objective, &plan, None, self.watch)?;
        // The root is the same one.
        self.nodes += result.nodes.saturating_sub(1);
        match result
            .values
            .map(|_| linear::solve(program, None, false, self.watch))
            .transpose()?
        {
            Some(LpResult::Unbounded(column, _)) => self.unbounded_column = Some(column),
            None if result.is_complete => {}
            None | Some(LpResult::Stopped(..)) => (self.is_complete, self.bound) = (false, f64::NEG_INFINITY),
            // The point that was found only uses the row tolerance.
            Some(LpResult::Infeasible(_)) => {}
            Some(LpResult::Optimal(_)) => return Err(NumericalFailure::Reduction),
        }
        Ok(())
    }
}
