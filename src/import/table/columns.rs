//! The columns of a table: which are variables, and which only hold totals or words.

use super::headings::used_columns;
use super::{Table, agrees, is_figure};
use crate::base::error::Result;
use crate::workbook::book::{Cell, Row, Value};
use crate::workbook::words;

pub(super) struct Columns<'a> {
    /// The heading of each variable, from left to right.
    pub variables: Vec<&'a Cell>,
    /// The row that holds a value for each variable, as a sheet made for Excel's Solver has.
    pub values: Option<Row<'a>>,
}

pub(super) fn find<'a>(table: &Table<'a>, headings: Row<'a>, warnings: &mut Vec<String>) -> Result<Columns<'a>> {
    let Table { region, rows, .. } = table;
    let mut unnamed = used_columns(table);
    unnamed.retain(|&column| headings.get(column).is_none());
    let mut variables: Vec<&Cell> = headings.within(rows.body()).iter().collect();
    variables
        .retain(|heading| !(words::suggests_description(heading) && holds_only_words(table, heading.address.column)));
    // Words before the first variable go on from the labels.
    let first = variables.first().map_or(u32::MAX, |heading| heading.address.column);
    unnamed.retain(|&column| column > first || !holds_only_words(table, column));
    let mut columns = Columns {
        values: values_row(table, headings),
        variables,
    };

    let last = columns.variables.last().copied();
    match unnamed
        .last()
        .copied()
        .filter(|&column| last.is_some_and(|last| column > last.address.column))
    {
        Some(column) if may_be_totals(table, column) => {
            unnamed.pop_last();
            if !are_totals(table, &columns, column) {
                let what = "this column has no name, and is passed over as totals. If it is a variable, name it here.";
                warnings.push(region.remark(headings.address(column), what));
            }
        }
        Some(_) => {}
        None => settle_last_heading(table, &mut columns, warnings)?,
    }
    if let Some(column) = unnamed
        .first()
        .copied()
        .or(columns.variables.is_empty().then(|| rows.body().start))
    {
        let what = "this column has entries, but no name. Enter the variable's name here.";
        return Err(region.error(headings.address(column), what));
    }
    match columns
        .variables
        .iter()
        .find(|cell| matches!(cell.value, Value::Error(_) | Value::Uncalculated(_)))
    {
        Some(heading) => Err(region.unusable(heading, "a name")),
        None => Ok(columns),
    }
}

/// Drops the last variable if its column turns out to hold totals under a heading such as `Used`.
fn settle_last_heading(table: &Table<'_>, columns: &mut Columns<'_>, warnings: &mut Vec<String>) -> Result<()> {
    let &[_, .., heading] = columns.variables.as_slice() else {
        return Ok(());
    };
    let column = heading.address.column;
    if !may_be_totals(table, column) {
        return Ok(());
    }
    let name = heading.quoted();
    let is_suggested = words::suggests_totals(heading);
    let has_value = columns.values.map(|values| values.get(column).is_some());
    let cost = table.rows.objective.row.get(column);
    let cost_is_total =
        cost.is_none_or(|cost| cost.is_formula || is_total(table, columns, table.rows.objective.row, column));
    let are_totals = cost_is_total && are_totals(table, columns, column);
    if are_totals && (is_suggested || has_value == Some(false) && entries(table, column).all(|cell| cell.is_some())) {
        columns.variables.pop();
        if !is_suggested {
            let what =
                format!("{name} is passed over as a column of totals. If it is a variable, give it a value too.");
            warnings.push(table.region.remark(heading.address, what));
        }
    } else if is_suggested
        && has_value != Some(true)
        && cost.is_none()
        && entries(table, column).all(|cell| cell.is_some())
    {
        let what = format!(
            "it is unclear whether {name} is a variable or a column of totals. \
             For totals, clear this heading. For a variable, enter its coefficient in the objective, even if that is 0."
        );
        return Err(table.region.error(heading.address, what));
    } else if has_value != Some(true) && (is_suggested || are_totals && has_only_formulas(table, column)) {
        let what = format!("{name} is read as a variable. If the column holds totals, clear this heading.");
        warnings.push(table.region.remark(heading.address, what));
    }
    Ok(())
}

/// The first row of numbers under the headings that is no part of the model, if its place or label says "values".
fn values_row<'a>(table: &Table<'a>, headings: Row<'a>) -> Option<Row<'a>> {
    let rows = &table.rows;
    let top = rows.top();
    let mut strays =
        super::unused_cells::below(table, headings).filter(|row| row.within(rows.body()).iter().any(is_figure));
    let labelled = strays
        .clone()
        .find(|&row| rows.label(row).is_some_and(words::suggests_values));
    labelled.or_else(|| strays.next().filter(|row| row.index() < top))
}

/// Each constraint's cell in a column.
fn entries<'a>(table: &Table<'a>, column: u32) -> impl Iterator<Item = Option<&'a Cell>> {
    table.rows.constraints.iter().map(move |(row, _)| row.get(column))
}

fn holds_only_words(table: &Table<'_>, column: u32) -> bool {
    let mut cells = table.rows.all().filter_map(|row| row.get(column)).peekable();
    cells.peek().is_some() && !cells.any(is_figure)
}

fn has_only_formulas(table: &Table<'_>, column: u32) -> bool {
    entries(table, column).all(|cell| cell.is_some_and(|cell| cell.is_formula))
}

/// Totals stand before a relation, and have no bound or type.
fn may_be_totals(table: &Table<'_>, column: u32) -> bool {
    !table.rows.constraints.is_empty() && table.rows.properties.iter().all(|(row, _)| row.get(column).is_none())
}

fn are_totals(table: &Table<'_>, columns: &Columns<'_>, column: u32) -> bool {
    has_only_formulas(table, column)
        || table
            .rows
            .constraints
            .iter()
            .all(|&(row, _)| is_total(table, columns, row, column))
}

/// Whether a row's cell in a column is what the variables to its left come to at their values, or at 0 without any.
pub(super) fn is_total(table: &Table<'_>, columns: &Columns<'_>, row: Row<'_>, column: u32) -> bool {
    agrees(number_at(table, Some(row), column), sum_of(table, columns, row, column))
}

pub(super) fn sum_of(table: &Table<'_>, columns: &Columns<'_>, row: Row<'_>, end: u32) -> f64 {
    let cells = row.within(table.rows.body().start..end.min(table.rows.body().end));
    let is_variable = |column| {
        columns
            .variables
            .binary_search_by_key(&column, |heading| heading.address.column)
            .is_ok()
    };
    let columns_used = cells
        .iter()
        .map(|cell| cell.address.column)
        .filter(|&column| is_variable(column));
    columns_used
        .map(|column| number_at(table, Some(row), column) * number_at(table, columns.values, column))
        .sum()
}

/// What cannot be read counts as 0 here: it is refused when the model is built, if it is part of the model.
fn number_at(table: &Table<'_>, row: Option<Row<'_>>, column: u32) -> f64 {
    row.and_then(|row| row.get(column))
        .and_then(|cell| table.numbers.read(cell).ok())
        .unwrap_or(0.0)
}
