//! Which row of a table of scenarios holds its headings, and which column its names.

use crate::workbook::book::Cell;
use crate::workbook::number::is_number;

/// How far down the headings may stand, in rows that hold something.
const MAX_TITLE_ROWS: usize = 50;
/// The headings of columns that are for people.
pub(super) const REMARKS: [&str; 7] = [
    "note",
    "notes",
    "comment",
    "comments",
    "description",
    "remark",
    "remarks",
];
pub(super) const NAMES: [&str; 4] = ["scenario", "name", "case", "scenario name"];

/// How sure it is that a text says what changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Likeness {
    None,
    /// It is a cell, as `Q1` in a title is too.
    Cell,
    /// It begins as `rhs:` does.
    Certain,
}

pub(crate) type Judge<'a> = &'a dyn Fn(&str) -> Likeness;

/// What speaks for a row being the headings, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It is no title, so the caller can name its fault.
    SeveralCells,
    /// A title or a scenario's name may begin as a heading does.
    CertainAtLeft,
    Cell,
    Certain,
}

pub(super) fn is_one_of(cell: &Cell, words: &[&str]) -> bool {
    words.contains(&cell.value.to_string().to_lowercase().as_str())
}

/// The first of the likeliest rows near the top.
pub(super) fn header_of<'a>(cells: &'a [Cell], judge: Judge) -> Option<(Evidence, &'a [Cell])> {
    let left = cells.iter().map(|cell| cell.address.column).min()?;
    let weigh = |cell: &Cell| match (
        cell.value.text().map_or(Likeness::None, judge),
        cell.address.column == left,
    ) {
        (Likeness::Certain, false) => Some(Evidence::Certain),
        (Likeness::Certain, true) => Some(Evidence::CertainAtLeft),
        (Likeness::Cell, false) => Some(Evidence::Cell),
        _ => None,
    };
    let rows = cells
        .chunk_by(|one, next| one.address.row == next.address.row)
        .take(MAX_TITLE_ROWS);
    let weighed = rows.filter_map(|row| {
        Some((
            row.iter()
                .filter_map(weigh)
                .max()
                .or((row.len() > 1).then_some(Evidence::SeveralCells))?,
            row,
        ))
    });
    weighed.min_by_key(|&(evidence, _)| std::cmp::Reverse(evidence))
}

/// The column that is headed as the names are, or else the first, unless that says what changes.
pub(super) fn name_column(cells: &[Cell], header: &[Cell], judge: Judge) -> Option<u32> {
    let first = &header[0];
    let likeness = |cell: &Cell| judge(&cell.value.to_string());
    let below = cells.iter().filter(|cell| cell.address.row >= first.address.row);
    let left = below.map(|cell| cell.address.column).min()?;
    let called = header
        .iter()
        .find(|cell| is_one_of(cell, &NAMES) && likeness(cell) == Likeness::None);
    match called.or(Some(first).filter(|first| is_one_of(first, &NAMES))) {
        Some(cell) => Some(cell.address.column),
        None if first.address.column > left => Some(first.address.column - 1),
        None => (likeness(first) != Likeness::Certain).then_some(left),
    }
}

/// What to tell a user whose column of names, under this heading, may be meant to change something.
pub(super) fn doubt_about_names(cells: &[Cell], heading: &Cell, judge: Judge) -> Option<&'static str> {
    if judge(&heading.value.to_string()) == Likeness::Cell {
        return Some("that cell is not changed. To change it, put a column of names first.");
    }
    let is_below = |cell: &&Cell| cell.address > heading.address && cell.address.column == heading.address.column;
    let first = cells.iter().find(is_below)?;
    let is_numbering = matches!(first.value.to_string().trim_start_matches('0'), "" | "1");
    let may_change = is_number(first) && (!is_numbering || heading.value.to_string().contains(':'));
    may_change.then_some("its numbers change nothing. Check its spelling, or head the column Scenario.")
}
