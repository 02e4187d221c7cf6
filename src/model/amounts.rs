//! Takes the rounding of large amounts off what is left when they cancel.
//!
//! A budget of 1320012215.79 less 1320011357.39 leaves 858.3999998569489 in doubles. Once that is a row's side, nothing
//! shows the size that its error came from, and the row's tolerance would not cover it.

/// The error of a few additions, relative to their operands.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Any row tolerates a smaller error than this.
const HARMLESS: f64 = 1e-9;

/// The number with up to six decimal places that is within an error of this one, if the error leaves no doubt which.
fn shortest_within(number: f64, error: f64) -> f64 {
    if error > HARMLESS {
        for scale in [1.0, 1e2, 1e4, 1e6]
            .into_iter()
            .take_while(|scale| 8.0 * error * scale <= 1.0)
        {
            let short = (number * scale).round() / scale;
            if (short - number).abs() <= error {
                return short + 0.0;
            }
        }
    }
    number
}

/// A number that a sheet has calculated, as its decimals would have it. A difference of large amounts ends in zero bits,
/// and its last bit that is set shows how coarse they were.
pub(crate) fn restored(number: f64) -> f64 {
    /// A coarser last bit, or fewer bits, may belong to a binary fraction that is meant.
    const COARSEST: f64 = 1.0 / 8192.0;
    const MAX_ZERO_BITS: u32 = 32;
    let zero_bits = number.to_bits().trailing_zeros();
    if zero_bits > MAX_ZERO_BITS || !number.is_normal() {
        return number;
    }
    let last_bit = (number.abs().next_up() - number.abs()) * (1u64 << zero_bits) as f64;
    if zero_bits >= 4 && last_bit <= COARSEST {
        shortest_within(number, 4.0 * last_bit)
    } else {
        number
    }
}

/// `a + b`, as their decimals would have it.
#[inline]
pub(crate) fn net(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 {
        return a + b;
    }
    shortest_within(restored(a) + restored(b), ROUNDING * (a.abs() + b.abs()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cents_come_back_from_billions() {
        assert_eq!(net(1_320_012_215.79, -1_320_011_357.39), 858.4);
        assert_eq!(restored(1_320_012_215.79 - 1_320_011_357.39), 858.4);
        assert_eq!(net(99_999_999_999.99, -99_999_999_999.98), 0.01);
    }

    #[test]
    fn other_numbers_keep_every_digit() {
        for number in [
            0.0,
            0.1 + 0.2,
            1.0 / 3.0,
            1_048_576.031_25,
            2f64.powi(-21),
            1e9 / 7.0,
            1e30,
            f64::INFINITY,
        ] {
            assert_eq!(restored(number), number);
        }
        assert_eq!(net(0.1, 0.2), 0.1 + 0.2);
        assert_eq!(net(f64::INFINITY, -5.5), f64::INFINITY);
    }
}
