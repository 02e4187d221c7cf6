//! Writes a model as the table that [`crate::import::table`] reads, in CSV or in a workbook.

use std::io;

use rust_xlsxwriter::{Format, FormatAlign, Workbook, XlsxError};

use crate::base::error::{Error, ErrorKind, Result};
use crate::formats::draft::{Draft, NameRules, is_range, one_side};
use crate::formats::spelled;
use crate::model::{INFINITE_BOUND, Kind, Sense, Variable};
use crate::workbook::address::{Address, COLUMNS, ROWS};
use crate::workbook::book::{Cell, Value};
use crate::workbook::number::is_spelled_number;
use crate::workbook::words;
use crate::workbook::words::parse_relation;

/// CSV spends a comma on each empty cell, so a sparse model can come to gigabytes.
const MAX_CSV_CELLS: u64 = 200_000_000;

/// In characters.
const COLUMN_WIDTHS: (usize, usize) = (9, 40);

const NAMES: NameRules = NameRules {
    // Words with colons would make the sheet look like the LP 2.61 language.
    spell: |name| {
        let words = name.split(|c: char| c.is_whitespace() || c.is_control() || c == ':');
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    },
    is_reserved: |name| {
        name.starts_with(['=', '+', '-', '@']) || is_spelled_number(name) || parse_relation(name).is_some()
    },
    may_share: true,
    is_marked: None,
};

enum Entry {
    Text(String),
    Number(f64),
}

/// A row's entries, each with its column, from left to right.
type Line = Vec<(usize, Entry)>;

struct Layout {
    lines: Vec<Line>,
    /// The line that names the variables.
    headings: usize,
    width: usize,
}

pub(crate) fn write_csv(draft: &mut Draft) -> Result<Vec<u8>> {
    let layout = lay_out(draft)?;
    let cells = layout.lines.len() as u64 * layout.width as u64;
    if cells > MAX_CSV_CELLS {
        return Err(refusal(format!(
            "the table would have {cells} cells, mostly empty. Write XLSX or MPS instead."
        )));
    }
    csv(&layout).map_err(|cause| refusal(format!("cannot make the table: {cause}")))
}

pub(crate) fn write_xlsx(draft: &mut Draft) -> Result<Vec<u8>> {
    xlsx(&lay_out(draft)?).map_err(|cause| refusal(format!("cannot make the workbook: {cause}")))
}

fn refusal(message: String) -> Error {
    Error::new(ErrorKind::Unsupported, message)
}

