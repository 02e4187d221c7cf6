//! The common step of some numbers that are fractions with small denominators.

/// No step is finer than one part in this many, beyond which any number would pass for a fraction.
const FINEST: f64 = 1e6;

fn is_whole(number: f64) -> bool {
    (number - number.round()).abs() <= 1e-13 * number.abs()
}

/// The denominator of a number, by continued fractions.
fn denominator(number: f64) -> Option<f64> {
    let (mut rest, mut last, mut denominator) = (number.abs().fract(), 0.0, 1.0);
    while !is_whole(number * denominator) {
        let inverse = rest.recip();
        let quotient = (inverse + 1e-7).floor();
        (rest, last, denominator) = ((inverse - quotient).abs(), denominator, quotient * denominator + last);
        if denominator > FINEST || denominator.is_nan() {
            return None;
        }
    }
    Some(denominator)
}

/// The largest number of which all are whole multiples. Zeros are passed over.
pub fn common_step(numbers: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let mut scale = 1.0;
    for number in numbers.clone() {
        scale *= denominator(number * scale)?;
        if scale > FINEST {
            return None;
        }
    }
    let mut divisor = 0;
    for number in numbers.map(|number| (number * scale).abs().round()) {
        if number > 1e11 {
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
    use super::common_step;

    #[test]
    fn decimals_and_thirds_have_a_step_and_other_numbers_none() {
        let step = |numbers: &[f64]| common_step(numbers.iter().copied());
        assert_eq!(step(&[12.0, 0.0, -18.0]), Some(6.0));
        assert_eq!(step(&[0.35, 1.1]), Some(0.05));
        assert_eq!(step(&[1.0 / 3.0, 0.5]), Some(1.0 / 6.0));
        assert_eq!(step(&[1.0, std::f64::consts::E]), None);
        assert_eq!(step(&[0.0]), None);
    }
}
