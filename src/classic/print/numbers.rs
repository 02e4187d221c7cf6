//! Numbers within a field.

use super::fields::FIELD;
use crate::formats::spelled;

const DECIMALS: usize = 5;

/// A result: with five decimals if they fit, so that a column lines up, and with an exponent if it is tiny or huge.
pub(super) fn result(value: f64) -> String {
    let value = value + 0.0;
    let fixed = (1..=DECIMALS)
        .rev()
        .map(|decimals| format!("{value:.decimals$}"))
        .find(|text| text.len() <= FIELD);
    match fixed {
        Some(text) if value == 0.0 || value.abs() >= 1e-3 => text,
        _ => format!("{value:.DECIMALS$E}"),
    }
}

/// A number of the model: exactly, if that fits.
pub(super) fn datum(value: f64) -> String {
    match spelled(value) {
        text if text.len() <= FIELD => text,
        _ if (1e-3..1e9).contains(&value.abs()) => {
            let rounded = (0..FIELD).rev().map(|decimals| format!("{value:.decimals$}"));
            rounded.into_iter().find(|text| text.len() <= FIELD).unwrap_or_default()
        }
        _ => format!("{value:.DECIMALS$E}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_keeps_to_its_field_and_is_never_a_negative_zero() {
        let shown = [-0.0, 0.185, -1_000_000.185, 1e15, -2.5e-9, f64::MIN].map(result);
        assert_eq!(
            shown,
            [
                "0.00000",
                "0.18500",
                "-1000000.1850",
                "1.00000E15",
                "-2.50000E-9",
                "-1.79769E308"
            ]
        );
        assert_eq!(
            [0.185, 5000.0, 2.0 / 3.0, 1e-7 / 3.0].map(datum),
            ["0.185", "5000", "0.66666666667", "3.33333E-8"]
        );
    }
}
