//! Other solvers read what we write, and reach the same optimum.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::generate::{Dice, awkward};
use super::optimum::{agree, optimum};
use crate::export::convert::{ModelFormat, render};
use crate::formats::{self, Language};
use crate::model::{Model, Sense};

const SEEDS: u64 = 150;

/// Prints a line for each file: its optimum, or its status.
const HIGHS: &str = "
import sys, highspy
for path in sys.argv[1:]:
    highs = highspy.Highs()
    highs.setOptionValue('output_flag', False)
    highs.setOptionValue('mip_rel_gap', 0)
    assert highs.readModel(path) != highspy.HighsStatus.kError, open(path).read()
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus())
    print(highs.getInfo().objective_function_value if status == 'Optimal' else status)
";

/// Writes a model for each seed, and holds the optimum that `solve` finds in each file against ours.
fn compare(format: ModelFormat, make: impl Fn(&mut Dice) -> Model, solve: impl Fn(&[PathBuf]) -> Vec<Option<f64>>) {
    let folder = tempfile::tempdir().unwrap();
    let models: Vec<_> = (0..SEEDS).map(|seed| make(&mut Dice::new(seed))).collect();
    let extension = if format == ModelFormat::Mps { "mps" } else { "lp" };
    let paths: Vec<_> = (0..SEEDS)
        .map(|seed| folder.path().join(format!("{seed}.{extension}")))
        .collect();
    for (model, path) in models.iter().zip(&paths) {
        fs::write(path, render(model.clone(), format).unwrap().0).unwrap();
    }
    let optima = solve(&paths);
    assert_eq!(optima.len(), models.len());
    for ((model, path), found) in models.iter().zip(&paths).zip(optima) {
        let wanted = optimum(model);
        assert!(
            agree(wanted, found),
            "{found:?} for {wanted:?} in\n{}",
            fs::read_to_string(path).unwrap()
        );
    }
}

/// A peer that hangs then fails the test.
fn limited(program: &str) -> Command {
    let mut command = Command::new("timeout");
    command.args(["--verbose", "30", program]);
    command
}

fn output(command: &mut Command) -> String {
    let done = command.output().unwrap();
    String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned()
}

fn highs(paths: &[PathBuf]) -> Vec<Option<f64>> {
    let printed = output(limited("python3").args(["-c", HIGHS]).args(paths));
    printed
        .lines()
        .map(|line| (line != "Infeasible").then(|| line.parse().expect(&printed)))
        .collect()
}

fn glpk(option: &str, path: &Path) -> Option<f64> {
    let answer = path.with_extension("answer");
    let log = output(limited("glpsol").arg(option).arg(path).arg("--write").arg(&answer));
    if log.contains("HAS NO") {
        return None;
    }
    assert!(log.contains("OPTIMAL"), "{log}\n{}", fs::read_to_string(path).unwrap());
    let answer = fs::read_to_string(answer).unwrap();
    let summary = answer.lines().find(|line| line.starts_with("s ")).unwrap();
    Some(summary.rsplit(' ').next().unwrap().parse().unwrap())
}

fn lp_solve(option: &str, path: &Path) -> Option<f64> {
    let log = output(limited("lp_solve").args(["-S1", option]).arg(path));
    let optimum = log
        .lines()
        .find_map(|line| line.strip_prefix("Value of objective function:"));
    assert!(
        optimum.is_some() || log.contains("is infeasible"),
        "{log}\n{}",
        fs::read_to_string(path).unwrap()
    );
    optimum.map(|optimum| optimum.trim().parse().unwrap())
}

/// The optimum of the model as lp_solve understands it. Its own search may never end on a model with sets.
fn lp_solve_reading(option: &str, path: &Path) -> Option<f64> {
    let copy = path.with_extension("copy");
    let log = output(
        limited("lp_solve")
            .args(["-S1", "-parse_only", option])
            .arg(path)
            .arg("-wfmps")
            .arg(&copy),
    );
    let text = fs::read_to_string(copy).expect(&log);
    optimum(&formats::read(Language::Mps, &text, "the copy").expect(&text).model)
}

fn one_by_one(solve: fn(&str, &Path) -> Option<f64>, option: &str) -> impl Fn(&[PathBuf]) -> Vec<Option<f64>> {
    move |paths| paths.iter().map(|path| solve(option, path)).collect()
}

/// GLPK has no OBJSENSE, and lp_solve has it in free MPS only.
fn minimised(dice: &mut Dice) -> Model {
    Model {
        sense: Sense::Minimize,
        ..awkward(dice, false, false)
    }
}

fn with_short_names(dice: &mut Dice) -> Model {
    let mut model = Model {
        objective_name: "cost".into(),
        title: "short".into(),
        ..minimised(dice)
    };
    for (variable, letter) in model.variables.iter_mut().zip('a'..) {
        variable.name = letter.into();
    }
    for (constraint, letter) in model.constraints.iter_mut().zip('A'..) {
        constraint.name = letter.into();
    }
    model
}

#[test]
#[ignore = "needs python3 with highspy"]
fn highs_reaches_our_optimum() {
    // HiGHS has no special ordered sets.
    compare(ModelFormat::Mps, |dice| awkward(dice, true, false), highs);
    compare(ModelFormat::CplexLp, |dice| awkward(dice, true, false), highs);
}

#[test]
#[ignore = "needs glpsol"]
fn glpk_reaches_our_optimum() {
    compare(ModelFormat::Mps, minimised, one_by_one(glpk, "--freemps"));
    compare(ModelFormat::Mps, with_short_names, one_by_one(glpk, "--mps"));
    compare(
        ModelFormat::CplexLp,
        |dice| awkward(dice, false, false),
        one_by_one(glpk, "--lp"),
    );
}

#[test]
#[ignore = "needs lp_solve"]
fn lp_solve_reaches_our_optimum() {
    compare(ModelFormat::Mps, with_short_names, one_by_one(lp_solve, "-mps"));
    compare(
        ModelFormat::Mps,
        |dice| awkward(dice, true, false),
        one_by_one(lp_solve, "-fmps"),
    );
    compare(
        ModelFormat::LpSolve,
        |dice| awkward(dice, true, false),
        one_by_one(lp_solve, "-lp"),
    );
}

#[test]
#[ignore = "needs lp_solve"]
fn lp_solve_reads_our_sets() {
    // Its copy would lose a column without entries, and give a constant or a maximum in a dialect of its own.
    let make = |dice: &mut Dice| {
        let mut model = Model {
            sense: Sense::Minimize,
            offset: 0.0,
            ..awkward(dice, false, true)
        };
        for variable in model.variables.iter_mut() {
            variable.cost += 0.25;
        }
        model
    };
    compare(ModelFormat::Mps, make, one_by_one(lp_solve_reading, "-fmps"));
    compare(ModelFormat::LpSolve, make, one_by_one(lp_solve_reading, "-lp"));
}
