//! Which of the rows above a table names its variables.

use std::collections::{BTreeSet, HashSet};

use super::{Table, is_figure};
use crate::base::error::Result;
use crate::workbook::book::Row;

/// Values, units and section titles may come between the headings and the table, but not more rows than this.
const ROWS_SEARCHED: usize = 6;

/// The columns of the body in which some row of the model has an entry.
pub(super) fn used_columns(table: &Table<'_>) -> BTreeSet<u32> {
    table
        .rows
        .all()
        .flat_map(|row| row.within(table.rows.body()))
        .map(|cell| cell.address.column)
        .collect()
}

pub(super) fn find<'a>(table: &Table<'a>, warnings: &mut Vec<String>) -> Result<Row<'a>> {
    let Table { region, rows, .. } = table;
    let used = used_columns(table);
    let top = rows.top();
    let above = region
        .rows
        .iter()
        .rev()
        .filter(|row| row.index() < top && !row.within(rows.body()).is_empty());
    let above: Vec<Row<'a>> = above.take(ROWS_SEARCHED).copied().collect();
    let names = |row: Row<'a>| used.iter().filter_map(move |&column| row.get(column));
    let words = |row: Row<'a>| names(row).filter(|cell| !is_figure(cell)).count();
    let are_distinct = |row: Row<'a>| {
        let mut seen = HashSet::new();
        names(row).all(|cell| seen.insert(cell.value.to_string()))
    };
    // The last column may be one of totals, but a single word over two columns is more likely a title.
    let enough = if used.len() > 2 { used.len() - 1 } else { used.len() };

    let mut full = above
        .iter()
        .copied()
        .filter(|&row| names(row).count() >= enough && words(row) > 0);
    let nearest = full.clone().next();
    if let Some(row) = full.find(|&row| are_distinct(row)).or(nearest) {
        return Ok(row);
    }
    let wordiest = above
        .iter()
        .copied()
        .rev()
        .max_by_key(|&row| words(row))
        .filter(|&row| words(row) > 0);
    let numbered = above.iter().copied().rfind(|&row| {
        names(row).count() >= enough && are_distinct(row) && !row.within(rows.right()).iter().any(is_figure)
    });
    match (wordiest, numbered) {
        (Some(row), None) => Ok(row),
        (Some(row), Some(_)) if words(row) > 1 => Ok(row),
        (_, Some(row)) => {
            let what = "the numbers in this row are taken for the names of the variables.";
            warnings.push(region.remark(row.within(rows.body())[0].address, what));
            Ok(row)
        }
        (None, None) => {
            let first = region
                .rows
                .iter()
                .find(|row| row.index() == top)
                .unwrap_or(&rows.objective.row);
            let what =
                "the variables have no names. Put a row above this one, with a name over each column of numbers.";
            Err(region.error(first.address(rows.body().start), what))
        }
    }
}
