//! The analysis and the solution on a worksheet of 1-2-3 release 1A, with names whole and numbers exact.

use super::form::Form;
use super::summaries::{Epilogue, NO_LIMIT, SummaryCell};
use crate::base::error::{Error, Result};
use crate::workbook::wks::{Justify, Notation, Worksheet};

const COLUMN_WIDTHS: [usize; 10] = [18, 14, 14, 14, 14, 14, 14, 14, 14, 14];

pub(super) fn render(form: &Form, epilogue: &Epilogue) -> Result<Vec<u8>> {
    let mut sheet = Worksheet::new(&COLUMN_WIDTHS);
    let justify = |column| if column == 0 { Justify::Left } else { Justify::Right };
    line(&mut sheet, &form.model.title);
    for table in &epilogue.tables {
        sheet.end_row();
        line(&mut sheet, table.title);
        for half in 0..2 {
            for (column, heading) in table.headings.iter().enumerate() {
                sheet.label(heading[half], justify(column));
            }
            sheet.end_row();
        }
        for row in &table.rows {
            for (column, entry) in row.iter().enumerate() {
                match *entry {
                    SummaryCell::Blank => sheet.skip(),
                    SummaryCell::Word(word) => sheet.label(word, justify(column)),
                    SummaryCell::Column(named) => sheet.label(&form.name(named), justify(column)),
                    SummaryCell::Member(member) => sheet.label(&form.own_name(member), justify(column)),
                    SummaryCell::Number(value) if value.is_infinite() => sheet.label(NO_LIMIT, justify(column)),
                    SummaryCell::Number(value) => number(&mut sheet, value),
                }
            }
            sheet.end_row();
        }
    }
    sheet.end_row();
    for remark in epilogue.remarks.iter() {
        line(&mut sheet, remark);
    }
    sheet.finish().map_err(|error| {
        let message = "CANNOT OPEN OUTPUT: the report needs more than the 2048 rows of a WKS. Send it to a text file.";
        Error::new(error.kind(), message)
    })
}

/// Adds a finite number, in a notation that fits a column of 14.
pub(super) fn number(sheet: &mut Worksheet, value: f64) {
    let is_plain = value == 0.0 || (1e-3..1e7).contains(&value.abs());
    sheet.number(
        value + 0.0,
        if is_plain {
            Notation::Fixed(4)
        } else {
            Notation::Scientific(4)
        },
    );
}

fn line(sheet: &mut Worksheet, text: &str) {
    sheet.label(text, Justify::Left);
    sheet.end_row();
}
