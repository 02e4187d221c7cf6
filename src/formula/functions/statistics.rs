//! Counts, extremes, order and spread of constants.

use std::f64::consts::{PI, SQRT_2};

use super::{Call, Function, general, give, numeric};
use crate::formula::array::Operand;
use crate::formula::fault::{Calculated, DIVISION, MISSING, NUMBER, fail};
use crate::formula::linear::Sum;
use crate::formula::value::Scalar;

pub(super) static FUNCTIONS: &[Function] = &[
    general("COUNT", 1, "*r", |call| {
        count(call, |value, is_direct| {
            value.is_numeric() || is_direct && value.number().is_ok()
        })
    }),
    general("COUNTA", 1, "*r", |call| {
        count(call, |value, is_direct| is_direct || !matches!(value, Scalar::Blank))
    }),
    general("COUNTBLANK", 1, "r", |call| {
        count(call, |value, _| value.text().is_ok_and(|text| text.is_empty()))
    }),
    general("MAX", 1, "*r", |call| extreme(call, f64::max)),
    general("MIN", 1, "*r", |call| extreme(call, f64::min)),
    general("MEDIAN", 1, "*r", |call| {
        percentile(&ascending(call, call.count())?, 0.5)
    }),
    general("PERCENTILE", 2, "av", |call| {
        percentile(&ascending(call, 1)?, call.number(1)?)
    }),
    general("PERCENTILE.INC", 2, "av", |call| {
        percentile(&ascending(call, 1)?, call.number(1)?)
    }),
    general("QUARTILE", 2, "av", |call| {
        percentile(&ascending(call, 1)?, call.number(1)?.trunc() / 4.0)
    }),
    general("QUARTILE.INC", 2, "av", |call| {
        percentile(&ascending(call, 1)?, call.number(1)?.trunc() / 4.0)
    }),
    general("SMALL", 2, "av", |call| {
        nth(ascending(call, 1)?.into_iter(), call.number(1)?.floor())
    }),
    general("LARGE", 2, "av", |call| {
        nth(ascending(call, 1)?.into_iter().rev(), call.number(1)?.ceil())
    }),
    general("RANK", 2, "vrv", rank),
    general("RANK.EQ", 2, "vrv", rank),
    general("VAR", 1, "*r", |call| give(variance(call, 1)?)),
    general("VAR.S", 1, "*r", |call| give(variance(call, 1)?)),
    general("VARP", 1, "*r", |call| give(variance(call, 0)?)),
    general("VAR.P", 1, "*r", |call| give(variance(call, 0)?)),
    general("STDEV", 1, "*r", |call| give(variance(call, 1)?.sqrt())),
    general("STDEV.S", 1, "*r", |call| give(variance(call, 1)?.sqrt())),
    general("STDEVP", 1, "*r", |call| give(variance(call, 0)?.sqrt())),
    general("STDEV.P", 1, "*r", |call| give(variance(call, 0)?.sqrt())),
    general("SLOPE", 2, "aa", |call| give(line(call, 0)?.0)),
    general("INTERCEPT", 2, "aa", |call| give(line(call, 0)?.1)),
    general("FORECAST", 3, "vaa", forecast),
    general("FORECAST.LINEAR", 3, "vaa", forecast),
    numeric("NORMSDIST", 1, "v", |x| normal(x[0], true)),
    numeric("NORM.S.DIST", 2, "vv", |x| normal(x[0], x[1] != 0.0)),
    numeric("NORMDIST", 4, "vvvv", scaled_normal),
    numeric("NORM.DIST", 4, "vvvv", scaled_normal),
    numeric("NORMSINV", 1, "v", |x| normal_quantile(x[0])),
    numeric("NORM.S.INV", 1, "v", |x| normal_quantile(x[0])),
    numeric("NORMINV", 3, "vvv", |x| x[1] + positive(x[2]) * normal_quantile(x[0])),
    numeric("NORM.INV", 3, "vvv", |x| x[1] + positive(x[2]) * normal_quantile(x[0])),
];

fn count(call: &mut Call, is_counted: fn(&Scalar, bool) -> bool) -> Calculated<Operand> {
    let mut total = 0;
    call.each(0..call.count(), |value, count, is_direct| {
        total += if is_counted(value.kind()?, is_direct) { count } else { 0 };
        Ok(())
    })?;
    give(total)
}

