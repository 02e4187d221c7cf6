//! An answer is never worse than the truth, and is better only through a point within the tolerances.

use sheetlp::{Answer, Options, Problem, Status};

use super::tolerance::{GAP, OBJECTIVE_ROUNDING, check_point, exact_point, objective_tolerance};
use super::{Record, Verdict, fault};
use crate::decimal::{double, exact, whole};
use crate::model::Model;
use crate::oracle::{self, Truth};

/// A search's bound is a proof, and so may pass the truth by far less than the gap.
const BOUND_GAP: f64 = 1e-9;

pub fn solve_and_check(
    problem: &mut Problem,
    options: &Options,
    model: &Model,
    truth: &Truth,
    record: &mut Record,
) -> Verdict {
    let answer = problem.solve(options)?;
    match (answer.status(), truth) {
        (Status::Optimal, _) => check_optimum(model, truth, &answer),
        (Status::Infeasible, Truth::Infeasible) | (Status::Unbounded, Truth::Unbounded) => Ok(()),
        (Status::Infeasible | Status::Unbounded, Truth::Undecided) => Ok(()),
        (Status::Infeasible, _) => fault("wrongly infeasible", format!("the truth is {truth}")),
        (Status::Unbounded, Truth::Infeasible) if has_improving_ray(model) && !record.lacks_tolerated_point(model) => {
            Ok(())
        }
        (Status::Unbounded, _) => fault("wrongly unbounded", format!("the truth is {truth}")),
        _ => fault("stopped", format!("after {} nodes", answer.nodes())),
    }
}

fn has_improving_ray(model: &Model) -> bool {
    let mut cone = model.clone();
    for column in &mut cone.columns {
        column.bounds = column.bounds.map(|_| whole(0));
    }
    for row in &mut cone.rows {
        row.sides = row.sides.map(|_| whole(0));
    }
    oracle::solve(&cone) == Truth::Unbounded
}

fn check_optimum(model: &Model, truth: &Truth, answer: &Answer<'_>) -> Verdict {
    let (values, reported, bound) = (answer.values()?, answer.objective()?, answer.bound()?);
    let point = exact_point(values);
    check_point(model, &point).or_else(|broken| fault(broken.kind, format!("{}, at {values:?}", broken.detail)))?;
    let objective = model.objective(&point);
    if model.loss(&exact(reported), &objective).abs() > OBJECTIVE_ROUNDING * model.objective_size(&point) {
        return fault(
            "objective not of the point",
            format!("{reported}, but {values:?} gives {}", double(&objective)),
        );
    }
    let optimum = match truth {
        Truth::Optimal(optimum) => optimum,
        Truth::Unbounded => return fault("missed unboundedness", format!("optimal at {reported}, at {values:?}")),
        Truth::Infeasible | Truth::Undecided => return Ok(()),
    };
    if model.loss(&objective, &optimum.objective) > objective_tolerance(model, optimum, GAP) {
        return fault(
            "worse than the truth",
            format!("{reported} at {values:?}, but the truth is {truth}"),
        );
    }
    let excess = model.loss(&exact(bound), &optimum.objective);
    if excess > objective_tolerance(model, optimum, GAP) {
        return fault("invalid bound", format!("{bound}, but the truth is {truth}"));
    }
    // A linear model's bound is its objective, which may lose the whole gap.
    if model.is_discrete() && excess > objective_tolerance(model, optimum, BOUND_GAP) {
        return fault(
            "invalid bound within the gap",
            format!("{bound}, but the truth is {truth}"),
        );
    }
    Ok(())
}
