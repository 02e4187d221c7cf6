//! A model as a table: a column for each variable, and a row for the objective and for each constraint.
//!
//! [`rows`] finds the rows that make the model, [`columns`] the variables above them, and [`unused_cells`] accounts for every
//! other row with numbers, since a constraint or a bound that is silently left out gives a wrong answer. For the same
//! reason, [`formulas`] refuses a table whose totals say more than its numbers.

mod build;
mod columns;
mod formulas;
mod headings;
mod rows;
mod unused_cells;

pub(crate) use rows::{Likeness, likeness};

use crate::base::error::Result;
use crate::model::Loaded;
use crate::workbook::book::{Cell, Region, Value, Workbook};
use crate::workbook::number::{Numbers, is_number};
use rows::Rows;

/// What each step of reading a table needs.
struct Table<'a> {
    region: &'a Region<'a>,
    rows: Rows<'a>,
    numbers: Numbers<'a>,
}

/// Reads the table in `region`. The workbook and the index of the region's sheet serve to check its formulas.
pub(crate) fn read(region: &Region<'_>, workbook: &Workbook, sheet: usize) -> Result<Loaded> {
    let rows = Rows::find(region)?;
    let numbers = Numbers::new(
        region,
        rows.all().flat_map(|row| row.within(rows.body().start..u32::MAX)),
    );
    let table = Table { region, rows, numbers };
    let mut warnings = Vec::new();
    let headings = headings::find(&table, &mut warnings)?;
    let columns = columns::find(&table, headings, &mut warnings)?;
    unused_cells::check(&table, headings, &columns, &mut warnings)?;
    if table.rows.constraints.is_empty() && table.rows.properties.is_empty() {
        let label = table.rows.objective.label;
        let what = "looks like an objective, but no constraint goes with it. \
                    A constraint has <=, >= or = in a cell of its own, and then its right-hand side.";
        return Err(region.error(label.address, format!("{} {what}", label.quoted())));
    }
    let model = build::model(&table, &columns.variables, &mut warnings)?;
    formulas::check(&table, (headings, &columns), &model, (workbook, sheet))?;
    warnings.extend(table.numbers.warning());
    Ok(Loaded::new(model, warnings))
}

/// Whether a cell is a number, or stands where one was meant to be.
fn is_figure(cell: &Cell) -> bool {
    is_number(cell) || matches!(cell.value, Value::Error(_) | Value::Uncalculated(_))
}

/// Whether a total agrees with our own sum, allowing for its having been rounded for display.
fn agrees(total: f64, sum: f64) -> bool {
    const ROUNDING: f64 = 5e-3;
    (total - sum).abs() <= ROUNDING * sum.abs()
}
