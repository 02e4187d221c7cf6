//! Gaussian elimination of what the singletons leave, with Markowitz's rule and threshold pivoting.

use super::buckets::Buckets;
use super::dense::{DenseBlock, is_dense};
use super::factorize::BasisColumns;
use super::lines::{GrowingLines, Lines};
use super::{Factors, NONE};
use crate::base::memory;
use crate::solver::tolerance;
use crate::solver::vector::{Entry, larger, refill};

/// How many rows and columns are searched once a pivot is in hand.
const SEARCH_LIMIT: usize = 4;

/// The active submatrix, in its own numbering of rows and columns.
#[derive(Clone, Debug, Default)]
pub struct Kernel {
    basis_row: Vec<u32>,
    kernel_row: Vec<u32>,
    columns: GrowingLines<Entry>,
    patterns: GrowingLines<u32>,
    largest: Vec<f64>,
    columns_by_count: Buckets,
    rows_by_count: Buckets,
    entry_count: usize,
    /// Each column's entries in rows that had a pivot before the kernel, by pivot index.
    early_upper: Lines,
    /// Each column's entries in rows that the kernel has pivoted on, as linked lists.
    late_upper: Vec<(Entry, u32)>,
    late_upper_heads: Vec<u32>,
    /// The pivot column over the pivot, as a list and spread out.
    multipliers: Vec<Entry>,
    spread: Vec<f64>,
    /// For each row, the number of the last column update that met it.
    met: Vec<u32>,
    stamp: u32,
    counts: Vec<u32>,
}

impl Kernel {
    /// Pivots on as many of the positions as are independent.
    pub(super) fn eliminate(
        &mut self,
        factors: &mut Factors,
        basis: BasisColumns,
        positions: &[u32],
        block: &mut DenseBlock,
    ) {
        self.load(factors, basis, positions);
        let threshold = factors.threshold();
        for remaining in (1..=positions.len()).rev() {
            if remaining > 8 && is_dense(self.entry_count, remaining) {
                return self.eliminate_densely(factors, positions, block);
            }
            let Some((row, column)) = self.choose_pivot(remaining, threshold) else {
                return;
            };
            self.pivot(factors, row, column, positions[column] as usize);
        }
    }

    fn load(&mut self, factors: &Factors, basis: BasisColumns, positions: &[u32]) {
        let size = positions.len();
        self.basis_row.clear();
        self.kernel_row.resize(factors.size, NONE);
        for row in (0..factors.size).filter(|&row| factors.pivot_index_of_row[row] == NONE) {
            self.kernel_row[row] = self.basis_row.len() as u32;
            self.basis_row.push(row as u32);
        }
        self.columns.lay_out(
            positions
                .iter()
                .map(|&position| basis.structural(position as usize).size_hint().0 as u32 + 4),
        );
        self.early_upper.clear(size);
        self.largest.clear();
        refill(&mut self.counts, size, 4);
        for (column, &position) in positions.iter().enumerate() {
            let mut largest = 0.0;
            for (row, value) in basis.structural(position as usize) {
                if factors.pivot_index_of_row[row] == NONE {
                    self.columns.push(
                        column,
                        Entry {
                            index: self.kernel_row[row],
                            value,
                        },
                    );
                    self.counts[self.kernel_row[row] as usize] += 1;
                    largest = larger(largest, value.abs());
                } else {
                    self.early_upper.entries.push(Entry {
                        index: factors.pivot_index_of_row[row],
                        value,
                    });
                }
            }
            self.early_upper.end_line();
            self.largest.push(largest);
        }
        self.patterns.lay_out(self.counts.iter().copied());
        self.columns_by_count.reset(size, size);
        self.rows_by_count.reset(size, size);
        self.entry_count = 0;
        for column in 0..size {
            for entry in self.columns.line(column) {
                self.patterns.push(entry.index as usize, column as u32);
            }
            self.entry_count += self.columns.len(column);
            self.columns_by_count.insert(column, self.columns.len(column));
        }
        for row in 0..size {
            self.rows_by_count.insert(row, self.patterns.len(row));
        }
        self.late_upper.clear();
        refill(&mut self.late_upper_heads, size, NONE);
        refill(&mut self.spread, size, 0.0);
        refill(&mut self.met, size, 0);
        self.stamp = 0;
    }

