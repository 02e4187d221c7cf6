//! The way back from a reduced program: values, prices and a basis.

use std::ops::Range;

use super::{
    doubleton, fixed_column, forcing_row, parallel_columns, parallel_rows, singleton_row, slack, substitution,
};
use crate::solver::program::{Program, Vertex};
use crate::solver::vector::Entry;
use crate::solver::{Basis, BasisStatus};

/// What one reduction needs to be undone.
#[derive(Clone, Debug)]
pub enum Step {
    FixedColumn(fixed_column::Undo),
    SingletonRow(singleton_row::Undo),
    ForcingRow(forcing_row::Undo),
    Doubleton(doubleton::Undo),
    Substitution(substitution::Undo),
    Slack(slack::Undo),
    ParallelRows(parallel_rows::Undo),
    ParallelColumns(parallel_columns::Undo),
}

/// A row or a column as it was, among the entries that a [`Postsolve`] keeps.
pub type Saved = Range<usize>;

#[derive(Clone, Debug, Default)]
pub struct Postsolve {
    column_count: usize,
    row_count: usize,
    /// The original index of each column, and each row, of the reduced program.
    pub kept_columns: Vec<usize>,
    pub kept_rows: Vec<usize>,
    pub(super) steps: Vec<Step>,
    entries: Vec<Entry>,
}

/// A solution on its way back. A nonbasic member's status always agrees with the sign of its price.
pub struct Restored<'a> {
    pub values: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub duals: Vec<f64>,
    pub columns: Vec<BasisStatus>,
    pub rows: Vec<BasisStatus>,
    entries: &'a [Entry],
}

impl<'a> Restored<'a> {
    pub fn line(&self, saved: &Saved) -> impl Iterator<Item = (usize, f64)> + use<'a> {
        self.entries[saved.clone()].iter().map(|entry| entry.get())
    }

    pub fn activity(&self, row: &Saved) -> f64 {
        self.line(row).map(|(column, value)| value * self.values[column]).sum()
    }

    pub fn worth(&self, column: &Saved) -> f64 {
        self.line(column).map(|(row, value)| value * self.duals[row]).sum()
    }

    pub fn make_basic(&mut self, column: usize) {
        (self.columns[column], self.reduced_costs[column]) = (BasisStatus::Basic, 0.0);
    }

    /// Makes an equation nonbasic at this price.
    pub fn set_equation_dual(&mut self, row: usize, dual: f64) {
        (self.duals[row], self.rows[row]) = (dual, BasisStatus::for_reduced_cost(dual));
    }
}

impl Postsolve {
    pub(super) fn new(column_count: usize, row_count: usize) -> Self {
        Self {
            column_count,
            row_count,
            ..Self::default()
        }
    }

    pub(super) fn save(&mut self, line: impl Iterator<Item = (usize, f64)>) -> Saved {
        let start = self.entries.len();
        self.entries.extend(line.map(|(index, value)| Entry::new(index, value)));
        start..self.entries.len()
    }

    fn expand(&self, values: &[f64]) -> Restored<'_> {
        let mut restored = Restored {
            values: vec![0.0; self.column_count],
            reduced_costs: vec![0.0; self.column_count],
            duals: vec![0.0; self.row_count],
            columns: vec![BasisStatus::Basic; self.column_count],
            rows: vec![BasisStatus::Basic; self.row_count],
            entries: &self.entries,
        };
        for (&column, &value) in self.kept_columns.iter().zip(values) {
            restored.values[column] = value;
        }
        restored
    }

    fn undo(&self, restored: &mut Restored) {
        for step in self.steps.iter().rev() {
            match step {
                Step::FixedColumn(step) => step.undo(restored),
                Step::SingletonRow(step) => step.undo(restored),
                Step::ForcingRow(step) => step.undo(restored),
                Step::Doubleton(step) => step.undo(restored),
                Step::Substitution(step) => step.undo(restored),
                Step::Slack(step) => step.undo(restored),
                Step::ParallelRows(step) => step.undo(restored),
                Step::ParallelColumns(step) => step.undo(restored),
            }
        }
    }

    /// The original point for any feasible point of the reduced program.
    pub fn values(&self, values: &[f64]) -> Vec<f64> {
        let mut restored = self.expand(values);
        self.undo(&mut restored);
        restored.values
    }

    /// The original vertex for one of the reduced program, which is optimal if that one is.
    pub fn vertex(&self, reduced: &Program, vertex: &Vertex) -> Vertex {
        let mut restored = self.expand(&vertex.values);
        let agreeing = |status, is_fixed: bool, price| {
            if is_fixed && status != BasisStatus::Basic {
                BasisStatus::for_reduced_cost(price)
            } else {
                status
            }
        };
        for (new, &row) in self.kept_rows.iter().enumerate() {
            let is_fixed = reduced.row_lower[new] == reduced.row_upper[new];
            restored.duals[row] = vertex.duals[new];
            restored.rows[row] = agreeing(vertex.basis.constraints[new], is_fixed, vertex.duals[new]);
        }
        for (new, &column) in self.kept_columns.iter().enumerate() {
            let price = reduced.costs[new] - reduced.columns.dot(new, &vertex.duals);
            restored.reduced_costs[column] = price;
            restored.columns[column] = agreeing(
                vertex.basis.variables[new],
                reduced.lower[new] == reduced.upper[new],
                price,
            );
        }
        self.undo(&mut restored);
        let basis = Basis {
            variables: restored.columns,
            constraints: restored.rows,
        };
        Vertex {
            values: restored.values,
            duals: restored.duals,
            basis,
        }
    }
}
