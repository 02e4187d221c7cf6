//! Compensated sums, and the error-free operations that they are made of (Ogita, Rump and Oishi, 2005).

use super::vector::nearest_integer;

/// Integers below this are exact, and so are their sums and products while they stay below it.
const LARGEST_EXACT: f64 = (1u64 << 53) as f64;

/// Whether a number is integral, and small enough to have been read without rounding.
#[inline]
pub fn is_exact(number: f64) -> bool {
    nearest_integer(number) == number && number.abs() < LARGEST_EXACT
}

/// Whether `a * b` is a product of integers that needs no rounding.
#[inline]
pub fn is_exact_product(a: f64, b: f64) -> bool {
    is_exact(a) && is_exact(b) && (a * b).abs() < LARGEST_EXACT
}

/// `a * b` rounded, and what the rounding lost (Dekker). It is not fused, so it is the same on every processor.
#[inline]
pub fn two_product(a: f64, b: f64) -> (f64, f64) {
    let halves = |number: f64| {
        let spread = 134_217_729.0 * number;
        let high = spread - (spread - number);
        (high, number - high)
    };
    let ((a_high, a_low), (b_high, b_low), product) = (halves(a), halves(b), a * b);
    (
        product,
        a_low * b_low - (((product - a_high * b_high) - a_low * b_high) - a_high * b_low),
    )
}

/// A sum in twice the precision, with the size of its terms, against which its error is judged.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sum {
    high: f64,
    low: f64,
    /// The sum of the absolute values of the terms that may have been rounded.
    pub size: f64,
}

impl Sum {
    pub fn of(terms: impl IntoIterator<Item = f64>) -> Self {
        let mut sum = Self::default();
        for term in terms {
            sum.add(term);
        }
        sum
    }

    #[inline]
    pub fn value(&self) -> f64 {
        if self.low.is_finite() {
            self.high + self.low
        } else {
            self.high
        }
    }

    #[inline]
    pub fn add(&mut self, term: f64) {
        self.add_exact(term);
        self.size += term.abs();
    }

    /// Adds a term that carries no error, and so earns no tolerance.
    #[inline]
    pub fn add_exact(&mut self, term: f64) {
        let high = self.high + term;
        let taken = high - self.high;
        self.low += (self.high - (high - taken)) + (term - taken);
        self.high = high;
    }

    /// Adds a term of a row, which is exact if both factors are integral.
    #[inline]
    pub fn add_term(&mut self, entry: f64, value: f64) {
        if is_exact_product(entry, value) {
            self.add_exact(entry * value)
        } else {
            self.add(entry * value)
        }
    }

    /// Adds `a * b` without rounding it.
    #[inline]
    pub fn add_product(&mut self, a: f64, b: f64) {
        let (product, lost) = two_product(a, b);
        self.add(product);
        self.low += lost;
    }

    /// The sum less a number, rounded only once.
    #[inline]
    pub fn minus(mut self, number: f64) -> f64 {
        self.add_exact(-number);
        self.value()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_term_that_comes_and_goes_costs_no_digit() {
        assert_eq!(Sum::of([0.1, 1e17, -1e17]).value(), 0.1);
        assert_eq!(Sum::of([1.0, f64::INFINITY]).value(), f64::INFINITY);
        let mut square = Sum::default();
        square.add_product(1e9 + 1.0, 1e9 + 1.0);
        assert_eq!(square.minus(1e18 + 2e9), 1.0);
    }

    #[test]
    fn integral_terms_earn_no_tolerance() {
        let mut sum = Sum::default();
        sum.add_term(1e10, 1.0);
        sum.add_term(0.5, 3.0);
        assert_eq!((sum.value(), sum.size), (1e10 + 1.5, 1.5));
    }
}
