//! From a `Model` to a `Solution`. Nothing here reads a name or does I/O.

mod accumulator;
mod activity;
mod contradiction;
mod control;
mod decimal;
mod diagnostics;
mod exact;
mod fixing;
mod footing;
mod lattice;
mod linear;
mod lu;
mod mip;
mod polish;
mod presolve;
mod program;
mod random;
mod simplex;
mod solution;
mod sum;
mod tableau;
#[cfg(test)]
mod testing;
pub(crate) mod tolerance;
mod vector;
mod verify;
mod watch;
mod wide;
mod witness;

use crate::model::Model;
use linear::Finding;
use program::Program;
use watch::Watch;

pub(crate) use contradiction::contradiction;
pub use control::Progress;
pub(crate) use control::{Monitor, Settings};
pub(crate) use footing::Footing;
pub(crate) use polish::tidy_sum;
pub use solution::Status;
pub(crate) use solution::{Basis, Solution, Standing, Trouble};
pub(crate) use tableau::Tableau;

/// Solves the model, from the basis `start` if there is one.
pub(crate) fn solve(
    model: &Model,
    settings: &Settings,
    start: Option<&Basis>,
    monitor: &Monitor,
) -> Result<Solution, Trouble> {
    let watch = Watch::new(monitor, settings, model.sense).with_memory_for(model);
    if model.is_discrete() {
        let solution = watch.blame_memory(mip::solve(model, settings, &watch)?);
        return Ok(Solution { iterations: watch.iterations(), ..solution });
    }
    let program = Program::new(model);
    let finding = linear::solve(&program, start, settings.presolve, &watch)?;
    Ok(conclude(model, &program, finding, settings, &watch))
}

/// Solves a linear model from a footing, which is quickest if only its costs and limits differ from the footing's.
pub(crate) fn solve_from(
    footing: &Footing,
    model: &Model,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Solution, Trouble> {
    if model.is_discrete() {
        return solve(model, settings, None, monitor);
    }
    let watch = Watch::new(monitor, settings, model.sense).with_memory_for(model);
    let program = Program::new(model);
    Ok(conclude(model, &program, footing.solve(&program, &watch)?, settings, &watch))
}

fn conclude(model: &Model, program: &Program, finding: Finding, settings: &Settings, watch: &Watch) -> Solution {
    let solution = polish::solution(model, program, finding, settings.reduced_costs);
    watch.show_iterate(solution.objective.map(|objective| model.sense.sign() * objective));
    Solution { iterations: watch.iterations(), ..solution }
}
