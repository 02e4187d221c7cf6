//! How far a point may miss a limit, and an objective the truth.

use num_traits::{Signed, Zero};

use super::{Verdict, fault, options};
use crate::decimal::{Exact, decimal, double, exact, whole};
use crate::model::{Interval, Model, Row, activity};
use crate::oracle::{self, Optimum, Truth};

pub const GAP: f64 = 1e-6;
/// The share of `sum |c x|` that an objective may lose to rounding.
pub const OBJECTIVE_ROUNDING: f64 = 1e-12;
/// The share of its size that a row or a bound may lose to rounding.
pub const ROUNDING: f64 = 2e-15;

/// `1e-7 + 2e-15 size`.
fn feasibility_tolerance(size: &Exact) -> Exact {
    decimal(1, -7) + decimal(2, -15) * size.abs()
}

/// `gap |truth| + 1e-6 min(1, smallest nonzero |c|) + 1e-12 sum |c x|`.
pub fn objective_tolerance(model: &Model, optimum: &Optimum, gap: f64) -> f64 {
    let costs = model.columns.iter().filter(|column| !column.cost.is_zero());
    let smallest_cost = costs.map(|column| double(&column.cost).abs()).fold(1.0, f64::min);
    gap * double(&optimum.objective).abs()
        + GAP * smallest_cost
        + OBJECTIVE_ROUNDING * model.objective_size(&optimum.point)
}

fn is_exact_integer(value: &Exact) -> bool {
    value.is_integer() && value.abs() < whole(1 << 53)
}

/// What a side adds to its row's size.
fn side_size(side: &Exact) -> Exact {
    if is_exact_integer(side) {
        Exact::zero()
    } else {
        side.abs()
    }
}

/// `sum |a x|`, without the whole terms of integer columns, which doubles hold exactly.
fn terms_size(model: &Model, row: &Row, point: &[Exact]) -> Exact {
    let mut size = Exact::zero();
    for (column, coefficient) in &row.terms {
        let term = coefficient * &point[*column];
        if !(model.columns[*column].is_integer && coefficient.is_integer() && is_exact_integer(&term)) {
            size += term.abs();
        }
    }
    size
}

pub fn exact_point(values: &[f64]) -> Vec<Exact> {
    values.iter().copied().map(exact).collect()
}

/// Integers must be exactly whole, and bounds and rows met within their tolerances.
pub fn check_point(model: &Model, point: &[Exact]) -> Verdict {
    for (index, (column, value)) in model.columns.iter().zip(point).enumerate() {
        if column.is_integer && !value.is_integer() {
            return fault("fractional integer", format!("x{index} is {}", double(value)));
        }
        if let Some((bound, miss)) = column.bounds.violation(value)
            && miss > feasibility_tolerance(bound)
        {
            return fault(
                "broken bound",
                format!("x{index} misses a bound by {:e}", double(&miss)),
            );
        }
    }
    for (index, row) in model.rows.iter().enumerate() {
        if let Some((side, miss)) = row.sides.violation(&activity(&row.terms, point)) {
            let allowed = feasibility_tolerance(&(side_size(side) + terms_size(model, row, point)));
            if miss > allowed {
                let (miss, allowed) = (double(&miss), double(&allowed));
                return fault(
                    "broken row",
                    format!("r{index} is missed by {miss:e}, where {allowed:e} is allowed"),
                );
            }
        }
    }
    Ok(())
}

/// The model with each limit moved outwards by the part of its tolerance that is the same at every point.
fn widened(model: &Model) -> Model {
    let widen = |interval: &Interval, size: fn(&Exact) -> Exact| Interval {
        lower: interval
            .lower
            .as_ref()
            .map(|end| end - feasibility_tolerance(&size(end))),
        upper: interval
            .upper
            .as_ref()
            .map(|end| end + feasibility_tolerance(&size(end))),
    };
    let mut model = model.clone();
    for column in model.columns.iter_mut().filter(|column| !column.is_integer) {
        column.bounds = widen(&column.bounds, Exact::abs);
    }
    for row in &mut model.rows {
        row.sides = widen(&row.sides, side_size);
    }
    model
}

/// Whether a point within the tolerances can be shown, or `None` if the oracle cannot tell.
///
/// The solver may propose the point, since it is then checked in exact arithmetic.
pub fn has_tolerated_point(model: &Model) -> Option<bool> {
    let model = model.without_objective();
    if let Ok(values) = model
        .problem()
        .solve(&options().node_limit(1000))
        .and_then(|answer| answer.values())
        && check_point(&model, &exact_point(values)).is_ok()
    {
        return Some(true);
    }
    match oracle::solve(&widened(&model)) {
        Truth::Undecided => None,
        truth => Some(truth != Truth::Infeasible),
    }
}

#[test]
fn a_big_m_buys_no_slack_but_an_amount_in_cents_does() {
    for (coefficient, is_tolerated) in [(decimal(1, 10), false), (decimal(1_000_000_000_001, -2), true)] {
        let mut model = Model::new(false);
        model.add_column(whole(0), None, true);
        model.add_column(whole(0), None, false);
        model.add_row(
            vec![(0, coefficient.clone()), (1, whole(1))],
            Interval::at_most(coefficient),
        );
        assert!(check_point(&model, &[whole(1), decimal(1, -7)]).is_ok());
        assert_eq!(check_point(&model, &[whole(1), decimal(1, -5)]).is_ok(), is_tolerated);
        assert_eq!(
            check_point(&model, &[whole(1), decimal(1, -2)]).unwrap_err().kind,
            "broken row"
        );
        assert_eq!(
            check_point(&model, &[whole(0), decimal(-2, -7)]).unwrap_err().kind,
            "broken bound"
        );
        assert_eq!(
            check_point(&model, &[decimal(1, -12), whole(0)]).unwrap_err().kind,
            "fractional integer"
        );
    }
}
