//! The errors of LP 2.61. Each part of a file numbers its own, one bit for each.

use std::fmt;

#[derive(Clone, Copy)]
pub(super) struct Code {
    pub bit: u8,
    pub text: &'static str,
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:08b} {}", self.bit, self.text)
    }
}

const fn code(bit: u8, text: &'static str) -> Code {
    Code { bit, text }
}

/// For VAR:, LTE:, GTE:, EQU:, FUNCTION: and the direction.
pub(super) const NOT_FOUND: [Code; 6] = [
    code(0b0000_0001, "VAR: NOT FOUND"),
    code(0b0000_0010, "LTE: NOT FOUND"),
    code(0b0000_0100, "GTE: NOT FOUND"),
    code(0b0000_1000, "EQU: NOT FOUND"),
    code(0b0001_0000, "FUNCTION: NOT FOUND"),
    code(0b0010_0000, "MAX: or MIN: NOT FOUND"),
];
pub(super) const BAD_DECLARATION: Code = code(0b0100_0000, "UNKNOWN CHARACTER IN DECLARATION");

pub(super) const BAD_OBJECTIVE: Code = code(0b0000_0001, "FORMULATION BAD NEAR VARIABLE");
pub(super) const UNKNOWN_VARIABLE: Code = code(0b0000_0010, "UNKNOWN VARIABLE");
pub(super) const DUPLICATE_VARIABLE: Code = code(0b0000_0100, "DUPLICATE VARIABLE");

pub(super) const BAD_CONSTRAINT: Code = code(0b0000_0001, "FORMULATION BAD");
pub(super) const DUPLICATE_NAME: Code = code(0b0000_0100, "DUPLICATE NAME");
pub(super) const ILLEGAL_NAME: Code = code(0b0000_1000, "ILLEGAL CONSTRAINT NAME");
/// By [`Relation`](crate::model::Relation).
pub(super) const WRONG_COUNT: [Code; 3] = [
    code(0b0001_0000, "LTE: count does not match declaration"),
    code(0b0010_0000, "GTE: count does not match declaration"),
    code(0b0100_0000, "EQU: count does not match declaration"),
];
pub(super) const OVERRUN: Code = code(0b1000_0000, "MATRIX ALLOCATION OVERRUN");

/// The sum of the codes that a message about the objective or the constraints spells out.
pub(super) fn sum_in(message: &str) -> u8 {
    let first_line = message.lines().next().unwrap_or("");
    [
        UNKNOWN_VARIABLE,
        DUPLICATE_VARIABLE,
        BAD_CONSTRAINT,
        DUPLICATE_NAME,
        ILLEGAL_NAME,
        OVERRUN,
    ]
    .into_iter()
    .chain(WRONG_COUNT)
    .filter(|code| first_line.contains(&code.to_string()))
    .fold(0, |sum, code| sum | code.bit)
}
