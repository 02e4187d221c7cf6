//! Cutting planes. A family is a file; most take a sum of rows, restated as a knapsack, and round or cover it.

mod cliques;
mod cover;
mod flow_cover;
mod flow_paths;
mod gomory;
mod implied_bounds;
mod knapsack;
mod mir;
mod paths;
mod pool;
mod separator;
#[cfg(test)]
mod testing;
mod zero_half;

use super::domain::Domain;
use super::implications::Implications;
use super::relaxation::Relaxation;
use crate::solver::diagnostics::Rule;
use crate::solver::random::Random;
use separator::Separator;

pub use pool::Pool;

/// A cut must put the relaxation's optimum at least this far outside.
const MIN_EFFICACY: f64 = 1e-4;

/// The inequality `entries <= upper`.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut {
    pub entries: Vec<(usize, f64)>,
    pub upper: f64,
}

impl Cut {
    fn norm(&self) -> f64 {
        self.entries.iter().map(|entry| entry.1 * entry.1).sum::<f64>().sqrt()
    }

    /// The distance by which a point lies outside.
    fn efficacy(&self, values: &[f64]) -> f64 {
        (self
            .entries
            .iter()
            .map(|&(column, value)| value * values[column])
            .sum::<f64>()
            - self.upper)
            / self.norm()
    }
}

/// Cuts that the relaxation's optimum violates. They hold throughout the domain.
pub fn separate(
    relaxation: &mut Relaxation,
    domain: &Domain,
    implications: &Implications,
    random: &mut Random,
) -> Vec<Cut> {
    let tableau_rows = gomory::multipliers(relaxation, random);
    let mut separator = Separator::new(relaxation, domain, implications);
    separator.run(Rule::ImpliedBoundCuts, implied_bounds::separate);
    separator.run(Rule::CliqueCuts, |separator| cliques::separate(separator, random));
    separator.run(Rule::FlowCoverCuts, flow_cover::separate);
    let crossings = paths::Crossings::new(&separator, random);
    separator.run(Rule::PathCuts, |separator| {
        flow_paths::separate(separator, &crossings, random)
    });
    separator.run(Rule::AggregationCuts, |separator| {
        paths::separate(separator, &crossings, random)
    });
    separator.run(Rule::GomoryCuts, |separator| gomory::separate(separator, &tableau_rows));
    separator.run(Rule::ZeroHalfCuts, zero_half::separate);
    separator.found
}
