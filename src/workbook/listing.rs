//! The cells of a sheet as lines of text, to show what the readers see.

use std::fmt::Write;

use super::book::{Region, Value};
use super::number::{Numbers, is_number};

/// A line for each cell that holds something: its address, `n` or `s`, and its value, with tabs between.
pub(crate) fn list(region: &Region<'_>) -> String {
    let cells = || region.rows.iter().flat_map(|row| row.cells);
    // A text file does not say which of its cells are numbers.
    let numbers = region.delimiter.map(|_| Numbers::new(region, cells()));
    let mut lines = String::new();
    for cell in cells() {
        let number = match &numbers {
            Some(numbers) if is_number(cell) => numbers.read(cell).ok(),
            _ => None,
        };
        let (kind, value) = match number.map(Value::Number).as_ref().unwrap_or(&cell.value) {
            Value::Number(number) => ('n', crate::formats::spelled(*number)),
            Value::Error(_) => ('n', "ERR".to_owned()),
            other => ('s', other.to_string().replace(char::is_control, " ")),
        };
        writeln!(lines, "{}\t{kind}\t{value}", cell.address).unwrap_or_default();
    }
    lines
}
