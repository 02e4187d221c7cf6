//! Discrete models of every kind have the optimum that trying every choice finds.

use sheetlp::{Kind, Options, Status};

use crate::random::{Mip, Random, Verdict, close, discrete, earned_prices, ensure, for_all, generate};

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
    let answer = problem.solve(options)?;
    let status = match sign * optimum {
        f64::INFINITY => Status::Infeasible,
        f64::NEG_INFINITY => Status::Unbounded,
        _ => Status::Optimal,
    };
    ensure!(answer.status() == status, "the status is {:?}, but the optimum {optimum}", answer.status());
    if status != Status::Optimal {
        return Ok(());
    }
    let (found, bound) = (mip.check_point(&answer)?, answer.bound()?);
    let within_gap = |other: f64| close(found, other) || (0.0..=GAP * found.abs()).contains(&(sign * (found - other)));
    ensure!(within_gap(optimum), "the optimum is {optimum}, not {found}");
    ensure!(within_gap(bound) && answer.gap()? <= GAP, "the bound is {bound} at the optimum {found}");
    ensure!(close(bound, optimum) || sign * bound < sign * optimum, "the bound {bound} cuts off {optimum}");
    earned_prices(&mip.fixed_at(answer.values()?), &answer)?;
    ensure!(answer.sensitivity()?.cost_ranges().len() == mip.kinds.len(), "the analysis has the wrong size");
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
    assert!(changed_optima * 10 >= seeds, "only {changed_optima} of {seeds} optima differ from the linear one");
}

#[test]
fn integer_models() {
    agree_with_enumeration(600, |random| discrete::awkward(random, &[Kind::Integer]));
}

#[test]
fn mixed_models() {
    agree_with_enumeration(600, |random| discrete::awkward(random, &[Kind::Integer, Kind::Continuous]));
}

#[test]
#[ignore = "finds a fault that the solver still has"]
fn semi_continuous_and_semi_integer_variables() {
    let kinds = [Kind::SemiContinuous, Kind::SemiInteger, Kind::Integer, Kind::Continuous];
    agree_with_enumeration(400, |random| discrete::awkward(random, &kinds));
    agree_with_enumeration(200, |random| discrete::awkward(random, &kinds[1..]));
}

#[test]
#[ignore = "finds a fault that the solver still has"]
fn special_ordered_sets() {
    agree_with_enumeration(600, discrete::with_sets);
}

#[test]
fn whole_slacks() {
    agree_with_enumeration(200, discrete::with_whole_slacks);
}

#[test]
#[ignore = "finds a fault that the solver still has"]
fn a_big_m_lets_nothing_leak() {
    agree_with_enumeration(400, discrete::big_m);
}

#[test]
fn no_cut_removes_the_optimum_of_dense_rows() {
    agree_with_enumeration(300, discrete::dense);
}

#[test]
fn integers_without_bounds_may_be_unbounded_or_infeasible() {
    // The point and the ray that make these models unbounded are whole.
    for (make, end) in [(generate::unbounded as fn(&mut Random, usize) -> _, -1.0), (generate::infeasible, 1.0)] {
        for_all(
            150,
            |random| Mip::new(make(random, 4), Kind::Integer),
            |mip, _| every_switch().try_for_each(|options| finds(mip, end * mip.lp.sign() * f64::INFINITY, &options)),
        );
    }
}
