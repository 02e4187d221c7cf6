//! The value of money over time. At a constant rate, each function is linear in its amounts.

use super::{Call, Function, general, give};
use crate::formula::array::Operand;
use crate::formula::fault::{Calculated, NUMBER, fail};
use crate::formula::linear::Sum;

pub(super) static FUNCTIONS: &[Function] = &[
    general("NPV", 2, "v*r", |call| {
        let growth = 1.0 + call.number(0)?;
        let flows = call.figures(1..call.count())?;
        give(Sum::of(
            flows.iter().zip(1..).map(|(flow, period)| (flow, growth.powi(-period))),
        ))
    }),
    general("XNPV", 3, "vaa", |call| {
        let growth = 1.0 + call.number(0)?;
        let flows = call.figures(1..2)?;
        let days = call.numbers(2..3)?;
        if flows.len() != days.len() {
            return fail(NUMBER);
        }
        let years = days.iter().map(|day| (day.trunc() - days[0].trunc()) / 365.0);
        give(Sum::of(
            flows.iter().zip(years).map(|(flow, years)| (flow, growth.powf(-years))),
        ))
    }),
    general("PV", 3, "vvvvv", |call| {
        annuity(call, |growth, payments| [payments / growth, 1.0 / growth])
    }),
    general("FV", 3, "vvvvv", |call| {
        annuity(call, |growth, payments| [payments, growth])
    }),
    general("PMT", 3, "vvvvv", |call| {
        annuity(call, |growth, payments| [growth / payments, 1.0 / payments])
    }),
    general("SLN", 3, "vvv", |call| {
        give(super::operators::divide(
            &Sum::of([(call.value(0), 1.0), (call.value(1), -1.0)])?,
            call.value(2),
        ))
    }),
];

/// Solves `present * growth + payment * payments + future = 0` for one amount. `weights` gives those of the other two.
fn annuity(call: &mut Call, weights: fn(f64, f64) -> [f64; 2]) -> Calculated<Operand> {
    let rate = call.number(0)?;
    let periods = call.number(1)?;
    let is_in_advance = call.number(4)? != 0.0;
    let growth = (1.0 + rate).powf(periods);
    let payments = if rate == 0.0 {
        periods
    } else {
        (growth - 1.0) / rate * (1.0 + rate * f64::from(is_in_advance))
    };
    let [first, second] = weights(growth, payments);
    give(Sum::of([(call.value(2), -first), (call.value(3), -second)]))
}