    /// The stable entry that promises the least fill, among the shortest few rows and columns.
    fn choose_pivot(&self, remaining: usize, threshold: f64) -> Option<(usize, usize)> {
        let least = |column: usize| larger(threshold * self.largest[column], tolerance::SINGULAR);
        let mut best = None;
        let mut best_fill = usize::MAX;
        let mut searched = 0;
        for count in 1..=remaining {
            for column in self.columns_by_count.with_count(count) {
                let least = least(column);
                for (row, value) in self.columns.line(column).iter().map(|entry| entry.get()) {
                    let fill = (count - 1) * (self.patterns.len(row) - 1);
                    if fill < best_fill && value.abs() >= least {
                        (best, best_fill) = (Some((row, column)), fill);
                    }
                }
                searched += 1;
                if best.is_some() && (searched >= SEARCH_LIMIT || best_fill <= (count - 1) * (count - 1)) {
                    return best;
                }
            }
            for row in self.rows_by_count.with_count(count) {
                for column in self.patterns.line(row).iter().map(|&column| column as usize) {
                    let fill = (count - 1) * (self.columns.len(column) - 1);
                    let stable = |entry: &Entry| entry.index as usize == row && entry.value.abs() >= least(column);
                    if fill < best_fill && self.columns.line(column).iter().any(stable) {
                        (best, best_fill) = (Some((row, column)), fill);
                    }
                }
                searched += 1;
                if best.is_some() && (searched >= SEARCH_LIMIT || best_fill <= count * (count - 1)) {
                    return best;
                }
            }
        }
        best
    }

    fn pivot(&mut self, factors: &mut Factors, row: usize, column: usize, position: usize) {
        self.columns_by_count.remove(column);
        self.rows_by_count.remove(row);
        self.entry_count -= self.columns.len(column) + self.patterns.len(row) - 1;
        let pivot = self
            .columns
            .take(column, |entry| entry.index as usize == row)
            .map_or(1.0, |entry| entry.value);
        self.patterns.take(row, |&other| other as usize == column);

        self.multipliers.clear();
        for (other, value) in self.columns.line(column).iter().map(|entry| entry.get()) {
            self.patterns.take(other, |&found| found as usize == column);
            if value.abs() > tolerance::DROP {
                self.spread[other] = value / pivot;
                self.multipliers.push(Entry::new(other, value / pivot));
                factors.lower_columns.reserve(1);
                factors.lower_columns.entries.push(Entry {
                    index: self.basis_row[other],
                    value: value / pivot,
                });
            }
        }
        let pivot_index = factors.row_at.len();
        self.emit_upper(factors, column);
        factors.close_pivot(self.basis_row[row] as usize, position, pivot);

        for offset in 0..self.patterns.len(row) {
            let other = self.patterns.line(row)[offset] as usize;
            factors.build_effort += 20 + 2 * (self.columns.len(other) + self.multipliers.len());
            self.update_column(other, row, pivot_index);
        }
        for other in self.columns.line(column).iter().map(|entry| entry.index as usize) {
            self.spread[other] = 0.0;
            self.rows_by_count.remove(other);
            self.rows_by_count.insert(other, self.patterns.len(other));
        }
        factors.build_effort += 100 + 20 * self.multipliers.len();
    }

    /// Moves a column's entry in the pivot row to `U`, and subtracts that multiple of the multipliers.
    #[inline]
    fn update_column(&mut self, column: usize, pivot_row: usize, pivot_index: usize) {
        let factor = self
            .columns
            .take(column, |entry| entry.index as usize == pivot_row)
            .map_or(0.0, |entry| entry.value);
        if factor.abs() > tolerance::DROP {
            let head = std::mem::replace(&mut self.late_upper_heads[column], self.late_upper.len() as u32);
            memory::reserve(&mut self.late_upper, 1);
            self.late_upper.push((Entry::new(pivot_index, factor), head));
            self.stamp += 1;
            let mut largest = 0.0;
            for entry in self.columns.line_mut(column) {
                entry.value -= factor * self.spread[entry.index as usize];
                self.met[entry.index as usize] = self.stamp;
                largest = larger(largest, entry.value.abs());
            }
            for (row, multiplier) in self.multipliers.iter().map(|entry| entry.get()) {
                if self.met[row] != self.stamp {
                    self.columns.push(column, Entry::new(row, -factor * multiplier));
                    self.patterns.push(row, column as u32);
                    self.entry_count += 1;
                    largest = larger(largest, (factor * multiplier).abs());
                }
            }
            self.largest[column] = largest;
        }
        self.columns_by_count.remove(column);
        self.columns_by_count.insert(column, self.columns.len(column));
    }

    /// Pushes the part of a column of `U` that sparse elimination has made.
    fn emit_upper(&self, factors: &mut Factors, column: usize) {
        factors
            .upper_columns
            .entries
            .extend_from_slice(self.early_upper.line(column));
        let mut link = self.late_upper_heads[column];
        while let Some(&(entry, next)) = self.late_upper.get(link as usize) {
            factors.upper_columns.reserve(1);
            factors.upper_columns.entries.push(entry);
            link = next;
        }
    }

    fn eliminate_densely(&mut self, factors: &mut Factors, positions: &[u32], block: &mut DenseBlock) {
        let size = block.lay_out(factors, self.basis_row.iter().copied(), &mut self.counts);
        let order = || (0..=size).flat_map(|count| self.columns_by_count.with_count(count));
        for (target, column) in block.values.chunks_exact_mut(size).zip(order()) {
            for entry in self.columns.line(column) {
                target[self.counts[entry.index as usize] as usize] = entry.value;
            }
        }
        for (place, column) in order().enumerate() {
            block.pivot_on(factors, place, positions[column] as usize, |factors| {
                self.emit_upper(factors, column)
            });
        }
    }
}
