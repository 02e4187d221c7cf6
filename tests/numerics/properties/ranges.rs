//! Well inside a range, the true objective moves at the reported rate: the value for a cost, the price for a side.

use sheetlp::{Answer, Range};

use super::tolerance::{GAP, OBJECTIVE_ROUNDING, ROUNDING, exact_point, has_tolerated_point, objective_tolerance};
use super::{Record, Verdict, fault};
use crate::decimal::{Exact, double, exact, rounded};
use crate::model::{Model, Row, activity};
use crate::oracle::{self, Optimum, Truth};

/// An end that is nearer than this share of the number's size leaves no point well inside.
const NARROW: f64 = 1e-9;

/// `sum |a x| + |side|`.
fn row_size(row: &Row, values: &[f64]) -> f64 {
    let terms = row
        .terms
        .iter()
        .map(|(column, coefficient)| (double(coefficient) * values[*column]).abs());
    terms.sum::<f64>() + double(row.sides.side()).abs()
}

/// Whether a point beats the truth, or misses a limit, by more than rounding explains.
fn is_only_tolerated(model: &Model, optimum: &Optimum, values: &[f64]) -> bool {
    let point = exact_point(values);
    let gain = -model.loss(&model.objective(&point), &optimum.objective);
    let misses_bound = model.columns.iter().zip(&point).any(|(column, value)| {
        column
            .bounds
            .violation(value)
            .is_some_and(|(bound, miss)| double(&miss) > ROUNDING * double(bound).abs())
    });
    let misses_row = model.rows.iter().any(|row| {
        let violation = row.sides.violation(&activity(&row.terms, &point));
        violation.is_some_and(|(_, miss)| double(&miss) > ROUNDING * row_size(row, values))
    });
    misses_bound || misses_row || gain > OBJECTIVE_ROUNDING * model.objective_size(&point)
}

/// One number of the model, and what the answer says of it.
struct Claim<'a> {
    kind: &'static str,
    name: String,
    present: f64,
    /// The magnitude against which an end is near.
    size: f64,
    range: &'a Range,
    rate: f64,
}

impl Claim<'_> {
    /// Steps half way to each end, or far towards an infinite one. `moved` gives the model after a step.
    fn check(&self, model: &Model, optimum: &Optimum, record: &mut Record, moved: impl Fn(&Exact) -> Model) -> Verdict {
        let Self {
            kind,
            name,
            present,
            size,
            range,
            rate,
        } = self;
        let described = format!("{name} is {present}, with the range {} to {}", range.lower, range.upper);
        if !(range.lower..=range.upper).contains(present) {
            return fault("leaves out the present number", described);
        }
        for end in [range.lower, range.upper] {
            if (end - present).abs() <= NARROW * size {
                record.count("range ends with no room");
                continue;
            }
            let step = if end.is_finite() {
                (end - present) / 2.0
            } else {
                (10.0 * size.max(1.0)).copysign(end)
            };
            let step = rounded(&exact(step), 2);
            let (changed, shift) = (moved(&step), exact(*rate) * &step);
            let predicted = &optimum.objective + &shift;
            let truth = oracle::solve(&changed);
            record.count("range ends");
            let holds = matches!(&truth, Truth::Optimal(new) if changed.loss(&predicted, &new.objective).abs()
                <= objective_tolerance(model, optimum, GAP) + objective_tolerance(&changed, new, GAP));
            if !holds {
                let is_tolerated = truth == Truth::Infeasible && has_tolerated_point(&changed) == Some(true);
                let kind = if is_tolerated {
                    "side range feasible only within the tolerances"
                } else {
                    kind
                };
                let (step, predicted) = (double(&step), double(&predicted));
                return fault(
                    kind,
                    format!("{described}; a step of {step} at the rate {rate} gives {predicted}, but is {truth}"),
                );
            }
        }
        Ok(())
    }
}

pub fn check(model: &Model, truth: &Truth, answer: &Answer<'_>, record: &mut Record) -> Verdict {
    let (values, prices, sensitivity) = (answer.values()?, answer.shadow_prices()?, answer.sensitivity()?);
    let optimum = match truth {
        Truth::Optimal(optimum) if !is_only_tolerated(model, optimum, values) => optimum,
        _ => {
            record.count("tolerated points whose ranges were skipped");
            return Ok(());
        }
    };
    for (index, range) in sensitivity.cost_ranges().iter().enumerate() {
        let (name, present) = (format!("the cost of x{index}"), double(&model.columns[index].cost));
        let claim = Claim {
            kind: "wrong cost range",
            name,
            present,
            size: present.abs(),
            range,
            rate: values[index],
        };
        claim.check(model, optimum, record, |step| {
            let mut changed = model.clone();
            changed.columns[index].cost += step;
            changed
        })?;
    }
    for (index, range) in sensitivity.rhs_ranges().iter().enumerate() {
        let row = &model.rows[index];
        let (name, present) = (format!("the side of r{index}"), double(row.sides.side()));
        let size = row_size(row, values);
        let claim = Claim {
            kind: "wrong side range",
            name,
            present,
            size,
            range,
            rate: prices[index],
        };
        claim.check(model, optimum, record, |step| {
            let mut changed = model.clone();
            changed.rows[index].sides = row.sides.map(|side| side + step);
            changed
        })?;
    }
    Ok(())
}
