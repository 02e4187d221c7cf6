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

/// Why a leaving row gives no pivot.
enum NoPivot {
    /// The ratio test finds none, which proves the program infeasible unless rounding is the cause.
    NoEnteringVariable,
    /// The pivot row and the entering column disagree on its value.
    Unstable,
}

impl BasicVariable {
    /// `δ`: the distance above the upper bound, or (negative) below the lower one.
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

    /// `infeasibility² / (weight * pivot cost)`, and zero within the tolerance.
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
        self.rebuild_row_candidates();
        let mut stalled = 0;
        let mut has_rejected_pivot = false;
        let mut next_cutoff_check = 0;
        loop {
            if self.factors.should_refactor(self.recompute_effort()) {
                self.restart_dual();
            }
            if self.iterate.objective > self.scaled_objective(limits.cutoff) && self.iterations >= next_cutoff_check {
                if self.bound() > limits.cutoff {
                    return Outcome::CutOff;
                }
                next_cutoff_check = self.iterations + 8;
            }
            let Some(position) = self.choose_leaving() else {
                return if has_rejected_pivot && !self.is_primal_feasible() {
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
            match self.choose_pivot(position) {
                Ok((entering, pivot)) => {
                    stalled = if self.dual_pivot(position, entering, pivot) {
                        0
                    } else {
                        stalled + 1
                    };
                    self.count_iteration(watch);
                }
                Err(NoPivot::NoEnteringVariable) if self.row_proves_infeasibility() => return Outcome::Infeasible,
                Err(_) if self.factors.update_count() > 0 => self.restart_dual(),
                Err(_) => {
                    self.candidates.set(position.index(), 0.0);
                    has_rejected_pivot = true;
                }
            }
            if stalled >= STALL {
                self.perturb_costs();
                stalled = 0;
            }
        }
    }

    /// Steps 3 and 4: the entering variable and the pivot element.
    fn choose_pivot(&mut self, position: Position) -> Result<(usize, f64), NoPivot> {
        let entering = self.choose_entering(position).ok_or(NoPivot::NoEnteringVariable)?;
        let pivot = self.confirmed_pivot(position, entering).ok_or(NoPivot::Unstable)?;
        Ok((entering, pivot))
    }

    fn restart_dual(&mut self) {
        self.refactor_and_recompute();
        self.flip_to_dual_feasibility();
        self.shift_to_dual_feasibility();
        self.rebuild_row_candidates();
    }

    fn rebuild_row_candidates(&mut self) {
        self.candidates.reset(
            self.iterate
                .positions
                .iter()
                .map(|basic| basic.merit(self.primal_tolerance)),
        );
    }

    /// The position with the steepest edge, whose row of the inverse is left in `inverse_row`. That row gives the exact
    /// weight `‖ρ‖²`. If the stored weight times the pivot cost was under a quarter of the true one, pricing is repeated.
    fn choose_leaving(&mut self) -> Option<Position> {
        loop {
            let position = Position::new(self.candidates.best()?);
            self.factors
                .btran([(position, 1.0)].into_iter(), &mut self.inverse_row, Keep::ForUpdate);
            let weight = self.inverse_row.squared_norm();
            let pivot_cost = 1.0 + self.inverse_row.len() as f64 / DOUBLING_ENTRIES;
            let basic = &mut self.iterate.positions[position];
            let estimate = basic.weight * basic.pivot_cost;
            basic.weight = weight;
            basic.pivot_cost = pivot_cost;
            if estimate >= 0.25 * weight * pivot_cost || !weight.is_finite() {
                return Some(position);
            }
            self.candidates.set(
                position.index(),
                self.iterate.positions[position].merit(self.primal_tolerance),
            );
        }
    }

    fn choose_entering(&mut self, position: Position) -> Option<usize> {
        let inputs = RatioInputs {
            excess: self.iterate.positions[position].excess(),
            min_pivot: self.min_pivot(),
            primal_tolerance: self.primal_tolerance,
            dual_tolerance: self.dual_tolerance,
            lower: &self.lower,
            upper: &self.upper,
        };
        self.ratio_test.choose(&self.pivot_row, &self.iterate, &inputs)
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
        self.check_pivot_accuracy(pivot, self.pivot_row.values[entering])
            .then_some(pivot)
    }

    /// Whether the two values of a pivot agree. If a large one does not, later factorizations take larger pivots.
    pub(super) fn check_pivot_accuracy(&mut self, from_column: f64, from_row: f64) -> bool {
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

    /// Step 5, in which [`Self::exchange`] updates the reduced costs and the factors. Tells whether the duals moved.
    fn dual_pivot(&mut self, position: Position, entering: usize, pivot: f64) -> bool {
        let excess = self.iterate.positions[position].excess();
        let mut dual_step = self.iterate.reduced_costs[entering] / pivot;
        if dual_step * excess < 0.0 {
            // The reduced cost is on the wrong side of zero, within the tolerance: a step would go backwards.
            self.shift_cost(entering, 0.0);
            dual_step = 0.0;
        }
        self.factors
            .ftran(self.inverse_row.iter(), &mut self.weight_column, Keep::Nothing);
        self.flip_passed_bounds();

        let leaving = self.iterate.positions[position];
        let bound = if excess < 0.0 { leaving.lower } else { leaving.upper };
        let primal_step = (leaving.value - bound) / pivot;
        self.iterate.objective += primal_step * self.iterate.reduced_costs[entering];
        self.update_positions(primal_step, leaving.weight, leaving.pivot_cost, pivot);
        self.exchange(position, entering, pivot, primal_step, dual_step, bound);
        self.iterate.positions[position].weight = larger(leaving.weight / (pivot * pivot), MIN_WEIGHT);
        self.iterate.positions[position].pivot_cost = leaving.pivot_cost;
        self.candidates.set(
            position.index(),
            self.iterate.positions[position].merit(self.primal_tolerance),
        );
        dual_step.abs() > tolerance::DROP
    }

    fn flip_passed_bounds(&mut self) {
        if self.ratio_test.flips.is_empty() {
            return;
        }
        let iterate = &mut self.iterate;
        let changes = self.ratio_test.flips.iter().flat_map(|&variable| {
            let variable = variable as usize;
            let bound = if iterate.moves[variable] == RISE {
                self.upper[variable]
            } else {
                self.lower[variable]
            };
            let change = bound - std::mem::replace(&mut iterate.values[variable], bound);
            iterate.moves[variable] ^= RISE | FALL;
            iterate.objective += change * iterate.reduced_costs[variable];
            column_of(&self.columns, variable).map(move |(row, value)| (row, change * value))
        });
        self.factors.ftran(changes, &mut self.flip_column, Keep::Nothing);
        let mut positions = self.iterate.positions.as_mut_slice();
        let tolerance = self.primal_tolerance;
        self.candidates
            .set_all(self.flip_column.iter().map(|(position, change)| {
                positions[position].value -= change;
                (position.index(), positions[position].merit(tolerance))
            }));
    }

    /// Moves the basic values, `x_i -= primal_step * a_i`, and updates the weights `w_i = ‖e_iᵀ B⁻¹‖²` by Forrest and
    /// Goldfarb's recurrence (1992): `w_i += (a_i / a_r)² w_r - 2 (a_i / a_r) τ_i`, where `τ = B⁻¹ ρ`.
    ///
    /// A row of the inverse that takes in the leaving one has at least its entries, and so at least its pivot cost.
    #[inline(never)]
    fn update_positions(&mut self, primal_step: f64, leaving_weight: f64, pivot_cost: f64, pivot: f64) {
        self.spread.resize(self.iterate.positions.len(), 0.0);
        let mut positions = self.iterate.positions.as_mut_slice();
        let mut products = IndexSlice::new(&mut self.spread);
        for (position, product) in self.weight_column.iter() {
            products[position] = product;
        }
        let (square, cross) = (leaving_weight / (pivot * pivot), -2.0 / pivot);
        let tolerance = self.primal_tolerance;
        self.candidates
            .set_all(self.pivot_column.iter().map(|(position, value)| {
                let basic = &mut positions[position];
                basic.value -= primal_step * value;
                basic.pivot_cost = larger(pivot_cost, basic.pivot_cost);
                basic.weight = larger(
                    basic.weight + value * (square * value + cross * products[position]),
                    MIN_WEIGHT,
                );
                (position.index(), basic.merit(tolerance))
            }));
        if 4 * self.weight_column.len() > self.iterate.positions.len() {
            self.spread.fill(0.0);
        } else {
            for (position, _) in self.weight_column.iter() {
                products[position] = 0.0;
            }
        }
    }
}
