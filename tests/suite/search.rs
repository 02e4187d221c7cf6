//! The search of a discrete model: its limits, its start, and its sameness from run to run.

use std::thread;
use std::time::Duration;

use sheetlp::{Answer, Control, ErrorKind, Format, Kind, Options, Problem, Sense, SetKind, Status};

use crate::random::{Lp, Mip, Random, Verdict, close, discrete, ensure, for_all};

fn short_search(random: &mut Random) -> Mip {
    discrete::knapsacks(random, 16, 4)
}

/// Its proof takes hours.
fn long_search() -> Mip {
    discrete::knapsacks(&mut Random(1), 120, 20)
}

fn optimum(mip: &Mip) -> Verdict<f64> {
    Ok(mip.problem().solve(&Options::new().gap(0.0))?.objective()?)
}

/// Checks the point, the bound and the gap of a maximisation, and gives the objective and the bound.
fn bracket(mip: &Mip, answer: &Answer<'_>) -> Verdict<(f64, f64)> {
    let (objective, bound, gap) = (mip.check_point(answer)?, answer.bound()?, answer.gap()?);
    ensure!(
        objective <= bound && close(gap, (bound - objective) / objective),
        "{objective} to {bound} is not {gap}"
    );
    Ok((objective, bound))
}

#[track_caller]
fn assert_stopped_with_a_point(mip: &Mip, answer: &Answer<'_>) {
    assert_eq!(answer.status(), Status::Feasible);
    let (objective, bound) = bracket(mip, answer).unwrap();
    assert!(objective < bound && bound <= mip.lp.optimum(&Options::new()).unwrap() + 1e-6);
    assert_eq!(answer.shadow_prices().unwrap_err().kind(), ErrorKind::NoAnswer);
}

#[test]
fn every_run_gives_the_same_answer_from_the_same_nodes() {
    let mut most_nodes = 0;
    for_all(6, short_search, |mip, _| {
        let run = || {
            let mut problem = mip.problem();
            let answer = problem.solve(&Options::new()).unwrap();
            (answer.nodes(), answer.render(Format::Json).unwrap())
        };
        let (here, elsewhere) = (run(), thread::scope(|scope| scope.spawn(run).join().unwrap()));
        ensure!(here == elsewhere, "runs of {} and {} nodes differ", here.0, elsewhere.0);
        most_nodes = most_nodes.max(here.0);
        Ok(())
    });
    assert!(most_nodes > 10);
}

#[test]
fn a_long_search_is_the_same_on_any_number_of_threads() {
    let mip = discrete::knapsacks(&mut Random(1), 50, 8);
    let [one, three] = [1, 3].map(|threads| {
        let mut problem = mip.problem();
        let answer = problem
            .solve(&Options::new().node_limit(8000).cuts(false).threads(threads))
            .unwrap();
        assert_stopped_with_a_point(&mip, &answer);
        assert!(answer.nodes() == 8000 && answer.iterations() > 30_000);
        answer.render(Format::Json).unwrap()
    });
    assert_eq!(one, three);
}

#[test]
fn a_node_limit_gives_a_point_and_a_bound_with_the_optimum_between() {
    let mut stopped = 0;
    for_all(8, short_search, |mip, _| {
        let optimum = optimum(mip)?;
        for limit in [1, 2, 9] {
            let mut problem = mip.problem();
            let answer = problem.solve(&Options::new().node_limit(limit))?;
            let (objective, bound) = bracket(mip, &answer)?;
            ensure!(
                answer.nodes() <= limit,
                "a limit of {limit} took {} nodes",
                answer.nodes()
            );
            ensure!(
                objective <= optimum && optimum <= bound + 1e-6,
                "{optimum} is not in {objective} to {bound}"
            );
            stopped += usize::from(answer.status() == Status::Feasible);
        }
        Ok(())
    });
    assert!(stopped >= 8);
}

#[test]
fn a_wide_gap_ends_the_search_with_a_true_bound() {
    let mut left_open = 0;
    for_all(8, short_search, |mip, _| {
        let (optimum, mut problem) = (optimum(mip)?, mip.problem());
        let answer = problem.solve(&Options::new().gap(0.05))?;
        let (objective, bound) = bracket(mip, &answer)?;
        ensure!(
            answer.status() == Status::Optimal && answer.gap()? <= 0.05,
            "the gap is {}",
            answer.gap()?
        );
        ensure!(
            objective <= optimum && optimum <= bound + 1e-6,
            "{optimum} is not in {objective} to {bound}"
        );
        left_open += usize::from(objective < bound);
        Ok(())
    });
    assert!(left_open >= 4);
}

#[test]
fn a_time_limit_gives_the_best_point_and_the_bound() {
    let mip = long_search();
    let mut problem = mip.problem();
    // However slow the machine, some limit is long enough for a point and a bound.
    let mut limits = (0..12).map(|doublings| Options::new().time_limit(Duration::from_millis(50 << doublings)));
    assert!(limits.any(|options| problem.solve(&options).unwrap().gap().is_ok()));
    assert_stopped_with_a_point(&mip, &problem.answer().unwrap());
}

#[test]
fn another_thread_sees_the_gap_and_stops_the_search() {
    let (mip, control) = (long_search(), Control::new());
    let mut problem = mip.problem();
    let seen = thread::scope(|scope| {
        let solve = scope.spawn(|| problem.solve_with(&Options::new(), &control).map(drop).unwrap());
        while !(solve.is_finished() || control.progress().gap().is_some() && control.progress().nodes > 1) {
            thread::sleep(Duration::from_millis(1));
        }
        let seen = control.progress();
        control.request_stop();
        seen
    });
    let answer = problem.answer().unwrap();
    assert_stopped_with_a_point(&mip, &answer);
    assert!(seen.objective.unwrap() <= answer.objective().unwrap() + 1e-6 && seen.nodes <= answer.nodes());
    assert!(answer.bound().unwrap() <= seen.bound.unwrap() + 1e-6);
}

