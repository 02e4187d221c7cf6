//! Exact numbers, and their decimal text.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

pub type Exact = BigRational;

/// A decimal of this many significant digits can be recovered from its double.
pub const DOUBLE_DIGITS: i32 = 15;

pub fn whole(value: i64) -> Exact {
    Exact::from_integer(value.into())
}

/// `units * 10^exponent`.
pub fn decimal(units: i64, exponent: i32) -> Exact {
    let power = BigInt::from(10).pow(exponent.unsigned_abs());
    if exponent < 0 {
        Exact::new(units.into(), power)
    } else {
        Exact::from_integer(power * units)
    }
}

/// The nearest decimal of this many significant digits.
pub fn rounded(value: &Exact, digits: i32) -> Exact {
    if value.is_zero() {
        return Exact::zero();
    }
    let length = |number: &BigInt| number.magnitude().to_string().len() as i32;
    let estimate = length(value.numer()) - length(value.denom());
    let leading_exponent = if value.abs() < decimal(1, estimate) {
        estimate - 1
    } else {
        estimate
    };
    let unit = decimal(1, leading_exponent + 1 - digits);
    (value / &unit).round() * unit
}

/// The value in full, which must be a terminating decimal.
pub fn text(value: &Exact) -> String {
    let (mut scaled, mut places) = (value.numer().abs(), 0);
    while !(&scaled % value.denom()).is_zero() {
        scaled *= 10;
        places += 1;
        assert!(
            places <= value.denom().bits() as usize,
            "{value} is not a terminating decimal"
        );
    }
    let digits = format!("{:0>width$}", (scaled / value.denom()).to_string(), width = places + 1);
    let (integer, fraction) = digits.split_at(digits.len() - places);
    let sign = if value.is_negative() { "-" } else { "" };
    if places == 0 {
        format!("{sign}{integer}")
    } else {
        format!("{sign}{integer}.{fraction}")
    }
}

/// The nearest double.
pub fn double(value: &Exact) -> f64 {
    value.to_f64().expect("a ratio is a number")
}

/// The exact value of a finite double.
pub fn exact(value: f64) -> Exact {
    Exact::from_float(value).unwrap_or_else(|| panic!("{value} is not finite"))
}

#[test]
fn rounding_keeps_significant_digits() {
    assert_eq!(text(&rounded(&(whole(74) / whole(30)), 9)), "2.46666667");
    assert_eq!(text(&rounded(&decimal(-99_996, -9), 4)), "-0.0001");
    assert_eq!(text(&rounded(&whole(123_456), 2)), "120000");
}

#[test]
fn a_double_is_what_a_parser_makes_of_the_text() {
    let mut random = crate::random::Random::new(0);
    for _ in 0..1000 {
        let value = decimal(
            random.between(-999_999_999_999_999, 999_999_999_999_999),
            random.exponent(-25, 5),
        );
        assert_eq!(double(&value), text(&value).parse::<f64>().unwrap());
    }
}
