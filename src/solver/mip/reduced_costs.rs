//! Reduced-cost fixing (Crowder, Johnson and Padberg, 1983): with the dual bound `z`, an integer
//! column at its lower bound with the reduced cost `d > 0` has `x <= lower + ⌊(cutoff - z) / d⌋`.

use super::domain::{Bound, Conflict, Domain};
use super::relaxation::Relaxation;
use crate::solver::diagnostics::Rule;
use crate::solver::tolerance::{DUAL, INTEGRAL};

/// An integer column that rests on a bound, at a price.
#[derive(Clone, Copy, Debug)]
struct Priced {
    column: usize,
    value: f64,
    price: f64,
    /// The optimum of the relaxation that gave the price.
    objective: f64,
}

impl Priced {
    fn all<'a>(relaxation: &'a Relaxation, domain: &'a Domain, least: f64) -> impl Iterator<Item = Self> + 'a {
        relaxation
            .simplex
            .priced_columns()
            .filter(move |&(column, price)| {
                relaxation.is_certain
                    && Rule::ReducedCostFixing.is_on()
                    && domain.integer[column]
                    && price.abs() > 10.0 * DUAL
                    && price.abs() * (domain.upper[column] - domain.lower[column]) > least
            })
            .map(|(column, price)| Self {
                column,
                value: relaxation.values[column],
                price,
                objective: relaxation.objective,
            })
    }

    fn bound(&self, cutoff: f64) -> Option<Bound> {
        let steps = ((cutoff - self.objective) / self.price.abs() + 10.0 * INTEGRAL).floor();
        (steps < 1e6).then(|| Bound::new(self.column, self.price > 0.0, self.value + steps * self.price.signum()))
    }
}

/// Tightens the current level by the prices of the relaxation that has just been solved.
pub fn tighten(relaxation: &Relaxation, domain: &mut Domain, cutoff: f64) -> Result<(), Conflict> {
    if cutoff.is_infinite() {
        return Ok(());
    }
    let bounds: Vec<Bound> = Priced::all(relaxation, domain, cutoff - relaxation.objective)
        .filter_map(|priced| priced.bound(cutoff))
        .collect();
    bounds.into_iter().try_for_each(|bound| domain.tighten(bound))?;
    domain.propagate()
}

/// For each column, the root's price that fixes it soonest as the cutoff falls.
#[derive(Clone, Debug, Default)]
pub struct RootReducedCosts {
    best: Vec<Option<Priced>>,
    /// The cutoff that they were last used with.
    used: Option<f64>,
}

impl RootReducedCosts {
    pub fn record(&mut self, relaxation: &Relaxation, domain: &Domain) {
        self.best.resize(domain.integer.len(), None);
        self.used = None;
        let fixing_cutoff = |priced: &Priced| priced.objective + priced.price.abs();
        for priced in Priced::all(relaxation, domain, 0.0) {
            if self.best[priced.column].is_none_or(|old| fixing_cutoff(&priced) > fixing_cutoff(&old)) {
                self.best[priced.column] = Some(priced);
            }
        }
    }

    pub fn tighten(&mut self, domain: &mut Domain, cutoff: f64) -> Result<(), Conflict> {
        if self.used.replace(cutoff) != Some(cutoff) {
            self.best
                .iter()
                .filter_map(|priced| priced.as_ref()?.bound(cutoff))
                .try_for_each(|bound| domain.tighten(bound))?;
        }
        domain.propagate()
    }

    /// The columns that have a price, the dearest first, each with the value that it rests at.
    pub fn dearest(&self) -> Vec<(usize, f64)> {
        let mut priced: Vec<&Priced> = self.best.iter().flatten().collect();
        priced.sort_by(|a, b| (b.objective + b.price.abs()).total_cmp(&(a.objective + a.price.abs())));
        priced.iter().map(|priced| (priced.column, priced.value)).collect()
    }
}
