//! A part of the report as plain cells, for a host that puts them on a sheet of its own.

use super::data::ReportData;
use super::document::Document;
use super::grid::{Grid, Role};
use super::listing::Extent;
use super::table::{Cell, NO_LIMIT, Subject};

/// A whole sheet, or one table with nothing around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Solution,
    Sensitivity,
    Variables,
    Constraints,
    ReducedCosts,
    ShadowPrices,
    Explanation,
}

pub(crate) enum Content {
    Empty,
    /// Always finite.
    Number(f64),
    /// One line.
    Text(String),
}

pub(crate) struct Line {
    pub role: Role,
    pub cells: Vec<Content>,
}

/// The rows of a part, from the top down. A table that would have no member has no rows.
pub(crate) fn lay_out(data: &ReportData, part: Part) -> Vec<Line> {
    let document = Document::new(data, Extent::Entire);
    let bare = |is_analysis, subject| {
        let mut grid = Grid { rows: Vec::new() };
        let tables = if is_analysis {
            &document.sensitivity
        } else {
            &document.solution
        };
        for table in tables.iter().filter(|table| table.subject == subject) {
            grid.push_bare_table(table);
        }
        grid
    };
    let grid = match part {
        Part::Solution => {
            let mut grid = Grid::titled(&document, "Solution");
            grid.push_summary(&document);
            grid.push_remarks(document.remarks());
            for table in document.solution.iter() {
                grid.push_table(table);
            }
            grid
        }
        Part::Sensitivity => {
            let mut grid = Grid::titled(&document, "Sensitivity");
            for table in document.sensitivity.iter() {
                grid.push_table(table);
            }
            grid
        }
        Part::Explanation => {
            let mut grid = Grid::titled(&document, "Why");
            grid.push_summary(&document);
            grid.push_remarks(document.remarks());
            for table in document.tables().filter(|table| table.subject == Subject::Other) {
                grid.push_table(table);
            }
            grid
        }
        Part::Variables => bare(false, Subject::Variables),
        Part::Constraints => bare(false, Subject::Constraints),
        Part::ReducedCosts => bare(true, Subject::Variables),
        Part::ShadowPrices => bare(true, Subject::Constraints),
    };
    lines(grid)
}

pub(crate) fn lines(grid: Grid) -> Vec<Line> {
    let lines = grid.rows.iter().map(|row| Line {
        role: row.role,
        cells: row.entries.iter().map(|entry| content(&entry.cell)).collect(),
    });
    lines.collect()
}

pub(crate) fn content(cell: &Cell) -> Content {
    match cell {
        Cell::Empty => Content::Empty,
        Cell::Number(value) => Content::Number(*value),
        Cell::Text(text) => Content::Text(text.to_string()),
        Cell::NoLimit => Content::Text(NO_LIMIT.to_owned()),
    }
}
