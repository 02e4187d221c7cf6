//! Solves a linear program, with more care each time until an answer survives verification.

use super::program::{Program, Vertex};
use super::simplex::{Outcome, Simplex, Units};
use super::watch::Watch;
use super::{Basis, Trouble, polish, presolve, verify};

/// The units of each attempt, and whether it goes on from the last basis.
const ATTEMPTS: [(Units, bool); 5] = [
    (Units::Levelled, true),
    (Units::Balanced, true),
    (Units::AsGiven, true),
    (Units::Balanced, false),
    (Units::AsGiven, false),
];

/// A verified answer.
pub enum Finding {
    Optimal(Vertex),
    Infeasible(Option<Basis>),
    /// With a column that runs away.
    Unbounded(usize, Basis),
    /// With a feasible point, if there is one yet.
    Stopped(Option<Vec<f64>>, Option<Basis>),
}

/// Ignores that columns are integer.
pub fn solve(program: &Program, start: Option<&Basis>, with_presolve: bool, watch: &Watch) -> Result<Finding, Trouble> {
    if program.has_empty_range() {
        return Ok(Finding::Infeasible(None));
    }
    let mut start = start.cloned();
    if start.is_none() && with_presolve && presolve::is_promising(program) {
        start = basis_by_presolve(program, watch);
    }
    for (units, is_warm) in ATTEMPTS {
        let mut simplex = Simplex::new(program, units);
        if !is_warm {
            simplex.take_care();
        }
        let outcome = match start.as_ref().filter(|_| is_warm) {
            Some(basis) => {
                simplex.set_basis(basis);
                simplex.confirm(watch)
            }
            None => simplex.solve_cold(watch),
        };
        match conclude(program, &mut simplex, outcome, watch) {
            Some(finding) => return Ok(finding),
            None => start = Some(simplex.basis()),
        }
    }
    Err(Trouble)
}

/// The answer that a run of the simplex stands for, if that survives verification.
pub fn conclude(program: &Program, simplex: &mut Simplex, outcome: Outcome, watch: &Watch) -> Option<Finding> {
    let outcome = if outcome == Outcome::Optimal { simplex.confirm(watch) } else { outcome };
    let first = verified(program, simplex, outcome);
    // What the tolerances let pass can be worth much in the user's units, and mostly takes few pivots to mend.
    if first.is_some() && (outcome != Outcome::Optimal || simplex.is_sharp()) {
        first
    } else {
        simplex.take_care();
        let outcome = simplex.confirm(watch);
        let second = verified(program, simplex, outcome);
        if first.is_some() && outcome != Outcome::Optimal && outcome != Outcome::Unbounded {
            first
        } else {
            second.or(first)
        }
    }
}

/// Solves the reduced program. Whatever comes of that is only a start for the original, which has the last word.
fn basis_by_presolve(program: &Program, watch: &Watch) -> Option<Basis> {
    let (reduced, postsolve) = presolve::linear(program, watch).ok()?;
    let mut simplex = Simplex::new(&reduced, Units::Levelled);
    simplex.solve_cold(watch);
    Some(postsolve.vertex(&reduced, &simplex.vertex()).basis)
}

fn verified(program: &Program, simplex: &Simplex, outcome: Outcome) -> Option<Finding> {
    let mut vertex = simplex.vertex();
    let mut is_feasible = || {
        // A bound that is missed by a hair could be worth whole units in a row with a big M.
        let within = vertex
            .values
            .iter()
            .enumerate()
            .map(|(column, value)| value.max(program.lower[column]).min(program.upper[column]));
        std::iter::once(polish::point(program, &vertex.values))
            .chain(std::iter::once_with(|| within.collect()))
            .find(|values| verify::is_feasible(program, values))
            .map(|values| vertex.values = values)
            .is_some()
    };
    match outcome {
        Outcome::Optimal => {
            (is_feasible() && verify::is_optimal(program, &mut vertex)).then_some(Finding::Optimal(vertex))
        }
        Outcome::Infeasible => verify::proves_infeasibility(program, &simplex.infeasibility_multipliers())
            .then_some(Finding::Infeasible(Some(vertex.basis))),
        Outcome::Unbounded if is_feasible() => {
            Some(Finding::Unbounded(verify::runaway(program, &simplex.ray())?, vertex.basis))
        }
        Outcome::Stopped => Some(Finding::Stopped(is_feasible().then_some(vertex.values), Some(vertex.basis))),
        Outcome::Unbounded | Outcome::CutOff | Outcome::IterationLimit | Outcome::Trouble => None,
    }
}
