//! Discrete models of every kind have the optimum that trying every choice finds.

use sheetlp::{Kind, Options, Problem, Sense, SetKind, Status};

use crate::random::{
    Bounds, Lp, Mip, Random, Verdict, close, discrete, earned_prices, ensure, for_all, generate, solve_at_first_try,
};

const INFINITY: f64 = f64::INFINITY;

/// The gap that a solve may leave by default.
const GAP: f64 = 1e-6;

fn every_switch() -> impl Iterator<Item = Options> {
    [(true, true), (true, false), (false, true), (false, false)]
        .into_iter()
        .map(|(presolve, cuts)| Options::new().presolve(presolve).cuts(cuts))
}

/// Checks a solve against the optimum, which is infinite for an infeasible or unbounded model.
fn finds(mip: &Mip, optimum: f64, options: &Options) -> Verdict {
    let (mut problem, sign) = (mip.problem(), mip.lp.sign());
    // A big M that presolve has not shrunk is beyond what the fast relaxation can prove.
    let has_big_m = mip
        .lp
        .rows
        .iter()
        .flat_map(|row| &row.coefficients)
        .any(|entry| entry.abs() >= 1e8);
    let answer = if has_big_m {
        problem.solve(options)?
    } else {
        solve_at_first_try(&mut problem, options)?
    };
    let status = match sign * optimum {
        f64::INFINITY => Status::Infeasible,
        f64::NEG_INFINITY => Status::Unbounded,
        _ => Status::Optimal,
    };
    ensure!(
        answer.status() == status,
        "the status is {:?}, but the optimum {optimum}",
        answer.status()
    );
    if status != Status::Optimal {
        return Ok(());
    }
    let (found, bound) = (mip.check_point(&answer)?, answer.bound()?);
    let within_gap = |other: f64| close(found, other) || (0.0..=GAP * found.abs()).contains(&(sign * (found - other)));
    ensure!(within_gap(optimum), "the optimum is {optimum}, not {found}");
    ensure!(
        within_gap(bound) && answer.gap()? <= GAP,
        "the bound is {bound} at the optimum {found}"
    );
    ensure!(
        close(bound, optimum) || sign * bound < sign * optimum,
        "the bound {bound} cuts off {optimum}"
    );
    earned_prices(&mip.fixed_at(answer.values()?), &answer)?;
    ensure!(
        answer.sensitivity()?.cost_ranges().len() == mip.kinds.len(),
        "the analysis has the wrong size"
    );
    Ok(())
}

/// Also sees to it that the models have a point: the discrete choices must often change the outcome.
fn agree_with_enumeration(seeds: u64, make: impl Fn(&mut Random) -> Mip) {
    let mut changed_optima = 0;
    for_all(seeds, make, |mip, _| {
        let optimum = mip.enumerated()?;
        let linear = mip.lp.problem().solve(&Options::new())?.objective().ok();
        changed_optima += u64::from(optimum.is_finite() && !linear.is_some_and(|linear| close(linear, optimum)));
        every_switch().try_for_each(|options| {
            finds(mip, optimum, &options).map_err(|fault| format!("{fault}\n{options:?}").into())
        })
    });
    assert!(
        changed_optima * 10 >= seeds,
        "only {changed_optima} of {seeds} optima differ from the linear one"
    );
}

#[test]
fn integer_models() {
    agree_with_enumeration(600, |random| discrete::awkward(random, &[Kind::Integer]));
}

#[test]
fn mixed_models() {
    agree_with_enumeration(600, |random| {
        discrete::awkward(random, &[Kind::Integer, Kind::Continuous])
    });
}

#[test]
fn semi_continuous_and_semi_integer_variables() {
    let kinds = [Kind::SemiContinuous, Kind::SemiInteger, Kind::Integer, Kind::Continuous];
    agree_with_enumeration(400, |random| discrete::awkward(random, &kinds));
    agree_with_enumeration(200, |random| discrete::awkward(random, &kinds[1..]));
}

#[test]
fn special_ordered_sets() {
    agree_with_enumeration(600, discrete::with_sets);
}

#[test]
fn whole_slacks() {
    agree_with_enumeration(200, discrete::with_whole_slacks);
}

#[test]
fn a_big_m_lets_nothing_leak() {
    agree_with_enumeration(400, discrete::big_m);
}

#[test]
fn no_cut_removes_the_optimum_of_dense_rows() {
    agree_with_enumeration(300, discrete::dense);
}

