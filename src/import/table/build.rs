//! From a table's rows and columns to the model.

use std::collections::HashSet;

use super::{Table, is_figure};
use crate::base::error::Result;
use crate::base::limits::check_model;
use crate::base::memory;
use crate::base::memory::needs;
use crate::model::{Constraint, Kind, Model, Relation, SparseMatrix, Variable, as_bound, restored};
use crate::workbook::address::Address;
use crate::workbook::book::{Cell, Row, Value};
use crate::workbook::number::is_dash;
use crate::workbook::words;
use crate::workbook::words::{Property, Type};

pub(super) fn model(table: &Table<'_>, headings: &[&Cell], warnings: &mut Vec<String>) -> Result<Model> {
    let Table { region, rows, .. } = table;
    let objective = rows.objective;
    if words::sense_is_accidental(objective.label) {
        let way = if objective.sense.sign() < 0.0 {
            "maximised"
        } else {
            "minimised"
        };
        let what = format!(
            "{} is taken for the objective and {way}, because of how it starts.",
            objective.label.quoted()
        );
        warnings.push(region.remark(objective.label.address, what));
    }
    let coefficient = |cell: &Cell| {
        if is_dash(cell) {
            Ok(0.0)
        } else {
            table.numbers.read_coefficient(cell)
        }
    };
    check_model(headings.len() + rows.constraints.len(), 0).map_err(|fault| fault.at(region.file))?;

    let labels = rows
        .constraints
        .iter()
        .map(|(row, _)| &row.cells[0])
        .chain(headings.iter().copied());
    let text: usize = labels.filter_map(|cell| cell.value.text()).map(str::len).sum();
    let cells = rows.constraints.iter().map(|(row, _)| row.cells.len()).sum();
    let size = needs::Size {
        members: headings.len() + rows.constraints.len(),
        entries: cells,
    };
    memory::claim(size.reading() + size.matrix() + 3 * text);

    let mut names = Names::default();
    let mut variables: Vec<_> = headings
        .iter()
        .map(|cell| Variable::new(names.claim(cell), 0.0))
        .collect();
    warnings.extend(names.warning(table, "variable"));
    for (index, cell) in entries(objective.row, headings) {
        variables[index].cost = coefficient(cell)?;
    }
    set_properties(table, headings, &mut variables)?;
    if let Some((crossed, heading)) = variables
        .iter()
        .zip(headings)
        .find(|(variable, _)| variable.lower > variable.upper)
    {
        let Variable { lower, upper, .. } = crossed;
        let what = format!(
            "no value fits {}: its lower bound is {lower}, and its upper bound {upper}.",
            heading.quoted()
        );
        warnings.push(region.remark(heading.address, what));
    }

    let mut names = Names::default();
    let mut constraints = Vec::with_capacity(rows.constraints.len());
    let mut matrix = SparseMatrix::default();
    let rhs_column = rhs_column(table);
    for &(row, relation) in &rows.constraints {
        for (index, cell) in entries(row, headings) {
            matrix.push(index, coefficient(cell)?);
        }
        matrix.end_line();
        let name = match label(table, row, headings) {
            Some(label) => names.claim(label),
            None => names.claim_text(format!("Row {}", u64::from(row.index()) + 1), row.cells[0].address),
        };
        let (lower, upper) = sides(table, row, relation, rhs_column)?;
        constraints.push(Constraint::new(name, lower, upper));
    }
    warnings.extend(names.warning(table, "constraint"));

    Ok(Model {
        title: title(table, headings),
        objective_name: objective_name(objective.label),
        sense: objective.sense,
        offset: 0.0,
        columns: matrix.transposed(variables.len()).into(),
        variables,
        constraints,
        sets: Vec::new(),
    })
}

/// A row's cells under the variables, each with its variable's index.
fn entries<'a>(row: Row<'a>, headings: &[&Cell]) -> impl Iterator<Item = (usize, &'a Cell)> {
    row.cells.iter().filter_map(|cell| {
        Some((
            headings
                .binary_search_by_key(&cell.address.column, |heading| heading.address.column)
                .ok()?,
            cell,
        ))
    })
}

/// The cell under the objective's label or before it, or else the first one after it that is not under a variable.
fn label<'a>(table: &Table<'a>, row: Row<'a>, headings: &[&Cell]) -> Option<&'a Cell> {
    let before_variables = row.within(0..headings.first().map_or(0, |first| first.address.column));
    let label = table.rows.label(row).or(before_variables.first());
    label.filter(|cell| !matches!(cell.value, Value::Error(_) | Value::Uncalculated(_)))
}

/// The column after the relations, or the one after that if the first is an empty spacer.
pub(super) fn rhs_column(table: &Table<'_>) -> u32 {
    let next = table.rows.right().start.saturating_add(1);
    let after = next.saturating_add(1);
    let is_spacer = table.region.rows.iter().all(|row| row.get(next).is_none());
    if is_spacer && table.rows.constraints.iter().any(|(row, _)| row.get(after).is_some()) {
        after
    } else {
        next
    }
}