fn lay_out(draft: &mut Draft) -> Result<Layout> {
    draft.refuse_semis_and_sets("a table")?;
    draft.slacks_as_variables();
    draft.constant_as_variable();
    draft.split_rows(is_range);
    draft.rename(&NAMES);

    let model = &draft.model;
    let count = model.variables.len();
    let text = |text: &str| Entry::Text(text.into());
    let line = |label: &str, entry: &dyn Fn(&Variable) -> Option<Entry>| -> Line {
        let entries = model
            .variables
            .iter()
            .zip(1..)
            .filter_map(|(variable, column)| Some((column, entry(variable)?)));
        (!label.is_empty())
            .then(|| (0, text(label)))
            .into_iter()
            .chain(entries)
            .collect()
    };
    let title = (NAMES.spell)(&model.title);
    let title = if (NAMES.is_reserved)(&title) {
        format!("Model {title}")
    } else {
        title
    };
    let mut lines = if title.is_empty() {
        Vec::new()
    } else {
        vec![vec![(0, Entry::Text(title))]]
    };
    let headings = lines.len();
    lines.push(line("", &|variable| Some(text(&variable.name))));
    let direction = if model.sense == Sense::Maximize {
        "Maximise"
    } else {
        "Minimise"
    };
    lines.push(line(&format!("{direction} {}", model.objective_name), &|variable| {
        Some(Entry::Number(variable.cost))
    }));
    for (constraint, terms) in model.constraints.iter().zip(&draft.rows) {
        let (relation, rhs) = one_side(constraint);
        let terms = terms
            .iter()
            .map(|&(variable, value)| (variable + 1, Entry::Number(value)));
        let side = [(count + 1, text(relation.sign())), (count + 2, limit(rhs))];
        lines.push(
            [(0, text(&constraint.name))]
                .into_iter()
                .chain(terms)
                .chain(side)
                .collect(),
        );
    }
    // The last column before the relations could pass for one of totals, which has no bound. A table without
    // constraints is known by its bounds. So the last variable always states one.
    let is_last = |variable: &Variable| std::ptr::eq(variable, &model.variables[count - 1]);
    let needs_bound = |variable: &Variable| is_last(variable) && (draft.rows.is_empty() || may_be_totals(variable));
    let properties = [
        line("Lower", &|variable| {
            (variable.lower != 0.0 || needs_bound(variable)).then(|| limit(variable.lower))
        }),
        line("Upper", &|variable| {
            variable.upper.is_finite().then_some(Entry::Number(variable.upper))
        }),
        line("Type", &|variable| {
            (variable.kind == Kind::Integer).then(|| text("int"))
        }),
    ];
    lines.extend(properties.into_iter().filter(|line| line.len() > 1));
    let width = count + 3;
    // A CSV table keeps to the size of a sheet too, since it is for a spreadsheet to open.
    if lines.len() > ROWS as usize || width > COLUMNS as usize {
        return Err(refusal(format!(
            "the table would have {} rows and {width} columns, and a sheet has {ROWS} and {COLUMNS}. \
             Write MPS or CPLEX LP instead.",
            lines.len()
        )));
    }
    Ok(Layout { lines, headings, width })
}

fn may_be_totals(variable: &Variable) -> bool {
    let value = Value::Text(variable.name.as_str().into());
    words::suggests_totals(&Cell {
        address: Address::new(0, 0),
        value,
        is_formula: false,
    })
}

/// A spreadsheet would take the text `-inf` for a formula.
fn limit(value: f64) -> Entry {
    Entry::Number(value.clamp(-INFINITE_BOUND, INFINITE_BOUND))
}

fn csv(layout: &Layout) -> io::Result<Vec<u8>> {
    let texts = layout.lines.iter().flatten().filter_map(|(_, entry)| match entry {
        Entry::Text(text) => Some(text),
        Entry::Number(_) => None,
    });
    // Excel reads UTF-8 only after a byte-order mark.
    let start = if texts.into_iter().all(|text| text.is_ascii()) {
        ""
    } else {
        "\u{FEFF}"
    };
    let mut writer = csv::Writer::from_writer(start.as_bytes().to_vec());
    for line in &layout.lines {
        let mut fields = vec![String::new(); layout.width];
        for (column, entry) in line {
            fields[*column] = match entry {
                Entry::Text(text) => text.clone(),
                Entry::Number(number) => spelled(*number),
            };
        }
        writer.write_record(&fields)?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

fn xlsx(layout: &Layout) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Model")?;
    let label = Format::new().set_bold();
    let word = Format::new().set_align(FormatAlign::Right);
    let heading = word.clone().set_bold();
    let mut widths = vec![COLUMN_WIDTHS.0; layout.width];
    for (row, line) in layout.lines.iter().enumerate() {
        for &(column, ref entry) in line {
            let (sheet_row, sheet_column) = (row as u32, column as u16);
            match entry {
                Entry::Number(number) => sheet.write_number(sheet_row, sheet_column, *number)?,
                Entry::Text(text) => {
                    if row >= layout.headings {
                        widths[column] = widths[column].max(text.chars().count() + 2);
                    }
                    let format = if column == 0 {
                        &label
                    } else if row == layout.headings {
                        &heading
                    } else {
                        &word
                    };
                    sheet.write_string_with_format(sheet_row, sheet_column, text, format)?
                }
            };
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width.min(COLUMN_WIDTHS.1) as f64)?;
    }
    sheet.set_freeze_panes(layout.headings as u32 + 1, 1)?;
    workbook.save_to_buffer()
}
