//! The Forrest-Tomlin update, and taking it back.

use super::Factors;
use crate::solver::index::{IndexType, Position};
use crate::solver::vector::Entry;

/// A state of the factors to return to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checkpoint {
    generation: u64,
    updates: usize,
    effort: usize,
}

impl Factors {
    /// Puts a new column in a position. The last solves with `Keep::ForUpdate` must have been for that column and for the
    /// position's unit vector, and `pivot` is the former's result in the position.
    ///
    /// The row of `U⁻¹` at the position's pivot index, times the old pivot, is the combination of rows that clears that row
    /// of `U`. The cleared row and the new column go last, where the two meet in the old pivot times `pivot`.
    pub fn update(&mut self, position: Position, pivot: f64) {
        let position = position.index();
        let (old, new) = (self.pivot_index_of_position[position] as usize, self.position_at.len());
        self.work.make_room(new + 1);
        let old_inverse = std::mem::take(&mut self.inverse_pivots[old]);
        self.retired.push((old as u32, old_inverse));
        self.inverse_pivots.push(old_inverse / pivot);
        self.position_at.push(position as u32);
        self.pivot_index_of_position[position] = new as u32;

        let scale = -1.0 / old_inverse;
        let others = self.inverse_row.iter().filter(|entry| entry.0 != old);
        self.row_etas.reserve(self.inverse_row.len());
        self.upper_columns.reserve(self.spike.len());
        self.row_etas
            .entries
            .extend(others.map(|(pivot_index, value)| Entry::new(pivot_index, scale * value)));
        self.row_etas.end_line();

        for (pivot_index, value) in self.spike.iter().filter(|entry| entry.0 != old) {
            self.upper_columns.entries.push(Entry::new(pivot_index, value));
            self.upper_rows.push(pivot_index, Entry::new(new, value));
        }
        self.upper_columns.end_line();
        self.upper_rows.add_line();
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            generation: self.generation,
            updates: self.update_count(),
            effort: self.update_effort,
        }
    }

    /// Takes back the updates since a checkpoint. Fails, changing nothing, if there has been a factorization since.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) -> bool {
        if checkpoint.generation != self.generation || checkpoint.updates > self.update_count() {
            return false;
        }
        for (update, (old, old_inverse)) in self.retired.drain(checkpoint.updates..).enumerate().rev() {
            let pivot_index = self.size + checkpoint.updates + update;
            for entry in self.upper_columns.line(pivot_index) {
                self.upper_rows.pop(entry.index as usize);
            }
            self.upper_rows.remove_last_line();
            self.inverse_pivots[old as usize] = old_inverse;
            self.pivot_index_of_position[self.position_at[pivot_index] as usize] = old;
        }
        let end = self.size + checkpoint.updates;
        self.position_at.truncate(end);
        self.inverse_pivots.truncate(end);
        self.upper_columns.truncate(end);
        self.row_etas.truncate(checkpoint.updates);
        self.upper_column_segments.truncate(end);
        self.row_eta_segments.truncate(checkpoint.updates);
        self.update_effort = checkpoint.effort;
        true
    }
}
