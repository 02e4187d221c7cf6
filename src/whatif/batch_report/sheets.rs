//! The results that are worksheets.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use rust_xlsxwriter::{Color, Format, FormatAlign, Workbook, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::layout::{HEADINGS, Layout};
use crate::base::error::Result;
use crate::base::{files, panics};
use crate::report::digits;
use crate::report::table::{Cell, looks_like_formula};
use crate::report::xlsx::{INK, clip};
use crate::workbook::wks::{Justify, Notation, Worksheet};

const EXCEL_ROWS: u32 = 1_048_576;
pub(super) const EXCEL_COLUMNS: usize = 16_384;
pub(super) const LOTUS_ROWS: u64 = 2048;
pub(super) const LOTUS_COLUMNS: usize = 256;

/// In characters.
fn widths(layout: &Layout) -> Vec<usize> {
    let figures = layout.columns.iter().map(|heading| heading.width().clamp(10, 36));
    [layout.name_width.clamp(10, 60), 10, 14]
        .into_iter()
        .chain(figures)
        .chain([60])
        .map(|width| width + 3)
        .collect()
}

/// A workbook whose rows wait on the disk, beside the file that it will be. A sheet that is full gets a successor.
pub(super) struct Excel {
    workbook: Workbook,
    layout: Layout,
    folder: PathBuf,
    sheets: usize,
    next_row: u32,
}

impl Excel {
    pub fn new(path: &Path, layout: &Layout) -> std::result::Result<Self, XlsxError> {
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let mut workbook = Workbook::new();
        workbook.set_tempdir(folder)?;
        let mut excel = Self {
            workbook,
            layout: layout.clone(),
            folder: folder.to_owned(),
            sheets: 0,
            next_row: 0,
        };
        excel.add_sheet().map(|()| excel)
    }

    fn add_sheet(&mut self) -> std::result::Result<(), XlsxError> {
        (self.sheets, self.next_row) = (self.sheets + 1, 1);
        let sheet = self.workbook.add_worksheet_with_constant_memory()?;
        sheet.set_name(if self.sheets == 1 {
            "Results".to_owned()
        } else {
            format!("Results {}", self.sheets)
        })?;
        sheet.set_freeze_panes(1, 1)?.set_repeat_rows(0, 0)?.set_landscape();
        let left = Format::new()
            .set_bold()
            .set_font_color(Color::White)
            .set_background_color(INK);
        let widths = widths(&self.layout);
        let right = left.clone().set_align(FormatAlign::Right);
        for (column, (heading, &width)) in self.layout.headings(HEADINGS).iter().zip(&widths).enumerate() {
            sheet.set_column_width(column as u16, width as f64)?;
            if let Cell::Text(text) = heading {
                let format = if (2..widths.len() - 1).contains(&column) {
                    &right
                } else {
                    &left
                };
                sheet.write_string_with_format(0, column as u16, clip(text), format)?;
            }
        }
        Ok(())
    }

    pub fn push(&mut self, cells: &[Cell]) -> std::result::Result<(), XlsxError> {
        if self.next_row == EXCEL_ROWS {
            self.add_sheet()?;
        }
        let sheet = self.workbook.worksheet_from_index(self.sheets - 1)?;
        let row = self.next_row;
        self.next_row += 1;
        on_disk(|| {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(text) if looks_like_formula(text) => {
                        sheet.write_string_with_format(row, column, clip(text), &Format::new().set_quote_prefix())?
                    }
                    Cell::Text(text) => sheet.write_string(row, column, clip(text))?,
                    Cell::Number(number) => sheet.write_number(row, column, *number)?,
                    Cell::Empty | Cell::NoLimit => continue,
                };
            }
            Ok(())
        })
    }

    pub fn save(mut self, path: &Path) -> std::result::Result<(), XlsxError> {
        // An archive is written out of order, which a pipe would not allow.
        let mut draft = Draft {
            file: tempfile::tempfile_in(&self.folder)?,
            failure: None,
        };
        let saved = on_disk(|| self.workbook.save_to_writer(&mut draft));
        let mut archive = draft.failure.map_or(Ok(draft.file), Err)?;
        saved?;
        archive.rewind()?;
        Ok(files::replace_with(path, |file| {
            io::copy(&mut archive, file).map(drop)
        })?)
    }
}

/// A file that keeps its first failure for later. The zip crate would print one on standard error, which is the host's.
struct Draft {
    file: File,
    failure: Option<io::Error>,
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.failure = self.failure.take().or_else(|| self.file.write_all(bytes).err());
        if self.failure.is_some() {
            self.file.seek_relative(bytes.len() as i64)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Draft {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}

/// The writer panics when the disk takes no more of its rows.
fn on_disk(work: impl FnOnce() -> std::result::Result<(), XlsxError>) -> std::result::Result<(), XlsxError> {
    let full = |_| Err(io::Error::other("its rows could not be kept on the disk, which may be full").into());
    panics::catch(work).unwrap_or_else(full)
}

pub(super) struct Lotus {
    sheet: Worksheet,
    rows: u64,
}

impl Lotus {
    pub fn new(layout: &Layout) -> Self {
        let mut lotus = Self {
            sheet: Worksheet::new(&widths(layout)),
            rows: 0,
        };
        lotus.write(&layout.headings(HEADINGS));
        lotus
    }

    pub fn push(&mut self, cells: &[Cell]) -> std::result::Result<(), String> {
        if self.rows == LOTUS_ROWS {
            return Err(format!(
                "a Lotus 1-2-3 release 1A worksheet has {LOTUS_ROWS} rows. Write .csv or .xlsx instead"
            ));
        }
        self.write(cells);
        Ok(())
    }

    fn write(&mut self, cells: &[Cell]) {
        for (column, cell) in cells.iter().enumerate() {
            let justify = if (2..cells.len() - 1).contains(&column) {
                Justify::Right
            } else {
                Justify::Left
            };
            match *cell {
                Cell::Text(ref text) => self.sheet.label(text, justify),
                Cell::Number(value) if digits::needs_exponent(value) => {
                    self.sheet.number(value, Notation::Scientific(3))
                }
                Cell::Number(value) => self
                    .sheet
                    .number(value, Notation::Fixed(digits::decimals_for([value].into_iter()) as u8)),
                Cell::Empty | Cell::NoLimit => self.sheet.skip(),
            }
        }
        self.sheet.end_row();
        self.rows += 1;
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        self.sheet.finish()
    }
}

#[cfg(test)]
mod tests {
    use calamine::{Reader, Xlsx, open_workbook};

    use super::*;

    #[test]
    fn a_full_sheet_goes_on_in_the_next() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("results.xlsx");
        let mut excel = Excel::new(
            &path,
            &Layout {
                columns: Vec::new(),
                name_width: 4,
            },
        )
        .unwrap();
        excel.next_row = EXCEL_ROWS - 1;
        for name in ["last", "next"] {
            excel.push(&[Cell::text(name)]).unwrap();
        }
        excel.save(&path).unwrap();
        let next = open_workbook::<Xlsx<_>, _>(&path)
            .unwrap()
            .worksheet_range("Results 2")
            .unwrap();
        assert_eq!(
            next.rows().map(|row| row[0].to_string()).collect::<Vec<_>>(),
            ["Scenario", "next"]
        );
    }
}
