//! Gaussian elimination of a dense remainder, with partial pivoting.

use super::factorize::BasisColumns;
use super::{Factors, NONE};
use crate::base::memory;
use crate::solver::vector::{Entry, make_empty, refill};
use crate::solver::{simd, tolerance};

/// Whether dense elimination is faster than keeping patterns.
pub fn is_dense(entry_count: usize, size: usize) -> bool {
    entry_count > size.saturating_mul(size) / 2
}

/// A square block, by columns. It is eliminated from the left: a column is brought up to date when its turn comes.
#[derive(Clone, Debug, Default)]
pub struct DenseBlock {
    pub values: Vec<f64>,
    /// The row of the basis that each of the block's rows stands for.
    rows: Vec<u32>,
    first_position: usize,
}

impl DenseBlock {
    /// Pivots on as many of the positions as are independent, straight from the basis. `places` has room for each row.
    pub(super) fn eliminate(
        &mut self,
        factors: &mut Factors,
        basis: BasisColumns,
        positions: &[u32],
        places: &mut [u32],
    ) {
        let size = self.lay_out(factors, 0..factors.size as u32, places);
        for (target, &position) in self.values.chunks_exact_mut(size).zip(positions) {
            let open = basis
                .structural(position as usize)
                .filter(|entry| factors.pivot_index_of_row[entry.0] == NONE);
            open.for_each(|(row, value)| target[places[row] as usize] = value);
        }
        let first = self.first_position as u32;
        for (place, &position) in positions.iter().enumerate() {
            self.pivot_on(factors, place, position as usize, |factors| {
                let entries = basis.structural(position as usize).map(|(row, value)| Entry {
                    index: factors.pivot_index_of_row[row],
                    value,
                });
                factors
                    .upper_columns
                    .entries
                    .extend(entries.filter(|entry| entry.index < first));
            });
        }
    }

    /// Becomes a block of zeros on those of the rows that have no pivot, notes their places, and gives its size.
    pub fn lay_out(&mut self, factors: &mut Factors, rows: impl Iterator<Item = u32>, places: &mut [u32]) -> usize {
        make_empty(&mut self.rows, factors.size - factors.row_at.len());
        for (row, place) in rows
            .zip(places)
            .filter(|pair| factors.pivot_index_of_row[pair.0 as usize] == NONE)
        {
            *place = self.rows.len() as u32;
            self.rows.push(row);
        }
        let size = self.rows.len();
        self.values.clear();
        memory::reserve(&mut self.values, size.saturating_mul(size));
        factors.lower_columns.reserve(size * size / 2);
        factors.upper_columns.reserve(size * size / 2);
        refill(&mut self.values, size * size, 0.0);
        self.first_position = factors.row_at.len();
        factors.build_effort += size * size * (size / 16 + 4);
        size
    }

    /// Pivots on the column at `place`, unless it depends on those before. `emit_upper` pushes its part of `U` that
    /// lies above the block.
    pub fn pivot_on(
        &mut self,
        factors: &mut Factors,
        place: usize,
        position: usize,
        emit_upper: impl FnOnce(&mut Factors),
    ) {
        let rank = factors.row_at.len() - self.first_position;
        if let Some(pivot) = self.pivot(place, rank) {
            emit_upper(factors);
            self.emit(factors, rank);
            factors.close_pivot(self.rows[rank] as usize, position, pivot);
        }
    }

    /// Makes the column at `place` the pivot column number `rank`, unless it depends on those before.
    fn pivot(&mut self, place: usize, rank: usize) -> Option<f64> {
        let size = self.rows.len();
        self.values.copy_within(place * size..(place + 1) * size, rank * size);
        let (done, rest) = self.values.split_at_mut(rank * size);
        let column = &mut rest[..size];
        apply_multipliers(done, column);
        let best = (rank..size).max_by(|&a, &b| column[a].abs().total_cmp(&column[b].abs()))?;
        let pivot = column[best];
        if pivot.abs() < tolerance::SINGULAR {
            return None;
        }
        self.rows.swap(rank, best);
        for column in self.values.chunks_exact_mut(size) {
            column.swap(rank, best);
        }
        for value in &mut self.values[rank * size + rank + 1..(rank + 1) * size] {
            *value /= pivot;
        }
        Some(pivot)
    }

    /// Pushes the block's share of the columns of `U` and `L` for pivot number `rank`.
    fn emit(&self, factors: &mut Factors, rank: usize) {
        let size = self.rows.len();
        for (place, &value) in self.values[rank * size..(rank + 1) * size].iter().enumerate() {
            if value.abs() > tolerance::DROP && place < rank {
                factors
                    .upper_columns
                    .entries
                    .push(Entry::new(self.first_position + place, value));
            } else if value.abs() > tolerance::DROP && place > rank {
                factors.lower_columns.entries.push(Entry {
                    index: self.rows[place],
                    value,
                });
            }
        }
    }
}

/// Solves with the unit lower triangle held in `done`.
fn apply_multipliers(done: &[f64], column: &mut [f64]) {
    simd::with_simd(
        #[inline(always)]
        move || {
            for (rank, multipliers) in done.chunks_exact(column.len()).enumerate() {
                let factor = column[rank];
                if factor != 0.0 {
                    simd::axpy_inline(&mut column[rank + 1..], -factor, &multipliers[rank + 1..]);
                }
            }
        },
    );
}
