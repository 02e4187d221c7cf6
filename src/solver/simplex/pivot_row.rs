//! Pricing: a row of the tableau from a row of the inverse basis.

use super::active_rows::ActiveRows;
use crate::solver::tolerance::DROP;
use crate::solver::vector::SparseVector;

/// Added to every term, so that a sum that cancels still differs from one that was never touched.
const TOUCHED: f64 = 1e-100;

/// The entries of a tableau row in the active columns and in the logicals.
#[derive(Clone, Debug, Default)]
pub struct PivotRow {
    pub entries: SparseVector,
    /// A sum for each column; all zero between calls.
    sums: Vec<f64>,
    touched: Vec<u32>,
}

impl PivotRow {
    pub fn compute(&mut self, inverse_row: &SparseVector, rows: &ActiveRows, column_count: usize) {
        self.sums.resize(column_count, 0.0);
        self.touched.resize(column_count + 1, 0);
        let (sums, touched) = (&mut self.sums[..], &mut self.touched[..]);
        let terms: usize = inverse_row.iter().map(|(row, _)| rows.active_part(row).len()).sum();
        self.entries.fill(column_count + inverse_row.len(), |entries| {
            if 2 * terms < column_count {
                let mut count = 0;
                for (row, multiplier) in inverse_row.iter() {
                    for entry in rows.active_part(row) {
                        let sum = &mut sums[entry.index as usize];
                        touched[count] = entry.index;
                        count += usize::from(*sum == 0.0);
                        *sum = (*sum + multiplier * entry.value) + TOUCHED;
                    }
                }
                for &column in &touched[..count] {
                    let sum = std::mem::take(&mut sums[column as usize]);
                    entries.push_if(sum.abs() > DROP, column as usize, sum);
                }
            } else {
                for (row, multiplier) in inverse_row.iter() {
                    for entry in rows.active_part(row) {
                        sums[entry.index as usize] += multiplier * entry.value;
                    }
                }
                for (column, sum) in sums.iter_mut().map(std::mem::take).enumerate() {
                    entries.push_if(sum.abs() > DROP, column, sum);
                }
            }
            for (row, multiplier) in inverse_row.iter() {
                entries.push_if(true, column_count + row, multiplier);
            }
        });
    }
}
