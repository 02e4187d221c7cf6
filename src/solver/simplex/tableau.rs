//! Rows and columns of the tableau, in the program's own units. Variable `n + i` is the activity of row `i`.

use super::{Simplex, column_of};
use crate::solver::index::IndexType;
use crate::solver::lu::Keep;
use crate::solver::tolerance::{DROP, PIVOT, UPDATED_PIVOT};

impl Simplex {
    /// Must come between a change of the basis from outside and a look at the tableau.
    pub fn prepare_tableau(&mut self) {
        if !self.is_current {
            self.refactor_and_recompute();
        }
        self.build_rows();
    }

    /// The change in a basic variable for one more unit of each variable that can move. Empty for a nonbasic one.
    pub fn tableau_row(&mut self, basic: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
        let unit = self.is_basic(basic).then(|| (self.iterate.position_of[basic], 1.0));
        self.factors
            .btran(unit.into_iter(), &mut self.inverse_row, Keep::Nothing);
        self.pivot_row
            .compute(&self.inverse_row, &self.rows, self.columns.line_count());
        let (moves, scales) = (&self.iterate.moves, &self.scales);
        let entries = self
            .pivot_row
            .entries()
            .filter(|&(variable, value)| value.abs() > PIVOT && moves[variable] != 0);
        entries.map(move |(variable, value)| (variable, -value * scales[basic] / scales[variable]))
    }

    /// Whether the last row, or the last column, had an entry too small to tell from zero, or the inverse of one.
    pub fn was_delicate(&self, is_row: bool) -> bool {
        let is_delicate =
            |value: f64| !(UPDATED_PIVOT..UPDATED_PIVOT.recip()).contains(&value.abs()) && value.abs() > DROP;
        if is_row {
            self.pivot_row
                .entries()
                .any(|(variable, value)| self.iterate.moves[variable] != 0 && is_delicate(value))
        } else {
            self.pivot_column.iter().any(|entry| is_delicate(entry.1))
        }
    }

    /// The multiples of the rows whose sum has an entry of one for this basic column, and none for another.
    pub fn tableau_multipliers(&mut self, basic: usize) -> Vec<(usize, f64)> {
        let unit = [(self.iterate.position_of[basic], self.scales[basic])];
        self.factors
            .btran(unit.into_iter(), &mut self.inverse_row, Keep::Nothing);
        self.inverse_row
            .iter()
            .map(|(row, multiplier)| {
                (
                    row.index(),
                    -multiplier / self.scales[self.column_count() + row.index()],
                )
            })
            .collect()
    }

    /// An estimate of the squared length of those multiples.
    pub fn row_weight(&self, basic: usize) -> f64 {
        self.iterate.positions[self.iterate.position_of[basic]].weight
    }

    /// The change in each basic variable for one more unit of a nonbasic one.
    pub fn tableau_column(&mut self, nonbasic: usize) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.factors.ftran(
            column_of(&self.columns, nonbasic),
            &mut self.pivot_column,
            Keep::Nothing,
        );
        let (basic, scales) = (&self.iterate.basic, &self.scales);
        self.pivot_column
            .iter()
            .filter(|entry| entry.1.abs() > PIVOT)
            .map(move |(position, value)| {
                let variable = basic[position] as usize;
                (variable, -value * scales[variable] / scales[nonbasic])
            })
    }
}