/// The objective that a solve has before it branches.
fn first_objective(problem: &mut Problem) -> Option<f64> {
    problem.solve(&Options::new().node_limit(0)).unwrap().objective().ok()
}

#[test]
fn a_start_is_the_first_point_and_a_bad_one_does_no_harm() {
    for_all(4, short_search, |mip, _| {
        let mut solved = mip.problem();
        let answer = solved.solve(&Options::new())?;
        let (optimum, best) = (
            answer.objective()?,
            Vec::from_iter(answer.values()?.iter().copied().enumerate()),
        );
        let chosen: Vec<_> = best.iter().copied().filter(|&(_, value)| value == 1.0).collect();
        let mut problem = mip.problem();
        problem.set_start(&best)?;
        ensure!(first_objective(&mut problem) == Some(optimum), "the start is not kept");
        problem.set_start(&chosen)?;
        ensure!(
            problem.solve(&Options::new().node_limit(1))?.objective()? == optimum,
            "a part is not completed"
        );
        for value in [1.0, 0.5, -7.0] {
            problem.set_start(&Vec::from_iter((0..best.len()).map(|index| (index, value))))?;
            ensure!(
                mip.check_point(&problem.solve(&Options::new())?)? == optimum,
                "a start of {value} does harm"
            );
        }
        Ok(())
    });
}

#[test]
fn after_an_edit_the_last_answer_is_the_start() {
    for_all(4, short_search, |mip, _| {
        let mut problem = mip.problem();
        let before = problem.solve(&Options::new())?.objective()?;
        let mut wider = mip.clone();
        wider.lp.rows[0].sides.1 += 500.0;
        problem.set_rhs(0, wider.lp.rows[0].sides.1)?;
        ensure!(first_objective(&mut problem) >= Some(before), "the last answer is lost");
        ensure!(
            problem.solve(&Options::new())?.objective()? == optimum(&wider)?,
            "the optimum is missed"
        );
        let mut narrower = mip.clone();
        narrower.lp.rows[0].sides.1 /= 2.0;
        problem.set_rhs(0, narrower.lp.rows[0].sides.1)?;
        let found = narrower.check_point(&problem.solve(&Options::new())?)?;
        ensure!(
            found == optimum(&narrower)?,
            "a start that is no longer feasible does harm"
        );
        Ok(())
    });
}

#[test]
fn of_equal_optima_the_last_one_is_kept_through_an_edit_that_moves_the_continuous_variables() {
    let rows: [(&[f64], _); 2] = [(&[1.0, 1.0, 1.0, 0.0], (0.0, 1.0)), (&[1.0, 1.0, 1.0, 1.0], (0.0, 9.0))];
    let mut mip = Mip::new(
        Lp::standard(Sense::Maximize, &[5.0, 5.0, 5.0, 1.0], &rows),
        Kind::Integer,
    );
    mip.kinds[3] = Kind::Continuous;
    for chosen in 0..3 {
        let mut problem = mip.problem();
        problem.set_start(&[(chosen, 1.0)]).unwrap();
        problem.solve(&Options::new()).unwrap();
        problem.set_sides(1, 0.0, 4.5).unwrap();
        let values = problem.solve(&Options::new()).unwrap().values().unwrap();
        assert_eq!((values[chosen], values[3]), (1.0, 3.5));
    }
}

#[test]
fn a_start_also_chooses_among_the_members_of_a_set_and_semi_continuous_variables() {
    let mut lp = Lp::standard(Sense::Maximize, &[1.0; 3], &[(&[1.0; 3], (0.0, 3.0))]);
    let with_set = Mip {
        sets: vec![(SetKind::One, vec![0, 1, 2])],
        ..Mip::new(lp.clone(), Kind::Continuous)
    };
    lp.bounds.fill((2.0, 5.0));
    for mip in [with_set, Mip::new(lp, Kind::SemiContinuous)] {
        for chosen in 0..3 {
            let point = [0, 1, 2].map(|index| if index == chosen { 3.0 } else { 0.0 });
            let mut problem = mip.problem();
            problem
                .set_start(&Vec::from_iter(point.into_iter().enumerate()))
                .unwrap();
            assert_eq!(problem.solve(&Options::new()).unwrap().values().unwrap(), point);
        }
    }
}

#[test]
fn a_node_limit_holds_and_leaves_a_true_bound_with_sets_too() {
    for_all(200, discrete::with_sets, |mip, random| {
        let (limit, mut problem, sign) = (random.below(3) as u64, mip.problem(), mip.lp.sign());
        let optimum = mip.enumerated()?;
        let answer = problem.solve(&Options::new().node_limit(limit).presolve(false).cuts(false))?;
        ensure!(
            answer.nodes() <= limit,
            "a limit of {limit} took {} nodes",
            answer.nodes()
        );
        if answer.values().is_ok() {
            mip.check_point(&answer)?;
        }
        let cuts_off = |bound: f64| sign * bound > sign * optimum && !close(bound, optimum);
        ensure!(
            !answer.bound().is_ok_and(cuts_off),
            "the bound {:?} cuts off {optimum}",
            answer.bound()
        );
        ensure!(
            answer.status() != Status::Infeasible || sign * optimum == f64::INFINITY,
            "it is not infeasible"
        );
        Ok(())
    });
}
