//! The form that the solver works on: a minimisation, with no names.

use std::sync::Arc;

use super::Basis;
use super::decimal::is_typed;
use super::sum::{Sum, is_exact};
use super::tolerance::INTEGRAL;
use super::vector::{larger, smaller};
use super::witness::Witness;
use crate::model::{Model, SparseMatrix};

/// Minimise `offset + costs·x` subject to `row_lower <= A x <= row_upper` and `lower <= x <= upper`.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub offset: f64,
    pub costs: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub integer: Vec<bool>,
    pub row_lower: Vec<f64>,
    pub row_upper: Vec<f64>,
    pub columns: Arc<SparseMatrix>,
    /// By how much presolve's rounding may have tightened each row. Rows past the end of this are as they were given.
    pub row_errors: Vec<f64>,
    pub witness: Witness,
}

/// A basic solution of a [`Program`].
#[derive(Clone, Debug, Default)]
pub struct Vertex {
    pub values: Vec<f64>,
    /// For each row, the change in the objective for one more unit of its binding side.
    pub duals: Vec<f64>,
    pub basis: Basis,
}

/// An integer's bounds, rounded inwards.
pub fn round_bounds((lower, upper): (f64, f64)) -> (f64, f64) {
    ((lower - INTEGRAL).ceil(), (upper + INTEGRAL).floor())
}

/// The size of the smallest cost that is not zero, or one if nothing costs anything. Gains are judged on this scale.
pub fn smallest_cost(costs: impl IntoIterator<Item = f64>) -> f64 {
    let sizes = costs
        .into_iter()
        .map(|cost| if cost == 0.0 { f64::INFINITY } else { cost.abs() });
    let least = sizes.fold(f64::INFINITY, smaller);
    if least.is_finite() { least } else { 1.0 }
}

impl Program {
    pub fn new(model: &Model) -> Self {
        let sign = model.sense.sign();
        Self {
            offset: sign * model.offset,
            costs: model.variables.iter().map(|variable| sign * variable.cost).collect(),
            lower: model.variables.iter().map(|variable| variable.lower).collect(),
            upper: model.variables.iter().map(|variable| variable.upper).collect(),
            integer: model
                .variables
                .iter()
                .map(|variable| variable.kind.is_integer())
                .collect(),
            row_lower: model.constraints.iter().map(|constraint| constraint.lower).collect(),
            row_upper: model.constraints.iter().map(|constraint| constraint.upper).collect(),
            columns: Arc::clone(&model.columns),
            ..Self::default()
        }
    }

    pub fn column_count(&self) -> usize {
        self.costs.len()
    }

    pub fn row_count(&self) -> usize {
        self.row_lower.len()
    }

    /// Whether the matrix is small, and has decimals but no calculated numbers. Rationals then tell at little cost whether
    /// entries that cancel in doubles truly do.
    pub fn has_few_decimals(&self) -> bool {
        const FEW_ENTRIES: usize = 200;
        let entries = || (0..self.column_count()).flat_map(|column| self.columns.slices(column).1);
        self.columns.entry_count() <= FEW_ENTRIES
            && !entries().all(|&entry| is_exact(entry))
            && entries().all(|&entry| is_typed(entry))
    }

    pub fn row_error(&self, row: usize) -> f64 {
        self.row_errors.get(row).copied().unwrap_or(0.0)
    }

    /// The program with each finite side moved outwards by an amount, which is given the row and the side.
    pub fn widened(mut self, amount: impl Fn(usize, f64) -> f64) -> Self {
        for (sides, sign) in [(&mut self.row_lower, -1.0), (&mut self.row_upper, 1.0)] {
            for (row, side) in sides.iter_mut().enumerate().filter(|entry| entry.1.is_finite()) {
                *side += sign * amount(row, *side);
            }
        }
        self
    }

    pub fn by_rows(&self) -> SparseMatrix {
        self.columns.transposed(self.row_count())
    }

    /// Adds a column from zero to `upper` that costs nothing, and gives its index.
    pub fn add_integer_column(&mut self, upper: f64, entries: &[(usize, f64)]) -> usize {
        self.costs.push(0.0);
        self.lower.push(0.0);
        self.upper.push(upper);
        self.integer.push(true);
        Arc::make_mut(&mut self.columns).push_line(entries.iter().copied());
        self.column_count() - 1
    }

