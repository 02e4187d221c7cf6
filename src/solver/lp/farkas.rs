//! The Farkas ray of an infeasible linear model: multipliers whose sum of rows no point within the
//! bounds can meet.

use crate::model::Model;
use crate::solver::program::Program;
use crate::solver::simplex::{Outcome, Scaling, Simplex};
use crate::solver::watch::Watch;
use crate::solver::{Basis, Monitor, Settings};

/// A multiplier for each row, positive for its lower side, starting from the basis at which a solve gave up.
/// They are not verified, and the variables' kinds are ignored.
pub(crate) fn farkas_ray(model: &Model, settings: &Settings, start: &Basis, monitor: &Monitor) -> Option<Vec<f64>> {
    let program = Program::new(model);
    if program.has_empty_range() {
        return None;
    }
    let mut simplex = Simplex::new(&program, Scaling::Equilibrate);
    simplex.set_basis(start);
    let outcome = simplex.confirm(&Watch::new(monitor, settings, model.sense));
    (outcome == Outcome::Infeasible).then(|| simplex.refined_multipliers())
}
