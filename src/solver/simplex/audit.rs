//! Holds what the pivots keep up by updates against the same computed from the basis.

use super::{Limits, Outcome, Scaling, Simplex};
use crate::solver::lu::Keep;
use crate::solver::program::Program;
use crate::solver::random::Random;
use crate::solver::testing::{INFINITY, with_watch};
use crate::solver::vector::SparseVector;

/// Demands to be met from bounded sources. The basis of logicals is dual feasible, so its weights of one are exact.
fn covering(seed: u64, sign: f64) -> Program {
    let mut random = Random::new(seed);
    let mut entry = || {
        if random.below(3) == 0 {
            1.0 + 3.0 * random.fraction()
        } else {
            0.0
        }
    };
    let rows: Vec<Vec<f64>> = (0..20).map(|_| (0..40).map(|_| entry()).collect()).collect();
    let costs: Vec<f64> = (0..40).map(|_| sign * (1.0 + random.fraction())).collect();
    let sides = if sign > 0.0 { (9.0, INFINITY) } else { (-INFINITY, 9.0) };
    let rows: Vec<_> = rows.iter().map(|row| (sides.0, &row[..], sides.1)).collect();
    Program::dense(&costs, &[(0.0, 1.0); 40], &rows)
}

#[track_caller]
fn assert_near(updated: f64, fresh: f64, what: &str) {
    assert!(
        (updated - fresh).abs() <= 1e-8 * (1.0 + fresh.abs()),
        "{what} is {updated} and not {fresh}"
    );
}

/// Runs some pivots, and gives the simplex as they left it and as it is when computed afresh.
fn after_pivots(program: &Program, iterations: u64) -> Option<(Simplex, Simplex)> {
    let mut updated = Simplex::new(program, Scaling::Equilibrate);
    let outcome = with_watch(|watch| {
        updated.solve(
            Limits {
                iterations,
                ..Limits::NONE
            },
            watch,
        )
    });
    let mut fresh = updated.clone();
    fresh.refactor_and_recompute();
    (outcome == Outcome::IterationLimit && updated.factors.update_count() > 0).then_some((updated, fresh))
}

#[test]
fn updated_values_and_reduced_costs_are_those_of_the_basis() {
    // Positive costs take the dual method, and negative ones the primal.
    for sign in [1.0, -1.0] {
        let runs = (0..100).filter_map(|seed| after_pivots(&covering(seed, sign), 1 + seed % 12));
        let runs: Vec<_> = runs.collect();
        assert!(runs.len() > 50);
        for (updated, fresh) in runs {
            assert_near(updated.objective(), fresh.objective(), "the objective");
            for variable in 0..updated.variable_count() {
                assert_near(updated.value(variable), fresh.value(variable), "a value");
                assert_near(
                    updated.reduced_cost(variable),
                    fresh.reduced_cost(variable),
                    "a reduced cost",
                );
            }
        }
    }
}

#[test]
fn updated_edge_weights_are_the_squared_norms_of_the_rows_of_the_inverse() {
    let runs: Vec<_> = (0..100)
        .filter_map(|seed| after_pivots(&covering(seed, 1.0), 1 + seed % 12))
        .collect();
    assert!(runs.len() > 50);
    for (updated, mut fresh) in runs {
        let mut inverse_row = SparseVector::default();
        for (position, basic) in updated.iterate.positions.enumerate() {
            fresh
                .factors
                .btran([(position, 1.0)].into_iter(), &mut inverse_row, Keep::Nothing);
            assert_near(basic.weight, inverse_row.squared_norm(), "a weight");
        }
    }
}
