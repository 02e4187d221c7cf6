//! A list of names and their values in delimited text: two columns, those headed Name and Value, or a CSV report.

use crate::base::error::Result;
use crate::workbook::address::Area;
use crate::workbook::book::{Cell, Region, Row};
use crate::workbook::number::Numbers;
use crate::workbook::read::read_delimited;

pub(crate) struct NamedValue {
    pub name: String,
    pub value: f64,
    /// Where it stands, as a message begins.
    pub place: String,
}

/// Where a row of headings says that things are. Only a report has a column of kinds.
#[derive(Clone, Copy)]
struct Columns {
    kind: Option<u32>,
    name: u32,
    value: u32,
}

impl Columns {
    fn of(row: Row<'_>) -> Option<Self> {
        let headed = |word| {
            row.cells
                .iter()
                .find(|cell| says(cell, word))
                .map(|cell| cell.address.column)
        };
        let value = headed("value")?;
        let first = row.cells[0].address.column;
        let name = headed("name")
            .or(headed("variable"))
            .or(Some(first).filter(|&first| first != value))?;
        Some(Self {
            kind: headed("kind").filter(|&kind| (kind, name) == (0, 1)),
            name,
            value,
        })
    }

    fn lists_variable(self, row: Row<'_>) -> bool {
        self.kind
            .is_none_or(|kind| row.get(kind).is_some_and(|cell| says(cell, "variable")))
    }
}

pub(crate) fn read_named_values(text: &str, file: &str, warnings: &mut Vec<String>) -> Result<Vec<NamedValue>> {
    let workbook = read_delimited(text, file)?;
    let rows = workbook
        .sheets
        .iter()
        .flat_map(|sheet| sheet.rows(Area::EVERYTHING))
        .collect();
    let region = Region {
        file,
        sheet: "",
        delimiter: workbook.delimiter,
        rows,
    };
    let heading = region
        .rows
        .iter()
        .enumerate()
        .find_map(|(position, &row)| Some((position, Columns::of(row)?)));
    let is_report = heading.is_some_and(|(_, columns)| columns.kind.is_some());
    let mut pairs = Vec::new();
    for &row in &region.rows[heading.map_or(0, |(position, _)| position + 1)..] {
        let pair = match (heading, row.cells) {
            (Some((_, columns)), _) if !columns.lists_variable(row) => continue,
            (Some((_, columns)), _) => row.get(columns.name).zip(row.get(columns.value)),
            (None, [name, value]) => Some((name, value)),
            (None, _) => None,
        };
        let what = "a line must hold a name and a value, as in: desks,12";
        pairs.push(pair.ok_or_else(|| region.error(row.cells[0].address, what))?);
    }
    let numbers = Numbers::new(&region, pairs.iter().map(|pair| pair.1));
    warnings.extend(numbers.warning());
    let entry = |&(cell, value): &(&Cell, &Cell)| {
        let name = cell.value.to_string();
        let name = if is_report { without_apostrophes(&name) } else { name };
        Ok(NamedValue {
            name,
            value: numbers.read(value)?,
            place: region.place(cell.address),
        })
    };
    pairs.iter().map(entry).collect()
}

fn says(cell: &Cell, word: &str) -> bool {
    cell.value.text().is_some_and(|text| text.eq_ignore_ascii_case(word))
}

/// Takes off the apostrophes by which a report keeps a name from being evaluated.
fn without_apostrophes(name: &str) -> String {
    name.split(';')
        .map(|part| part.strip_prefix('\'').unwrap_or(part))
        .collect::<Vec<_>>()
        .join(";")
}
