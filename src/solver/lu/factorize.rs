//! The order of a factorization: logicals, singletons, the kernel, and repair of what is left.

use super::dense::{DenseBlock, is_dense};
use super::lines::GrowingLines;
use super::markowitz::Kernel;
use super::{Factors, NONE};
use crate::model::SparseMatrix;
use crate::solver::index::{IndexType, IndexVec, Position, RowIndex};
use crate::solver::tolerance;
use crate::solver::vector::{Entry, make_empty, refill};

/// Storage that only a factorization uses, kept to spare allocations.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    /// For each position, its entries in rows that have no pivot yet.
    column_counts: Vec<u32>,
    /// For each row, its entries in positions that have no pivot yet.
    row_counts: Vec<u32>,
    positions_in_row: GrowingLines<u32>,
    structural_positions: Vec<u32>,
    queue: Vec<u32>,
    kernel: Kernel,
    dense: DenseBlock,
}

/// The columns of a basis. Variable `n + i`, past the matrix's `n` columns, is the unit column of row `i`.
#[derive(Clone, Copy)]
pub(super) struct BasisColumns<'a> {
    matrix: &'a SparseMatrix,
    basic: &'a [u32],
}

impl<'a> BasisColumns<'a> {
    #[inline]
    pub fn structural(self, position: usize) -> impl Iterator<Item = (usize, f64)> + 'a {
        self.matrix.line(self.basic[position] as usize)
    }
}

impl Factors {
    /// Factorizes a basis. Where it is singular, a position takes a row's unit column instead; these come back as
    /// `(position, row)`.
    pub fn factorize(&mut self, matrix: &SparseMatrix, basic: &IndexVec<Position, u32>) -> Vec<(Position, RowIndex)> {
        let columns = BasisColumns { matrix, basic };
        let mut scratch = std::mem::take(&mut self.scratch);
        self.begin(basic.len());
        self.pivot_on_logicals(columns, &mut scratch);
        if self.row_at.len() < self.size {
            self.count_entries(columns, &mut scratch);
            self.pivot_on_column_singletons(columns, &mut scratch);
            self.pivot_on_row_singletons(columns, &mut scratch);
        }
        if self.row_at.len() < self.size {
            scratch
                .structural_positions
                .retain(|&position| self.pivot_index_of_position[position as usize] == NONE);
            let positions = &mut scratch.structural_positions;
            let entry_count: usize = positions
                .iter()
                .map(|&position| scratch.column_counts[position as usize] as usize)
                .sum();
            if is_dense(entry_count, positions.len()) {
                positions.sort_by_key(|&position| scratch.column_counts[position as usize]);
                scratch
                    .dense
                    .eliminate(self, columns, positions, &mut scratch.row_counts);
            } else {
                scratch.kernel.eliminate(self, columns, positions, &mut scratch.dense);
            }
        }
        let repairs = self.repair();
        self.finish(&mut scratch.row_counts);
        self.scratch = scratch;
        repairs
    }

    fn begin(&mut self, size: usize) {
        self.size = size;
        self.generation += 1;
        (self.build_effort, self.update_effort) = (0, 0);
        let room = size + 8;
        make_empty(&mut self.row_at, size);
        make_empty(&mut self.position_at, room);
        make_empty(&mut self.inverse_pivots, room);
        self.retired.clear();
        refill(&mut self.pivot_index_of_row, size, NONE);
        refill(&mut self.pivot_index_of_position, size, NONE);
        self.lower_columns.clear(size);
        self.upper_columns.clear(room);
        self.row_etas.clear(8);
        self.lower_column_segments.clear();
        self.lower_row_segments.clear();
        self.upper_column_segments.clear();
        self.upper_row_segments.clear();
        self.row_eta_segments.clear();
        self.work.make_room(size + 1);
    }

    /// Gives the next pivot index to a pivot, whose columns of `L` (by row) and `U` (by pivot index) have been pushed.
    #[inline]
    pub(super) fn close_pivot(&mut self, row: usize, position: usize, pivot: f64) {
        let pivot_index = self.row_at.len() as u32;
        self.pivot_index_of_row[row] = pivot_index;
        self.pivot_index_of_position[position] = pivot_index;
        self.row_at.push(row as u32);
        self.position_at.push(position as u32);
        self.inverse_pivots.push(1.0 / pivot);
        self.lower_columns.end_line();
        self.upper_columns.end_line();
    }

    fn pivot_on_logicals(&mut self, columns: BasisColumns, scratch: &mut Scratch) {
        let column_count = columns.matrix.line_count() as u32;
        let mut count = 0;
        self.row_at.resize(self.size, 0);
        self.position_at.resize(self.size, 0);
        scratch.structural_positions.resize(self.size, 0);
        // Which positions hold logicals cannot be predicted, so each is written to both lists, and counted in one.
        for (position, &variable) in columns.basic.iter().enumerate() {
            (self.row_at[count], self.position_at[count]) = (variable.wrapping_sub(column_count), position as u32);
            scratch.structural_positions[position - count] = position as u32;
            count += usize::from(variable >= column_count);
        }
        self.row_at.truncate(count);
        self.position_at.truncate(count);
        scratch.structural_positions.truncate(self.size - count);
        for (pivot_index, (&row, &position)) in (0..).zip(self.row_at.iter().zip(&self.position_at)) {
            (
                self.pivot_index_of_row[row as usize],
                self.pivot_index_of_position[position as usize],
            ) = (pivot_index, pivot_index);
        }
        self.inverse_pivots.resize(count, 1.0);
        self.lower_columns.add_empty(count);
        self.upper_columns.add_empty(count);
    }

