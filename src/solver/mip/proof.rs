//! What the simplex's multipliers prove about the rows as they were given, whatever errors they hold.
//!
//! The simplex works to tolerances on scaled numbers, which a big M can turn into whole units of the objective. So the
//! search drops nothing on its word alone.

use super::domain::Domain;
use crate::model::SparseMatrix;
use crate::solver::program::{Program, cost_unit};
use crate::solver::simplex::Simplex;
use crate::solver::tolerance::{CANCELLED, DUAL, INTEGRAL, PIVOT};
use crate::solver::vector::larger;
use crate::solver::verify::Sum;

/// The lower sides of the rows, and the upper ones.
type Sides<'a> = (&'a [f64], &'a [f64]);

/// A sum of rows: `terms + constant` is at most the objective, or at most zero if the costs were left out.
#[derive(Clone, Debug)]
pub struct Proof {
    costs: Vec<f64>,
    offset: f64,
    /// The size of a small cost, or one.
    cost_unit: f64,
    terms: Vec<f64>,
    constant: Sum,
    largest_multiplier: f64,
}

impl Proof {
    pub fn new(program: &Program) -> Self {
        let (costs, cost_unit) = (program.costs.clone(), cost_unit(program.costs.iter().copied()));
        Self {
            terms: costs.clone(),
            costs,
            offset: program.offset,
            cost_unit,
            constant: Sum::default(),
            largest_multiplier: 0.0,
        }
    }

    /// A multiplier is positive for a row's lower side. One without a side to go with it is left out.
    fn subtract_rows(&mut self, multipliers: impl Iterator<Item = f64>, rows: &SparseMatrix, sides: Sides) {
        self.largest_multiplier = 0.0;
        for (row, multiplier) in multipliers.enumerate().filter(|entry| entry.1 != 0.0) {
            let side = if multiplier > 0.0 { sides.0[row] } else { sides.1[row] };
            if side.is_finite() {
                rows.line(row).for_each(|(column, value)| self.terms[column] -= multiplier * value);
                self.constant.add(multiplier * side);
                self.largest_multiplier = larger(self.largest_multiplier, multiplier.abs());
            }
        }
    }

    /// The least of the sum within the domain. A term below `noise` that has no bound to rest on is taken for zero,
    /// and counts with the value that `level` gives its column.
    fn least(&mut self, domain: &Domain, noise: impl Fn(f64) -> f64, level: impl Fn(usize) -> f64) -> Sum {
        let mut least = self.constant;
        for (column, term) in self.terms.iter_mut().enumerate() {
            let bound = if *term > 0.0 { domain.lower[column] } else { domain.upper[column] };
            if bound.abs() < 1e6 || term.abs() > noise(self.costs[column]) {
                least.add(*term * bound);
            } else if *term != 0.0 {
                let rest = std::mem::take(term) * level(column);
                self.constant.add(rest);
                least.add(rest);
            }
        }
        least
    }

    /// A bound on the objective within the domain.
    pub fn of_bound(
        &mut self,
        duals: impl Iterator<Item = f64>,
        rows: &SparseMatrix,
        sides: Sides,
        domain: &Domain,
        simplex: &Simplex,
    ) -> f64 {
        self.terms.copy_from_slice(&self.costs);
        self.constant = Sum::of([self.offset]);
        self.subtract_rows(duals, rows, sides);
        let floor = DUAL * self.cost_unit + CANCELLED * self.largest_multiplier;
        let least = self.least(domain, |cost| floor + DUAL * cost.abs(), |column| simplex.value(column));
        least.value - 4.0 * f64::EPSILON * least.size
    }

    /// By how much a bound may fall short of an optimum and still bear it out.
    pub fn doubt(&self, objective: f64) -> f64 {
        INTEGRAL * self.cost_unit + PIVOT * (objective.abs() + 1e-3 * self.constant.size)
    }

    /// Whether the multipliers prove that no point lies within the domain.
    pub fn of_infeasibility(
        &mut self,
        multipliers: impl Iterator<Item = f64>,
        rows: &SparseMatrix,
        sides: Sides,
        domain: &Domain,
    ) -> bool {
        self.terms.fill(0.0);
        self.constant = Sum::default();
        self.subtract_rows(multipliers, rows, sides);
        let noise = 10.0 * CANCELLED * self.largest_multiplier;
        let least = self.least(domain, |_| noise, |_| 0.0);
        least.value > 1e-3 * CANCELLED * least.size
    }

    /// The inequality `terms <= limit` of all points with an objective up to the cutoff, which is zero after a proof
    /// of infeasibility.
    pub fn inequality(&self, cutoff: f64) -> (impl Iterator<Item = (usize, f64)> + '_, f64) {
        let terms = self.terms.iter().copied().enumerate().filter(|term| term.1 != 0.0);
        (terms, cutoff - self.constant.value + 0.1 * INTEGRAL * self.cost_unit + 10.0 * CANCELLED * self.constant.size)
    }
}
