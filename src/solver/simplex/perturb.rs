//! Perturbation and shifting of costs and bounds, which break ties (Koberstein, 2005), and their
//! removal.

use super::{FALL, RISE, Simplex};

/// The relative size of a perturbation: well above the tolerances, and well below the differences that matter.
const SIZE: f64 = 5e-7;

impl Simplex {
    /// Makes each nonbasic variable a little less attractive, by a random amount.
    pub(super) fn perturb_costs(&mut self) {
        let columns = &self.true_costs[..self.column_count()];
        let typical = columns.iter().map(|cost| cost.abs()).sum::<f64>() / columns.len().max(1) as f64;
        let floor = typical.clamp(1.0, 100.0);
        for variable in 0..self.variable_count() {
            let direction = match self.iterate.moves[variable] {
                RISE => 1.0,
                FALL => -1.0,
                _ => continue,
            };
            let size = SIZE * (floor + self.true_costs[variable].abs()) * (1.0 + self.random.fraction());
            self.shift_cost(variable, self.iterate.reduced_costs[variable] + direction * size);
        }
    }

    /// Changes a nonbasic variable's cost so that it has this reduced cost.
    pub(super) fn shift_cost(&mut self, variable: usize, reduced_cost: f64) {
        let change = reduced_cost - std::mem::replace(&mut self.iterate.reduced_costs[variable], reduced_cost);
        self.iterate.costs[variable] += change;
        self.iterate.objective += change * self.iterate.values[variable];
        self.iterate.costs_changed = true;
    }

    /// Shifts the cost of each attractive variable until it is not.
    pub(super) fn shift_to_dual_feasibility(&mut self) {
        for variable in 0..self.variable_count() {
            if self.is_attractive(variable) {
                let margin = (1.0 + self.random.fraction()) * self.dual_tolerance;
                let reduced_cost = match self.iterate.moves[variable] {
                    RISE => margin,
                    FALL => -margin,
                    _ => 0.0,
                };
                self.shift_cost(variable, reduced_cost);
            }
        }
    }

    pub(super) fn restore_costs(&mut self) {
        if std::mem::take(&mut self.iterate.costs_changed) {
            self.iterate.costs.copy_from_slice(&self.true_costs);
            self.compute_reduced_costs();
        }
    }

    /// Widens the bounds of each basic variable by a random amount.
    pub(super) fn perturb_bounds(&mut self) {
        for (basic, &variable) in self.iterate.positions.iter_mut().zip(self.iterate.basic.iter()) {
            if basic.lower < basic.upper {
                let size = SIZE * (1.0 + basic.value.abs().min(100.0)) * (1.0 + self.random.fraction());
                (basic.lower, basic.upper) = (basic.lower - size, basic.upper + size);
                (self.lower[variable as usize], self.upper[variable as usize]) = (basic.lower, basic.upper);
            }
        }
    }

    pub(super) fn restore_bounds(&mut self) {
        if self.lower == self.true_lower && self.upper == self.true_upper {
            return;
        }
        self.lower.copy_from_slice(&self.true_lower);
        self.upper.copy_from_slice(&self.true_upper);
        self.replace_nonbasic();
    }

    /// After a change to many bounds: puts the nonbasic variables on the new ones, and recomputes what follows.
    pub(super) fn replace_nonbasic(&mut self) {
        for variable in 0..self.variable_count() {
            if !self.is_basic(variable) {
                self.place_near(variable, self.iterate.values[variable]);
            }
        }
        self.sync_active_rows();
        self.compute_values();
        self.compute_reduced_costs();
    }
}