fn extreme(call: &mut Call, better: fn(f64, f64) -> f64) -> Calculated<Operand> {
    match call.figures(0..call.count())?.as_slice() {
        [only] => give(only.clone()),
        figures => {
            let numbers = figures.iter().map(Scalar::number).collect::<Calculated<Vec<_>>>()?;
            give(numbers.into_iter().reduce(better).unwrap_or(0.0))
        }
    }
}

/// The numbers in the first so many arguments.
fn ascending(call: &mut Call, arguments: usize) -> Calculated<Vec<f64>> {
    let mut numbers = call.numbers(0..arguments)?;
    numbers.sort_by(f64::total_cmp);
    Ok(numbers)
}

fn percentile(ascending: &[f64], share: f64) -> Calculated<Operand> {
    if ascending.is_empty() || !(0.0..=1.0).contains(&share) {
        return fail(NUMBER);
    }
    let position = share * (ascending.len() - 1) as f64;
    let (below, above) = (ascending[position as usize], ascending[position.ceil() as usize]);
    give(below + (above - below) * position.fract())
}

fn nth(mut numbers: impl Iterator<Item = f64>, position: f64) -> Calculated<Operand> {
    numbers
        .nth((position as usize).wrapping_sub(1))
        .map_or_else(|| fail(NUMBER), give)
}

fn rank(call: &mut Call) -> Calculated<Operand> {
    let own = call.number(0)?;
    let numbers = call.numbers(1..2)?;
    let is_ascending = call.number(2)? != 0.0;
    let ahead = numbers
        .iter()
        .filter(|&&other| if is_ascending { other < own } else { other > own });
    if numbers.contains(&own) {
        give(ahead.count() + 1)
    } else {
        fail(MISSING)
    }
}

fn variance(call: &mut Call, lost_degrees: usize) -> Calculated<f64> {
    let numbers = call.numbers(0..call.count())?;
    if numbers.len() <= lost_degrees {
        return fail(DIVISION);
    }
    let mean = numbers.iter().sum::<f64>() / numbers.len() as f64;
    Ok(numbers.iter().map(|number| (number - mean).powi(2)).sum::<f64>() / (numbers.len() - lost_degrees) as f64)
}

/// The numbers that two arrays, the arguments from `first` on, have in the same positions.
pub(super) fn pairs(call: &mut Call, first: usize) -> Calculated<Vec<(f64, f64)>> {
    let (one, other) = (call.array(first)?, call.array(first + 1)?);
    if one.len() != other.len() {
        return fail(MISSING);
    }
    let mut pairs = Vec::new();
    let count = one.stored().len().max(other.stored().len());
    call.spend(count)?;
    for position in 0..count {
        if let (&Scalar::Number(x), &Scalar::Number(y)) =
            (one.nth(position).constant()?, other.nth(position).constant()?)
        {
            pairs.push((x, y));
        }
    }
    Ok(pairs)
}

/// The slope and the intercept of the line of least squares.
fn line(call: &mut Call, first: usize) -> Calculated<(f64, f64)> {
    let points = pairs(call, first)?;
    let mean = |of: &dyn Fn(f64, f64) -> f64| points.iter().map(|&(y, x)| of(x, y)).sum::<f64>() / points.len() as f64;
    let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
    let slope = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
    if slope.is_finite() {
        Ok((slope, mean_y - slope * mean_x))
    } else {
        fail(DIVISION)
    }
}

fn forecast(call: &mut Call) -> Calculated<Operand> {
    let (slope, intercept) = line(call, 1)?;
    give(Sum::of([(call.value(0), slope), (&intercept.into(), 1.0)]))
}

fn positive(number: f64) -> f64 {
    if number > 0.0 { number } else { f64::NAN }
}

fn normal(z: f64, is_cumulative: bool) -> f64 {
    if is_cumulative {
        libm::erfc(-z / SQRT_2) / 2.0
    } else {
        (-z * z / 2.0).exp() / (2.0 * PI).sqrt()
    }
}

fn scaled_normal(x: &[f64]) -> f64 {
    normal((x[0] - x[1]) / positive(x[2]), x[3] != 0.0) / if x[3] == 0.0 { x[2] } else { 1.0 }
}

/// Newton's method on the logarithm of the lower tail, which is concave, so that the steps converge from any start.
fn normal_quantile(probability: f64) -> f64 {
    const STEPS: usize = 12;
    let tail = positive(probability.min(1.0 - probability));
    let start = -(-2.0 * (2.0 * tail).ln()).sqrt();
    let z = (0..STEPS).fold(start, |z, _| {
        z - (normal(z, true) / tail).ln() * normal(z, true) / normal(z, false)
    });
    if probability > 0.5 { -z } else { z }
}
