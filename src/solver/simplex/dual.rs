//! The dual simplex method with steepest-edge pricing (Koberstein, 2005, chapter 3). One iteration:
//!
//! ```text
//! 1. choose_leaving     the position r with the largest infeasibility² / weight; ρ = B⁻ᵀ e_r by BTRAN
//! 2. pivot_row.compute  α = ρᵀ A_N
//! 3. choose_entering    the bound-flipping ratio test on d_j / α_j gives q
//! 4. confirmed_pivot    a = B⁻¹ a_q by FTRAN; a_r must agree with α_q
//! 5. dual_pivot         flips, then x_B -= (δ / a_r) a and d -= (d_q / a_r) α, the weights, the factors
//! ```
//!
//! Here `δ` is the distance by which the leaving variable is past its bound. Step 1 also divides by
//! the estimated cost of the pivot. Sparse rows then go first, which settles the parts of a model
//! before the rows that tie them together, and keeps the inverse sparse for longer.

use super::dual_ratio::RatioInputs;
use super::{BasicVariable, FALL, Limits, Outcome, RISE, Simplex, column_of};
use crate::solver::index::{IndexSlice, IndexType, Position};
use crate::solver::lu::Keep;
use crate::solver::tolerance;
use crate::solver::vector::larger;
use crate::solver::watch::Watch;

/// Updated weights can drift to nothing or below; a row's true weight is rarely less than this.
const MIN_WEIGHT: f64 = 1e-4;
/// A pivot whose row of the inverse has this many entries takes about twice the time of the cheapest one.
const DOUBLING_ENTRIES: f64 = 150.0;
/// An error in a larger pivot than this is not the pivot's own fault.
const LARGE_PIVOT: f64 = 1e-3;
/// After this many steps of length zero in a row, the costs are perturbed, which breaks the ties that cause cycling.
const STALL: u32 = 40;

impl BasicVariable {
    /// The distance above the upper bound, or (negative) below the lower one.
    fn excess(&self) -> f64 {
        if self.value < self.lower {
            self.value - self.lower
        } else {
            self.value - self.upper
        }
    }

    #[inline(always)]
    pub(super) fn infeasibility(&self) -> f64 {
        larger(self.lower - self.value, self.value - self.upper)
    }

    #[inline(always)]
    fn merit(&self, tolerance: f64) -> f64 {
        let infeasibility = self.infeasibility();
        let counted = if infeasibility > tolerance { infeasibility } else { 0.0 };
        counted * counted / (self.weight * self.pivot_cost)
    }
}

impl Simplex {
    /// From a dual feasible basis, pivots until it is primal feasible, or a row proves that none is.
    pub(super) fn dual(&mut self, limits: &Limits, watch: &Watch) -> Outcome {
        self.rank_rows();
        let mut stalled = 0;
        let mut passed_over = false;
        let mut next_cutoff_check = 0;
        loop {
            if self.factors.should_refactor(self.recompute_effort()) {
                self.restart_dual();
            }
            if self.at.objective > self.scaled_objective(limits.cutoff) && self.iterations >= next_cutoff_check {
                if self.bound() > limits.cutoff {
                    return Outcome::CutOff;
                }
                next_cutoff_check = self.iterations + 8;
            }
            let Some(position) = self.choose_leaving() else {
                return if passed_over && !self.is_primal_feasible() {
                    Outcome::NumericalFailure
                } else {
                    Outcome::Optimal
                };
            };
            if let Some(outcome) = self.interruption(limits, watch) {
                return outcome;
            }
            self.pivot_row
                .compute(&self.inverse_row, &self.rows, self.columns.line_count());
            let entering = self.choose_entering(position);
            if entering.is_none() && self.row_proves_infeasibility() {
                return Outcome::Infeasible;
            }
            match entering.and_then(|entering| Some((entering, self.confirmed_pivot(position, entering)?))) {
                Some((entering, pivot)) => {
                    stalled = if self.dual_pivot(position, entering, pivot) {
                        0
                    } else {
                        stalled + 1
                    };
                    self.count_iteration(watch);
                }
                None if self.factors.update_count() > 0 => self.restart_dual(),
                None => {
                    self.candidates.set(position.index(), 0.0);
                    passed_over = true;
                }
            }
            if stalled >= STALL {
                self.perturb_costs();
                stalled = 0;
            }
        }
    }

    fn restart_dual(&mut self) {
        self.refresh();
        self.flip_to_dual_feasibility();
        self.shift_to_dual_feasibility();
        self.rank_rows();
    }

    fn rank_rows(&mut self) {
        self.candidates
            .reset(self.at.positions.iter().map(|basic| basic.merit(self.primal_tolerance)));
    }

    /// The position with the steepest edge, whose row of the inverse is left in `inverse_row`.
    fn choose_leaving(&mut self) -> Option<Position> {
        loop {
            let position = Position::new(self.candidates.best()?);
            self.factors
                .btran([(position, 1.0)].into_iter(), &mut self.inverse_row, Keep::ForUpdate);
            let weight = self.inverse_row.squared_norm();
            let pivot_cost = 1.0 + self.inverse_row.len() as f64 / DOUBLING_ENTRIES;
            let basic = &mut self.at.positions[position];
            let estimate = basic.weight * basic.pivot_cost;
            basic.weight = weight;
            basic.pivot_cost = pivot_cost;
            if estimate >= 0.25 * weight * pivot_cost || !weight.is_finite() {
                return Some(position);
            }
            self.candidates.set(
                position.index(),
                self.at.positions[position].merit(self.primal_tolerance),
            );
        }
    }

