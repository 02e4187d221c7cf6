//! The best point so far, which is kept and checked in the terms of the program as it was given.

use crate::solver::lattice::common_step;
use crate::solver::linear::{self, Finding};
use crate::solver::presolve::Postsolve;
use crate::solver::program::{Program, cost_unit};
use crate::solver::tolerance::{CANCELLED, INTEGRAL};
use crate::solver::watch::Watch;
use crate::solver::{Trouble, polish, verify};

#[derive(Clone)]
pub struct Incumbent<'a> {
    original: &'a Program,
    /// The presolves between the original and the program being searched.
    reductions: Vec<Postsolve>,
    pub values: Option<Vec<f64>>,
    /// Without a point: the objective that one must beat, which may be infinite.
    pub objective: f64,
    /// The point in the columns of the program being searched, where it may no longer be feasible.
    pub guide: Option<Vec<f64>>,
    /// Objectives differ by multiples of this, if it is not zero.
    step: f64,
    /// A gain below this is none.
    least_gain: f64,
    gap: f64,
}

impl<'a> Incumbent<'a> {
    pub fn new(original: &'a Program, to_beat: f64, gap: f64) -> Self {
        let least_gain = INTEGRAL * cost_unit(original.costs.iter().copied());
        Self {
            original,
            reductions: Vec::new(),
            values: None,
            objective: to_beat,
            guide: None,
            step: 0.0,
            least_gain,
            gap,
        }
    }

    /// From now on, points come from a further reduction.
    pub fn descend(&mut self, reduced: &Program, postsolve: Postsolve) {
        self.guide =
            self.guide.take().map(|guide| postsolve.kept_columns.iter().map(|&column| guide[column]).collect());
        self.reductions.push(postsolve);
        let is_whole = reduced.costs.iter().zip(&reduced.integer).all(|(&cost, &integer)| integer || cost == 0.0);
        self.step = is_whole.then(|| common_step(reduced.costs.iter().copied())).flatten().unwrap_or(0.0);
    }

    fn noise(&self, objective: f64) -> f64 {
        self.least_gain + 100.0 * CANCELLED * objective.abs()
    }

    pub fn is_beaten_by(&self, objective: f64) -> bool {
        objective + 0.1 * self.noise(objective) < self.objective
    }

    /// A point of this program with a higher objective is no better than the incumbent.
    pub fn cutoff(&self, program: &Program) -> f64 {
        if self.objective.is_infinite() {
            return self.objective;
        }
        let noise = self.noise(self.objective);
        if self.step <= 4.0 * noise {
            return self.objective - noise;
        }
        let steps = ((self.objective - noise - program.offset) / self.step).floor();
        program.offset + steps * self.step + noise.max(1e-3 * self.step)
    }

    /// A node with a higher bound is not worth searching, given the gap that is allowed.
    pub fn gap_limit(&self, program: &Program) -> f64 {
        if self.objective.is_infinite() {
            self.objective
        } else {
            self.cutoff(program).min(self.objective - self.gap * self.objective.abs())
        }
    }

    /// The least objective that a point can have, given a bound on it.
    pub fn round_up(&self, program: &Program, bound: f64) -> f64 {
        if self.step == 0.0 || bound.is_infinite() {
            return bound;
        }
        let steps = (bound - program.offset) / self.step;
        program.offset + (steps - 1e-3 - 1e-8 * steps.abs()).ceil() * self.step
    }

    /// The feasible point of the original that a point of the program being searched stands for, if there is one.
    pub fn restore(&self, point: &[f64], watch: &Watch) -> Result<Option<Vec<f64>>, Trouble> {
        let restored = self.reductions.iter().rev().fold(point.to_vec(), |point, postsolve| postsolve.values(&point));
        settle(self.original, &restored, watch)
    }

    /// Takes the point of another incumbent of the same search, and tells whether that was better.
    pub fn adopt(&mut self, other: &Incumbent) -> bool {
        let is_better = other.objective < self.objective;
        if is_better {
            (self.values, self.objective, self.guide) = (other.values.clone(), other.objective, other.guide.clone());
        }
        is_better
    }

    /// Takes a point of the program being searched, and tells whether it proved better.
    pub fn offer(&mut self, point: &[f64], watch: &Watch) -> bool {
        let Ok(Some(values)) = self.restore(point, watch) else { return false };
        let objective = self.original.objective_at(&values);
        if !self.is_beaten_by(objective) {
            return false;
        }
        (self.values, self.objective, self.guide) = (Some(values), objective, Some(point.to_vec()));
        true
    }
}

/// Rounds the integer columns, and solves for the others again if that has disturbed them.
fn settle(program: &Program, values: &[f64], watch: &Watch) -> Result<Option<Vec<f64>>, Trouble> {
    let rounded: Vec<f64> = values
        .iter()
        .zip(&program.integer)
        .map(|(&value, &integer)| if integer { value.round() } else { value })
        .collect();
    let rounded = polish::point(program, &rounded);
    if verify::is_firmly_feasible(program, &rounded) {
        return Ok(Some(rounded));
    }
    Ok(match linear::solve(&program.with_integers_at(&rounded), None, true, watch)? {
        Finding::Optimal(vertex) if verify::is_firmly_feasible(program, &vertex.values) => Some(vertex.values),
        _ => None,
    })
}
