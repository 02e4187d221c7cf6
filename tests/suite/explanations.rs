//! Conflicts, relaxations, directions, one-sided prices and other optima, held against cold solves.

use std::time::Duration;

use sheetlp::{Explanation, Kind, Limit, Member, Options, Problem, Sense, Side, Status};

use crate::random::{Lp, Mip, Row, Verdict, close, discrete, ensure, for_all, generate};

const INFINITY: f64 = f64::INFINITY;

fn explained(mut problem: Problem, options: Options) -> Verdict<Explanation> {
    Ok(problem.solve(&options)?.explanation().clone())
}

fn is_feasible(mip: &Mip, lp: Lp) -> Verdict<bool> {
    let aimless = Mip {
        lp: Lp {
            costs: vec![0.0; lp.costs.len()],
            ..lp
        },
        ..mip.clone()
    };
    Ok(aimless.problem().solve(&Options::new())?.status() == Status::Optimal)
}

/// The model with no other limits.
fn only<'a>(lp: &Lp, limits: impl Iterator<Item = &'a Limit>) -> Lp {
    let mut part = lp.clone();
    for member in lp.members() {
        part.set_limits(member, (-INFINITY, INFINITY));
    }
    for limit in limits {
        let (own, kept) = (lp.limits(limit.member), part.limits(limit.member));
        part.set_limits(
            limit.member,
            if limit.side == Side::Lower {
                (own.0, kept.1)
            } else {
                (kept.0, own.1)
            },
        );
    }
    part
}

fn is_explained_and_mended(mip: &Mip) -> Verdict {
    let explanation = explained(mip.problem(), Options::new())?;
    let conflict = explanation.conflict.ok_or("there is no conflict")?;
    ensure!(conflict.is_minimal, "{conflict:?} is not minimal");
    ensure!(
        !is_feasible(mip, only(&mip.lp, conflict.limits.iter()))?,
        "{conflict:?} can be met"
    );
    for dropped in &conflict.limits {
        let rest = only(&mip.lp, conflict.limits.iter().filter(|&limit| limit != dropped));
        ensure!(is_feasible(mip, rest)?, "{conflict:?} does not need {dropped:?}");
    }
    let relaxation = explanation.relaxation.ok_or("there is no relaxation")?;
    for share in [0.99, 1.000001] {
        let mut lp = mip.lp.clone();
        for &(limit, change) in &relaxation.changes {
            let ((lower, upper), change) = (lp.limits(limit.member), share * change);
            lp.set_limits(
                limit.member,
                if limit.side == Side::Lower {
                    (lower + change, upper)
                } else {
                    (lower, upper + change)
                },
            );
        }
        ensure!(
            is_feasible(mip, lp)? == (share > 1.0),
            "{share} of {relaxation:?} has the wrong effect"
        );
    }
    Ok(())
}

#[test]
fn a_linear_conflict_is_irreducible_and_its_relaxation_just_enough() {
    for_all(
        200,
        |random| generate::infeasible(random, 8),
        |lp, _| is_explained_and_mended(&Mip::new(lp.clone(), Kind::Continuous)),
    );
}

#[test]
fn an_integer_conflict_is_too() {
    let mut count = 0;
    for_all(
        150,
        |random| discrete::awkward(random, &[Kind::Integer, Kind::Continuous]),
        |mip, _| {
            if is_feasible(mip, mip.lp.clone())? {
                return Ok(());
            }
            count += 1;
            is_explained_and_mended(mip)
        },
    );
    assert!(count > 20, "{count}");
}

#[test]
fn crossed_bounds_are_a_conflict_of_two() {
    let mut lp = Lp::standard(Sense::Minimize, &[1.0, 1.0], &[(&[1.0, 1.0], (1.0, 9.0))]);
    lp.bounds[1] = (3.0, 2.0);
    is_explained_and_mended(&Mip::new(lp, Kind::Continuous)).unwrap();
}

#[test]
fn with_no_time_a_conflict_is_still_true_and_says_that_it_may_not_be_minimal() {
    let lp = Lp::standard(
        Sense::Minimize,
        &[1.0, 1.0],
        &[(&[1.0, 1.0], (-INFINITY, -1.0)), (&[1.0, 0.0], (0.0, 7.0))],
    );
    let mut problem = lp.problem();
    let answer = problem.solve(&Options::new().explain_limit(Duration::ZERO)).unwrap();
    let conflict = answer.explanation().conflict.as_ref().unwrap();
    assert!(!conflict.is_minimal && conflict.limits.len() == 5);
    assert!(answer.summary().unwrap().contains("may not be minimal"));
}

