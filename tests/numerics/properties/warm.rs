//! A solved problem that is changed and solved again is held to the truth, like a new one.

use sheetlp::Problem;

use super::answer::solve_and_check;
use super::{Record, fault, options};
use crate::decimal::{DOUBLE_DIGITS, Exact, decimal, double, rounded, text, whole};
use crate::model::Model;
use crate::oracle::Truth;
use crate::random::Random;

/// Changes the model and the problem alike, and says how.
type Change = fn(&mut Model, &mut Problem, &Truth, &mut Random) -> String;

/// Makes three changes in turn, and stops at the first failure.
pub fn check(mut model: Model, mut truth: Truth, mut problem: Problem, random: &mut Random, record: &mut Record) {
    let changes: [Change; 3] = [change_side, change_cost, change_bound];
    let first = random.index(changes.len());
    let mut history = Vec::new();
    for change in changes.iter().cycle().skip(first).take(changes.len()) {
        history.push(change(&mut model, &mut problem, &truth, random));
        truth = record.ask_oracle(&model);
        record.count("warm solves");
        let verdict = solve_and_check(&mut problem, &options(), &model, &truth, record).or_else(|broken| {
            fault(
                broken.kind,
                format!("{}, after {}", broken.detail, history.join(", then ")),
            )
        });
        if !record.judge("warm", &model, verdict) {
            return;
        }
    }
}

fn change_side(model: &mut Model, problem: &mut Problem, _: &Truth, random: &mut Random) -> String {
    let index = random.index(model.rows.len());
    let old = model.rows[index].sides.side().clone();
    let step = match random.index(3) {
        0 => decimal(1, -2),
        1 => whole(1),
        _ => rounded(&(&old * decimal(random.between(1, 30), -2)), 2),
    };
    let new = rounded(&(&old + random.negate(50, step)), DOUBLE_DIGITS);
    problem.set_rhs(index, double(&new)).unwrap();
    model.rows[index].sides = model.rows[index].sides.map(|_| new.clone());
    format!("the side of r{index} went from {} to {}", text(&old), text(&new))
}

fn change_cost(model: &mut Model, problem: &mut Problem, _: &Truth, random: &mut Random) -> String {
    let index = random.index(model.columns.len());
    let old = model.columns[index].cost.clone();
    let new = rounded(
        &(&old * decimal(random.pick(&[-10, 0, 3, 9, 11, 25, 100]), -1)),
        DOUBLE_DIGITS,
    );
    problem.set_cost(index, double(&new)).unwrap();
    let change = format!("the cost of x{index} went from {} to {}", text(&old), text(&new));
    model.columns[index].cost = new;
    change
}

/// Moves one bound to the last optimum's value or past it, but not past the other bound.
fn change_bound(model: &mut Model, problem: &mut Problem, truth: &Truth, random: &mut Random) -> String {
    let index = random.index(model.columns.len());
    let column = &mut model.columns[index];
    let value = if let Truth::Optimal(optimum) = truth {
        optimum.point[index].clone()
    } else {
        random.whole(0, 20)
    };
    let target = rounded(&(value * decimal(random.pick(&[5, 9, 10, 11, 15]), -1)), 6);
    let target = if column.is_integer {
        (target + random.whole(-1, 1)).floor()
    } else {
        target
    };
    let target: Exact = column
        .bounds
        .violation(&target)
        .map_or(target, |(bound, _)| bound.clone());
    let old = column.bounds.doubles();
    if random.percent(50) {
        column.bounds.lower = Some(target);
    } else {
        column.bounds.upper = Some(target);
    }
    let (lower, upper) = column.bounds.doubles();
    problem.set_bounds(index, lower, upper).unwrap();
    format!("the bounds of x{index} went from {old:?} to {:?}", (lower, upper))
}
