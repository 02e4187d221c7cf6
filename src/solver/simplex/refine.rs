//! Iterative refinement (Gleixner, Steffy and Wolter, 2016): what the errors of an answer leave to be done is a linear
//! program with the same matrix, and magnified it is within the reach of doubles again.

use super::{Limits, Outcome, Simplex, column_of};
use crate::solver::BasisStatus;
use crate::solver::decimal::excess;
use crate::solver::index::{IndexVec, RowIndex};
use crate::solver::lu::Keep;
use crate::solver::program::{Program, Vertex};
use crate::solver::sum::Sum;
use crate::solver::tolerance;
use crate::solver::vector::SparseVector;
use crate::solver::watch::Watch;

/// Residuals are solved for at this magnification, so that the factors do not drop them as zeros.
const RESIDUAL_ZOOM: f64 = (1u64 << 50) as f64;

/// The powers of two by which the primal and the dual errors are magnified.
#[derive(Clone, Copy, Debug)]
pub struct Zoom {
    pub primal: f64,
    pub dual: f64,
}

impl Simplex {
    /// Solves the program around a vertex `(x, y)` of the current basis, and moves the vertex by the result. The bounds
    /// become `primal * (bound - x)` and the costs `dual * (c - Aᵀy)`, with `dual * y` on the rows' activities. If the
    /// basis is right this takes no pivot, and only corrects the residuals. They are those of the decimals as typed.
    ///
    /// The simplex keeps the magnified numbers: only its basis and its rays still belong to the program.
    pub fn refine(&mut self, program: &Program, vertex: &mut Vertex, zoom: Zoom, watch: &Watch) -> Outcome {
        let n = self.column_count();
        let cost_scale = self.cost_scale * zoom.dual;
        let mut activities = vec![Sum::default(); self.row_count()];
        for (column, &value) in vertex.values.iter().enumerate() {
            let mut reduced_cost = Sum::of([program.costs[column], excess(program.costs[column])]);
            for (row, entry) in program.columns.line(column) {
                let dual = vertex.duals[row];
                if value != 0.0 || dual != 0.0 {
                    let excess = excess(entry);
                    activities[row].add_product(entry, value);
                    activities[row].add_exact(excess * value);
                    reduced_cost.add_product(-entry, dual);
                    reduced_cost.add_exact(-excess * dual);
                }
            }
            let distance = |bound: f64| (bound - value) + excess(bound);
            let distances = (distance(program.lower[column]), distance(program.upper[column]));
            self.restate(column, cost_scale * reduced_cost.value(), distances, zoom.primal);
        }
        for (row, activity) in activities.iter().enumerate() {
            // A logical is minus its row's activity.
            let distance = |side: f64| excess(side) - activity.minus(side);
            let distances = (distance(program.row_upper[row]), distance(program.row_lower[row]));
            self.restate(n + row, cost_scale * vertex.duals[row], distances, zoom.primal);
        }
        self.iterate.costs.copy_from_slice(&self.true_costs);
        self.iterate.costs_changed = false;
        self.set_basis(&vertex.basis);
        let mut outcome = self.solve(Limits::NONE, watch);
        if outcome == Outcome::Optimal {
            outcome = self.confirm(watch);
        }
        let correction = self.vertex();
        for (column, value) in vertex.values.iter_mut().enumerate() {
            *value = match correction.basis.variables[column] {
                BasisStatus::AtLower => program.lower[column],
                BasisStatus::AtUpper => program.upper[column],
                BasisStatus::Basic | BasisStatus::Free => *value + correction.values[column] / zoom.primal,
            };
        }
        if outcome == Outcome::Optimal {
            vertex.duals = correction.duals.iter().map(|dual| dual / zoom.dual).collect();
        }
        vertex.basis = correction.basis;
        outcome
    }

    /// From now on, takes pivots that are all but rounding error. Rows that nearly repeat each other differ by no more.
    pub fn allow_tiny_pivots(&mut self) {
        self.fresh_pivot = tolerance::TINY_PIVOT;
    }

    fn restate(&mut self, variable: usize, cost: f64, (lower, upper): (f64, f64), zoom: f64) {
        let scale = self.scales[variable];
        self.true_costs[variable] = cost * scale;
        (self.true_lower[variable], self.true_upper[variable]) = (zoom * lower / scale, zoom * upper / scale);
        (self.lower[variable], self.upper[variable]) = (self.true_lower[variable], self.true_upper[variable]);
    }

    /// After an infeasible outcome: multipliers for the rows, whose combination no point can meet, refined so that they
    /// cancel in each basic column but the leaving one.
    pub fn refined_multipliers(&mut self) -> Vec<f64> {
        let mut inverse_row = IndexVec::<RowIndex, _>::from(vec![0.0; self.row_count()]);
        for (row, multiplier) in self.inverse_row.iter() {
            inverse_row[row] = multiplier;
        }
        let mut correction = SparseVector::default();
        for _ in 0..2 {
            let residuals = self.iterate.basic.enumerate().map(|(position, &variable)| {
                let mut product = Sum::default();
                for (row, entry) in column_of(&self.columns, variable as usize) {
                    product.add_product(entry, inverse_row[row]);
                }
                (position, -RESIDUAL_ZOOM * product.minus(product.value().round()))
            });
            self.factors.btran(residuals, &mut correction, Keep::Nothing);
            for (row, change) in correction.iter() {
                inverse_row[row] += change / RESIDUAL_ZOOM;
            }
        }
        self.as_multipliers(inverse_row.enumerate().map(|(row, &multiplier)| (row, multiplier)))
    }

    /// After an unbounded outcome: a direction for the columns along which the objective falls without limit.
    pub fn ray(&mut self) -> Vec<f64> {
        let (entering, direction) = self.ray;
        let mut ray = vec![0.0; self.variable_count()];
        ray[entering] = direction;
        let mut correction = SparseVector::default();
        for _ in 0..3 {
            let mut residuals: IndexVec<RowIndex, _> = vec![Sum::default(); self.row_count()].into();
            for (variable, &change) in ray.iter().enumerate().filter(|entry| *entry.1 != 0.0) {
                for (row, entry) in column_of(&self.columns, variable) {
                    residuals[row].add_product(entry, change);
                }
            }
            let residuals = residuals
                .enumerate()
                .map(|(row, residual)| (row, -RESIDUAL_ZOOM * residual.value()));
            self.factors.ftran(residuals, &mut correction, Keep::Nothing);
            for (position, change) in correction.iter() {
                ray[self.iterate.basic[position] as usize] += change / RESIDUAL_ZOOM;
            }
        }
        (0..self.column_count())
            .map(|column| ray[column] * self.scales[column])
            .collect()
    }
}