    /// Takes rows as `(lower, entries, upper)`.
    pub fn add_rows(&mut self, rows: impl ExactSizeIterator<Item = (f64, Vec<(usize, f64)>, f64)>) {
        if rows.len() == 0 {
            return;
        }
        let mut by_rows = self.by_rows();
        for (lower, entries, upper) in rows {
            by_rows.push_line(entries);
            self.row_lower.push(lower);
            self.row_upper.push(upper);
        }
        self.columns = by_rows.transposed(self.column_count()).into();
    }

    fn with_integer_bounds(&self, bounds: impl Fn(usize) -> (f64, f64)) -> Self {
        let mut program = self.clone();
        for column in (0..self.column_count()).filter(|&column| self.integer[column]) {
            (program.lower[column], program.upper[column]) = bounds(column);
        }
        program
    }

    /// A copy with the bounds of its integer columns rounded inwards.
    pub fn with_rounded_bounds(&self) -> Self {
        self.with_integer_bounds(|column| round_bounds((self.lower[column], self.upper[column])))
    }

    /// Multiplies each row that has only small entries by a power of two, so that the absolute part of the row tolerance
    /// is not worth whole units of its columns.
    pub fn lift_small_rows(&mut self) {
        const SMALL: f64 = 1e-3;
        let mut largest = vec![0.0; self.row_count()];
        for (row, value) in (0..self.column_count()).flat_map(|column| self.columns.line(column)) {
            largest[row] = larger(largest[row], value.abs());
        }
        let is_small = |largest: &f64| largest.is_normal() && *largest < SMALL;
        if largest.iter().any(is_small) {
            let factor = |largest| {
                if is_small(largest) {
                    2f64.powi(-libm::ilogb(*largest).max(-60))
                } else {
                    1.0
                }
            };
            let factors: Vec<f64> = largest.iter().map(factor).collect();
            Arc::make_mut(&mut self.columns).scale(&vec![1.0; self.costs.len()], &factors);
            for numbers in [&mut self.row_lower, &mut self.row_upper, &mut self.row_errors] {
                for (number, factor) in numbers.iter_mut().zip(&factors) {
                    *number *= factor;
                }
            }
        }
    }

    /// A copy with its integer columns fixed as at a point.
    pub fn with_integers_at(&self, values: &[f64]) -> Self {
        self.with_integer_bounds(|column| (values[column], values[column]))
    }

    pub fn objective_at(&self, values: &[f64]) -> f64 {
        Sum::of(self.costs.iter().zip(values).map(|(cost, value)| cost * value)).minus(-self.offset)
    }

    /// Whether some variable or row has no value at all between its bounds.
    pub fn has_empty_range(&self) -> bool {
        let ranges = self
            .lower
            .iter()
            .zip(&self.upper)
            .chain(self.row_lower.iter().zip(&self.row_upper));
        ranges
            .into_iter()
            .any(|(&lower, &upper)| lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY)
    }
}

#[cfg(test)]
impl Program {
    /// A copy with every column integer.
    pub fn all_integer(self) -> Self {
        Self {
            integer: vec![true; self.column_count()],
            ..self
        }
    }

    /// A continuous program from its costs, its bounds, and its rows as `(lower, entries, upper)`.
    pub fn dense(costs: &[f64], bounds: &[(f64, f64)], rows: &[(f64, &[f64], f64)]) -> Self {
        let mut by_rows = SparseMatrix::default();
        for row in rows.iter() {
            by_rows.push_line(row.1.iter().copied().enumerate());
        }
        Self {
            costs: costs.to_vec(),
            lower: bounds.iter().map(|bound| bound.0).collect(),
            upper: bounds.iter().map(|bound| bound.1).collect(),
            integer: vec![false; costs.len()],
            row_lower: rows.iter().map(|row| row.0).collect(),
            row_upper: rows.iter().map(|row| row.2).collect(),
            columns: by_rows.transposed(costs.len()).into(),
            ..Self::default()
        }
    }
}
