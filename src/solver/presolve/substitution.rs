//! Substitution of implied free columns (Andersen and Andersen, 1995).
//!
//! If the rows imply both bounds of `x_j`, an equation `a x_j + rest = s` gives `x_j = (s - rest) /
//! a`. That replaces it in the objective and in every other row, and the equation goes.

use super::postsolve::{Restored, SavedColumn, SavedRow, Step};
use super::reducer::{Reducer, is_integral, sum};
use crate::solver::decimal::DecimalSum;
use crate::solver::index::{ColumnIndex, RowIndex};
use crate::solver::sum::is_exact;
use crate::solver::tolerance::{CANCELLED, LAST_PLACE};
use crate::solver::vector::larger;

/// The most entries that a substitution may add to the matrix, net.
const FILL: usize = 4;
/// A pivot must be this share of the largest entry in its row or column, so that errors do not grow.
pub const STABLE_SHARE: f64 = 0.01;
/// In an integer program, an inexact entry must keep this share of what is added to it.
const MIN_KEPT: f64 = 0.125;
/// An entry that seems to be typed may be calculated after all, so it must keep this share, or cancel exactly.
const MIN_KEPT_IF_TYPED: f64 = 1e-3;
/// There, no cost takes in a term more than this many times the smallest cost, which would drown it.
const MAX_COST_SPREAD: f64 = 1e7;

#[derive(Clone, Debug)]
pub struct Undo {
    row: RowIndex,
    column: ColumnIndex,
    pivot: f64,
    side: f64,
    cost: f64,
    /// Both without the pivot.
    row_entries: SavedRow,
    column_entries: SavedColumn,
}

/// `old - value / pivot * entry` in decimals, and its error.
fn combined(old: f64, value: f64, entry: f64, pivot: f64) -> (f64, f64) {
    DecimalSum::default().plus(old, pivot).plus(-value, entry).over(pivot)
}

fn largest<I>(line: impl Iterator<Item = (I, f64)>) -> f64 {
    line.map(|(_, value)| value.abs()).fold(0.0, larger)
}

impl Reducer {
    pub(super) fn substitute_if_free(&mut self, column: ColumnIndex) {
        let len = self.matrix.columns.len(column);
        let equations = self
            .matrix
            .columns
            .line(column)
            .filter(|entry| self.is_equation(entry.0));
        let mut equations: Vec<_> = equations
            .filter(|entry| (len - 1) * (self.matrix.rows.len(entry.0) - 1) <= 400)
            .collect();
        if equations.is_empty() || !self.implied_sides(column).both() {
            return;
        }
        equations.sort_by_key(|entry| self.matrix.rows.len(entry.0));

        let in_column = largest(self.matrix.columns.line(column));
        let chosen = equations.into_iter().take(3).find(|&(row, pivot)| {
            let in_row = largest(self.matrix.rows.line(row));
            pivot.abs() >= STABLE_SHARE * in_column.min(in_row)
                && self.stays_integral(row, column, pivot)
                && self.fills_little(row, column)
                && self.keeps_its_digits(row, column, pivot)
        });
        if let Some((row, pivot)) = chosen {
            self.substitute(row, column, pivot);
        }
    }

    /// Whether a column that must be integral will be so if it is computed from this equation.
    pub(super) fn stays_integral(&self, row: RowIndex, column: ColumnIndex, pivot: f64) -> bool {
        !self.integer[column] || self.makes_integral(row, column, pivot)
    }

    /// Whether a substitution leaves each entry and cost about as exact as it was. Where rows nearly repeat each other,
    /// what is left of their difference is mostly error. A linear answer is checked on the original in any case.
    pub(super) fn keeps_its_digits(&self, row: RowIndex, column: ColumnIndex, pivot: f64) -> bool {
        let is_spoilt = |(other_row, value): (RowIndex, f64)| {
            let cancels = |(other, entry): (ColumnIndex, f64)| {
                let old = self.matrix.entry(other_row, other);
                if (old - value / pivot * entry).abs() >= MIN_KEPT * old.abs() {
                    return false;
                }
                let (new, error) = combined(old, value, entry, pivot);
                let is_copy = value.abs() == pivot.abs() && old.abs() == entry.abs();
                !is_copy
                    && (error > LAST_PLACE * new.abs() || (new != 0.0 && new.abs() < MIN_KEPT_IF_TYPED * old.abs()))
            };
            other_row != row
                && self
                    .matrix
                    .rows
                    .line(row)
                    .any(|entry| entry.0 != column && cancels(entry))
        };
        !self.is_discrete || (self.keeps_costs(row, column, pivot) && !self.matrix.columns.line(column).any(is_spoilt))
    }

