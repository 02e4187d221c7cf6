//! FTRAN and BTRAN: solving with the basis and with its transpose.

use super::Factors;
use crate::solver::index::{IndexType, Position, RowIndex};
use crate::solver::tolerance::DROP;
use crate::solver::vector::{EntryList, SparseVector};

/// Below this expected share of non-zeros, marking pivot indices costs less than visiting them all.
const SPARSE_SHARE: f64 = 0.25;

/// Whether a solve is one of the two whose intermediate result the next update needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    Nothing,
    ForUpdate,
}

impl Factors {
    /// Solves `B x = b`, from entries by row (repeats add up) to entries by position.
    #[inline]
    pub fn ftran(&mut self, b: impl Iterator<Item = (RowIndex, f64)>, x: &mut SparseVector<Position>, keep: Keep) {
        let x = &mut x.list;
        let mut work = self.work.view::<true>();
        if x.density < SPARSE_SHARE {
            b.for_each(|(row, value)| work.add(self.pivot_index_of_row[row.index()] as usize, value));
            self.forward::<true>(x, keep);
        } else {
            b.for_each(|(row, value)| work.values[self.pivot_index_of_row[row.index()] as usize] += value);
            self.forward::<false>(x, keep);
        }
        x.record_density(self.size);
    }

    /// Solves `Bᵀ y = c`, from entries by position to entries by row.
    #[inline]
    pub fn btran(&mut self, c: impl Iterator<Item = (Position, f64)>, y: &mut SparseVector<RowIndex>, keep: Keep) {
        let y = &mut y.list;
        let mut work = self.work.view::<true>();
        if y.density < SPARSE_SHARE {
            c.for_each(|(position, value)| work.add(self.pivot_index_of_position[position.index()] as usize, value));
            self.backward::<true>(y, keep);
        } else {
            c.for_each(|(position, value)| {
                work.values[self.pivot_index_of_position[position.index()] as usize] += value
            });
            self.backward::<false>(y, keep);
        }
        y.record_density(self.size);
    }

    fn forward<const SPARSE: bool>(&mut self, x: &mut EntryList, keep: Keep) {
        let (size, end) = (self.size, self.position_at.len());
        let mut work = self.work.view::<SPARSE>();
        work.ascend(
            size,
            |word| self.has_lower_column[word],
            |work, pivot_index| {
                let value = work.values[pivot_index];
                if value.abs() > DROP {
                    work.subtract(
                        self.lower_columns.line(pivot_index),
                        value,
                        (&mut self.lower_column_segments, pivot_index, end),
                    );
                }
            },
        );
        for (update, &(retired, _)) in self.retired.iter().enumerate() {
            let value = work.take(retired as usize)
                - work.dot(self.row_etas.line(update), (&mut self.row_eta_segments, update, end));
            if value.abs() > DROP {
                work.add(size + update, value);
            }
        }
        if keep == Keep::ForUpdate {
            self.spike.fill(end, |spike| {
                work.read(end, |pivot_index, value| {
                    spike.push_if(value.abs() > DROP, pivot_index, value)
                });
            });
        }
        let mut spike_entries = 0;
        x.fill(size, |x| {
            work.descend(self.plain_end..end, |work, pivot_index| {
                let value = work.take(pivot_index) * self.inverse_pivots[pivot_index];
                if value.abs() > DROP {
                    let column = self.upper_columns.line(pivot_index);
                    spike_entries += if pivot_index >= size { column.len() } else { 0 };
                    x.push_if(true, self.position_at[pivot_index] as usize, value);
                    work.subtract(column, value, (&mut self.upper_column_segments, pivot_index, end));
                }
            });
            let (inverse_pivots, position_at) = (
                &self.inverse_pivots[..self.plain_end],
                &self.position_at[..self.plain_end],
            );
            work.drain(self.plain_end, |pivot_index, value| {
                let value = value * inverse_pivots[pivot_index];
                x.push_if(value.abs() > DROP, position_at[pivot_index] as usize, value);
            });
        });
        self.update_effort += 4 * self.retired.len() + self.row_etas.entries.len() + spike_entries * 3 / 2;
    }

    fn backward<const SPARSE: bool>(&mut self, y: &mut EntryList, keep: Keep) {
        let (size, end) = (self.size, self.position_at.len());
        let mut work = self.work.view::<SPARSE>();
        // `y` is free until the last stage, so it takes the intermediate result when nobody wants that.
        let partial = if keep == Keep::ForUpdate {
            &mut self.inverse_row
        } else {
            &mut *y
        };
        partial.fill(size, |partial| {
            work.ascend(
                end,
                |_| u64::MAX,
                |work, pivot_index| {
                    let value = work.take(pivot_index) * self.inverse_pivots[pivot_index];
                    if value.abs() > DROP {
                        work.values[pivot_index] = value;
                        partial.push_if(true, pivot_index, value);
                        work.subtract(
                            self.upper_rows.line(pivot_index),
                            value,
                            (&mut self.upper_row_segments, pivot_index, size),
                        );
                    }
                },
            );
        });
        work.descend(size..end, |work, pivot_index| {
            let value = work.take(pivot_index);
            if value.abs() > DROP {
                work.add(self.retired[pivot_index - size].0 as usize, value);
                work.subtract(
                    self.row_etas.line(pivot_index - size),
                    value,
                    (&mut self.row_eta_segments, pivot_index - size, end),
                );
            }
        });
        y.fill(size, |y| {
            work.descend(0..size, |work, pivot_index| {
                let value = work.take(pivot_index);
                if value.abs() > DROP {
                    y.push_if(true, self.row_at[pivot_index] as usize, value);
                    work.subtract(
                        self.lower_rows.line(pivot_index),
                        value,
                        (&mut self.lower_row_segments, pivot_index, end),
                    );
                }
            });
        });
    }
}
