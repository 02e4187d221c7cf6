//! The Forrest-Tomlin update, and taking it back.

use super::Factors;
use crate::solver::vector::Entry;

/// A state of the factors to return to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checkpoint {
    generation: u64,
    updates: usize,
    effort: usize,
}

impl Factors {
    /// Puts a new column in a slot. The last solves with `Keep::ForUpdate` must have been for that column and for the
    /// slot's unit vector, and `pivot` is the former's result in the slot.
    ///
    /// The row of `U⁻¹` at the slot's position, times the old pivot, is the combination of rows that clears that row
    /// of `U`. The cleared row and the new column go last, where the two meet in the old pivot times `pivot`.
    pub fn update(&mut self, slot: usize, pivot: f64) {
        let (old, new) = (self.position_of_slot[slot] as usize, self.slot_at.len());
        self.work.make_room(new + 1);
        let old_inverse = std::mem::take(&mut self.inverse_pivots[old]);
        self.retired.push((old as u32, old_inverse));
        self.inverse_pivots.push(old_inverse / pivot);
        self.slot_at.push(slot as u32);
        self.position_of_slot[slot] = new as u32;

        let scale = -1.0 / old_inverse;
        let others = self.inverse_row.iter().filter(|entry| entry.0 != old);
        self.row_etas.reserve(self.inverse_row.len());
        self.upper_columns.reserve(self.spike.len());
        self.row_etas.entries.extend(others.map(|(position, value)| Entry::new(position, scale * value)));
        self.row_etas.end_line();

        for (position, value) in self.spike.iter().filter(|entry| entry.0 != old) {
            self.upper_columns.entries.push(Entry::new(position, value));
            self.upper_rows.push(position, Entry::new(new, value));
        }
        self.upper_columns.end_line();
        self.upper_rows.add_line();
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { generation: self.generation, updates: self.update_count(), effort: self.update_effort }
    }

    /// Takes back the updates since a checkpoint. Fails, changing nothing, if there has been a factorization since.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) -> bool {
        if checkpoint.generation != self.generation || checkpoint.updates > self.update_count() {
            return false;
        }
        for (update, (old, old_inverse)) in self.retired.drain(checkpoint.updates..).enumerate().rev() {
            let position = self.size + checkpoint.updates + update;
            for entry in self.upper_columns.line(position) {
                self.upper_rows.pop(entry.index as usize);
            }
            self.upper_rows.remove_last_line();
            self.inverse_pivots[old as usize] = old_inverse;
            self.position_of_slot[self.slot_at[position] as usize] = old;
        }
        let end = self.size + checkpoint.updates;
        self.slot_at.truncate(end);
        self.inverse_pivots.truncate(end);
        self.upper_columns.truncate(end);
        self.row_etas.truncate(checkpoint.updates);
        self.upper_column_runs.truncate(end);
        self.row_eta_runs.truncate(checkpoint.updates);
        self.update_effort = checkpoint.effort;
        true
    }
}
