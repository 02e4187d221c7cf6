//! Building, changing and reporting a problem from Rust.

use std::fs;

use sheetlp::{Answer, Control, Error, ErrorKind, Format, Kind, Options, Problem, Result, Sense, SetKind, Status};

const INFINITY: f64 = f64::INFINITY;
const TABLE: &str = ",x,y,,\nMax,3,2,,\nroom,1,1,<=,4\nUpper,3,,,\n";

/// The model of [`TABLE`], solved: 11 at (3, 1).
fn solved() -> Problem {
    let mut problem = Problem::new(Sense::Maximize);
    let x = problem.add_variable("x", 3.0, 0.0, 3.0).unwrap();
    let y = problem.add_variable("y", 2.0, 0.0, 1e30).unwrap();
    problem
        .add_constraint("room", &[(x, 1.0), (y, 1.0)], -1e30, 4.0)
        .unwrap();
    assert_eq!(objective(&mut problem), 11.0);
    problem
}

fn objective(problem: &mut Problem) -> f64 {
    problem.solve(&Options::new()).unwrap().objective().unwrap()
}

type Edit = fn(&mut Problem) -> Result<()>;

#[test]
fn each_change_drops_the_answer_and_moves_the_optimum() {
    let changes: [(Edit, f64); 8] = [
        (|problem| problem.set_cost(1, 5.0), 20.0),
        (|problem| problem.set_bounds(0, 0.0, 1.0), 9.0),
        (|problem| problem.set_rhs(0, 5.0), 13.0),
        (|problem| problem.set_sides(0, 1.0, 2.0), 6.0),
        (|problem| problem.set_constant(-1.0), 10.0),
        (|problem| problem.add_variable("z", 1.0, 0.0, 2.0).map(drop), 13.0),
        (
            |problem| problem.add_column("z", 4.0, 0.0, INFINITY, &[(0, 1.0)]).map(drop),
            16.0,
        ),
        (
            |problem| {
                problem
                    .add_constraint("mix", &[(0, 1.0), (1, -1.0)], 0.0, 0.0)
                    .map(drop)
            },
            10.0,
        ),
    ];
    for (change, wanted) in changes {
        let mut problem = solved();
        change(&mut problem).unwrap();
        assert_eq!(problem.answer().unwrap_err().kind(), ErrorKind::NoAnswer);
        assert_eq!(objective(&mut problem), wanted);
    }
    let mut problem = solved();
    problem.set_sense(Sense::Minimize);
    assert!(problem.answer().is_err());
    assert_eq!(objective(&mut problem), 0.0);
}

#[test]
fn a_refused_call_says_why_and_changes_nothing() {
    let calls: [(Edit, &str); 13] = [
        (|problem| problem.set_cost(0, f64::NAN), "the cost of x is NaN"),
        (|problem| problem.set_cost(0, 1e30), "the cost of x is 1e30"),
        (|problem| problem.set_cost(2, 1.0), "there is no variable 2"),
        (
            |problem| problem.set_bounds(1, f64::NAN, 1.0),
            "the lower bound of y is NaN",
        ),
        (
            |problem| problem.set_bounds(1, 1e30, INFINITY),
            "the lower bound of y is inf",
        ),
        (|problem| problem.set_rhs(0, -1e30), "the upper bound of room is -inf"),
        (|problem| problem.set_rhs(1, 1.0), "there is no constraint 1"),
        (|problem| problem.set_constant(INFINITY), "constant is inf"),
        (
            |problem| problem.add_variable("z", 0.0, 0.0, f64::NAN).map(drop),
            "the upper bound of z is NaN",
        ),
        (
            |problem| problem.add_column("z", 0.0, 0.0, 1.0, &[(1, 1.0)]).map(drop),
            "there is no constraint 1",
        ),
        (
            |problem| problem.add_constraint("c", &[(0, 1.0), (2, 1.0)], 0.0, 1.0).map(drop),
            "there is no variable 2",
        ),
        (
            |problem| problem.add_constraint("c", &[(1, f64::NAN)], 0.0, 1.0).map(drop),
            "c and variable 1 is NaN",
        ),
        (
            |problem| problem.solve(&Options::new().gap(-1.0)).map(drop),
            "the gap is -1",
        ),
    ];
    for (call, message) in calls {
        let mut problem = solved();
        let before = format!("{problem:?}");
        let error = call(&mut problem).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Argument);
        assert!(error.to_string().contains(message), "{error}");
        assert_eq!(format!("{problem:?}"), before);
    }
}

#[test]
fn a_right_hand_side_is_the_one_finite_side_or_both_of_an_equation() {
    let after = |lower, upper| {
        let mut problem = Problem::new(Sense::Minimize);
        problem.add_constraint("", &[], lower, upper)?;
        problem.set_rhs(0, 7.0)?;
        problem.constraint(0).map(|row| (row.lower, row.upper))
    };
    assert_eq!(after(1.0, 1e30), Ok((7.0, INFINITY)));
    assert_eq!(after(-1e31, 1.0), Ok((-INFINITY, 7.0)));
    assert_eq!(after(1.0, 1.0), Ok((7.0, 7.0)));
    assert!(
        after(1.0, 2.0)
            .unwrap_err()
            .to_string()
            .starts_with("c1 runs from 1 to 2")
    );
    assert!(after(-INFINITY, INFINITY).is_err());
}

