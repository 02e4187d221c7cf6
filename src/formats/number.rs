//! Decimal numbers as the text languages spell them.

use crate::model::INFINITE_BOUND;

/// An integer of at most this many digits, and any power of ten below, is exact in an `f64`.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/// The nearest `f64`, which may be infinite but is never NaN. An exponent may start with Fortran's `D`.
#[inline]
pub(super) fn parse(text: &str) -> Option<f64> {
    plain_decimal(text.as_bytes()).or_else(|| any_number(text))
}

/// One division of two exact numbers is rounded correctly (Clinger, 1990).
#[inline]
fn plain_decimal(bytes: &[u8]) -> Option<f64> {
    let negative = *bytes.first()? == b'-';
    let bytes = &bytes[usize::from(negative)..];
    if bytes.len() > EXACT_DIGITS {
        return None;
    }
    let mut mantissa = 0i64;
    let mut decimals = None;
    for (position, &byte) in bytes.iter().enumerate() {
        match byte {
            b'0'..=b'9' => mantissa = mantissa * 10 + i64::from(byte - b'0'),
            b'.' if decimals.is_none() => decimals = Some(bytes.len() - position - 1),
            _ => return None,
        }
    }
    let has_digits = bytes.len() > usize::from(decimals.is_some());
    has_digits.then(|| (if negative { -mantissa } else { mantissa }) as f64 / POWERS_OF_TEN[decimals.unwrap_or(0)])
}

fn any_number(text: &str) -> Option<f64> {
    let value: f64 = text.parse().or_else(|_| text.replace(['d', 'D'], "e").parse()).ok()?;
    (!value.is_nan()).then_some(value)
}

/// The length of the unsigned number with which a text starts, or 0.
///
/// One of the `letters` starts an exponent only if digits follow: `1D+004` is a number, and `5DESKS` starts with one.
pub(super) fn length(bytes: &[u8], letters: &[u8]) -> usize {
    let digits_from = |start: usize| bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let integer_length = digits_from(0);
    let mantissa = if bytes.get(integer_length) == Some(&b'.') {
        integer_length + 1 + digits_from(integer_length + 1)
    } else {
        integer_length
    };
    if integer_length == 0 && mantissa <= 1 {
        return 0;
    }
    let exponent = match bytes[mantissa..] {
        [letter, b'+' | b'-', b'0'..=b'9', ..] if letters.contains(&letter) => mantissa + 2,
        [letter, b'0'..=b'9', ..] if letters.contains(&letter) => mantissa + 1,
        _ => return mantissa,
    };
    exponent + digits_from(exponent)
}

/// The shortest digits that give the number back exactly. Infinity is 1e30, which every format knows.
pub(crate) fn spelled(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        f64::INFINITY => format!("{:e}", INFINITE_BOUND.copysign(value)),
        1e-5..1e15 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn plain_decimals_are_rounded_as_the_standard_library_rounds_them() {
        let mut state = 1u64;
        for _ in 0..20_000 {
            state = state
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407);
            let mut text = (state >> (state >> 58)).to_string();
            text.insert((state >> 20) as usize % (text.len() + 1), '.');
            assert_eq!(parse(&text), text.parse().ok(), "{text}");
            assert_eq!(parse(&format!("-{text}")), parse(&text).map(|value| -value), "{text}");
        }
    }

    #[test]
    fn exponents_may_use_d_or_e() {
        for text in ["1D+004", "1d4", "+1E4", "10000.", ".1e5"] {
            assert_eq!(parse(text), Some(10_000.0), "{text}");
        }
    }

    #[test]
    fn other_text_is_no_number() {
        for text in ["", "-", ".", "-.", "1.2.3", "1,5", "nan", "1e", "--1", "0x10"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
