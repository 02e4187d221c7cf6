//! Vectors of integers. Every operation gives None if it would overflow.

pub fn dot(left: &[i128], right: &[i128]) -> Option<i128> {
    left.iter()
        .zip(right)
        .try_fold(0_i128, |sum, (a, &b)| sum.checked_add(a.checked_mul(b)?))
}

/// `target -= factor * source`. The least `i128`, which has no negative, counts as an overflow.
pub fn subtract(target: &mut [i128], factor: i128, source: &[i128]) -> Option<()> {
    for (entry, &other) in target.iter_mut().zip(source).filter(|(_, other)| **other != 0) {
        *entry = entry
            .checked_sub(factor.checked_mul(other)?)
            .filter(|&entry| entry != i128::MIN)?;
    }
    Some(())
}

/// Divides by the greatest common divisor, and gives it. It is one for a vector of zeros.
pub fn make_primitive(vector: &mut [i128]) -> Option<i128> {
    let mut divisor = 0;
    for entry in vector.iter() {
        let mut other = entry.checked_abs()?;
        while other != 0 {
            (divisor, other) = (other, divisor % other);
        }
    }
    let divisor = divisor.max(1);
    for entry in vector {
        *entry /= divisor;
    }
    Some(divisor)
}

/// The integer as a double, if that is exact.
pub fn to_double(number: i128) -> Option<f64> {
    (number.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(number as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_overflow_or_a_lost_digit_gives_none() {
        assert_eq!(dot(&[2, 3], &[5, -1]), Some(7));
        assert_eq!(dot(&[1 << 64], &[1 << 64]), None);
        assert_eq!(subtract(&mut [-1], 1, &[i128::MAX]), None);
        assert_eq!(to_double((1 << 53) + 1), None);
    }

    #[test]
    fn a_common_divisor_is_taken_out() {
        let mut vector = [12, 0, -18];
        assert_eq!((make_primitive(&mut vector), vector), (Some(6), [2, 0, -3]));
    }
}
