//! The way back from a reduced program: values, duals and a basis.

use std::marker::PhantomData;
use std::ops::Range;

use super::{
    doubleton, fixed_column, forcing_row, parallel_columns, parallel_rows, singleton_row, slack, substitution,
};
use crate::solver::index::{ColumnIndex, IndexType, IndexVec, RowIndex};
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

/// A row or a column as it was, among the entries that a [`Postsolve`] keeps. `I` is the index of its entries.
#[derive(Clone, Debug, Default)]
pub struct Saved<I> {
    span: Range<usize>,
    index_type: PhantomData<I>,
}

pub type SavedRow = Saved<ColumnIndex>;
pub type SavedColumn = Saved<RowIndex>;

#[derive(Clone, Debug, Default)]
pub struct Postsolve {
    column_count: usize,
    row_count: usize,
    /// The original index of each column, and each row, of the reduced program.
    pub(super) kept_columns: Vec<ColumnIndex>,
    pub(super) kept_rows: Vec<RowIndex>,
    pub(super) steps: Vec<Step>,
    entries: Vec<Entry>,
}

/// A solution on its way back. A nonbasic member's status always agrees with the sign of its reduced cost or dual.
pub struct Restored<'a> {
    pub values: IndexVec<ColumnIndex, f64>,
    pub reduced_costs: IndexVec<ColumnIndex, f64>,
    pub duals: IndexVec<RowIndex, f64>,
    pub columns: IndexVec<ColumnIndex, BasisStatus>,
    pub rows: IndexVec<RowIndex, BasisStatus>,
    entries: &'a [Entry],
}

impl<'a> Restored<'a> {
    pub fn line<I: IndexType>(&self, saved: &Saved<I>) -> impl Iterator<Item = (I, f64)> + use<'a, I> {
        self.entries[saved.span.clone()]
            .iter()
            .map(|entry| (I::new(entry.index as usize), entry.value))
    }

    pub fn activity(&self, row: &SavedRow) -> f64 {
        self.line(row).map(|(column, value)| value * self.values[column]).sum()
    }

    /// `a_jᵀ y` for a column `a_j` and the duals `y`.
    pub fn dual_activity(&self, column: &SavedColumn) -> f64 {
        self.line(column).map(|(row, value)| value * self.duals[row]).sum()
    }

    pub fn make_basic(&mut self, column: ColumnIndex) {
        (self.columns[column], self.reduced_costs[column]) = (BasisStatus::Basic, 0.0);
    }

    /// Makes an equation nonbasic with this dual.
    pub fn set_equation_dual(&mut self, row: RowIndex, dual: f64) {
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

    pub(super) fn save<I: IndexType>(&mut self, line: impl Iterator<Item = (I, f64)>) -> Saved<I> {
        let start = self.entries.len();
        self.entries
            .extend(line.map(|(index, value)| Entry::new(index.index(), value)));
        Saved {
            span: start..self.entries.len(),
            index_type: PhantomData,
        }
    }

    fn expand(&self, values: &[f64]) -> Restored<'_> {
        let mut restored = Restored {
            values: vec![0.0; self.column_count].into(),
            reduced_costs: vec![0.0; self.column_count].into(),
            duals: vec![0.0; self.row_count].into(),
            columns: vec![BasisStatus::Basic; self.column_count].into(),
            rows: vec![BasisStatus::Basic; self.row_count].into(),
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

    /// The values that an original point has in the columns of the reduced program.
    pub fn reduced_values(&self, values: &[f64]) -> Vec<f64> {
        self.kept_columns.iter().map(|column| values[column.index()]).collect()
    }

    /// The original point for any feasible point of the reduced program.
    pub fn values(&self, values: &[f64]) -> Vec<f64> {
        let mut restored = self.expand(values);
        self.undo(&mut restored);
        restored.values.into_vec()
    }

    /// The original vertex for one of the reduced program, which is optimal if that one is.
    pub fn vertex(&self, reduced: &Program, vertex: &Vertex) -> Vertex {
        let mut restored = self.expand(&vertex.values);
        let agreeing = |status, is_fixed: bool, reduced_cost| {
            if is_fixed && status != BasisStatus::Basic {
                BasisStatus::for_reduced_cost(reduced_cost)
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
            let reduced_cost = reduced.costs[new] - reduced.columns.dot(new, &vertex.duals);
            restored.reduced_costs[column] = reduced_cost;
            restored.columns[column] = agreeing(
                vertex.basis.variables[new],
                reduced.lower[new] == reduced.upper[new],
                reduced_cost,
            );
        }
        self.undo(&mut restored);
        let basis = Basis {
            variables: restored.columns.into_vec(),
            constraints: restored.rows.into_vec(),
        };
        Vertex {
            values: restored.values.into_vec(),
            duals: restored.duals.into_vec(),
            basis,
        }
    }
}
