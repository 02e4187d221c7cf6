//! The min and max activity of a row within its columns' bounds, kept up by updates.
//!
//! These sums drift, so they only tell where a deduction is worth looking for. It is made from a
//! fresh sum.

use std::ops::Index;

use super::tolerance::rounding_error;

/// A sum whose infinite terms are counted apart, so that any term can be taken out again.
#[derive(Clone, Copy, Debug, Default)]
pub struct ActivityBound {
    pub finite: f64,
    pub infinite: i32,
    /// The size of the terms taken out, whose rounding errors stay behind.
    drift: f32,
}

impl ActivityBound {
    pub fn new(finite: f64, infinite: i32) -> Self {
        Self {
            finite,
            infinite,
            drift: 0.0,
        }
    }

    #[inline]
    pub fn add(&mut self, term: f64) {
        if term.is_finite() {
            self.finite += term
        } else {
            self.infinite += 1
        }
    }

    #[inline]
    pub fn remove(&mut self, term: f64) {
        if term.is_finite() {
            self.finite -= term;
            self.drift += term.abs() as f32;
        } else {
            self.infinite -= 1;
        }
    }

    /// The sum, if it is finite.
    #[inline]
    pub fn total(&self) -> Option<f64> {
        (self.infinite == 0).then_some(self.finite)
    }

    /// The sum of the other terms, if it is finite.
    #[inline]
    pub fn without(&self, term: f64) -> Option<f64> {
        match self.infinite {
            0 => Some(self.finite - term),
            1 if !term.is_finite() => Some(self.finite),
            _ => None,
        }
    }

    /// Whether the sum should be made afresh before it is trusted.
    #[inline]
    pub fn has_drifted(&self) -> bool {
        f64::from(self.drift) > 1e3 * (1.0 + self.finite.abs())
    }
}

/// The min and the max of `value * x` for `x` between two bounds.
#[inline]
pub fn term_range(value: f64, lower: f64, upper: f64) -> (f64, f64) {
    if value > 0.0 {
        (value * lower, value * upper)
    } else {
        (value * upper, value * lower)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Activity {
    pub min: ActivityBound,
    pub max: ActivityBound,
}

impl Activity {
    pub fn of<I: Copy, Bounds>(row: impl Iterator<Item = (I, f64)>, lower: &Bounds, upper: &Bounds) -> Self
    where
        Bounds: Index<I, Output = f64> + ?Sized,
    {
        let mut activity = Self::default();
        for (column, value) in row {
            activity.add(term_range(value, lower[column], upper[column]));
        }
        activity
    }

    #[inline]
    pub fn add(&mut self, (min, max): (f64, f64)) {
        self.min.add(min);
        self.max.add(max);
    }

    #[inline]
    pub fn remove(&mut self, (min, max): (f64, f64)) {
        self.min.remove(min);
        self.max.remove(max);
    }

    pub fn range(&self) -> (f64, f64) {
        (
            self.min.total().unwrap_or(f64::NEG_INFINITY),
            self.max.total().unwrap_or(f64::INFINITY),
        )
    }

    /// The bounds that a row between two sides puts on one of its columns, given the other columns' bounds.
    #[inline]
    pub fn implied(&self, value: f64, (lower, upper): (f64, f64), sides: (f64, f64)) -> (f64, f64) {
        let (min, max) = term_range(value, lower, upper);
        // Taking a huge term out of a sum leaves nothing of the others' digits.
        let doubt = |term: f64| {
            if term.abs() > 1e6 && term.is_finite() {
                rounding_error(term.abs())
            } else {
                0.0
            }
        };
        let low = self
            .max
            .without(max)
            .map_or(f64::NEG_INFINITY, |others| sides.0 - others - doubt(max));
        let high = self
            .min
            .without(min)
            .map_or(f64::INFINITY, |others| sides.1 - others + doubt(min));
        if value > 0.0 {
            (low / value, high / value)
        } else {
            (high / value, low / value)
        }
    }
}
