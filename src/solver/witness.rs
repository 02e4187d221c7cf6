//! A known optimum that travels with a program, and that every reduction, bound change and cut is held against.
//!
//! The first step to cut it off panics with its own name. A dual reduction or an ordering may rightly drop one of
//! several optima, so the optimum must be the only one.

use std::fmt::Arguments;

use super::sum::Sum;
use super::tolerance::{RESIDUAL, row_tolerance};

#[derive(Clone, Debug, Default)]
pub struct Witness {
    /// The value of each column, if an optimum is known.
    pub values: Option<Vec<f64>>,
    /// Whether a bound or a row has been widened, so that a dual reduction may rightly prefer a point beside this one.
    pub is_loose: bool,
}

impl Witness {
    /// Whether the optimum is known, and lies within these bounds.
    pub fn is_within(&self, lower: &[f64], upper: &[f64]) -> bool {
        let meets = |(column, &value): (usize, &f64)| is_between(Sum::of([value]), lower[column], upper[column]);
        self.values
            .as_ref()
            .is_some_and(|values| values.iter().enumerate().all(meets))
    }

    /// The sum of some terms at the optimum.
    pub fn sum(&self, terms: impl Iterator<Item = (usize, f64)>) -> Option<Sum> {
        self.values
            .as_ref()
            .map(|values| Sum::of(terms.map(|(column, entry)| entry * values[column])))
    }

    /// Whether the optimum is known, and meets `lower <= terms <= upper`.
    pub fn meets(&self, terms: impl Iterator<Item = (usize, f64)>, (lower, upper): (f64, f64)) -> bool {
        self.sum(terms).is_some_and(|sum| is_between(sum, lower, upper))
    }

    /// Panics unless a column's value is within bounds. These may come from a row with larger terms than the value.
    pub fn assert_within(&self, column: usize, (lower, upper): (f64, f64), step: Arguments) {
        let margin = self
            .values
            .as_ref()
            .map_or(0.0, |values| RESIDUAL * values[column].abs());
        self.assert_meets([(column, 1.0)].into_iter(), (lower - margin, upper + margin), step);
    }

    /// Panics unless the optimum meets `lower <= terms <= upper`.
    pub fn assert_meets(&self, terms: impl Iterator<Item = (usize, f64)>, (lower, upper): (f64, f64), step: Arguments) {
        if let Some(sum) = self.sum(terms) {
            let value = sum.value();
            assert!(
                is_between(sum, lower, upper),
                "{step} cuts off the optimum: {value} is not in {lower}..{upper}"
            );
        }
    }

    /// The optimum in the columns that a presolve has kept.
    pub fn restricted(&self, columns: impl Iterator<Item = usize>) -> Self {
        let values = self
            .values
            .as_ref()
            .map(|values| columns.map(|column| values[column]).collect());
        Self { values, ..*self }
    }
}

fn is_between(sum: Sum, lower: f64, upper: f64) -> bool {
    let tolerance = row_tolerance(2.0 * sum.size);
    sum.minus(lower) >= -tolerance && sum.minus(upper) <= tolerance
}
