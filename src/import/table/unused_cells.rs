//! Accounts for what lies in and under a table without being part of its model.

use std::collections::{HashMap, HashSet};

use super::columns::{Columns, sum_of};
use super::{Table, agrees, is_figure};
use crate::base::error::Result;
use crate::workbook::book::{Cell, Row};
use crate::workbook::words;
use crate::workbook::words::Type;

/// The rows under the headings that are no part of the model.
pub(super) fn below<'a>(table: &Table<'a>, headings: Row<'a>) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
    let in_model: HashSet<u32> = table.rows.all().map(Row::index).collect();
    let rows = table.region.rows.iter().copied();
    rows.filter(move |row| row.index() > headings.index() && !in_model.contains(&row.index()))
}

pub(super) fn check(
    table: &Table<'_>,
    headings: Row<'_>,
    columns: &Columns<'_>,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let Table { region, rows, .. } = table;
    let (Some(first), Some(last)) = (columns.variables.first(), columns.variables.last()) else {
        return Ok(());
    };
    let span = first.address.column..last.address.column.saturating_add(1);
    let names: HashMap<_, _> = columns
        .variables
        .iter()
        .filter_map(|&cell| Some((cell.value.text()?, cell)))
        .collect();
    let (top, bottom) = (rows.top(), rows.all().map(Row::index).max().unwrap_or(0));
    let objective_value = sum_of(table, columns, rows.objective.row, u32::MAX);
    // A number where a constraint has its relation or right-hand side, unless it is the objective's total.
    let right_hand_side = |row: Row<'_>| {
        let is_total = |cell: &Cell| {
            cell.is_formula
                || table
                    .numbers
                    .read(cell)
                    .is_ok_and(|total| agrees(total, objective_value))
        };
        let cells = row.within(rows.right().start..rows.right().start.saturating_add(2));
        cells
            .iter()
            .find(|cell| is_figure(cell) && !is_total(cell))
            .map(|cell| cell.address)
    };
    if let Some(address) = right_hand_side(rows.objective.row) {
        if region.delimiter == Some(b',') && Some(address.column) == rows.relation_column {
            let what = "the objective has more numbers than there are variables. \
                        Put quotes around a number that holds a comma, or clear this cell.";
            return Err(region.error(address, what));
        }
        let what = "this number in the objective's row is passed over. If the row is a constraint, give it a relation.";
        warnings.push(region.remark(address, what));
    }

    warnings.extend(second_limits(table, headings));

    let mut passed_over = Vec::new();
    for row in below(table, headings) {
        let entries = row.within(span.clone());
        if row.index() <= bottom {
            check_repeated_headings(table, headings, entries, &names)?;
        }
        check_types(table, row, entries)?;
        let adjoins = (top..=bottom.saturating_add(1)).contains(&row.index());
        let has_figures = entries.iter().any(is_figure);
        if let Some(cell) = entries
            .iter()
            .find(|cell| adjoins && !has_figures && words::states_limit(cell))
        {
            let what = "has no effect here. Put a variable's bounds in rows labelled Lower and Upper.";
            return Err(region.error(cell.address, format!("{} {what}", cell.quoted())));
        }
        if row.index() < bottom && is_other_headings(table, row, entries, columns) {
            let what = "this row looks like the headings of another table, but the rows below are read as part of \
                        the one above. If they are not, give the range of one table.";
            warnings.push(region.remark(entries[0].address, what));
        }
        let is_mistyped = || adjoins && rows.label(row).is_some() && right_hand_side(row).is_some();
        if entries.is_empty() || !has_figures && !is_mistyped() {
            continue;
        }
        let is_values = columns.values.is_some_and(|values| values.index() == row.index());
        let is_labelled = |test: fn(&Cell) -> bool| rows.label(row).is_some_and(test);
        let is_totals = is_labelled(words::suggests_totals) || entries.len() == 1 && entries[0].is_formula;
        let has_right = row.within(rows.right()).iter().take(2).any(is_figure);
        if is_values && right_hand_side(row).is_none() {
            if !is_labelled(words::suggests_values) && entries.iter().any(|cell| table.numbers.read(cell) != Ok(0.0)) {
                passed_over.push(row);
            }
        } else if has_right || adjoins && !is_totals {
            return Err(rows.no_relation(region, row));
        } else {
            passed_over.push(row);
        }
    }
    if let Some(row) = passed_over.first() {
        let which = match passed_over.len() - 1 {
            0 => "this row has numbers but no relation, and is".to_owned(),
            more => format!("this row and {more} more below it have numbers but no relation, and are"),
        };
        // It may be the costs, and what was taken for them a row of bounds such as `Max servings`.
        let label = rows.objective.label;
        let objective = format!(" The objective is {} in {}.", label.quoted(), label.address);
        let objective = if row.index() < label.address.row {
            &objective
        } else {
            ""
        };
        warnings.push(region.remark(
            row.cells[0].address,
            format!("{which} left out of the model.{objective}"),
        ));
    }
    Ok(())
}