fn sides(table: &Table<'_>, row: Row<'_>, relation: Relation, column: u32) -> Result<(f64, f64)> {
    let region = table.region;
    let Some(cell) = row.get(column) else {
        return Err(region.error(
            row.address(column),
            "the right-hand side is blank. Enter a number, even if it is 0.",
        ));
    };
    check_not_split(table, row, cell)?;
    let open = if relation == Relation::AtLeast {
        f64::NEG_INFINITY
    } else {
        f64::INFINITY
    };
    let rhs = bound(table, cell, open)?;
    match relation {
        Relation::AtMost => Ok((f64::NEG_INFINITY, rhs)),
        Relation::AtLeast => Ok((rhs, f64::INFINITY)),
        Relation::Equal if rhs.is_finite() => Ok((rhs, rhs)),
        Relation::Equal => Err(region.unusable(cell, "a finite number")),
    }
}

/// In a file of commas, `5,000` without quotes is two cells, and the first alone would be a wrong right-hand side.
fn check_not_split(table: &Table<'_>, row: Row<'_>, rhs: &Cell) -> Result<()> {
    let column = rhs.address.column.saturating_add(1);
    let continues = |next: &&Cell| {
        next.value
            .text()
            .is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
    };
    // A heading makes room for numbers such as a slack, unless it asks for words. No number of its own reads `000`.
    let stands_alone = |next: &Cell| {
        let is_padded = matches!(next.value.text().map(str::as_bytes), Some([b'0', b'0'..=b'9', ..]));
        let mut above = table.region.rows.iter().take_while(|above| above.index() < row.index());
        let heading = above.find_map(|above| above.get(column).filter(|cell| !is_figure(cell)));
        !is_padded && heading.is_some_and(|heading| !words::suggests_description(heading))
    };
    match row.get(column).filter(continues) {
        Some(next) if table.region.delimiter == Some(b',') && !stands_alone(next) => {
            let what = format!(
                "\"{},{}\" may be one number that its comma splits in two. \
                 Put it in quotes, or put a heading such as Slack over the column of {}.",
                rhs.value, next.value, next.address
            );
            Err(table.region.error(rhs.address, what))
        }
        _ => Ok(()),
    }
}

/// A limit, which may be infinite on the side that is `open` only.
fn bound(table: &Table<'_>, cell: &Cell, open: f64) -> Result<f64> {
    if is_dash(cell) {
        return Err(table
            .region
            .error(cell.address, "a dash is ambiguous here. Enter 0, or \"no limit\"."));
    }
    let bound = words::infinity(cell, open).map_or_else(|| table.numbers.read(cell).map(restored).map(as_bound), Ok)?;
    if bound == -open {
        Err(table.region.unusable(cell, "a limit that any value can meet"))
    } else {
        Ok(bound)
    }
}

/// Types come first whatever the order of the rows, so that a bound can narrow a free or binary variable.
fn set_properties(table: &Table<'_>, headings: &[&Cell], variables: &mut [Variable]) -> Result<()> {
    let cells = |wanted| {
        let rows = table
            .rows
            .properties
            .iter()
            .filter(move |&&(_, property)| property == wanted);
        rows.flat_map(|&(row, _)| entries(row, headings))
    };
    let mut is_binary = vec![false; variables.len()];
    for (index, cell) in cells(Property::Type).filter(|(_, cell)| !is_dash(cell)) {
        let variable = &mut variables[index];
        match Type::of(cell).ok_or_else(|| table.region.unusable(cell, "a type (int, bin or free)"))? {
            Type::Continuous => {}
            Type::Integer => variable.kind = Kind::Integer,
            Type::Binary => (variable.kind, variable.upper, is_binary[index]) = (Kind::Integer, 1.0, true),
            Type::Free => variable.lower = f64::NEG_INFINITY,
        }
    }
    for (index, cell) in cells(Property::Lower) {
        let lower = bound(table, cell, f64::NEG_INFINITY)?;
        variables[index].lower = if is_binary[index] { lower.max(0.0) } else { lower };
    }
    for (index, cell) in cells(Property::Upper) {
        variables[index].upper = variables[index].upper.min(bound(table, cell, f64::INFINITY)?);
    }
    Ok(())
}

/// The first row, if it is one text above the headings.
fn title(table: &Table<'_>, headings: &[&Cell]) -> String {
    match (table.region.rows.first().map(|row| row.cells), headings.first()) {
        (Some([cell]), Some(heading)) if cell.address.row < heading.address.row => one_line(cell),
        _ => String::new(),
    }
}

/// What follows the direction: `Maximise profit` names `profit`, and `MAX` names nothing.
fn objective_name(label: &Cell) -> String {
    let label = one_line(label);
    label
        .trim_start_matches(char::is_alphabetic)
        .trim_start_matches([' ', ':', '.', '_', '-'])
        .to_owned()
}

fn one_line(cell: &Cell) -> String {
    cell.value.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Keeps names apart, by adding its cell to one that is taken.
#[derive(Default)]
struct Names {
    taken: HashSet<String>,
    first_renamed: Option<(Address, String)>,
}

impl Names {
    fn claim(&mut self, cell: &Cell) -> String {
        self.claim_text(one_line(cell), cell.address)
    }

    fn claim_text(&mut self, mut name: String, address: Address) -> String {
        while !self.taken.insert(name.clone()) {
            name = format!("{name} ({address})");
            self.first_renamed.get_or_insert_with(|| (address, name.clone()));
        }
        name
    }

    fn warning(&self, table: &Table<'_>, kind: &str) -> Option<String> {
        let (address, name) = self.first_renamed.as_ref()?;
        let what =
            format!("another {kind} has the same name. The two are kept apart, and this one is called \"{name}\".");
        Some(table.region.remark(*address, what))
    }
}
