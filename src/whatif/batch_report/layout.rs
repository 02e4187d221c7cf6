//! The columns of a batch's results, and the cells of one row.

use crate::report::table::Cell;
use crate::report::wording;
use crate::whatif::series::BatchRow;

/// What is known of the table before its first row.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    /// The headings of the figures.
    pub columns: Vec<String>,
    /// In characters.
    pub name_width: usize,
}

/// The headings around those of the figures: for people, and for programs.
pub(super) const HEADINGS: [&str; 4] = ["Scenario", "Status", "Objective", "Reason"];
pub(super) const KEYS: [&str; 4] = ["scenario", "status", "objective", "reason"];

impl Layout {
    pub(super) fn headings<'a>(&'a self, [name, status, objective, reason]: [&'a str; 4]) -> Vec<Cell<'a>> {
        let figures = self.columns.iter().map(String::as_str);
        [name, status, objective]
            .into_iter()
            .chain(figures)
            .chain([reason])
            .map(Cell::text)
            .collect()
    }
}

pub(super) fn status_key(row: &BatchRow) -> &'static str {
    row.status
        .as_ref()
        .map_or("error", |&status| wording::status_key(status))
}

pub(super) fn cells_of(row: &BatchRow) -> Vec<Cell<'_>> {
    let numbers = [&row.objective]
        .into_iter()
        .chain(&row.figures)
        .map(|number| number.map_or(Cell::Empty, Cell::number));
    let reason = row.reason().map_or(Cell::Empty, Cell::text);
    [Cell::text(&row.name), Cell::text(status_key(row))]
        .into_iter()
        .chain(numbers)
        .chain([reason])
        .collect()
}
