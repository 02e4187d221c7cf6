//! Runs one rule: unless it is switched off, and with a check that it keeps a known optimum.

use std::convert::Infallible;

use super::reducer::Reducer;
use crate::solver::diagnostics::Rule;
use crate::solver::index::{ColumnIndex, IndexType, RowIndex};

impl Reducer {
    /// Runs a rule unless it is switched off, and holds what it leaves against the witness.
    #[inline]
    pub fn apply<E>(&mut self, rule: Rule, run: impl FnOnce(&mut Self) -> Result<(), E>) -> Result<(), E> {
        let outcome = if rule.is_on() { run(self) } else { Ok(()) };
        if self.witness.values.is_some() {
            if matches!(rule, Rule::DualFixing | Rule::DualBounds | Rule::ParallelColumns) && self.witness.is_loose {
                let is_met = |row: RowIndex| self.witness.meets(self.terms(row), self.sides(row));
                if !self.witness.is_within(&self.lower, &self.upper) || !self.rows.alive().into_iter().all(is_met) {
                    self.witness.values = None;
                }
            }
            assert!(outcome.is_ok(), "{rule:?} calls a feasible program infeasible");
            self.check_witness(rule);
        }
        outcome
    }

    /// [`Self::apply`] for a rule that cannot find the program infeasible.
    #[inline]
    pub fn try_rule(&mut self, rule: Rule, run: impl FnOnce(&mut Self)) {
        let Ok(()) = self.apply::<Infallible>(rule, |reducer| {
            run(reducer);
            Ok(())
        });
    }

    /// A row with plain indices, as the witness takes it.
    fn terms(&self, row: RowIndex) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.matrix
            .rows
            .line(row)
            .map(|(column, value)| (column.index(), value))
    }

    /// A column that was fixed keeps its value as its bounds.
    fn check_witness(&self, rule: Rule) {
        for column in 0..self.costs.len() {
            let step = format_args!("{rule:?}, in column {column},");
            self.witness
                .assert_within(column, self.bounds(ColumnIndex::new(column)), step);
        }
        for row in self.rows.alive() {
            let sides = (
                self.row_lower[row] - self.errors[row],
                self.row_upper[row] + self.errors[row],
            );
            self.witness.assert_meets(
                self.terms(row),
                sides,
                format_args!("{rule:?}, in row {},", row.index()),
            );
        }
    }
}
