//! Doubles as the decimals that they were typed as, and back.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::solver::sum::is_exact;

/// The shortest decimal that rounds to a finite double.
pub fn typed(number: f64) -> RBig {
    if is_exact(number) {
        return RBig::from(number as i64);
    }
    let text = format!("{number:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = IBig::from(format!("{integer}{fraction}").parse::<i64>().unwrap_or(0));
    let exponent = exponent.parse::<isize>().unwrap_or(0) - fraction.len() as isize;
    let power = UBig::from(10u8).pow(exponent.unsigned_abs());
    if exponent < 0 {
        RBig::from_parts(digits, power)
    } else {
        RBig::from(digits * power)
    }
}

pub fn nearest_double(number: &RBig) -> f64 {
    number.to_f64().value()
}

/// The time of an operation on a number, where one on a short number takes one. Lehmer's gcd is quadratic in the end.
pub fn effort(number: &RBig) -> usize {
    let words = (number.numerator().bit_len() + number.denominator().bit_len()) / 64;
    1 + words + words * words / 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_is_its_decimal() {
        assert_eq!(typed(0.1) + typed(0.2), typed(0.3));
        assert_eq!(typed(-2.5e-7) * typed(4e20), typed(-1e14));
        assert_eq!(nearest_double(&typed(1.0 / 3.0)), 1.0 / 3.0);
    }
}