    /// Whether a substitution leaves each cost about as exact as it was.
    pub(super) fn keeps_costs(&self, row: RowIndex, column: ColumnIndex, pivot: f64) -> bool {
        let dual = self.costs[column] / pivot;
        let is_kept = |(_, entry): (ColumnIndex, f64)| (dual * entry).abs() <= MAX_COST_SPREAD * self.smallest_cost;
        !self.is_discrete || dual == 0.0 || self.matrix.rows.line(row).all(is_kept)
    }

    fn fills_little(&self, row: RowIndex, column: ColumnIndex) -> bool {
        let allowed =
            self.matrix.rows.len(row) + self.matrix.columns.len(column) - 1 + if self.is_discrete { 0 } else { FILL };
        let pairs = self
            .matrix
            .columns
            .line(column)
            .flat_map(|(other_row, _)| self.matrix.rows.line(row).map(move |entry| (other_row, entry.0)));
        (self.matrix.rows.len(row) - 1) * (self.matrix.columns.len(column) - 1) <= allowed
            || pairs
                .filter(|&(row, column)| self.matrix.find(row, column).is_none())
                .nth(allowed)
                .is_none()
    }

    /// Whether the row's sides and other terms are integral multiples of the column's entry at every integer point.
    pub(super) fn makes_integral(&self, row: RowIndex, column: ColumnIndex, pivot: f64) -> bool {
        [self.row_lower[row], self.row_upper[row]]
            .iter()
            .all(|side| side.is_infinite() || is_integral(side / pivot))
            && self
                .matrix
                .rows
                .line(row)
                .all(|(other, value)| other == column || (self.integer[other] && is_integral(value / pivot)))
    }

    /// Removes an equation and one of its columns, whose bounds are dropped.
    pub(super) fn substitute(&mut self, row: RowIndex, column: ColumnIndex, pivot: f64) {
        let side = self.row_lower[row];
        let cost = self.costs[column];
        let in_row: Vec<_> = self.matrix.rows.line(row).filter(|entry| entry.0 != column).collect();
        let in_column: Vec<_> = self
            .matrix
            .columns
            .line(column)
            .filter(|entry| entry.0 != row)
            .collect();
        let row_entries = self.postsolve.save(in_row.iter().copied());
        let column_entries = self.postsolve.save(in_column.iter().copied());
        self.postsolve.steps.push(Step::Substitution(Undo {
            row,
            column,
            pivot,
            side,
            cost,
            row_entries,
            column_entries,
        }));
        self.remove_row(row);
        self.remove_column(column);
        for (other_row, value) in in_column {
            let multiple = -value / pivot;
            let is_rounded = pivot.abs() != 1.0 && !is_exact(multiple);
            let error = self.errors[row] + if is_rounded { LAST_PLACE * side.abs() } else { 0.0 };
            self.errors[other_row] += multiple.abs() * error;
            self.shift_sides(other_row, -multiple, side);
            for &(other, entry) in &in_row {
                let is_discrete = self.is_discrete;
                self.change_entry(other_row, other, |old| {
                    let new = if is_discrete {
                        combined(old, value, entry, pivot).0
                    } else {
                        old + multiple * entry
                    };
                    // What is left of a near cancellation is error, and a later rule could take it for a pivot.
                    if new.abs() > 10.0 * CANCELLED * old.abs() {
                        new
                    } else {
                        0.0
                    }
                });
            }
        }
        self.offset += cost / pivot * side;
        for &(other, entry) in in_row.iter() {
            self.costs[other] = sum(self.costs[other], -cost / pivot * entry);
        }
    }
}

impl Undo {
    pub fn undo(&self, restored: &mut Restored) {
        restored.values[self.column] = (self.side - restored.activity(&self.row_entries)) / self.pivot;
        restored.set_equation_dual(
            self.row,
            (self.cost - restored.dual_activity(&self.column_entries)) / self.pivot,
        );
        restored.make_basic(self.column);
    }
}

#[cfg(test)]
mod tests {
    use crate::solver::presolve::testing::*;

    #[test]
    fn a_total_is_replaced_by_its_parts_unless_its_bound_can_bind() {
        for (cap, columns_left) in [(INFINITY, 2), (3.0, 3)] {
            let rows: [(f64, &[f64], f64); 2] = [(0.0, &[1.0, 2.0, -1.0], 0.0), (4.0, &[1.0, 0.0, 1.0], INFINITY)];
            let program = Program::dense(&[3.0, 1.0, 1.0], &[POSITIVE, POSITIVE, (0.0, cap)], &rows);
            assert_eq!(
                round_trip(&program, |reducer| reducer.substitute_if_free(ColumnIndex::new(2))).column_count(),
                columns_left
            );
        }
    }
}
