//! Makes a program smaller before it is solved. Each rule is a file, with its undo and its test.

mod active_set;
mod apply;
mod bounds;
mod coefficients;
mod dominated;
mod doubleton;
mod fixed_column;
mod forcing_row;
mod integrality;
mod matrix;
mod parallel;
mod parallel_columns;
mod parallel_rows;
mod postsolve;
mod reducer;
mod room;
mod sides;
mod singleton_row;
mod slack;
mod substitution;
#[cfg(test)]
mod testing;
mod worthwhile;

use super::diagnostics::{Rule, log};
use super::index::{ColumnIndex, RowIndex};
use super::program::Program;
use super::watch::Watch;
use reducer::Reducer;

pub use postsolve::Postsolve;
pub use worthwhile::is_promising;

/// Rules that only tighten could feed each other for ever.
const MAX_ROUNDS: usize = 500;

/// The rules found that no point is feasible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Infeasible;

/// Reduces a program as a linear one, in ways that can be undone for duals and a basis too.
pub fn linear(program: &Program, watch: &Watch) -> Result<(Program, Postsolve), Infeasible> {
    let mut reducer = Reducer::new(program, false);
    reducer.reduce(watch)?;
    Ok(reducer.finish())
}

/// Reduces an integer program whose bounds are integral. Some optimum survives, and only values can be restored.
pub fn discrete(program: &Program, watch: &Watch) -> Result<(Program, Postsolve), Infeasible> {
    let mut reducer = Reducer::new(program, true);
    reducer.reduce(watch)?;
    for _ in 0..2 {
        for row in reducer.rows.alive() {
            reducer.apply(Rule::BoundTightening, |reducer| reducer.tighten_bounds(row, true))?;
        }
    }
    reducer.run_fast_rules(watch)?;
    log!(
        "presolve leaves {} rows and {} columns",
        reducer.rows.count,
        reducer.columns.count
    );
    Ok(reducer.finish())
}

/// No presolve: a copy, and an identity postsolve.
pub fn nothing(program: &Program) -> (Program, Postsolve) {
    Reducer::new(program, true).finish()
}

impl Reducer {
    fn reduce(&mut self, watch: &Watch) -> Result<(), Infeasible> {
        // These go first, since a row's rule could otherwise make one of them basic.
        for column in self.columns.alive() {
            if self.lower[column] == self.upper[column] {
                self.fix(column, self.lower[column]);
            }
        }
        self.run_fast_rules(watch)?;
        while !watch.must_stop() {
            let before = self.rows.count + self.columns.count;
            self.apply(Rule::ParallelRows, Self::merge_parallel_rows)?;
            self.try_rule(Rule::ParallelColumns, Self::merge_parallel_columns);
            self.try_rule(Rule::DualBounds, Self::use_dual_bounds);
            self.run_fast_rules(watch)?;
            let mut columns = self.columns.alive();
            columns.sort_by_key(|&column| self.matrix.columns.len(column));
            for column in columns {
                if self.is_discrete && !self.integer[column] {
                    self.apply(Rule::ImpliedInteger, |reducer| reducer.detect_implied_integer(column))?;
                }
                self.try_rule(Rule::Substitution, |reducer| reducer.substitute_if_free(column));
            }
            self.run_fast_rules(watch)?;
            if 20 * (self.rows.count + self.columns.count) >= 19 * before {
                break;
            }
        }
        for column in self.columns.alive() {
            if self.matrix.columns.len(column) == 1 && !self.is_discrete {
                self.try_rule(Rule::Slack, |reducer| reducer.absorb_slack(column));
            }
        }
        self.run_fast_rules(watch)
    }

    /// Applies the cheap rules to whatever has changed, until nothing has.
    fn run_fast_rules(&mut self, watch: &Watch) -> Result<(), Infeasible> {
        for _ in 0..MAX_ROUNDS {
            let rows = self.rows.take_touched();
            for &row in &rows {
                if self.rows.has(row) {
                    self.reduce_row(row)?;
                }
            }
            let columns = self.columns.take_touched();
            for &column in &columns {
                if self.columns.has(column) {
                    self.reduce_column(column);
                }
            }
            if (rows.is_empty() && columns.is_empty()) || watch.must_stop() {
                break;
            }
        }
        Ok(())
    }

    fn reduce_row(&mut self, row: RowIndex) -> Result<(), Infeasible> {
        if self.matrix.rows.len(row) == 1 {
            return self.apply(Rule::SingletonRow, |reducer| reducer.singleton_row(row));
        }
        self.apply(Rule::ForcingRow, |reducer| reducer.compare_with_activity(row))?;
        if self.is_discrete && self.rows.has(row) {
            self.apply(Rule::SideRounding, |reducer| reducer.round_sides(row))?;
            self.apply(Rule::BoundTightening, |reducer| reducer.tighten_bounds(row, false))?;
            self.try_rule(Rule::CoefficientTightening, |reducer| reducer.tighten_coefficients(row));
        }
        if self.matrix.rows.len(row) == 2 && self.is_equation(row) {
            self.apply(Rule::Doubleton, |reducer| reducer.doubleton_equation(row))?;
        }
        Ok(())
    }

    fn reduce_column(&mut self, column: ColumnIndex) {
        if self.lower[column] == self.upper[column] {
            self.fix(column, self.lower[column]);
            return;
        }
        self.try_rule(Rule::DualFixing, |reducer| reducer.dual_fixing(column));
        if self.matrix.columns.len(column) == 1 {
            self.try_rule(Rule::Substitution, |reducer| reducer.substitute_if_free(column));
        }
        if self.matrix.columns.len(column) == 1 && self.costs[column] == 0.0 {
            self.try_rule(Rule::Slack, |reducer| reducer.absorb_slack(column));
        }
    }
}