/// The same model with each row, each continuous variable and the objective in a unit of its own, and that last unit.
fn in_other_units(mip: &Mip, random: &mut Random) -> (Mip, f64) {
    let (mut other, mut unit) = (mip.clone(), |low, high| 10f64.powf(random.whole(low, high)));
    let Lp {
        constant,
        costs,
        bounds,
        rows,
        ..
    } = &mut other.lp;
    for row in rows.iter_mut() {
        let unit = unit(-4, 12).max(1.0);
        for coefficient in row.coefficients.iter_mut() {
            *coefficient *= unit;
        }
        row.sides = (row.sides.0 * unit, row.sides.1 * unit);
    }
    for column in (0..costs.len()).filter(|&column| mip.kinds[column] == Kind::Continuous) {
        let unit = unit(-4, 10).max(1.0);
        for row in rows.iter_mut() {
            row.coefficients[column] /= unit;
        }
        (costs[column], bounds[column]) = (costs[column] / unit, (bounds[column].0 * unit, bounds[column].1 * unit));
    }
    let unit = unit(-3, 9);
    for cost in costs.iter_mut().chain([constant]) {
        *cost *= unit;
    }
    (other, unit)
}

#[test]
fn the_optimum_does_not_depend_on_the_units() {
    let mixed = |random: &mut Random| discrete::awkward(random, &[Kind::Integer, Kind::Continuous]);
    for make in [discrete::dense, mixed, |random: &mut Random| {
        discrete::knapsacks(random, 9, 2)
    }] {
        for_all(150, make, |mip, random| {
            let (optimum, (other, unit)) = (mip.enumerated()?, in_other_units(mip, random));
            for options in every_switch() {
                let found = other
                    .problem()
                    .solve(&options.clone().node_limit(10_000))
                    .map(|answer| {
                        (
                            answer.status(),
                            answer.objective().ok().map(|objective| objective / unit),
                        )
                    });
                let is_right = match found {
                    Ok((Status::Optimal, Some(found))) => (found - optimum).abs() <= 10.0 * GAP * (1.0 + found.abs()),
                    Ok((Status::Infeasible, _)) => mip.lp.sign() * optimum == INFINITY,
                    Ok((Status::Unbounded, _)) => mip.lp.sign() * optimum == -INFINITY,
                    _ => false,
                };
                ensure!(is_right, "{found:?} is not {optimum}\n{options:?}\n{other}");
            }
            Ok(())
        });
    }
}

#[test]
fn integers_without_bounds_may_be_unbounded_or_infeasible() {
    // The point and the ray that make these models unbounded are whole.
    for (make, end) in [
        (generate::unbounded as fn(&mut Random, usize) -> _, -1.0),
        (generate::infeasible, 1.0),
    ] {
        for_all(
            150,
            |random| Mip::new(make(random, 4), Kind::Integer),
            |mip, _| every_switch().try_for_each(|options| finds(mip, end * mip.lp.sign() * INFINITY, &options)),
        );
    }
}

/// A minimisation. Each variable is a cost, its bounds and its kind.
fn model(variables: &[(f64, Bounds, Kind)], rows: &[(&[f64], Bounds)]) -> Mip {
    let costs = Vec::from_iter(variables.iter().map(|variable| variable.0));
    let bounds = variables.iter().map(|variable| variable.1).collect();
    let lp = Lp {
        bounds,
        ..Lp::standard(Sense::Minimize, &costs, rows)
    };
    Mip {
        kinds: variables.iter().map(|variable| variable.2).collect(),
        ..Mip::new(lp, Kind::Continuous)
    }
}

#[track_caller]
fn assert_optimum(mip: &Mip, optimum: f64) {
    for options in every_switch() {
        finds(mip, optimum, &options).unwrap_or_else(|fault| panic!("{fault}\n{options:?}"));
    }
}

const fn amount(cost: f64) -> (f64, Bounds, Kind) {
    (cost, (0.0, INFINITY), Kind::Continuous)
}

const fn switch(cost: f64) -> (f64, Bounds, Kind) {
    (cost, (0.0, 1.0), Kind::Integer)
}

#[test]
fn the_bounds_of_a_semi_integer_need_not_be_whole() {
    assert_optimum(
        &model(&[(12.0, (1.5, 4.5), Kind::SemiInteger)], &[(&[2.0], (8.0, 17.0))]),
        48.0,
    );
    let above_three = (1.0, (3f64.next_up(), INFINITY), Kind::SemiInteger);
    let mut problem = model(&[above_three, amount(10.0)], &[(&[1.0, 1.0], (1.0, INFINITY))]).problem();
    assert_eq!(
        problem
            .solve(&Options::new().node_limit(100))
            .unwrap()
            .objective()
            .unwrap(),
        3.0
    );
}

#[test]
fn an_unbounded_model_is_not_taken_for_an_infeasible_one() {
    let free = |cost| (cost, (-INFINITY, INFINITY), Kind::Continuous);
    let rows: [(&[f64], _); 2] = [
        (&[-5.0, -10.0, 3.0], (-75.0, INFINITY)),
        (&[-1.0, -2.0, -1.0], (-17.0, INFINITY)),
    ];
    assert_optimum(
        &model(&[free(-7.0), free(-18.0), (-2.5, (-1.0, 0.0), Kind::Integer)], &rows),
        -INFINITY,
    );
}

