//! What a row leaves for a column, summed afresh in decimals.
//!
//! The running activities only nominate a rule. Whatever narrows the program is decided from here, and widened by the
//! row's tolerance or charged with its error, so that the reduced program is never tighter than the typed one.

use super::Infeasible;
use super::reducer::Reducer;
use super::sides::Sides;
use crate::solver::decimal::DecimalSum;
use crate::solver::index::{ColumnIndex, RowIndex};
use crate::solver::tolerance::{LAST_PLACE, PRESOLVE, row_tolerance};

/// A bound this large counts as none, since its term would drown the others.
const FAR: f64 = 1e15;

/// `sign * side - min(sign * row)`, for a finite side.
#[derive(Clone, Copy)]
pub struct Room {
    sum: DecimalSum,
    /// The terms that have no bound, and are left out of the sum.
    unbounded: usize,
}

/// A bound on a column that follows from a row, in the column's units.
#[derive(Clone, Copy)]
pub struct Limit {
    pub value: f64,
    /// By how much the true bound may be looser.
    pub error: f64,
    /// By how much the column may pass it while the row counts as met.
    tolerance: f64,
}

impl Room {
    pub fn total(&self) -> Option<DecimalSum> {
        (self.unbounded == 0).then_some(self.sum)
    }
}

impl Reducer {
    /// The bound at which `entry * column` is least.
    fn minimizing_bound(&self, column: ColumnIndex, entry: f64) -> Option<f64> {
        let bound = if entry > 0.0 {
            self.lower[column]
        } else {
            self.upper[column]
        };
        (bound.abs() < FAR).then_some(bound)
    }

    /// None for an infinite side. One column may be left out.
    pub(super) fn room(&self, row: RowIndex, sign: f64, side: f64, without: Option<ColumnIndex>) -> Option<Room> {
        if !side.is_finite() {
            return None;
        }
        let mut room = Room {
            sum: DecimalSum::of(sign * side),
            unbounded: 0,
        };
        for (column, entry) in self.matrix.rows.line(row).filter(|entry| Some(entry.0) != without) {
            match self.minimizing_bound(column, sign * entry) {
                Some(bound) => room.sum = room.sum.plus(-sign * entry, bound),
                None => room.unbounded += 1,
            }
        }
        Some(room)
    }

    /// The room under the upper side, and that over the lower one.
    pub(super) fn rooms(&self, row: RowIndex, without: Option<ColumnIndex>) -> [Option<Room>; 2] {
        [
            self.room(row, 1.0, self.row_upper[row], without),
            self.room(row, -1.0, self.row_lower[row], without),
        ]
    }

    /// Takes a column's term out of both rooms of its row.
    pub(super) fn rooms_without(
        &self,
        [upper, lower]: [Option<Room>; 2],
        column: ColumnIndex,
        entry: f64,
    ) -> [Option<Room>; 2] {
        [(upper, entry), (lower, -entry)].map(|(room, entry)| {
            room.map(|room| match self.minimizing_bound(column, entry) {
                Some(bound) => Room {
                    sum: room.sum.plus(entry, bound),
                    ..room
                },
                None => Room {
                    unbounded: room.unbounded - 1,
                    ..room
                },
            })
        })
    }

    /// By how much a sum of the row's terms and side may be off, and the row still be met. It counts the terms that have
    /// been moved into the sides, however little they left there.
    pub(super) fn tolerance(&self, row: RowIndex, sum: &DecimalSum) -> f64 {
        row_tolerance(self.moved_sizes[row] + sum.size()) + self.errors[row]
    }

    /// The lower and the upper bound that a row's rooms, without a column, leave for that column.
    pub(super) fn limits(
        &self,
        row: RowIndex,
        column: ColumnIndex,
        entry: f64,
        rooms: [Option<Room>; 2],
    ) -> [Limit; 2] {
        let [below, above] = if entry > 0.0 { [rooms[1], rooms[0]] } else { rooms };
        [(below, -1.0), (above, 1.0)].map(|(room, sign)| {
            let Some(sum) = room.and_then(|room| room.total()) else {
                return Limit {
                    value: sign * f64::INFINITY,
                    error: 0.0,
                    tolerance: 0.0,
                };
            };
            let (steps, error) = sum.over(entry.abs());
            let tolerance = self.tolerance(row, &sum) / entry.abs();
            if self.integer[column] {
                return Limit {
                    value: sign * (steps + tolerance).floor() + 0.0,
                    error: 0.0,
                    tolerance: 0.0,
                };
            }
            Limit {
                value: sign * steps + 0.0,
                error: error + self.errors[row] / entry.abs(),
                tolerance,
            }
        })
    }

    /// Takes whichever of two limits is tighter than the column's bound, and tells which were. A small error is charged
    /// to the column's rows, and a large one moves the limit outwards.
    pub(super) fn tighten(&mut self, column: ColumnIndex, limits: [Limit; 2]) -> Result<Sides, Infeasible> {
        let [low, high] = [(limits[0], -1.0), (limits[1], 1.0)].map(|(limit, sign)| {
            if limit.error > PRESOLVE && self.is_discrete {
                limit.moved_out(sign)
            } else {
                limit
            }
        });
        let (old_lower, old_upper) = self.bounds(column);
        let tightened = Sides {
            lower: low.value > old_lower,
            upper: high.value < old_upper,
        };
        let (mut lower, mut upper) = (low.value.max(old_lower), high.value.min(old_upper));
        if lower > upper {
            if lower - upper > low.tolerance.max(high.tolerance) {
                return Err(Infeasible);
            }
            lower = upper.max(old_lower);
            upper = lower;
        }
        if tightened.any() {
            self.set_bounds(column, lower, upper);
            self.witness.is_loose |= limits.iter().any(|limit| limit.error > 0.0);
            self.charge(column, f64::max(low.excess_error(), high.excess_error()));
        }
        Ok(tightened)
    }

    /// Allows for a column having to move by this much to get from a true point into the reduced program.
    pub(super) fn charge(&mut self, column: ColumnIndex, distance: f64) {
        if distance > 0.0 {
            for (row, entry) in self.matrix.columns.line(column) {
                self.errors[row] += entry.abs() * distance;
            }
        }
    }
}

impl Limit {
    /// The error, unless it is no more than any number of a model has.
    fn excess_error(&self) -> f64 {
        if self.error > LAST_PLACE * self.value.abs() {
            self.error
        } else {
            0.0
        }
    }

    /// The limit with its error added, downwards or upwards by the sign.
    pub fn moved_out(self, sign: f64) -> Self {
        Self {
            value: self.value + sign * self.excess_error(),
            error: 0.0,
            ..self
        }
    }
}
