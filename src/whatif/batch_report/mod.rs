//! The results of a batch, which are written as they come.

mod format;
mod layout;
mod lines;
mod sheets;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use format::ResultsFormat;
pub(crate) use layout::Layout;
use layout::{HEADINGS, cells_of};
pub use lines::Lines;
use sheets::{Excel, Lotus};

use super::series::{BatchRow, Tally};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;
use crate::base::memory;
use crate::base::memory::needs;
use crate::report::Role;
use crate::report::cells::{self, Content, Line};
use crate::report::csv::BYTE_ORDER_MARK;
use crate::report::table::Cell;

/// The table for a host's sheet, under a title and the tally if that is given.
pub(crate) fn lay_out(layout: &Layout, rows: &[BatchRow], tally: Option<&Tally>) -> Vec<Line> {
    let text: usize = rows.iter().map(|row| row.name.len()).sum();
    memory::claim(needs::report(
        needs::each(rows.len(), layout.columns.len() + 4) / 2,
        text,
    ));
    let line = |role, cells: &[Cell]| Line {
        role,
        cells: cells.iter().map(cells::content).collect(),
    };
    let top = tally.into_iter().flat_map(|tally| {
        [
            line(Role::Title, &[Cell::text("Batch")]),
            line(Role::Fact, &[Cell::text("Status"), Cell::text(tally.to_string())]),
            Line {
                role: Role::Blank,
                cells: vec![Content::Empty],
            },
            line(Role::Caption, &[Cell::text("Results")]),
        ]
    });
    let members = rows.iter().map(|row| line(Role::Member, &cells_of(row)));
    top.chain([line(Role::Headings, &layout.headings(HEADINGS))])
        .chain(members)
        .collect()
}

/// A file of results in the making.
pub(crate) struct Output {
    path: PathBuf,
    medium: Medium,
}

enum Medium {
    /// Each line goes out by itself, so that the file is whole however the process ends.
    Lines {
        file: File,
        lines: Lines,
        needs_mark: bool,
    },
    Excel(Box<Excel>),
    Lotus(Lotus),
}

impl Output {
    /// Refuses a table that is known not to fit, before any file is touched.
    pub fn check_room(path: &Path, layout: &Layout, rows: Option<u64>) -> Result<()> {
        let (kind, most_rows, most_columns) = match ResultsFormat::from_path(path)? {
            ResultsFormat::Xlsx => ("an Excel sheet", u64::MAX, sheets::EXCEL_COLUMNS),
            ResultsFormat::Wks => (
                "a Lotus 1-2-3 release 1A worksheet",
                sheets::LOTUS_ROWS,
                sheets::LOTUS_COLUMNS,
            ),
            _ => return Ok(()),
        };
        let (rows, columns) = (rows.unwrap_or(0) + 1, layout.columns.len() + HEADINGS.len());
        let fault = if rows > most_rows {
            format!("{rows} rows, and {kind} has {most_rows}")
        } else if columns > most_columns {
            format!("{columns} columns, and {kind} has {most_columns}")
        } else {
            return Ok(());
        };
        let message = format!(
            "{}: the results need {fault}. Write .csv or .jsonl instead",
            path.display()
        );
        Err(Error::new(ErrorKind::Unsupported, message))
    }

    pub fn create(path: &Path, layout: &Layout) -> Result<Self> {
        let medium = match ResultsFormat::from_path(path)? {
            ResultsFormat::Xlsx => Medium::Excel(Box::new(
                Excel::new(path, layout).map_err(|cause| failure(path, &cause))?,
            )),
            ResultsFormat::Wks => Medium::Lotus(Lotus::new(layout)),
            format => {
                let file = File::create(path).map_err(|cause| failure(path, &cause))?;
                Medium::Lines {
                    file,
                    lines: Lines::new(layout, format),
                    needs_mark: false,
                }
            }
        };
        let mut output = Self {
            path: path.to_owned(),
            medium,
        };
        output.write(Lines::heading).map(|()| output)
    }

    pub fn push(&mut self, row: &BatchRow) -> Result<()> {
        match &mut self.medium {
            Medium::Lines { .. } => self.write(|lines| lines.line(row)),
            Medium::Excel(excel) => excel.push(&cells_of(row)).map_err(|cause| failure(&self.path, &cause)),
            Medium::Lotus(lotus) => lotus.push(&cells_of(row)).map_err(|cause| failure(&self.path, &cause)),
        }
    }

    fn write(&mut self, line: impl FnOnce(&Lines) -> String) -> Result<()> {
        let Medium::Lines {
            file,
            lines,
            needs_mark,
        } = &mut self.medium
        else {
            return Ok(());
        };
        let line = line(lines);
        *needs_mark |= lines.format == ResultsFormat::Csv && !line.is_ascii();
        file.write_all(line.as_bytes())
            .map_err(|cause| failure(&self.path, &cause))
    }

    pub fn finish(self) -> Result<()> {
        let path = &self.path;
        match self.medium {
            Medium::Lines {
                file, needs_mark: true, ..
            } if path.is_file() => {
                drop(file);
                let marked = |copy: &mut dyn Write| {
                    copy.write_all(BYTE_ORDER_MARK)?;
                    io::copy(&mut fs::File::open(path)?, copy).map(drop)
                };
                files::replace_with(path, marked).map_err(|cause| failure(path, &cause))
            }
            Medium::Lines { .. } => Ok(()),
            Medium::Excel(excel) => excel.save(path).map_err(|cause| failure(path, &cause)),
            Medium::Lotus(lotus) => files::replace(path, &lotus.finish()?),
        }
    }
}

fn failure(path: &Path, cause: &dyn std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Io,
        format!("{}: cannot write the results: {cause}", path.display()),
    )
}
