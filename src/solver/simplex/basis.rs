//! The basis: which variables are basic, and the basis status of the others.

use super::{BasicVariable, FALL, RISE, Simplex};
use crate::solver::index::{IndexType, Position};
use crate::solver::{Basis, BasisStatus};

impl Simplex {
    /// Puts a nonbasic variable on the bound nearest to a value, or at zero if it has none.
    #[inline]
    pub(super) fn place_near(&mut self, variable: usize, value: f64) {
        let (lower, upper) = (self.lower[variable], self.upper[variable]);
        (self.iterate.values[variable], self.iterate.moves[variable]) = match (lower.is_finite(), upper.is_finite()) {
            _ if lower == upper => (lower, 0),
            (false, false) => (0.0, RISE | FALL),
            (true, true) if value - lower <= upper - value => (lower, RISE),
            (true, false) => (lower, RISE),
            (_, true) => (upper, FALL),
        };
    }

    /// Swaps the variable in a position for another that has moved by `step`. The former is left at `target`.
    /// Updates the reduced costs, `d_N -= dual_step * α` and `d_leaving = -dual_step`, and the factors.
    /// `pivot_row` and the factors' kept solves must be those of this pivot.
    pub(super) fn exchange(
        &mut self,
        position: Position,
        entering: usize,
        pivot: f64,
        step: f64,
        dual_step: f64,
        target: f64,
    ) {
        let leaving = self.iterate.basic[position] as usize;
        if dual_step != 0.0 {
            self.pivot_row.subtract_from(&mut self.iterate.reduced_costs, dual_step);
        }
        self.iterate.reduced_costs[entering] = 0.0;
        self.iterate.reduced_costs[leaving] = -dual_step;

        let value = self.iterate.values[entering] + step;
        self.iterate.positions[position] = BasicVariable {
            value,
            lower: self.lower[entering],
            upper: self.upper[entering],
            ..BasicVariable::UNSET
        };
        self.make_basic(position, entering);
        self.place_near(leaving, target);
        self.rows.set_active(&self.columns, entering, false);
        self.rows
            .set_active(&self.columns, leaving, self.iterate.moves[leaving] != 0);
        self.factors.update(position, pivot);
    }

    /// Gives a position to a variable. The one that had it must then be placed.
    pub(super) fn make_basic(&mut self, position: Position, variable: usize) {
        let former = std::mem::replace(&mut self.iterate.basic[position], variable as u32);
        self.iterate.position_of[former as usize] = Position::NONBASIC;
        self.iterate.position_of[variable] = position;
        (self.iterate.values[variable], self.iterate.moves[variable]) = (0.0, 0);
    }

    /// Makes pricing see exactly the columns that can move.
    pub(super) fn sync_active_rows(&mut self) {
        if self.rows.is_built() {
            for column in 0..self.column_count() {
                self.rows
                    .set_active(&self.columns, column, self.iterate.moves[column] != 0);
            }
        }
    }

    /// The rows are built when first needed, since a basis that is optimal from the start never needs them.
    pub(super) fn build_rows(&mut self) {
        if !self.rows.is_built() {
            self.rows.build(&self.columns, self.iterate.basic.len(), |column| {
                self.iterate.moves[column] != 0
            });
        }
    }

    /// Takes any basis, also one of a smaller program or with the wrong number of basic variables.
    pub fn set_basis(&mut self, basis: &Basis) {
        let (n, m) = (self.column_count(), self.row_count());
        let weights: Vec<f64> = (self.iterate.position_of.iter())
            .map(|&position| self.iterate.positions.get(position).map_or(1.0, |basic| basic.weight))
            .collect();
        self.iterate.basic.clear();
        self.iterate.position_of.fill(Position::NONBASIC);
        for variable in 0..n + m {
            let status = match variable.checked_sub(n) {
                None => basis.variables.get(variable).copied().unwrap_or(BasisStatus::Free),
                Some(row) => basis
                    .constraints
                    .get(row)
                    .map_or(BasisStatus::Basic, |status| status.mirrored()),
            };
            match status {
                BasisStatus::Basic if self.iterate.basic.len() < m => self.append_basic(variable),
                BasisStatus::AtLower => self.place_near(variable, self.lower[variable]),
                BasisStatus::AtUpper => self.place_near(variable, self.upper[variable]),
                BasisStatus::Basic | BasisStatus::Free => self.place_near(variable, 0.0),
            }
        }
        for logical in n..n + m {
            if self.iterate.basic.len() < m && !self.is_basic(logical) {
                self.append_basic(logical);
            }
        }
        for (basic, &variable) in self.iterate.positions.iter_mut().zip(self.iterate.basic.iter()) {
            basic.weight = weights[variable as usize];
        }
        self.sync_active_rows();
        self.is_current = false;
    }

    fn append_basic(&mut self, variable: usize) {
        self.iterate.basic.push(variable as u32);
        self.make_basic(Position::new(self.iterate.basic.len() - 1), variable);
    }

    pub fn basis(&self) -> Basis {
        let status = |variable: usize| match self.iterate.moves[variable] {
            _ if self.is_basic(variable) => BasisStatus::Basic,
            FALL => BasisStatus::AtUpper,
            0 | RISE => BasisStatus::AtLower,
            _ => BasisStatus::Free,
        };
        Basis {
            variables: (0..self.column_count()).map(status).collect(),
            constraints: (self.column_count()..self.variable_count())
                .map(|logical| status(logical).mirrored())
                .collect(),
        }
    }
}
