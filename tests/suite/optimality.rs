//! Random models get the status that they were built to have, and each optimum proves itself.

use sheetlp::{Options, Sense, Status};

use crate::random::{Lp, Verdict, close, ensure, for_all, generate};

fn with_and_without_presolve(property: impl Fn(&Options) -> Verdict) -> Verdict {
    [true, false].into_iter().try_for_each(|presolve| {
        property(&Options::new().presolve(presolve))
            .map_err(|fault| format!("with presolve {presolve}, {fault}").into())
    })
}

fn has_certified_optimum(lp: &Lp) -> Verdict {
    with_and_without_presolve(|options| {
        let optimum = lp.optimum(options)?;
        ensure!(optimum.is_finite(), "the optimum is {optimum}");
        Ok(())
    })
}

#[test]
fn small_awkward_models_reach_a_certified_optimum() {
    for_all(
        6000,
        |random| generate::optimal(random, 8),
        |lp, _| has_certified_optimum(lp),
    );
}

#[test]
fn larger_sparse_models_reach_a_certified_optimum() {
    for_all(
        300,
        |random| generate::optimal(random, 60),
        |lp, _| has_certified_optimum(lp),
    );
}

#[test]
fn the_units_of_rows_and_columns_do_not_change_the_optimum() {
    for_all(
        1000,
        |random| generate::optimal(random, 8),
        |lp, random| {
            let wanted = lp.optimum(&Options::new())?;
            let mut unit = || 10f64.powf(random.whole(-2, 3));
            let column_units: Vec<f64> = lp.costs.iter().map(|_| unit()).collect();
            let mut scaled = lp.clone();
            for ((cost, bounds), unit) in scaled.costs.iter_mut().zip(&mut scaled.bounds).zip(&column_units) {
                (*cost, *bounds) = (*cost * unit, (bounds.0 / unit, bounds.1 / unit));
            }
            for row in &mut scaled.rows {
                let row_unit = unit();
                for (entry, unit) in row.coefficients.iter_mut().zip(&column_units) {
                    *entry *= row_unit * unit;
                }
                row.sides = (row.sides.0 * row_unit, row.sides.1 * row_unit);
            }
            with_and_without_presolve(|options| {
                let found = scaled
                    .optimum(options)
                    .map_err(|fault| format!("{fault} in\n{scaled}"))?;
                ensure!(
                    close(found, wanted),
                    "the optimum is {found} and not {wanted} in\n{scaled}"
                );
                Ok(())
            })
        },
    );
}

#[test]
fn a_contradiction_is_infeasible_even_when_the_objective_has_no_bound() {
    let is_infeasible = |lp: &Lp| {
        with_and_without_presolve(|options| {
            let status = lp.problem().solve(options)?.status();
            ensure!(status == Status::Infeasible, "the status is {status:?}");
            Ok(())
        })
    };
    for_all(
        3000,
        |random| generate::infeasible(random, 8),
        |lp, _| is_infeasible(lp),
    );
    for_all(
        100,
        |random| generate::infeasible(random, 60),
        |lp, _| is_infeasible(lp),
    );
}

/// Whether some direction that no limit ever blocks moves this variable.
fn can_run_away(lp: &Lp, variable: usize) -> Verdict<bool> {
    let mut cone = Lp {
        constant: 0.0,
        costs: vec![0.0; lp.costs.len()],
        ..lp.clone()
    };
    cone.costs[variable] = 1.0;
    let room = |limit: f64| if limit.is_finite() { 0.0 } else { limit.signum() };
    for member in lp.members() {
        let (lower, upper) = lp.limits(member);
        cone.set_limits(member, (room(lower), room(upper)));
    }
    let reach = |sense| Lp { sense, ..cone.clone() }.optimum(&Options::new());
    Ok(!close(reach(Sense::Maximize)?, 0.0) || !close(reach(Sense::Minimize)?, 0.0))
}

#[test]
fn an_improving_ray_is_unbounded_and_a_variable_that_runs_away_is_named() {
    let is_unbounded = |lp: &Lp| {
        with_and_without_presolve(|options| {
            let variable = lp.problem().solve(options)?.unbounded_variable()?;
            ensure!(
                can_run_away(lp, variable)?,
                "variable {variable} is named, but has a limit"
            );
            Ok(())
        })
    };
    for_all(2000, |random| generate::unbounded(random, 8), |lp, _| is_unbounded(lp));
    for_all(50, |random| generate::unbounded(random, 60), |lp, _| is_unbounded(lp));
}