    fn count_entries(&mut self, columns: BasisColumns, scratch: &mut Scratch) {
        refill(&mut scratch.column_counts, self.size, 0);
        refill(&mut scratch.row_counts, self.size, 0);
        for &position in &scratch.structural_positions {
            let mut count = 0;
            for (row, _) in columns.structural(position as usize) {
                let open = u32::from(self.pivot_index_of_row[row] == NONE);
                scratch.row_counts[row] += open;
                count += open;
            }
            scratch.column_counts[position as usize] = count;
        }
        scratch.positions_in_row.lay_out(scratch.row_counts.iter().copied());
        for &position in &scratch.structural_positions {
            for (row, _) in columns
                .structural(position as usize)
                .filter(|entry| self.pivot_index_of_row[entry.0] == NONE)
            {
                scratch.positions_in_row.push(row, position);
            }
        }
    }

    fn pivot_on_column_singletons(&mut self, columns: BasisColumns, scratch: &mut Scratch) {
        let Scratch {
            column_counts,
            positions_in_row,
            structural_positions,
            queue,
            ..
        } = scratch;
        queue.clear();
        queue.extend(
            structural_positions
                .iter()
                .filter(|&&position| column_counts[position as usize] == 1),
        );
        let mut next = 0;
        while let Some(&position) = queue.get(next) {
            next += 1;
            let open = columns
                .structural(position as usize)
                .find(|entry| self.pivot_index_of_row[entry.0] == NONE);
            let Some((row, pivot)) = open.filter(|entry| entry.1.abs() >= tolerance::SINGULAR) else {
                continue;
            };
            self.pivot_on_singleton(columns, row, position as usize, pivot);
            for &other in positions_in_row.line(row) {
                column_counts[other as usize] -= 1;
                if column_counts[other as usize] == 1 {
                    queue.push(other);
                }
            }
        }
    }

    fn pivot_on_row_singletons(&mut self, columns: BasisColumns, scratch: &mut Scratch) {
        let Scratch {
            row_counts,
            positions_in_row,
            queue,
            ..
        } = scratch;
        queue.clear();
        queue.extend(
            (0..self.size)
                .filter(|&row| row_counts[row] == 1 && self.pivot_index_of_row[row] == NONE)
                .map(|row| row as u32),
        );
        let mut next = 0;
        while let Some(row) = queue.get(next).map(|&row| row as usize) {
            next += 1;
            let mut positions = positions_in_row.line(row).iter().map(|&position| position as usize);
            let Some(position) = positions.find(|&position| self.pivot_index_of_position[position] == NONE) else {
                continue;
            };
            let pivot = columns
                .structural(position)
                .find(|entry| entry.0 == row)
                .map_or(0.0, |entry| entry.1);
            if pivot.abs() < tolerance::SINGULAR {
                continue;
            }
            self.pivot_on_singleton(columns, row, position, pivot);
            for entry in self.lower_columns.line(self.row_at.len() - 1) {
                row_counts[entry.index as usize] -= 1;
                if row_counts[entry.index as usize] == 1 {
                    queue.push(entry.index);
                }
            }
        }
    }

    /// A singleton changes no other column, so its own splits into `L` and `U` as it stands.
    #[inline]
    fn pivot_on_singleton(&mut self, columns: BasisColumns, pivot_row: usize, position: usize, pivot: f64) {
        for (row, value) in columns.structural(position).filter(|entry| entry.0 != pivot_row) {
            match self.pivot_index_of_row[row] {
                NONE => self.lower_columns.entries.push(Entry::new(row, value / pivot)),
                pivot_index => self.upper_columns.entries.push(Entry {
                    index: pivot_index,
                    value,
                }),
            }
        }
        self.close_pivot(pivot_row, position, pivot);
    }

    fn repair(&mut self) -> Vec<(Position, RowIndex)> {
        if self.row_at.len() == self.size {
            return Vec::new();
        }
        let positions = (0..self.size).filter(|&position| self.pivot_index_of_position[position] == NONE);
        let rows = (0..self.size).filter(|&row| self.pivot_index_of_row[row] == NONE);
        let repairs: Vec<_> = positions.map(Position::new).zip(rows.map(RowIndex::new)).collect();
        for &(position, row) in &repairs {
            self.close_pivot(row.index(), position.index(), 1.0);
        }
        repairs
    }

    /// Moves `L` into pivot order, and makes the copies by row.
    fn finish(&mut self, counts: &mut Vec<u32>) {
        for entry in &mut self.lower_columns.entries {
            entry.index = self.pivot_index_of_row[entry.index as usize];
        }
        self.lower_rows.transpose_from(&self.lower_columns);
        refill(&mut self.has_lower_column, self.size.div_ceil(64), 0);
        const SPARE: u32 = 3;
        refill(counts, self.size, SPARE);
        for entry in &self.upper_columns.entries {
            counts[entry.index as usize] += 1;
        }
        self.upper_rows.lay_out(counts.iter().copied());
        for pivot_index in 0..self.size {
            let filled = !self.lower_columns.line(pivot_index).is_empty();
            self.has_lower_column[pivot_index / 64] |= u64::from(filled) << (pivot_index % 64);
            for entry in self.upper_columns.line(pivot_index) {
                self.upper_rows
                    .push(entry.index as usize, Entry::new(pivot_index, entry.value));
            }
        }
        self.plain_end = (0..self.size)
            .take_while(|&pivot_index| self.upper_columns.line(pivot_index).is_empty())
            .count();
        self.build_effort +=
            25 * self.size + 12 * (self.lower_columns.entries.len() + self.upper_columns.entries.len());
    }
}
