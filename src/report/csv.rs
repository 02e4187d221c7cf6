//! One rectangular table of comma-separated values, with the same columns for every answer.

use super::data::ReportData;
use super::document::Document;
use super::table::{Cell, Column, Subject, Table, looks_like_formula};
use super::{digits, wording};
use crate::base::error::{Error, ErrorKind, Result};

/// The columns after `kind`. Programs read them by position too, so a new one goes last.
const KEYS: [&str; 19] = [
    "name",
    "value",
    "cost",
    "amount",
    "reduced_cost",
    "cost_lower",
    "cost_upper",
    "entering_lower",
    "entering_upper",
    "activity",
    "rhs",
    "slack",
    "shadow_price",
    "rhs_lower",
    "rhs_upper",
    "exiting_lower",
    "exiting_upper",
    "alternate",
    "type",
];

/// Without it, Excel takes UTF-8 for the local code page.
pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub(super) fn render(data: &ReportData, document: &Document) -> Result<Vec<u8>> {
    encoded(|bytes| write(data, document, bytes))
}

fn encoded(write: impl FnOnce(&mut Vec<u8>) -> csv::Result<()>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|cause| Error::new(ErrorKind::Io, format!("cannot write CSV: {cause}")))?;
    Ok(if bytes.is_ascii() {
        bytes
    } else {
        [BYTE_ORDER_MARK, &bytes].concat()
    })
}

/// The tables as they stand, under their own headings.
pub(crate) fn render_tables(document: &Document) -> Result<Vec<u8>> {
    encoded(|bytes| {
        let mut writer = csv::WriterBuilder::new()
            .terminator(csv::Terminator::CRLF)
            .from_writer(bytes);
        for table in document.tables() {
            writer.write_record(table.columns.iter().map(|column| column.heading))?;
            for row in 0..table.row_count() {
                writer.write_record(table.columns.iter().map(|column| field(&column.cells[row])))?;
            }
        }
        Ok(writer.flush()?)
    })
}

fn write(data: &ReportData, document: &Document, bytes: &mut Vec<u8>) -> csv::Result<()> {
    let ReportData { model, solution, .. } = data;
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(bytes);
    writer.write_record(["kind"].iter().chain(&KEYS))?;
    let mut record = |kind: &str, cells: &[&Cell]| {
        writer.write_field(kind)?;
        writer.write_record((0..KEYS.len()).map(|index| cells.get(index).map_or_else(String::new, |cell| field(cell))))
    };
    record("status", &[&Cell::text(wording::status_key(solution.status))])?;
    if let Some(objective) = document.objective {
        record(
            "objective",
            &[&Cell::text(model.objective_name), &Cell::number(objective)],
        )?;
        if model.offset != 0.0 {
            record("constant", &[&Cell::Empty, &Cell::number(model.offset)])?;
        }
    }
    if let Some(search) = &document.search {
        for (kind, number) in [
            ("bound", search.bound),
            ("gap", search.gap),
            ("nodes", Some(search.nodes as f64)),
        ] {
            if let Some(number) = number {
                record(kind, &[&Cell::Empty, &Cell::number(number)])?;
            }
        }
    }
    if let Some(column) = solution.unbounded_variable {
        record("unbounded_variable", &[&Cell::text(&model.variables[column].name)])?;
    }
    for (subject, kind) in [(Subject::Variables, "variable"), (Subject::Constraints, "constraint")] {
        let tables: Vec<&Table> = document.tables().filter(|table| table.subject == subject).collect();
        let columns: [Option<&Column>; KEYS.len()] = KEYS.map(|key| {
            tables
                .iter()
                .flat_map(|table| &table.columns)
                .find(|column| column.key == key)
        });
        for row in 0..tables.first().map_or(0, |table| table.members) {
            record(
                kind,
                &columns.map(|column| column.map_or(&Cell::Empty, |column| &column.cells[row])),
            )?;
        }
    }
    for (kind, remarks) in [("note", &document.notes), ("warning", &document.warnings)] {
        for remark in remarks {
            record(kind, &[&Cell::text(remark)])?;
        }
    }
    Ok(writer.flush()?)
}

pub(crate) fn field(cell: &Cell) -> String {
    match cell {
        Cell::Empty | Cell::NoLimit => String::new(),
        Cell::Number(value) if digits::needs_exponent(*value) => format!("{value:e}"),
        Cell::Number(value) => value.to_string(),
        // Where the decimal mark is a comma, a spreadsheet starts a new cell at each semicolon.
        Cell::Text(text) => text.split(';').map(as_text).collect::<Vec<_>>().join(";"),
    }
}

/// Puts an apostrophe before what a spreadsheet would evaluate, and before an apostrophe, so that it can be undone.
fn as_text(text: &str) -> String {
    if looks_like_formula(text) || text.starts_with('\'') {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}