    fn choose_entering(&mut self, position: Position) -> Option<usize> {
        let inputs = RatioInputs {
            excess: self.at.positions[position].excess(),
            min_pivot: self.min_pivot(),
            primal_tolerance: self.primal_tolerance,
            dual_tolerance: self.dual_tolerance,
            lower: &self.lower,
            upper: &self.upper,
        };
        self.ratio_test.choose(&self.pivot_row, &self.at, &inputs)
    }

    pub(super) fn min_pivot(&self) -> f64 {
        if self.factors.update_count() == 0 {
            self.fresh_pivot
        } else {
            tolerance::UPDATED_PIVOT
        }
    }

    /// Computes the entering column, and gives the pivot if that column and the pivot row agree on it.
    fn confirmed_pivot(&mut self, position: Position, entering: usize) -> Option<f64> {
        self.factors.ftran(
            column_of(&self.columns, entering),
            &mut self.pivot_column,
            Keep::ForUpdate,
        );
        let pivot = self.pivot_column.at(position);
        self.agrees(pivot, self.pivot_row.values[entering]).then_some(pivot)
    }

    pub(super) fn agrees(&mut self, from_column: f64, from_row: f64) -> bool {
        let error = (from_column - from_row).abs() / from_column.abs();
        if error >= tolerance::PIVOT_AGREEMENT && from_row.abs() > LARGE_PIVOT {
            self.factors.doubt();
        }
        error
            < if self.factors.update_count() == 0 {
                tolerance::FRESH_PIVOT_AGREEMENT
            } else {
                tolerance::PIVOT_AGREEMENT
            }
    }

    /// Makes the step, and tells whether the dual solution moved.
    fn dual_pivot(&mut self, position: Position, entering: usize, pivot: f64) -> bool {
        let excess = self.at.positions[position].excess();
        let mut dual_step = self.at.reduced_costs[entering] / pivot;
        if dual_step * excess < 0.0 {
            // The reduced cost is on the wrong side of zero, within the tolerance: a step would go backwards.
            self.shift_cost(entering, 0.0);
            dual_step = 0.0;
        }
        self.factors
            .ftran(self.inverse_row.iter(), &mut self.weight_column, Keep::Nothing);
        self.flip_passed_bounds();

        let leaving = self.at.positions[position];
        let target = if excess < 0.0 { leaving.lower } else { leaving.upper };
        let step = (leaving.value - target) / pivot;
        self.at.objective += step * self.at.reduced_costs[entering];
        self.update_positions(step, leaving.weight, leaving.pivot_cost, pivot);
        self.exchange(position, entering, pivot, step, dual_step, target);
        self.at.positions[position].weight = larger(leaving.weight / (pivot * pivot), MIN_WEIGHT);
        self.at.positions[position].pivot_cost = leaving.pivot_cost;
        self.candidates.set(
            position.index(),
            self.at.positions[position].merit(self.primal_tolerance),
        );
        dual_step.abs() > tolerance::DROP
    }

    fn flip_passed_bounds(&mut self) {
        if self.ratio_test.flips.is_empty() {
            return;
        }
        let at = &mut self.at;
        let changes = self.ratio_test.flips.iter().flat_map(|&variable| {
            let variable = variable as usize;
            let target = if at.moves[variable] == RISE {
                self.upper[variable]
            } else {
                self.lower[variable]
            };
            let change = target - std::mem::replace(&mut at.values[variable], target);
            at.moves[variable] ^= RISE | FALL;
            at.objective += change * at.reduced_costs[variable];
            column_of(&self.columns, variable).map(move |(row, value)| (row, change * value))
        });
        self.factors.ftran(changes, &mut self.flip_column, Keep::Nothing);
        let mut positions = self.at.positions.as_mut_slice();
        let tolerance = self.primal_tolerance;
        self.candidates
            .set_all(self.flip_column.iter().map(|(position, change)| {
                positions[position].value -= change;
                (position.index(), positions[position].merit(tolerance))
            }));
    }

    /// Moves the basic values, `x_i -= step * a_i`, and updates the weights `w_i = ‖e_iᵀ B⁻¹‖²` by Forrest and
    /// Goldfarb's recurrence (1992): `w_i += (a_i / a_r)² w_r - 2 (a_i / a_r) τ_i`, where `τ = B⁻¹ ρ`.
    ///
    /// A row of the inverse that takes in the leaving one has at least its entries, and so at least its pivot cost.
    #[inline(never)]
    fn update_positions(&mut self, step: f64, leaving_weight: f64, pivot_cost: f64, pivot: f64) {
        self.spread.resize(self.at.positions.len(), 0.0);
        let mut positions = self.at.positions.as_mut_slice();
        let mut products = IndexSlice::new(&mut self.spread);
        for (position, product) in self.weight_column.iter() {
            products[position] = product;
        }
        let (square, cross) = (leaving_weight / (pivot * pivot), -2.0 / pivot);
        let tolerance = self.primal_tolerance;
        self.candidates
            .set_all(self.pivot_column.iter().map(|(position, value)| {
                let basic = &mut positions[position];
                basic.value -= step * value;
                basic.pivot_cost = larger(pivot_cost, basic.pivot_cost);
                basic.weight = larger(
                    basic.weight + value * (square * value + cross * products[position]),
                    MIN_WEIGHT,
                );
                (position.index(), basic.merit(tolerance))
            }));
        if 4 * self.weight_column.len() > self.at.positions.len() {
            self.spread.fill(0.0);
        } else {
            for (position, _) in self.weight_column.iter() {
                products[position] = 0.0;
            }
        }
    }
}
