//! The proof of an optimum: a feasible point, and prices that only the limits which it touches earn.

use sheetlp::{Answer, Member};

use super::{Lp, Verdict, ensure};

/// Relative to the terms of a sum, and as tight as the solver's own promise.
const TOLERANCE: f64 = 1e-7;

pub fn close(found: f64, wanted: f64) -> bool {
    found == wanted || (wanted.is_finite() && (found - wanted).abs() <= TOLERANCE * (1.0 + wanted.abs()))
}

/// The sum of some terms, and how far rounding may have moved it.
fn sum_with_room(terms: impl Iterator<Item = f64>) -> (f64, f64) {
    terms.fold((0.0, TOLERANCE), |(sum, room), term| {
        (sum + term, room + TOLERANCE * term.abs())
    })
}

fn level_with_room(lp: &Lp, member: Member, point: &[f64]) -> (f64, f64) {
    match member {
        Member::Variable(index) => sum_with_room([point[index]].into_iter()),
        Member::Constraint(index) => sum_with_room(lp.rows[index].coefficients.iter().zip(point).map(|(a, x)| a * x)),
    }
}

/// Checks the answer's point, activities, slacks and objective against the model, and gives that objective.
pub fn feasible_point(lp: &Lp, answer: &Answer<'_>) -> Verdict<f64> {
    let (point, activities, slacks) = (answer.values()?, answer.activities()?, answer.slacks()?);
    ensure!(
        (point.len(), activities.len()) == (lp.costs.len(), lp.rows.len()),
        "the answer has the wrong size"
    );
    for member in lp.members() {
        let ((level, room), (lower, upper)) = (level_with_room(lp, member, point), lp.limits(member));
        ensure!(
            lower - room <= level && level <= upper + room,
            "{member:?} is {level} at {point:?}"
        );
        if let Member::Constraint(row) = member {
            ensure!(
                (activities[row] - level).abs() <= room,
                "{member:?} is {level}, not {}",
                activities[row]
            );
            let slack = (level - lower).min(upper - level);
            ensure!(
                slacks[row] == slack || (slacks[row] - slack).abs() <= room,
                "{member:?} has slack {slack}"
            );
        }
    }
    let (objective, room) = sum_with_room(lp.costs.iter().zip(point).map(|(c, x)| c * x).chain([lp.constant]));
    let reported = answer.objective()?;
    ensure!(
        (reported - objective).abs() <= room,
        "the objective is {objective} at {point:?}, not {reported}"
    );
    Ok(reported)
}

/// Checks that the answer proves itself optimal, and gives its objective.
pub fn certify(lp: &Lp, answer: &Answer<'_>) -> Verdict<f64> {
    let objective = feasible_point(lp, answer)?;
    earned_prices(lp, answer)?;
    Ok(objective)
}

/// Checks that the prices agree with each other, and that no limit of the model earns one without being touched.
pub fn earned_prices(lp: &Lp, answer: &Answer<'_>) -> Verdict {
    let objective = answer.objective()?;
    let (point, reduced_costs, prices) = (answer.values()?, answer.reduced_costs()?, answer.shadow_prices()?);
    for member in lp.members() {
        let (price, noise) = match member {
            Member::Constraint(row) => (prices[row], TOLERANCE),
            Member::Variable(column) => {
                let charges = lp
                    .rows
                    .iter()
                    .zip(prices)
                    .map(|(row, price)| -row.coefficients[column] * price);
                let (implied, noise) = sum_with_room(charges.chain([lp.costs[column]]));
                let reported = reduced_costs[column];
                ensure!(
                    (reported - implied).abs() <= noise,
                    "{member:?} has reduced cost {implied}, not {reported}"
                );
                (reported, noise)
            }
        };
        let ((level, room), (lower, upper)) = (level_with_room(lp, member, point), lp.limits(member));
        let loss = lp.sign() * price;
        let earned = (loss <= noise || level <= lower + room) && (loss >= -noise || level >= upper - room);
        ensure!(earned, "{member:?} has the price {price} at the level {level}");
    }
    let mut numbers = [point, answer.activities()?, reduced_costs, prices]
        .into_iter()
        .flatten()
        .chain([&objective]);
    ensure!(
        !numbers.any(|number| *number == 0.0 && number.is_sign_negative()),
        "the answer holds a negative zero"
    );
    Ok(())
}
