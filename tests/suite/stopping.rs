//! A time limit or a request ends a solve early, and harms no later one.

use std::thread;
use std::time::Duration;

use sheetlp::{Answer, Control, ErrorKind, Options, Problem, Status};

use crate::random::{Lp, Random, feasible_point, generate};

fn model() -> Lp {
    generate::packing(&mut Random(3), 60)
}

#[track_caller]
fn assert_stopped(answer: &Answer<'_>) {
    assert!(
        matches!(answer.status(), Status::Feasible | Status::Stopped),
        "the status is {:?}",
        answer.status()
    );
    assert_eq!(answer.values().is_ok(), answer.status() == Status::Feasible);
    assert_eq!(answer.shadow_prices().unwrap_err().kind(), ErrorKind::NoAnswer);
    assert_eq!(answer.sensitivity().unwrap_err().kind(), ErrorKind::NoAnswer);
}

fn stopped_control() -> Control {
    let control = Control::new();
    control.request_stop();
    control
}

#[test]
fn a_limit_or_a_request_from_before_the_solve_stops_it_and_not_the_next() {
    let lp = model();
    let no_time = Options::new().time_limit(Duration::ZERO);
    for (options, control) in [(no_time, Control::new()), (Options::new(), stopped_control())] {
        let mut problem = lp.problem();
        let answer = problem.solve_with(&options, &control).unwrap();
        assert_stopped(&answer);
        if answer.status() == Status::Feasible {
            feasible_point(&lp, &answer).unwrap();
        }
        assert!(lp.optimum_of(&mut problem, &Options::new()).unwrap().is_finite());
    }
}

#[test]
fn a_request_that_comes_too_late_touches_neither_the_analysis_nor_the_next_solve() {
    let (mut problem, control) = (model().problem(), Control::new());
    let answer = problem.solve_with(&Options::new(), &control).unwrap();
    control.request_stop();
    assert_eq!(answer.sensitivity().unwrap().cost_ranges().len(), 60);
    problem.set_rhs(0, 10.0).unwrap();
    assert_eq!(problem.solve(&Options::new()).unwrap().status(), Status::Optimal);
}

#[test]
fn an_analysis_that_was_stopped_can_be_asked_for_again_and_is_then_kept() {
    let mut problem = model().problem();
    let answer = problem.solve(&Options::new()).unwrap();
    assert_eq!(
        answer.sensitivity_with(&stopped_control()).unwrap_err().kind(),
        ErrorKind::NoAnswer
    );
    let ranges = answer.sensitivity().unwrap().cost_ranges();
    assert!(std::ptr::eq(
        ranges,
        answer.sensitivity_with(&stopped_control()).unwrap().cost_ranges()
    ));
}

#[test]
fn an_explanation_that_was_stopped_is_sought_again_and_is_then_kept() {
    let mut problem = Problem::from_text("max: a; c1: a + b <= 1; c2: a + b >= 2; c3: a - b <= 5;").unwrap();
    let answer = problem.solve(&Options::new()).unwrap();
    assert!(answer.explanation_with(&stopped_control()).relaxation.is_none());
    let explanation = answer.explanation();
    assert!(explanation.relaxation.is_some() && explanation.conflict.as_ref().unwrap().is_minimal);
    assert!(std::ptr::eq(explanation, answer.explanation_with(&stopped_control())));
}

#[test]
fn a_time_limit_ends_a_long_solve() {
    let options = Options::new().time_limit(Duration::from_millis(200));
    assert_stopped(&generate::slow_problem().solve(&options).unwrap());
}

#[test]
fn a_limit_too_long_for_the_clock_is_no_limit() {
    assert!(
        model()
            .optimum(&Options::new().time_limit(Duration::MAX))
            .unwrap()
            .is_finite()
    );
}

#[test]
fn another_thread_sees_a_long_solve_advance_and_stops_it() {
    let (mut problem, control) = (generate::slow_problem(), Control::new());
    let seen = thread::scope(|scope| {
        let solve = scope.spawn(|| problem.solve_with(&Options::new(), &control).map(drop).unwrap());
        while control.progress().iterations == 0 && !solve.is_finished() {
            thread::sleep(Duration::from_millis(1));
        }
        let seen = control.progress().iterations;
        control.request_stop();
        seen
    });
    let answer = problem.answer().unwrap();
    assert_stopped(&answer);
    assert!(0 < seen && seen <= answer.iterations());
}
