//! Functions of constant numbers.

use std::f64::consts::PI;

use super::{Call, Function, general, give, numeric};
use crate::formula::array::Operand;
use crate::formula::fault::{Calculated, DIVISION, NUMBER, fail};
use crate::formula::linear::Sum;
use crate::formula::value::fifteen_digits;

pub(super) static FUNCTIONS: &[Function] = &[
    numeric("ABS", 1, "v", |x| x[0].abs()),
    numeric("SIGN", 1, "v", |x| if x[0] == 0.0 { 0.0 } else { x[0].signum() }),
    numeric("SQRT", 1, "v", |x| x[0].sqrt()),
    numeric("EXP", 1, "v", |x| x[0].exp()),
    numeric("LN", 1, "v", |x| x[0].ln()),
    numeric("LOG10", 1, "v", |x| x[0].log10()),
    general("LOG", 1, "vv", |call| {
        match (call.number(0)?, if call.count() == 1 { 10.0 } else { call.number(1)? }) {
            (number, base) if number <= 0.0 || base <= 0.0 => fail(NUMBER),
            (_, 1.0) => fail(DIVISION),
            (number, base) => give(number.log10() / base.log10()),
        }
    }),
    numeric("PI", 0, "", |_| PI),
    numeric("SIN", 1, "v", |x| x[0].sin()),
    numeric("COS", 1, "v", |x| x[0].cos()),
    numeric("TAN", 1, "v", |x| x[0].tan()),
    numeric("ASIN", 1, "v", |x| x[0].asin()),
    numeric("ACOS", 1, "v", |x| x[0].acos()),
    numeric("ATAN", 1, "v", |x| x[0].atan()),
    general("ATAN2", 2, "vv", |call| match (call.number(0)?, call.number(1)?) {
        (0.0, 0.0) => fail(DIVISION),
        (x, y) => give(y.atan2(x)),
    }),
    numeric("SINH", 1, "v", |x| x[0].sinh()),
    numeric("COSH", 1, "v", |x| x[0].cosh()),
    numeric("TANH", 1, "v", |x| x[0].tanh()),
    general("RADIANS", 1, "v", |call| give(Sum::of([(call.value(0), PI / 180.0)]))),
    general("DEGREES", 1, "v", |call| give(Sum::of([(call.value(0), 180.0 / PI)]))),
    numeric("INT", 1, "v", |x| to_places(x[0], 0.0, f64::floor)),
    numeric("TRUNC", 1, "vv", |x| to_places(x[0], second(x), f64::trunc)),
    numeric("ROUND", 1, "vv", |x| to_places(x[0], second(x), f64::round)),
    numeric("ROUNDDOWN", 1, "vv", |x| to_places(x[0], second(x), f64::trunc)),
    numeric("ROUNDUP", 1, "vv", |x| to_places(x[0], second(x), away)),
    numeric("EVEN", 1, "v", |x| away(x[0] / 2.0) * 2.0),
    numeric("ODD", 1, "v", |x| {
        (((x[0].abs() + 1.0) / 2.0).ceil() * 2.0 - 1.0).copysign(x[0])
    }),
    numeric("MROUND", 2, "vv", |x| {
        if x[0] * x[1] < 0.0 {
            f64::NAN
        } else {
            to_multiple(x[0], x[1], f64::round)
        }
    }),
    numeric("CEILING", 2, "vv", |x| {
        if x[0] > 0.0 && x[1] < 0.0 {
            f64::NAN
        } else {
            to_multiple(x[0], x[1], f64::ceil)
        }
    }),
    general("FLOOR", 2, "vv", |call| match (call.number(0)?, call.number(1)?) {
        (number, step) if number > 0.0 && step < 0.0 => fail(NUMBER),
        (number, 0.0) if number != 0.0 => fail(DIVISION),
        (number, step) => give(to_multiple(number, step, f64::floor)),
    }),
    general("CEILING.MATH", 1, "vvv", |call| by_mode(call, f64::ceil)),
    general("FLOOR.MATH", 1, "vvv", |call| by_mode(call, f64::floor)),
    general("MOD", 2, "vv", |call| {
        divided(call, |x, y| x - y * fifteen_digits(x / y).floor())
    }),
    general("QUOTIENT", 2, "vv", |call| {
        divided(call, |x, y| fifteen_digits(x / y).trunc())
    }),
    numeric("FACT", 1, "v", |x| {
        if x[0] < 0.0 {
            f64::NAN
        } else {
            (1..=x[0].min(171.0) as u32).map(f64::from).product()
        }
    }),
    numeric("COMBIN", 2, "vv", |x| combinations(x[0].trunc(), x[1].trunc())),
    general("GCD", 1, "*r", |call| {
        give(unsigned_integers(call)?.into_iter().fold(0.0, common_divisor))
    }),
    general("LCM", 1, "*r", |call| {
        let multiple = |x: f64, y: f64| {
            if x * y == 0.0 {
                0.0
            } else {
                x / common_divisor(x, y) * y
            }
        };
        give(unsigned_integers(call)?.into_iter().fold(1.0, multiple))
    }),
];

fn second(arguments: &[f64]) -> f64 {
    arguments.get(1).copied().unwrap_or(0.0)
}

fn away(number: f64) -> f64 {
    number.abs().ceil().copysign(number)
}

/// Rounds the decimal that the cell shows, so that 2.675 becomes 2.68.
pub(super) fn to_places(number: f64, places: f64, round: fn(f64) -> f64) -> f64 {
    let scale = 10f64.powi(places.abs().min(300.0) as i32);
    let scaled = if places < 0.0 { number / scale } else { number * scale };
    match round(fifteen_digits(scaled)) {
        _ if scaled.abs() >= 1e15 => number,
        rounded if places < 0.0 => rounded * scale,
        rounded => rounded / scale,
    }
}

fn to_multiple(number: f64, step: f64, round: fn(f64) -> f64) -> f64 {
    if step == 0.0 {
        0.0
    } else {
        fifteen_digits(round(fifteen_digits(number / step)) * step)
    }
}

/// With a mode, a negative number is rounded as its size is.
fn by_mode(call: &mut Call, round: fn(f64) -> f64) -> Calculated<Operand> {
    let number = call.number(0)?;
    let step = call.number_or(1, 1.0)?.abs();
    give(to_multiple(
        number,
        if call.number(2)? == 0.0 {
            step
        } else {
            step.copysign(number)
        },
        round,
    ))
}

fn divided(call: &mut Call, result: fn(f64, f64) -> f64) -> Calculated<Operand> {
    let (dividend, divisor) = (call.number(0)?, call.number(1)?);
    if divisor == 0.0 {
        fail(DIVISION)
    } else {
        give(result(dividend, divisor))
    }
}

fn combinations(count: f64, chosen: f64) -> f64 {
    // Any more factors than this overflow.
    const MAX_FACTORS: f64 = 1100.0;
    if chosen < 0.0 || chosen > count {
        return f64::NAN;
    }
    let factors = (1..=chosen.min(count - chosen).min(MAX_FACTORS) as u32).map(f64::from);
    factors
        .fold(1.0, |product, step| product * (count + 1.0 - step) / step)
        .round()
}

fn unsigned_integers(call: &mut Call) -> Calculated<Vec<f64>> {
    let numbers = call.numbers(0..call.count())?;
    numbers
        .into_iter()
        .map(|number| if number < 0.0 { fail(NUMBER) } else { Ok(number.trunc()) })
        .collect()
}

fn common_divisor(one: f64, other: f64) -> f64 {
    if other > 0.0 {
        common_divisor(other, one % other)
    } else {
        one
    }
}