#[test]
fn a_member_of_a_set_that_is_off_stays_off() {
    let variables = [
        (-1.0, (0.0, 7.0), Kind::Continuous),
        (-1.0, (3.0, 3.0), Kind::Integer),
        (3.0, (-10.0, INFINITY), Kind::Continuous),
    ];
    let sets = vec![(SetKind::Two, vec![2, 1, 0])];
    assert_optimum(
        &Mip {
            sets,
            ..model(&variables, &[(&[3.0, 0.0, 1.0], (-5.5, 9.5))])
        },
        -19.5,
    );
}

#[test]
fn a_small_amount_turns_on_a_switch_with_a_big_m() {
    let rows: [(&[f64], _); 3] = [
        (&[0.0, 1.0, -1e7], (-INFINITY, 0.0)),
        (&[3.0, 1.0, 0.0], (36.0, INFINITY)),
        (&[0.0, 1.0, 0.0], (9.0, 9.0)),
    ];
    assert_optimum(&model(&[amount(5.0), amount(3.0), switch(19.0)], &rows), 91.0);
}

#[test]
fn no_cut_from_a_big_m_removes_the_optimum() {
    let rows: [(&[f64], _); 4] = [
        (&[1.0, 0.0, 0.0, -1e5, 0.0, 0.0], (-INFINITY, 0.0)),
        (&[0.0, 1.0, 0.0, 0.0, -1e8, 0.0], (-INFINITY, 0.0)),
        (&[0.0, 0.0, 1.0, 0.0, 0.0, -1e8], (-INFINITY, 0.0)),
        (&[3.0, 4.0, 4.0, 0.0, 0.0, 0.0], (0.078125, 20.078125)),
    ];
    let variables = [
        amount(1.0),
        amount(8.0),
        amount(3.0),
        switch(22.0),
        switch(12.0),
        switch(20.0),
    ];
    assert_optimum(&model(&variables, &rows), 12.15625);
}

#[test]
fn no_cut_from_rows_of_huge_numbers_removes_the_optimum() {
    let variables = [34, 58, 36, 12, 26, 42, 41, 35, 60, 29].map(|profit| switch(-f64::from(profit)));
    let rows = [
        [41, 33, 48, 24, 43, 19, 29, 19, 59, 17],
        [50, 27, 45, 56, 49, 20, 30, 17, 57, 15],
    ];
    let [first, second] = rows.map(|row| row.map(|entry| f64::from(entry) * 1e10));
    assert_optimum(
        &model(
            &variables,
            &[(&first, (-INFINITY, 166e10)), (&second, (-INFINITY, 183e10))],
        ),
        -241.0,
    );
}

#[test]
fn presolve_does_not_lose_the_one_point_of_a_lopsided_model() {
    let problem = Problem::from_text(include_str!("../data/lopsided.lp")).unwrap();
    for options in every_switch() {
        assert!(
            close(problem.clone().solve(&options).unwrap().objective().unwrap(), 1e9),
            "{options:?}"
        );
    }
}

#[test]
fn a_need_that_is_met_to_the_cent_is_met() {
    let rows: [(&[f64], _); 1] = [(&[357_787_728.4, 317_277_447.7, 25_000.0], (675_065_176.1, INFINITY))];
    let problem = model(&[switch(1.0), switch(1.0), switch(100.0)], &rows).problem();
    for options in every_switch() {
        assert_eq!(
            solve_at_first_try(&mut problem.clone(), &options)
                .unwrap()
                .values()
                .unwrap(),
            [1.0, 1.0, 0.0]
        );
    }
}

#[test]
fn a_cut_over_a_range_of_a_hundred_million_keeps_the_optimum() {
    let count = |profit: f64| (-profit, (0.0, INFINITY), Kind::Integer);
    let rows: [(&[f64], _); 5] = [
        (&[1.0, 0.0, -1e8, 0.0, 0.0], (-INFINITY, 0.0)),
        (&[0.0, 1.0, 0.0, -1e8, 0.0], (-INFINITY, 0.0)),
        (&[0.482, 0.401, 0.0, 0.0, -1e8], (-INFINITY, 1638.4)),
        (&[67.7, 0.699, 0.0, 0.0, 1e8], (-INFINITY, 116_001_728.1)),
        (&[65.0, 0.886, 0.0, 0.0, 0.0], (665.0, INFINITY)),
    ];
    let mut problem = model(
        &[count(38.0), count(71.0), switch(2960.0), switch(1490.0), switch(179.0)],
        &rows,
    )
    .problem();
    assert_eq!(
        problem.solve(&Options::new()).unwrap().objective().unwrap(),
        -1_625_352_625.0
    );
}

#[test]
#[should_panic(expected = "cuts off the optimum")]
fn a_step_that_removes_a_known_solution_is_named() {
    let rows: [(&[f64], _); 1] = [(&[2.0, 3.0, 9.0], (-INFINITY, 5.0))];
    let mut problem = model(&[switch(-1.0), switch(-1.0), switch(-1.0)], &rows).problem();
    let _ = problem.solve(&sheetlp::commands::with_known_solution(
        Options::new(),
        vec![0.0, 0.0, 1.0],
    ));
}