#[test]
fn no_limit_blocks_a_direction_and_it_gains() {
    for_all(
        200,
        |random| generate::unbounded(random, 8),
        |lp, _| {
            let steps = explained(lp.problem(), Options::new())?
                .direction
                .ok_or("there is no direction")?;
            for member in lp.members() {
                let (rate, (lower, upper)) = (lp.level(member, &steps), lp.limits(member));
                ensure!(
                    close(rate, 0.0) || (if rate > 0.0 { upper } else { lower }).is_infinite(),
                    "{member:?} blocks {steps:?}"
                );
            }
            let gain: f64 = steps.iter().zip(&lp.costs).map(|(step, cost)| step * cost).sum();
            ensure!(lp.sign() * gain < -1e-9, "{steps:?} gains nothing");
            Ok(())
        },
    );
}

#[test]
fn one_sided_prices_are_the_slopes_of_cold_solves() {
    const STEP: f64 = 1e-3;
    let mut kinks = 0;
    for_all(
        200,
        |random| generate::optimal(random, 6),
        |lp, _| {
            let mut problem = lp.problem();
            let answer = problem.solve(&Options::new().one_sided_prices(true))?;
            let prices = answer.explanation().prices.as_ref().ok_or("there are no prices")?;
            for (row, rhs) in answer.right_hand_sides()?.into_iter().enumerate() {
                kinks += usize::from(prices[row].below != prices[row].above);
                for (step, price) in [(-STEP, prices[row].below), (STEP, prices[row].above)] {
                    let (mut moved, (lower, upper)) = (lp.clone(), lp.rows[row].sides);
                    moved.rows[row].sides = [lower, upper]
                        .map(|side| if side == rhs { side + step } else { side })
                        .into();
                    let slope = (moved.optimum(&Options::new())? - answer.objective()?) / step;
                    ensure!(
                        slope == price || (slope - price).abs() < 1e-5,
                        "row {row} by {step}: {price} for {slope}"
                    );
                }
            }
            Ok(())
        },
    );
    assert!(kinks > 50, "{kinks}");
}

#[test]
fn other_plans_are_optimal_and_ranges_are_those_of_cold_solves() {
    let mut plans = 0;
    for_all(
        150,
        |random| generate::optimal(random, 6),
        |lp, _| {
            let optima = explained(lp.problem(), Options::new().alternates(3))?
                .optima
                .ok_or("there are no optima")?;
            let (best, mut face) = (
                lp.optimum(&Options::new())? - lp.constant,
                Lp {
                    constant: 0.0,
                    ..lp.clone()
                },
            );
            face.rows.push(Row {
                coefficients: lp.costs.clone(),
                sides: (best, best),
            });
            for (column, &(least, greatest)) in optima.ranges.iter().enumerate() {
                face.costs = (0..lp.costs.len()).map(|other| f64::from(other == column)).collect();
                for (sense, end) in [(Sense::Minimize, least), (Sense::Maximize, greatest)] {
                    let cold = Lp { sense, ..face.clone() }.optimum(&Options::new())?;
                    ensure!(
                        cold == end || close(end, cold),
                        "variable {column} reaches {cold}, not {end}"
                    );
                }
            }
            let is_unique = optima.ranges.iter().all(|range| range.0 == range.1);
            ensure!(
                optima.is_complete && optima.plans.len() <= 3 && optima.plans.is_empty() == is_unique,
                "{optima:?}"
            );
            for (plan, member) in optima
                .plans
                .iter()
                .flat_map(|plan| face.members().map(move |member| (plan, member)))
            {
                let (level, (lower, upper)) = (face.level(member, plan), face.limits(member));
                ensure!(close(level, level.clamp(lower, upper)), "{plan:?} misses {member:?}");
            }
            plans += optima.plans.len();
            Ok(())
        },
    );
    assert!(plans > 50, "{plans}");
}

#[test]
fn every_way_to_choose_two_of_five_equals_is_listed() {
    let mut lp = Lp::standard(
        Sense::Maximize,
        &[3.0, 3.0, 3.0, 3.0, 3.0, 1.0],
        &[(&[1.0; 6], (-INFINITY, 2.5))],
    );
    for column in 0..6 {
        lp.set_limits(Member::Variable(column), (0.0, 1.0));
    }
    let optima = explained(Mip::new(lp, Kind::Integer).problem(), Options::new().alternates(99))
        .unwrap()
        .optima
        .unwrap();
    assert_eq!(
        (optima.plans.len(), optima.ranges[0], optima.ranges[5]),
        (9, (0.0, 1.0), (0.0, 0.0))
    );
}

#[test]
fn a_set_that_huge_values_would_meet_is_never_shown_as_a_conflict() {
    // The rows alone are met once y is 1e10.
    let text = "min: ; a: x - y >= 1; b: x - 1.0000000001 y <= 0; y <= 100; y >= -1e30; x >= -1e30;";
    for limit in [0, 50, 100, 200, 400, 800, 1600, 3200, 30_000_000].map(Duration::from_micros) {
        let mut problem = Problem::from_text(text).unwrap();
        let answer = problem.solve(&Options::new().explain_limit(limit)).unwrap();
        assert_eq!(
            answer
                .explanation()
                .conflict
                .as_ref()
                .map(|conflict| conflict.limits.len()),
            Some(3),
            "{limit:?}"
        );
    }
}
