//! Reduced-cost fixing (Crowder, Johnson and Padberg, 1983): with the dual bound `z`, an integer
//! column at its lower bound with the reduced cost `d > 0` has `x <= lower + ⌊(cutoff - z) / d⌋`.

use super::domain::{Bound, Conflict, Domain};
use super::relaxation::Relaxation;
use crate::solver::diagnostics::Rule;
use crate::solver::tolerance::{DUAL, INTEGRAL};

/// An integer column that is nonbasic at a bound, with a non-zero reduced cost.
#[derive(Clone, Copy, Debug)]
struct HeldColumn {
    column: usize,
    value: f64,
    reduced_cost: f64,
    /// The optimum of the relaxation that gave the reduced cost.
    objective: f64,
}

impl HeldColumn {
    fn all<'a>(relaxation: &'a Relaxation, domain: &'a Domain, min_gain: f64) -> impl Iterator<Item = Self> + 'a {
        relaxation
            .simplex
            .columns_held_at_bounds()
            .filter(move |&(column, reduced_cost)| {
                relaxation.is_certain
                    && Rule::ReducedCostFixing.is_on()
                    && domain.integer[column]
                    && reduced_cost.abs() > 10.0 * DUAL
                    && reduced_cost.abs() * (domain.upper[column] - domain.lower[column]) > min_gain
            })
            .map(|(column, reduced_cost)| Self {
                column,
                value: relaxation.values[column],
                reduced_cost,
                objective: relaxation.objective,
            })
    }

    fn bound(&self, cutoff: f64) -> Option<Bound> {
        let steps = ((cutoff - self.objective) / self.reduced_cost.abs() + 10.0 * INTEGRAL).floor();
        (steps < 1e6).then(|| {
            Bound::new(
                self.column,
                self.reduced_cost > 0.0,
                self.value + steps * self.reduced_cost.signum(),
            )
        })
    }
}

/// Tightens the current level by the reduced costs of the relaxation that has just been solved.
pub fn tighten(relaxation: &Relaxation, domain: &mut Domain, cutoff: f64) -> Result<(), Conflict> {
    if cutoff.is_infinite() {
        return Ok(());
    }
    let bounds: Vec<Bound> = HeldColumn::all(relaxation, domain, cutoff - relaxation.objective)
        .filter_map(|held| held.bound(cutoff))
        .collect();
    bounds.into_iter().try_for_each(|bound| domain.tighten(bound))?;
    domain.propagate()
}

/// For each column, the root's reduced cost that fixes it soonest as the cutoff falls.
#[derive(Clone, Debug, Default)]
pub struct RootReducedCosts {
    best: Vec<Option<HeldColumn>>,
    /// The cutoff that they were last used with.
    used: Option<f64>,
}

impl RootReducedCosts {
    pub fn record(&mut self, relaxation: &Relaxation, domain: &Domain) {
        self.best.resize(domain.integer.len(), None);
        self.used = None;
        let fixing_cutoff = |held: &HeldColumn| held.objective + held.reduced_cost.abs();
        for held in HeldColumn::all(relaxation, domain, 0.0) {
            if self.best[held.column].is_none_or(|old| fixing_cutoff(&held) > fixing_cutoff(&old)) {
                self.best[held.column] = Some(held);
            }
        }
    }

    pub fn tighten(&mut self, domain: &mut Domain, cutoff: f64) -> Result<(), Conflict> {
        if self.used.replace(cutoff) != Some(cutoff) {
            self.best
                .iter()
                .filter_map(|held| held.as_ref()?.bound(cutoff))
                .try_for_each(|bound| domain.tighten(bound))?;
        }
        domain.propagate()
    }

    /// The columns that have a reduced cost, those that a falling cutoff fixes soonest first, each with its value.
    pub fn in_fixing_order(&self) -> Vec<(usize, f64)> {
        let mut held: Vec<&HeldColumn> = self.best.iter().flatten().collect();
        held.sort_by(|a, b| (b.objective + b.reduced_cost.abs()).total_cmp(&(a.objective + a.reduced_cost.abs())));
        held.iter().map(|held| (held.column, held.value)).collect()
    }
}
