//! A list of names and their values in delimited text: two columns, or the variables of a CSV report.

use super::address::Area;
use super::number::Numbers;
use super::read::read_delimited;
use super::workbook::{Cell, Region, Row};
use crate::error::Result;

pub(crate) struct NamedValue {
    pub name: String,
    pub value: f64,
    /// Where it stands, as a message begins.
    pub place: String,
}

pub(crate) fn read_named_values(text: &str, file: &str, warnings: &mut Vec<String>) -> Result<Vec<NamedValue>> {
    let workbook = read_delimited(text, file)?;
    let rows = workbook.sheets.iter().flat_map(|sheet| sheet.rows(Area::EVERYTHING)).collect();
    let region = Region { file, sheet: "", delimiter: workbook.delimiter, rows };
    let is_report = region.rows.first().is_some_and(|&row| starts_with(row, &["kind", "name", "value"]));
    let mut pairs: Vec<&[Cell]> = Vec::new();
    for (position, &row) in region.rows.iter().enumerate() {
        let is_heading = position == 0 && row.cells.get(1).is_some_and(|cell| says(cell, "value"));
        if is_heading || (is_report && !starts_with(row, &["variable"])) {
            continue;
        }
        let pair = if is_report { row.within(1..3) } else { row.cells };
        if pair.len() != 2 {
            return Err(region.error(row.cells[0].address, "a line must hold a name and a value, as in: desks,12"));
        }
        pairs.push(pair);
    }
    let numbers = Numbers::new(&region, pairs.iter().map(|pair| &pair[1]));
    warnings.extend(numbers.warning());
    let entry = |pair: &&[Cell]| {
        let name = pair[0].value.to_string();
        let name = if is_report { without_apostrophes(&name) } else { name };
        Ok(NamedValue { name, value: numbers.read(&pair[1])?, place: region.place(pair[0].address) })
    };
    pairs.iter().map(entry).collect()
}

fn says(cell: &Cell, word: &str) -> bool {
    cell.value.text().is_some_and(|text| text.eq_ignore_ascii_case(word))
}

fn starts_with(row: Row<'_>, words: &[&str]) -> bool {
    row.cells.len() >= words.len() && row.cells.iter().zip(words).all(|(cell, word)| says(cell, word))
}

/// Takes off the apostrophes by which a report keeps a name from being evaluated.
fn without_apostrophes(name: &str) -> String {
    name.split(';').map(|part| part.strip_prefix('\'').unwrap_or(part)).collect::<Vec<_>>().join(";")
}