/// The warning for numbers after the right-hand sides, under a heading such as `Max`.
fn second_limits(table: &Table<'_>, headings: Row<'_>) -> Option<String> {
    let has_figures = |column| {
        table
            .rows
            .constraints
            .iter()
            .any(|(row, _)| row.get(column).is_some_and(is_figure))
    };
    let beyond = headings.within(super::build::rhs_column(table).saturating_add(1)..u32::MAX);
    let heading = beyond
        .iter()
        .find(|cell| words::suggests_limits(cell) && has_figures(cell.address.column))?;
    let what = "is passed over, since a row has one limit. Give the other limit a row of its own.";
    Some(
        table
            .region
            .remark(heading.address, format!("the column {} {what}", heading.quoted())),
    )
}

/// Headings may be repeated over the constraints, but the numbers go by the first ones.
fn check_repeated_headings(
    table: &Table<'_>,
    headings: Row<'_>,
    entries: &[Cell],
    names: &HashMap<&str, &Cell>,
) -> Result<()> {
    for cell in entries.iter().filter(|cell| {
        headings
            .get(cell.address.column)
            .is_none_or(|own| own.value != cell.value)
    }) {
        if let Some(name) = cell.value.text()
            && !is_figure(cell)
            && let Some(heading) = names.get(name)
        {
            let what = format!(
                "{} is also the heading in {}. Keep each variable in one column.",
                cell.quoted(),
                heading.address
            );
            return Err(table.region.error(cell.address, what));
        }
    }
    Ok(())
}

/// Whether a row after a constraint has a new word of its own over each variable.
fn is_other_headings(table: &Table<'_>, row: Row<'_>, entries: &[Cell], columns: &Columns<'_>) -> bool {
    let is_new = |(cell, heading): (&Cell, &&Cell)| !is_figure(cell) && cell.value != heading.value;
    table
        .rows
        .constraints
        .first()
        .is_some_and(|(first, _)| first.index() < row.index())
        && entries.len() == columns.variables.len()
        && matches!(entries, [first, second, ..] if first.value != second.value)
        && entries.iter().zip(&columns.variables).all(is_new)
}

/// Refuses a row that makes variables integer or free in some other way than the Type row does.
fn check_types(table: &Table<'_>, row: Row<'_>, entries: &[Cell]) -> Result<()> {
    if entries.is_empty() {
        return Ok(());
    }
    let label = table.rows.label(row);
    let is_type = |cell: &&Cell| Type::of(cell).is_some_and(|kind| kind != Type::Continuous);
    let Some(cell) = entries.iter().chain(label).find(is_type) else {
        return Ok(());
    };
    let what = format!(
        "{} has no effect here. Put int, bin or free under each variable in a row labelled Type.",
        cell.quoted()
    );
    Err(table.region.error(cell.address, what))
}
