//! The pivot row `α = ρᵀ A_N`, from a row `ρ` of the inverse basis.

use super::active_rows::ActiveRows;
use crate::solver::index::{IndexType, RowIndex};
use crate::solver::simd;
use crate::solver::tolerance::DROP;
use crate::solver::vector::{SparseVector, refill};

/// Added to every term, so that a sum that cancels still differs from one that was never touched.
const TOUCHED: f64 = 1e-100;
/// A part of the row is scanned in full once it has a term for every so many variables.
const CROWDED: usize = 6;

/// A row of the tableau. It has every entry of a variable that can move, and some of the others.
#[derive(Clone, Debug, Default)]
pub struct PivotRow {
    /// One for each variable.
    pub values: Vec<f64>,
    /// All values before this one may be non-zero.
    pub dense_end: usize,
    /// The later ones that may be.
    listed: Vec<u32>,
    listed_count: usize,
}

impl PivotRow {
    pub fn compute(&mut self, inverse_row: &SparseVector<RowIndex>, rows: &ActiveRows, column_count: usize) {
        self.clear(column_count + rows.count());
        let (values, listed) = (&mut self.values[..], &mut self.listed[..]);
        let mut count = 0;
        let terms: usize = inverse_row.iter().map(|(row, _)| rows.priced_len(row)).sum();
        if CROWDED * terms < column_count {
            for (row, multiplier) in inverse_row.iter() {
                rows.for_each_priced(row, |column, value| {
                    let sum = &mut values[column];
                    listed[count] = column as u32;
                    count += usize::from(*sum == 0.0);
                    *sum = (*sum + multiplier * value) + TOUCHED;
                });
            }
        } else {
            rows.add_priced(inverse_row, values);
            self.dense_end = if CROWDED * inverse_row.len() < rows.count() {
                column_count
            } else {
                values.len()
            };
        }
        for (row, multiplier) in inverse_row.iter() {
            values[column_count + row.index()] = multiplier;
            listed[count] = (column_count + row.index()) as u32;
            count += usize::from(self.dense_end <= column_count);
        }
        self.listed_count = count;
    }

    fn clear(&mut self, variable_count: usize) {
        if self.values.len() == variable_count {
            self.values[..self.dense_end].fill(0.0);
            for &variable in self.listed[..self.listed_count].iter() {
                self.values[variable as usize] = 0.0;
            }
        } else {
            refill(&mut self.values, variable_count, 0.0);
            self.listed.resize(variable_count + 1, 0);
        }
        self.dense_end = 0;
    }

    /// The entries past the dense part.
    #[inline]
    pub fn listed(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.listed[..self.listed_count]
            .iter()
            .map(|&variable| (variable as usize, self.values[variable as usize]))
    }

    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let dense = self.values[..self.dense_end].iter().copied().enumerate();
        dense.chain(self.listed()).filter(|entry| entry.1.abs() > DROP)
    }

    pub fn subtract_from(&self, numbers: &mut [f64], factor: f64) {
        simd::axpy(numbers, -factor, &self.values[..self.dense_end]);
        for (variable, value) in self.listed() {
            numbers[variable] -= factor * value;
        }
    }
}
