//! Complemented mixed-integer rounding (Marchand and Wolsey, 2001), with their search for a divisor
//! and for complements.
//!
//! For `Σ a_j x_j - s <= b` with integers `x >= 0` and `s >= 0`, and with `f` and `f_j` the
//! fractional parts of `b` and `a_j`:
//!
//! ```text
//! Σ (⌊a_j⌋ + max(f_j - f, 0) / (1 - f)) x_j - s / (1 - f) <= ⌊b⌋
//! ```

use super::knapsack::Knapsack;
use crate::solver::tolerance::{CUT_COEFFICIENT, HUGE_BOUND, INTEGRAL};
use crate::solver::vector::{floor, larger};

const MAX_DIVISORS: usize = 8;
const MAX_COMPLEMENTS: usize = 16;
/// A capacity closer than this to an integer gives a weak cut, or an unsafe one.
const MIN_FRACTION: f64 = 0.01;

/// Less than [`MIN_FRACTION`], so that a negative weight this small lies on the slope of the rounding function.
const SMALL_WEIGHT: f64 = 5e-3;

/// The rounding function for one divisor.
struct Rounding {
    scale: f64,
    capacity: f64,
    fraction: f64,
    stretch: f64,
}

impl Rounding {
    fn new(knapsack: &Knapsack, divisor: f64) -> Option<Self> {
        let scaled = knapsack.capacity / divisor;
        let fraction = scaled - scaled.floor();
        let is_safe = (MIN_FRACTION..1.0 - MIN_FRACTION).contains(&fraction) && scaled.abs() < 1e7;
        is_safe.then(|| Self {
            scale: divisor.recip(),
            capacity: scaled.floor(),
            fraction,
            stretch: (1.0 - fraction).recip(),
        })
    }

    #[inline]
    fn weight(&self, weight: f64) -> f64 {
        let scaled = weight * self.scale;
        let integral = floor(scaled + CUT_COEFFICIENT * scaled.abs().min(1.0));
        let rounded = integral + larger(scaled - integral - self.fraction, 0.0) * self.stretch;
        // The formula comes to this for a small negative weight, whose digits it would lose against a floor of minus one.
        let on_slope = scaled * self.stretch;
        if (scaled < 0.0) & (scaled.abs() <= SMALL_WEIGHT) {
            on_slope
        } else {
            rounded
        }
    }

    fn flow_factor(&self) -> f64 {
        self.scale * self.stretch
    }
}

/// The deepest cut found, if its efficacy is above `least`.
pub fn rounded(knapsack: &mut Knapsack, least: f64) -> Option<Knapsack> {
    let flow_load: f64 = knapsack.flows.iter().map(|flow| flow.weight * flow.level).sum();
    let flow_square: f64 = knapsack.flows.iter().map(|flow| flow.weight * flow.weight).sum();
    let mut inner: Vec<usize> = (0..knapsack.items.len())
        .filter(|&index| knapsack.items[index].level > INTEGRAL)
        .collect();
    // Only the inner items decide whether the cut is violated at all, and they are few.
    // They also bound the norm from below, so a cut that cannot beat `best` is not rounded in full.
    let efficacy = |knapsack: &Knapsack, inner: &[usize], divisor: f64, best: f64| {
        let Some(rounding) = Rounding::new(knapsack, divisor) else {
            return 0.0;
        };
        let (mut load, mut inner_square) = (0.0, 0.0);
        for item in inner.iter().map(|&index| &knapsack.items[index]) {
            let weight = rounding.weight(item.weight);
            load += weight * item.level;
            inner_square += weight * weight;
        }
        let violation = load + rounding.flow_factor() * flow_load - rounding.capacity;
        let min_norm = (inner_square + rounding.flow_factor().powi(2) * flow_square).sqrt();
        if violation <= 10.0 * INTEGRAL || violation < (1.0 - INTEGRAL) * best * min_norm {
            return 0.0;
        }
        let square: f64 = knapsack
            .items
            .iter()
            .map(|item| rounding.weight(item.weight).powi(2))
            .sum();
        violation / (square + rounding.flow_factor().powi(2) * flow_square).sqrt()
    };
    inner.sort_by(|&a, &b| {
        knapsack.items[b]
            .level
            .min(1.0)
            .total_cmp(&knapsack.items[a].level.min(1.0))
    });
    let mut divisors = vec![1.0];
    for size in inner
        .iter()
        .map(|&index| knapsack.items[index].weight.abs())
        .filter(|&size| size > 1e-4)
    {
        if divisors.len() <= MAX_DIVISORS
            && divisors
                .iter()
                .all(|other: &f64| (other - size).abs() > INTEGRAL * size)
        {
            divisors.push(size);
        }
    }
    divisors.push(divisors.iter().copied().fold(0.0, larger) + 1.0);
    let best_of = |divisors: &[f64]| {
        let mut best: Option<(f64, f64)> = None;
        for &divisor in divisors {
            let found = efficacy(knapsack, &inner, divisor, best.map_or(0.0, |(most, _)| most));
            if best.is_none_or(|(most, _)| found > most) {
                best = Some((found, divisor));
            }
        }
        best
    };
    let (_, divisor) = best_of(&divisors).filter(|best| best.0 > 0.0)?;
    let (mut best, divisor) = best_of(&[1.0, 2.0, 4.0, 8.0].map(|part| divisor / part))?;
    for &index in inner.iter().take(MAX_COMPLEMENTS) {
        if knapsack.items[index].range < HUGE_BOUND {
            knapsack.complement(index);
            match efficacy(knapsack, &inner, divisor, best) {
                better if better > best => best = better,
                _ => knapsack.complement(index),
            }
        }
    }
    let rounding = Rounding::new(knapsack, divisor)?;
    (best > least).then(|| {
        knapsack.reweighed(
            |_, weight| rounding.weight(weight),
            rounding.flow_factor(),
            rounding.capacity,
        )
    })
}

#[cfg(test)]
mod tests {
    use crate::solver::mip::cuts::testing::{assert_valid, on_single_rows};

    #[test]
    fn rounding_cuts_off_no_feasible_point() {
        assert_valid(|separator, _| on_single_rows(separator, |knapsack| super::rounded(knapsack, 0.0)));
    }
}
