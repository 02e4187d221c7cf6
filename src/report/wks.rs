//! The report laid out on one Lotus 1-2-3 release 1A worksheet. `workbook::wks` encodes the records.

use super::digits;
use super::document::Document;
use super::grid::{Entry, Grid, GridRow, Role};
use super::table::{Align, Cell, NO_LIMIT};
use super::text::wrap;
use crate::base::error::Result;
use crate::workbook::wks::{Justify, Notation, Worksheet};

/// What the screen of 1-2-3 shows beside its row numbers.
const PROSE_WIDTH: usize = 72;
const WIDEST_COLUMN: usize = 40;

pub(crate) fn render(document: &Document) -> Result<Vec<u8>> {
    let mut grid = Grid::titled(document, "Solution");
    grid.push_summary(document);
    grid.push_remarks(document.remarks());
    for table in document.tables() {
        grid.push_table(table);
    }
    let widths: Vec<usize> = grid
        .widths()
        .iter()
        .map(|width| width.min(&WIDEST_COLUMN) + 2)
        .collect();
    let mut sheet = Worksheet::new(&widths);
    for row in grid.rows.into_iter().flat_map(wrap_prose) {
        for Entry { cell, align, decimals } in &row.entries {
            let justify = match align {
                Align::Left => Justify::Left,
                Align::Center => Justify::Center,
                Align::Right => Justify::Right,
            };
            match **cell {
                Cell::Empty => sheet.skip(),
                Cell::Text(ref text) => sheet.label(text, justify),
                Cell::NoLimit => sheet.label(NO_LIMIT, justify),
                Cell::Number(value) if digits::needs_exponent(value) => sheet.number(value, Notation::Scientific(3)),
                Cell::Number(value) => sheet.number(value, Notation::Fixed(*decimals as u8)),
            }
        }
        sheet.end_row();
    }
    sheet.finish()
}

/// A label cannot wrap, so a paragraph takes a row for each line.
fn wrap_prose(row: GridRow<'_>) -> Vec<GridRow<'_>> {
    match (row.role, row.entries.first().map(|entry| &*entry.cell)) {
        (Role::Remark | Role::Explanation, Some(Cell::Text(paragraph))) => {
            let as_row = |line| GridRow {
                role: row.role,
                entries: vec![Entry::text(line, Align::Left)],
            };
            wrap(paragraph, PROSE_WIDTH).into_iter().map(as_row).collect()
        }
        _ => vec![row],
    }
}
