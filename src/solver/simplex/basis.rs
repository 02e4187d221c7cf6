//! The basis: which variables are basic, and the basis status of the others.

use super::{FALL, NONBASIC, RISE, Simplex, Slot};
use crate::solver::{Basis, Standing};

impl Simplex {
    /// Puts a nonbasic variable on the bound nearest to a value, or at zero if it has none.
    #[inline]
    pub(super) fn place_near(&mut self, variable: usize, value: f64) {
        let (lower, upper) = (self.lower[variable], self.upper[variable]);
        (self.at.values[variable], self.at.moves[variable]) = match (lower.is_finite(), upper.is_finite()) {
            _ if lower == upper => (lower, 0),
            (false, false) => (0.0, RISE | FALL),
            (true, true) if value - lower <= upper - value => (lower, RISE),
            (true, false) => (lower, RISE),
            (_, true) => (upper, FALL),
        };
    }

    /// Swaps the variable in a slot for another that has moved by `step`. The former is left at `target`.
    /// `pivot_row` and the factors' kept solves must be those of this pivot.
    pub(super) fn exchange(
        &mut self,
        slot: usize,
        entering: usize,
        pivot: f64,
        step: f64,
        dual_step: f64,
        target: f64,
    ) {
        let leaving = self.at.basic[slot] as usize;
        if dual_step != 0.0 {
            self.pivot_row.subtract_from(&mut self.at.reduced_costs, dual_step);
        }
        self.at.reduced_costs[entering] = 0.0;
        self.at.reduced_costs[leaving] = -dual_step;

        let value = self.at.values[entering] + step;
        self.at.slots[slot] = Slot { value, lower: self.lower[entering], upper: self.upper[entering], ..Slot::UNSET };
        self.seat(slot, entering);
        self.place_near(leaving, target);
        self.rows.set_active(&self.columns, entering, false);
        self.rows.set_active(&self.columns, leaving, self.at.moves[leaving] != 0);
        self.factors.update(slot, pivot);
    }

    /// Gives a slot to a variable. The one that had it must then be placed.
    pub(super) fn seat(&mut self, slot: usize, variable: usize) {
        let former = std::mem::replace(&mut self.at.basic[slot], variable as u32);
        self.at.slot_of[former as usize] = NONBASIC;
        self.at.slot_of[variable] = slot as u32;
        (self.at.values[variable], self.at.moves[variable]) = (0.0, 0);
    }

    /// Makes pricing see exactly the columns that can move.
    pub(super) fn sync_active_rows(&mut self) {
        if self.rows.is_built() {
            for column in 0..self.column_count() {
                self.rows.set_active(&self.columns, column, self.at.moves[column] != 0);
            }
        }
    }

    /// The rows are built when first needed, since a basis that is optimal from the start never needs them.
    pub(super) fn build_rows(&mut self) {
        if !self.rows.is_built() {
            self.rows.build(&self.columns, self.at.basic.len(), |column| self.at.moves[column] != 0);
        }
    }

    /// Takes any basis, also one of a smaller program or with the wrong number of basic variables.
    pub fn set_basis(&mut self, basis: &Basis) {
        let (n, m) = (self.column_count(), self.row_count());
        let weights: Vec<f64> = (self.at.slot_of.iter())
            .map(|&slot| self.at.slots.get(slot as usize).map_or(1.0, |slot| slot.weight))
            .collect();
        self.at.basic.clear();
        self.at.slot_of.fill(NONBASIC);
        for variable in 0..n + m {
            let standing = match variable.checked_sub(n) {
                None => basis.variables.get(variable).copied().unwrap_or(Standing::Free),
                Some(row) => basis.constraints.get(row).map_or(Standing::Basic, |standing| standing.mirrored()),
            };
            match standing {
                Standing::Basic if self.at.basic.len() < m => self.append_basic(variable),
                Standing::AtLower => self.place_near(variable, self.lower[variable]),
                Standing::AtUpper => self.place_near(variable, self.upper[variable]),
                Standing::Basic | Standing::Free => self.place_near(variable, 0.0),
            }
        }
        for logical in n..n + m {
            if self.at.basic.len() < m && !self.is_basic(logical) {
                self.append_basic(logical);
            }
        }
        for (slot, &variable) in self.at.slots.iter_mut().zip(&self.at.basic) {
            slot.weight = weights[variable as usize];
        }
        self.sync_active_rows();
        self.is_current = false;
    }

    fn append_basic(&mut self, variable: usize) {
        self.at.basic.push(variable as u32);
        self.seat(self.at.basic.len() - 1, variable);
    }

    pub fn basis(&self) -> Basis {
        let standing = |variable: usize| match self.at.moves[variable] {
            _ if self.is_basic(variable) => Standing::Basic,
            FALL => Standing::AtUpper,
            0 | RISE => Standing::AtLower,
            _ => Standing::Free,
        };
        Basis {
            variables: (0..self.column_count()).map(standing).collect(),
            constraints: (self.column_count()..self.variable_count())
                .map(|logical| standing(logical).mirrored())
                .collect(),
        }
    }
}
