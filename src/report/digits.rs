//! How many digits of a number to show.

/// Enough to act on, and few enough to hide a solver's rounding errors.
pub(crate) const TABLE_DIGITS: i32 = 6;
/// The objective is what people compare between runs and programs.
pub(crate) const OBJECTIVE_DIGITS: i32 = 10;
/// A spreadsheet column gives all its numbers the decimals of the neediest, and its cells keep every digit anyway.
const CELL_DIGITS: i32 = 4;
const MAX_CELL_DECIMALS: usize = 6;
/// However large an amount of money is, its cents are shown.
const CENTS: i32 = 2;

/// The number to the 15 digits that a spreadsheet keeps, so that 3 times 0.1 is 0.3, and without the sign of a zero.
pub(super) fn tidy(value: f64) -> f64 {
    if value.fract() == 0.0 {
        value + 0.0
    } else {
        format!("{value:.14e}").parse().unwrap_or(value)
    }
}

/// Whether the number is too small or too large to read without an exponent.
pub(crate) fn needs_exponent(value: f64) -> bool {
    value != 0.0 && !(1e-4..1e13).contains(&value.abs())
}

/// The number to so many significant digits, but with all of its integer part and its cents, and no trailing zero.
pub(crate) fn show(value: f64, digits: i32) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    let trim = |text: &str| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    if needs_exponent(value) {
        let text = format!("{value:.*e}", digits as usize - 1);
        let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
        return trim(mantissa) + exponent;
    }
    let integer_digits = value.abs().log10().floor() as i32 + 1;
    trim(&format!("{value:.*}", (digits - integer_digits).max(CENTS) as usize))
}

/// A positive number as [`show`] gives it, but rounded up, so that a change of that size is enough.
pub(super) fn show_enough(value: f64, digits: i32) -> String {
    const NOISE: f64 = 1e-10;
    let nearest = show(value, digits);
    let shortfall = nearest
        .parse()
        .ok()
        .filter(|&shown: &f64| shown < value * (1.0 - NOISE));
    let places = digits - 1 - value.log10().floor() as i32;
    let last_digit = 10f64.powi(-if needs_exponent(value) {
        places
    } else {
        places.max(CENTS)
    });
    shortfall.map_or(nearest, |shown| show(shown + last_digit, digits))
}

/// A share as a percentage, to three digits.
pub(super) fn percent(share: f64) -> String {
    format!("{}%", show(100.0 * share, 3))
}

/// The decimal places for a spreadsheet column of these numbers: none if all are integral, and otherwise two or more.
pub(crate) fn decimals_for(values: impl Iterator<Item = f64>) -> usize {
    let needed = |value: f64| {
        let places = |digits| places(value, digits);
        if places(TABLE_DIGITS) == 0 {
            0
        } else {
            places(CELL_DIGITS).clamp(CENTS as usize, MAX_CELL_DECIMALS)
        }
    };
    values
        .filter(|&value| value.fract() != 0.0 && !needs_exponent(value))
        .map(needed)
        .max()
        .unwrap_or(0)
}

/// The decimal places for the objective's own cell: none if it is integral, and otherwise cents or six digits.
pub(super) fn objective_decimals(value: f64) -> usize {
    if places(value, OBJECTIVE_DIGITS) == 0 {
        0
    } else {
        places(value, TABLE_DIGITS).max(CENTS as usize)
    }
}

fn places(value: f64, digits: i32) -> usize {
    show(value, digits)
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_show_what_matters_and_no_rounding_error() {
        let cases = [
            (3.9999999, "4"),
            (-0.0, "0"),
            (1000.0, "1000"),
            (999.9999999, "1000"),
            (-17.0 / 3.0, "-5.66667"),
            (123456789.126, "123456789.13"),
            (0.000123456789, "0.000123457"),
            (-2.5e-9, "-2.5e-9"),
            (1e20, "1e20"),
        ];
        for (value, expected) in cases {
            assert_eq!(show(value, TABLE_DIGITS), expected);
        }
    }

    #[test]
    fn a_change_is_rounded_up_but_its_noise_is_not() {
        let values = [325.0 / 3.0, 2.0 / 3.0, 250.000_000_000_1, 1_234_567.891, 1e-7 / 3.0];
        let shown = ["108.334", "0.666667", "250", "1234567.9", "3.33334e-8"];
        assert_eq!(values.map(|value| show_enough(value, TABLE_DIGITS)), shown);
    }

    #[test]
    fn tidying_drops_the_last_bits_and_the_sign_of_zero() {
        assert_eq!(tidy(3.0 * 0.1), 0.3);
        assert!(tidy(-0.0).is_sign_positive());
        assert_eq!(tidy(f64::MAX), f64::MAX);
    }

    #[test]
    fn the_objective_gets_cents_or_six_digits() {
        assert_eq!(
            [15240.0, 228695.1818, 12.5, 0.04034545].map(objective_decimals),
            [0, 2, 2, 7]
        );
    }

    #[test]
    fn a_column_gets_the_decimals_of_its_neediest_number() {
        let decimals = |values: &[f64]| decimals_for(values.iter().copied());
        assert_eq!(decimals(&[4000.0, 3.9999999, 1e-12]), 0);
        assert_eq!(decimals(&[4000.0, 1234.5]), 2);
        assert_eq!(decimals(&[0.185, 0.09]), 3);
        assert_eq!(decimals(&[0.000123456]), 6);
    }
}
