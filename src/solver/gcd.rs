//! The greatest common divisor of numbers that are fractions with small denominators.

/// No step is finer than one part in this many, beyond which any number would pass for a fraction.
const FINEST: f64 = 1e6;

/// A continued fraction whose next quotient is this near to an integer has ended, but for rounding.
const LAST_QUOTIENT: f64 = 1e-7;

/// The denominator of a number, by continued fractions.
fn denominator(number: f64, closeness: f64) -> Option<f64> {
    let is_integral = |number: f64| (number - number.round()).abs() <= closeness * number.abs();
    let mut rest = number.abs().fract();
    let mut last = 0.0;
    let mut denominator = 1.0;
    while !is_integral(number * denominator) {
        let inverse = rest.recip();
        let quotient = (inverse + LAST_QUOTIENT).floor();
        (rest, last, denominator) = ((inverse - quotient).abs(), denominator, quotient * denominator + last);
        if denominator > FINEST || denominator.is_nan() {
            return None;
        }
    }
    Some(denominator)
}

/// The largest number of which all are integral multiples, each within a share `closeness` of itself. Zeros are passed over.
pub fn rational_gcd(numbers: impl Iterator<Item = f64> + Clone, closeness: f64) -> Option<f64> {
    let mut scale = 1.0;
    for number in numbers.clone() {
        scale *= denominator(number * scale, closeness)?;
        if scale > FINEST {
            return None;
        }
    }
    let mut divisor = 0;
    for number in numbers.map(|number| (number * scale).abs().round()) {
        if number * closeness > 0.01 {
            return None;
        }
        let mut other = number as u64;
        while other != 0 && divisor != 1 {
            (divisor, other) = (other, divisor % other);
        }
    }
    (divisor > 0).then(|| divisor as f64 / scale)
}

#[cfg(test)]
mod tests {
    use super::rational_gcd;

    #[test]
    fn decimals_and_thirds_have_a_step_and_other_numbers_none() {
        let step = |numbers: &[f64]| rational_gcd(numbers.iter().copied(), 1e-15);
        assert_eq!(step(&[12.0, 0.0, -18.0]), Some(6.0));
        assert_eq!(step(&[0.35, 1.1]), Some(0.05));
        assert_eq!(step(&[1.0 / 3.0, 0.5]), Some(1.0 / 6.0));
        assert_eq!(step(&[1.0, std::f64::consts::E]), None);
        assert_eq!(step(&[0.0]), None);
    }
}
