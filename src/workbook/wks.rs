//! Writes a Lotus 1-2-3 release 1A worksheet: a run of records, each a type, a length and a body, little-endian.

use crate::base::error::{Error, ErrorKind, Result};

const MAX_ROWS: usize = 2048;
const MAX_COLUMNS: usize = 256;
const WIDEST_COLUMN: usize = 72;
/// With its prefix and its NUL, a label then keeps within 240 bytes.
const LONGEST_LABEL: usize = 238;

const BEGIN: u16 = 0x00;
const END: u16 = 0x01;
const USED_RANGE: u16 = 0x06;
const COLUMN_WIDTH: u16 = 0x08;
const NUMBER: u16 = 0x0E;
const LABEL: u16 = 0x0F;

const RELEASE_1A: u16 = 0x0404;
/// Set on a cell unless its user has lifted it. It counts only once the sheet's protection is turned on.
const PROTECTED: u8 = 0x80;
const DEFAULT_FORMAT: u8 = 0xFF;

/// Where a label stands in its cell, as the prefix that says so. The prefix also keeps any text from being a formula.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Justify {
    Left = b'\'',
    Center = b'^',
    Right = b'"',
}

/// How a number is shown, with up to 15 decimal places.
#[derive(Clone, Copy)]
pub(crate) enum Notation {
    Fixed(u8),
    Scientific(u8),
}

/// A worksheet that is filled from left to right and from top to bottom, the order of its records.
pub(crate) struct Worksheet {
    records: Vec<u8>,
    row: usize,
    column: usize,
    used_rows: usize,
    used_columns: usize,
}

impl Worksheet {
    /// An empty worksheet whose first columns have these widths, in characters.
    pub fn new(widths: &[usize]) -> Self {
        let mut records = Vec::new();
        for (column, width) in (0..MAX_COLUMNS as u16).zip(widths) {
            push_record(
                &mut records,
                COLUMN_WIDTH,
                &[&column.to_le_bytes(), &[*width.clamp(&1, &WIDEST_COLUMN) as u8]],
            );
        }
        Self {
            records,
            row: 0,
            column: 0,
            used_rows: 0,
            used_columns: 0,
        }
    }

    /// Adds text, spelled in printable ASCII, since programs disagree on what the other bytes mean.
    pub fn label(&mut self, text: &str, justify: Justify) {
        let ascii = deunicode::deunicode_with_tofu(text, "?");
        let printable = |byte: u8| if byte.is_ascii_graphic() { byte } else { b' ' };
        let bytes: Vec<u8> = ascii.bytes().map(printable).take(LONGEST_LABEL).collect();
        self.push_cell(LABEL, DEFAULT_FORMAT, &[&[justify as u8], &bytes[..], &[0]].concat());
    }

    /// Adds a number, which must be finite: Lotus reads an infinity as ERR or NA.
    pub fn number(&mut self, value: f64, notation: Notation) {
        debug_assert!(value.is_finite());
        let (style, places) = match notation {
            Notation::Fixed(places) => (0x00, places),
            Notation::Scientific(places) => (0x10, places),
        };
        self.push_cell(NUMBER, PROTECTED | style | places.min(15), &value.to_le_bytes());
    }

    /// Leaves a cell empty.
    pub fn skip(&mut self) {
        self.column += 1;
    }

    pub fn end_row(&mut self) {
        self.row += 1;
        self.column = 0;
    }

    /// The file, unless a cell lies outside of what release 1A holds.
    pub fn finish(self) -> Result<Vec<u8>> {
        let Self {
            used_rows: rows,
            used_columns: columns,
            ..
        } = self;
        if rows > MAX_ROWS || columns > MAX_COLUMNS {
            let message = format!(
                "the report needs {rows} rows of {columns} columns, and a Lotus 1-2-3 release 1A worksheet has \
                 {MAX_ROWS} rows of {MAX_COLUMNS}. Write an .xlsx, .csv or .txt report instead"
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let last = |count: usize| (count.saturating_sub(1) as u16).to_le_bytes();
        let mut file = Vec::new();
        push_record(&mut file, BEGIN, &[&RELEASE_1A.to_le_bytes()]);
        push_record(&mut file, USED_RANGE, &[&[0; 4], &last(columns), &last(rows)]);
        file.extend(self.records);
        push_record(&mut file, END, &[]);
        Ok(file)
    }

    fn push_cell(&mut self, kind: u16, format: u8, content: &[u8]) {
        let (column, row) = ((self.column as u16).to_le_bytes(), (self.row as u16).to_le_bytes());
        push_record(&mut self.records, kind, &[&[format], &column, &row, content]);
        self.column += 1;
        self.used_rows = self.row + 1;
        self.used_columns = self.used_columns.max(self.column);
    }
}

fn push_record(bytes: &mut Vec<u8>, kind: u16, body: &[&[u8]]) {
    let length: usize = body.iter().map(|part| part.len()).sum();
    bytes.extend(kind.to_le_bytes());
    bytes.extend((length as u16).to_le_bytes());
    for part in body.iter() {
        bytes.extend_from_slice(part);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_are_laid_out_as_release_1a_has_them() {
        let mut sheet = Worksheet::new(&[100]);
        sheet.label("=é", Justify::Left);
        sheet.end_row();
        sheet.skip();
        sheet.number(1.5, Notation::Fixed(2));
        let expected: [&[u8]; 6] = [
            &[0, 0, 2, 0, 4, 4],
            &[6, 0, 8, 0, 0, 0, 0, 0, 1, 0, 1, 0],
            &[8, 0, 3, 0, 0, 0, 72],
            &[15, 0, 9, 0, 0xFF, 0, 0, 0, 0, b'\'', b'=', b'e', 0],
            &[14, 0, 13, 0, 0x82, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0xF8, 0x3F],
            &[1, 0, 0, 0],
        ];
        assert_eq!(sheet.finish().unwrap(), expected.concat());
    }

    #[test]
    fn a_long_label_is_cut_to_what_a_cell_holds() {
        let mut sheet = Worksheet::new(&[]);
        sheet.label(&"x".repeat(70_000), Justify::Right);
        assert_eq!(
            sheet.finish().unwrap().iter().filter(|&&byte| byte == b'x').count(),
            238
        );
    }

    #[test]
    fn row_2048_is_the_last() {
        let with_cell_in_row = |row| {
            let mut sheet = Worksheet::new(&[]);
            for _ in 1..row {
                sheet.end_row();
            }
            sheet.number(1.0, Notation::Scientific(3));
            sheet.finish()
        };
        assert!(with_cell_in_row(2048).is_ok());
        assert!(
            with_cell_in_row(2049)
                .unwrap_err()
                .to_string()
                .contains("needs 2049 rows")
        );
    }
}
