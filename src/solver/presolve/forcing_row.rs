//! Redundant and forcing rows (Brearley, Mitra and Williams, 1975).
//!
//! A side is redundant if `min activity >= lower`, or `max activity <= upper`. A row is forcing if
//! `min activity = upper`, or `max activity = lower`: each column is then fixed at the bound that
//! gives that activity.

use super::Infeasible;
use super::postsolve::{Restored, SavedRow, Step};
use super::reducer::Reducer;
use super::room::Room;
use super::sides::Sides;
use crate::solver::BasisStatus;
use crate::solver::index::{ColumnIndex, RowIndex};
use crate::solver::tolerance::{CANCELLED, PRESOLVE};

#[derive(Clone, Debug)]
pub struct Undo {
    row: RowIndex,
    entries: SavedRow,
    /// The side of the row that binds.
    side: BasisStatus,
}

impl Reducer {
    pub(super) fn compare_with_activity(&mut self, row: RowIndex) -> Result<(), Infeasible> {
        let (min_activity, max_activity) = self.activity(row).range();
        let (lower, upper) = self.sides(row);
        let forces_upper = min_activity >= upper - CANCELLED && self.is_forcing(row, 1.0, upper)?;
        let forces_lower = max_activity <= lower + CANCELLED && self.is_forcing(row, -1.0, lower)?;
        let redundant = Sides {
            lower: min_activity >= lower - PRESOLVE && self.is_redundant(row, 1.0, lower),
            upper: max_activity <= upper + PRESOLVE && self.is_redundant(row, -1.0, upper),
        };
        if redundant.both() || self.matrix.rows.len(row) == 0 {
            self.remove_row(row);
        } else if forces_upper {
            self.force(row, BasisStatus::AtUpper);
        } else if forces_lower {
            self.force(row, BasisStatus::AtLower);
        } else if redundant.lower && lower.is_finite() {
            self.set_sides(row, f64::NEG_INFINITY, upper);
        } else if redundant.upper && upper.is_finite() {
            self.set_sides(row, lower, f64::INFINITY);
        }
        Ok(())
    }

    /// Whether `sign * row >= sign * side` at every point. A linear answer is checked on the original in any case.
    fn is_redundant(&self, row: RowIndex, sign: f64, side: f64) -> bool {
        let is_none_left = |room: Room| room.total().is_some_and(|room| room.value() <= PRESOLVE);
        !self.is_discrete || self.room(row, sign, side, None).is_none_or(is_none_left)
    }

    /// Whether `sign * row <= sign * side` leaves no column any room. What little it may leave is charged to their rows.
    fn is_forcing(&mut self, row: RowIndex, sign: f64, side: f64) -> Result<bool, Infeasible> {
        let Some(room) = self.room(row, sign, side, None).and_then(|room| room.total()) else {
            return Ok(false);
        };
        let tolerated = room.value() + self.tolerance(row, &room);
        if tolerated < 0.0 {
            return Err(Infeasible);
        }
        let left = room.value() + room.error() + self.errors[row];
        let is_held = |(column, entry): (ColumnIndex, f64)| {
            if self.integer[column] {
                tolerated < entry.abs()
            } else {
                left <= PRESOLVE * entry.abs()
            }
        };
        if !self.matrix.rows.line(row).all(is_held) {
            return Ok(false);
        }
        for place in 0..self.matrix.rows.len(row) {
            let (column, entry) = self.matrix.rows.at(row, place);
            if !self.integer[column] {
                self.charge(column, left / entry.abs());
            }
        }
        Ok(true)
    }

    fn force(&mut self, row: RowIndex, side: BasisStatus) {
        let line: Vec<_> = self.matrix.rows.line(row).collect();
        let entries = self.postsolve.save(line.iter().copied());
        self.postsolve.steps.push(Step::ForcingRow(Undo { row, entries, side }));
        self.remove_row(row);
        for (column, value) in line {
            let is_at_lower = side.times(-value) == BasisStatus::AtLower;
            self.fix(
                column,
                if is_at_lower {
                    self.lower[column]
                } else {
                    self.upper[column]
                },
            );
        }
    }
}

impl Undo {
    /// Chooses the smallest row dual that gives each fixed column a reduced cost of the right sign.
    pub fn undo(&self, restored: &mut Restored) {
        let sign = if self.side == BasisStatus::AtLower { 1.0 } else { -1.0 };
        let needs = restored
            .line(&self.entries)
            .map(|(column, value)| (column, sign * restored.reduced_costs[column] / value));
        let Some((entering, need)) = needs.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, need)| need > 0.0) else {
            return;
        };
        for (column, value) in restored.line(&self.entries) {
            restored.reduced_costs[column] -= sign * need * value;
            restored.columns[column] = self.side.times(-value);
        }
        (restored.duals[self.row], restored.rows[self.row]) = (sign * need, self.side);
        restored.make_basic(entering);
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_row_at_its_min_activity_fixes_its_columns() {
        let rows: [(f64, &[f64], f64); 2] = [(-INFINITY, &[1.0, -2.0, 0.0], -8.0), (5.0, &[1.0, 1.0, 1.0], INFINITY)];
        let program = Program::dense(&[-1.0, 5.0, 1.0], &[POSITIVE, (0.0, 4.0), POSITIVE], &rows);
        assert_eq!(
            round_trip(&program, |reducer| reducer
                .compare_with_activity(RowIndex::new(0))
                .unwrap())
            .column_count(),
            1
        );
    }

    #[test]
    fn a_row_that_cannot_bind_goes() {
        let program = Program::dense(&[-1.0, -1.0], &[(0.0, 4.0); 2], &[(-1.0, &[1.0, 1.0], 8.0)]);
        assert_eq!(
            round_trip(&program, |reducer| reducer
                .compare_with_activity(RowIndex::new(0))
                .unwrap())
            .row_count(),
            0
        );
    }
}
