//! From a `Model` to a `Solution`. Nothing here reads a name or does I/O.

mod accumulator;
mod activity;
mod control;
mod decimal;
mod diagnostics;
mod exact;
pub(crate) mod gap;
mod gcd;
mod index;
mod lp;
mod lu;
mod mip;
mod presolve;
mod program;
mod random;
mod simd;
mod simplex;
mod solution;
mod sum;
#[cfg(test)]
mod testing;
pub(crate) mod tolerance;
mod vector;
mod watch;
mod witness;

use crate::model::Model;
use lp::linear::{self, LpResult};
use lp::polish;
use program::Program;
use watch::Watch;

pub use control::Progress;
pub(crate) use control::{Monitor, Settings};
pub(crate) use lp::farkas::farkas_ray;
pub(crate) use lp::polish::tidy_sum;
pub(crate) use lp::tableau::Tableau;
pub(crate) use lp::warm_start::WarmStart;
pub use solution::Status;
pub(crate) use solution::{Basis, BasisStatus, NumericalFailure, Solution};

/// Solves the model, from the basis `start` if there is one.
pub(crate) fn solve(
    model: &Model,
    settings: &Settings,
    start: Option<&Basis>,
    monitor: &Monitor,
) -> Result<Solution, NumericalFailure> {
    let watch = Watch::new(monitor, settings, model.sense).with_memory_for(model);
    if model.is_discrete() {
        let solution = watch.blame_memory(mip::solve(model, settings, &watch)?);
        return Ok(Solution {
            iterations: watch.iterations(),
            ..solution
        });
    }
    let program = Program::new(model);
    let result = linear::solve(&program, start, settings.presolve, &watch)?;
    Ok(to_solution(model, &program, result, settings, &watch))
}

/// Solves a linear model from a warm start, which is quickest if only its costs and limits differ from the warm start's.
pub(crate) fn solve_from(
    warm_start: &WarmStart,
    model: &Model,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Solution, NumericalFailure> {
    if model.is_discrete() {
        return solve(model, settings, None, monitor);
    }
    let watch = Watch::new(monitor, settings, model.sense).with_memory_for(model);
    let program = Program::new(model);
    Ok(to_solution(
        model,
        &program,
        warm_start.solve(&program, &watch)?,
        settings,
        &watch,
    ))
}

fn to_solution(model: &Model, program: &Program, result: LpResult, settings: &Settings, watch: &Watch) -> Solution {
    let solution = polish::solution(model, program, result, settings.reduced_costs);
    watch.show_iterate(solution.objective.map(|objective| model.sense.sign() * objective));
    Solution {
        iterations: watch.iterations(),
        ..solution
    }
}