#[test]
fn the_terms_of_one_variable_add_up() {
    let mut problem = solved();
    problem
        .add_constraint("", &[(0, 1.0), (1, 2.0), (0, 3.0), (1, -2.0)], -INFINITY, 4.0)
        .unwrap();
    assert_eq!(problem.solve(&Options::new()).unwrap().values().unwrap(), [1.0, 3.0]);
}

#[test]
fn a_long_model_can_be_built_a_row_and_a_column_at_a_time() {
    let mut problem = Problem::new(Sense::Maximize);
    for _ in 0..20_000 {
        let variable = problem.add_variable("", 1.0, 0.0, INFINITY).unwrap();
        problem.add_constraint("", &[(variable, 2.0)], -INFINITY, 1.0).unwrap();
    }
    assert_eq!(objective(&mut problem), 10_000.0);
    assert_eq!(problem.variables().last().unwrap().name, "x20000");
}

#[test]
fn what_a_solve_did_not_give_is_an_error_that_says_why() {
    let mut problem = solved();
    assert!(problem.answer().unwrap().unbounded_variable().is_err());
    problem.set_rhs(0, -1.0).unwrap();
    let answer = problem.solve(&Options::new()).unwrap();
    assert_eq!(answer.status(), Status::Infeasible);
    for error in [
        answer.objective().err(),
        answer.values().err(),
        answer.slacks().err(),
        answer.sensitivity().err(),
    ] {
        assert!(error.unwrap().to_string().ends_with("because the model is infeasible"));
    }
}

#[test]
fn a_loaded_problem_reads_back_like_a_built_one_and_keeps_its_file_from_reports() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.csv");
    fs::write(&path, TABLE).unwrap();
    let (mut loaded, built) = (Problem::load(&path).unwrap(), solved());
    assert!(loaded.variables().eq(built.variables()) && loaded.constraints().eq(built.constraints()));
    assert_eq!((loaded.sense(), loaded.constant()), (Sense::Maximize, 0.0));

    let answer = loaded.solve(&Options::new()).unwrap();
    fs::create_dir(folder.path().join("below")).unwrap();
    let error = answer.write(folder.path().join("below/../plan.csv")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Argument);
    assert_eq!(fs::read_to_string(&path).unwrap(), TABLE);

    let report = folder.path().join("report.JSON");
    answer.write(&report).unwrap();
    assert_eq!(fs::read(&report).unwrap(), answer.render(Format::Json).unwrap());
    answer.write_as(&report, Format::Csv).unwrap();
    assert_eq!(fs::read(&report).unwrap(), answer.render(Format::Csv).unwrap());
}

#[test]
fn a_problem_and_its_answer_may_be_shared_between_threads() {
    fn shareable<T: Send + Sync>() {}
    let _ = [
        shareable::<Problem>,
        shareable::<Options>,
        shareable::<Control>,
        shareable::<Error>,
    ];
    let problem = solved();
    let answer: Answer<'_> = problem.answer().unwrap();
    let ranges = || answer.sensitivity().unwrap().cost_ranges();
    let [first, second] = std::thread::scope(|scope| [(); 2].map(|()| scope.spawn(ranges)).map(|t| t.join().unwrap()));
    assert!(std::ptr::eq(first, second));
    assert_eq!((first[0].lower, first[0].upper), (2.0, INFINITY));
}

#[test]
fn the_type_row_of_a_table_is_obeyed() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, ",x,y,z,,\nMax,3,2,1,,\nroom,1,1,1,<=,4.5\nType,bin,int,,,\n").unwrap();
    let mut problem = Problem::load(&file).unwrap();
    assert_eq!(problem.variable(1).unwrap().kind, Kind::Integer);
    assert_eq!(
        problem.solve(&Options::new()).unwrap().values().unwrap(),
        [1.0, 3.0, 0.5]
    );
}

#[test]
fn a_change_of_kind_or_a_new_set_drops_the_answer_and_a_start_keeps_it() {
    let mut problem = solved();
    problem.set_start(&[(0, 1.0)]).unwrap();
    assert!(problem.answer().is_ok() && !problem.is_discrete());
    problem.set_binary(0).unwrap();
    assert!(problem.answer().is_err() && problem.is_discrete());
    assert_eq!(problem.solve(&Options::new()).unwrap().values().unwrap(), [1.0, 3.0]);
    problem.add_ordered_set("", SetKind::One, &[1, 0]).unwrap();
    assert!(problem.answer().is_err());
    assert_eq!(problem.solve(&Options::new()).unwrap().values().unwrap(), [0.0, 4.0]);
}

#[test]
fn a_slack_that_must_be_whole_keeps_its_one_side() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(
        &file,
        "MIXED: 9\nVAR: 1 LTE: 1 GTE: 0 EQU: 0\nFUNCTION: MAX: 3 x\nLimit 2 x <= 5\n",
    )
    .unwrap();
    let mut problem = Problem::load(&file).unwrap();
    assert_eq!(problem.set_sides(0, 1.0, 5.0).unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(problem.set_rhs(0, INFINITY).unwrap_err().kind(), ErrorKind::Argument);
    problem.set_bounds(0, 0.0, 2.25).unwrap();
    assert_eq!(problem.solve(&Options::new()).unwrap().values().unwrap(), [2.0]);
}
