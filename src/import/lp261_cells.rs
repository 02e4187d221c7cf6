//! The LP 2.61 language in cells: a line to a row, in one cell or spread over many.

use std::fmt::Write;

use crate::base::error::Result;
use crate::base::memory;
use crate::base::memory::needs;
use crate::formats::lp261;
use crate::model::Loaded;
use crate::workbook::address::Address;
use crate::workbook::book::{Cell, Region, Row, Value};
use crate::workbook::number::{Numbers, is_number, is_spelled_number};

/// Whether the cells have the keywords that every model in the language has, and that no table would.
pub(crate) fn is_lp261(region: &Region<'_>) -> bool {
    let mut found = [false; 5];
    let texts = region
        .rows
        .iter()
        .flat_map(|row| row.cells)
        .filter_map(|cell| cell.value.text());
    for before in texts
        .flat_map(|text| text.split_inclusive(':'))
        .filter_map(|part| part.strip_suffix(':'))
    {
        let word = before
            .trim_end()
            .rsplit(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or("");
        let keywords = ["VAR", "LTE", "GTE", "EQU", "FUNCTION"];
        if let Some(keyword) = keywords.iter().position(|keyword| word.eq_ignore_ascii_case(keyword)) {
            found[keyword] = true;
        }
    }
    found.iter().filter(|&&found| found).count() >= 2 || found[4] && region.rows.iter().any(opens_function)
}

/// Whether a row begins `FUNCTION: MAX:` or `FUNCTION: MIN:`.
fn opens_function(row: &Row<'_>) -> bool {
    let start: String = row.cells.iter().take(2).filter_map(|cell| cell.value.text()).collect();
    let start = start.replace(' ', "").to_ascii_uppercase();
    start.starts_with("FUNCTION:MAX:") || start.starts_with("FUNCTION:MIN:")
}

pub(crate) fn read(region: &Region<'_>) -> Result<Loaded> {
    read_script(region)?.into_loaded()
}

pub(crate) fn read_script(region: &Region<'_>) -> Result<lp261::Script> {
    let is_end = |row: &Row<'_>| {
        row.cells[0]
            .value
            .text()
            .is_some_and(|text| text.eq_ignore_ascii_case("END:"))
    };
    let rows = &region.rows[..region
        .rows
        .iter()
        .position(is_end)
        .map_or(region.rows.len(), |end| end + 1)];
    let numbers = Numbers::new(region, rows.iter().flat_map(|&row| code(row)));
    let mut text = String::new();
    // For each line, where each of its cells starts.
    let mut starts: Vec<Vec<(usize, Address)>> = Vec::new();
    for &row in rows {
        let line_start = text.len();
        let mut cell_starts = Vec::new();
        for cell in code(row) {
            if text.len() > line_start {
                let was_split = region.delimiter == Some(b',') && splits_number(&text[line_start..], cell);
                text.push(if was_split { ',' } else { ' ' });
            }
            cell_starts.push((text.len() - line_start, cell.address));
            match &cell.value {
                Value::Error(_) | Value::Uncalculated(_) => return Err(region.unusable(cell, "a number or text")),
                // The language's own spelling stands, unless the other cells show a decimal comma.
                Value::Text(words) if !is_number(cell) || words.parse::<f64>().is_ok() && !numbers.shows_comma() => {
                    text.push_str(&words.replace(['\r', '\n'], " "));
                }
                Value::Text(_) => write!(text, "{}", numbers.read(cell)?).unwrap_or_default(),
                value => write!(text, "{value}").unwrap_or_default(),
            }
        }
        text.push('\n');
        memory::claim_step(
            text.len() - line_start + needs::each(cell_starts.len(), 32),
            2 * text.len() + 48 * starts.len(),
        );
        starts.push(cell_starts);
    }
    let place = |line: usize, offset: usize| {
        let cells = starts.get(line).or(starts.last()).map_or(&[][..], Vec::as_slice);
        let cell = cells.iter().rfind(|(start, _)| *start <= offset);
        cell.map_or_else(|| region.file.to_owned(), |&(_, address)| region.place(address))
    };
    let mut script = lp261::read_lines(&text, &place)?;
    script.loaded.warnings.extend(numbers.warning());
    Ok(script)
}

/// A row's cells up to the one in which a comment starts.
fn code(row: Row<'_>) -> &[Cell] {
    let comment = row
        .cells
        .iter()
        .position(|cell| cell.value.text().is_some_and(|text| text.contains('*')));
    &row.cells[..comment.map_or(row.cells.len(), |comment| comment + 1)]
}

/// Whether the comma before a cell was part of a number, as in `5,000`. It is put back for the language to judge.
fn splits_number(line: &str, cell: &Cell) -> bool {
    line.rsplit([' ', ':', '=', '<', '>'])
        .next()
        .is_some_and(is_spelled_number)
        && cell
            .value
            .text()
            .is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
}
