//! From the VMM and DIC files to a worksheet, as LPDUMP does.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use rust_xlsxwriter::{Workbook, XlsxError};

use super::vmm::{BASIS, COLUMN_NAMES, STEM};
use super::{dos, output, worksheet};
use crate::base::error::{Error, ErrorKind, Result};
use crate::workbook::wks::{Justify, Worksheet};

/// The rows and the columns of each kind of worksheet.
const WKS_SIZE: (usize, usize) = (2048, 256);
const XLSX_SIZE: (usize, usize) = (1_048_576, 16_384);

/// The three files of a dump.
#[derive(Clone, Debug)]
pub struct Dump {
    /// The VMM.
    pub matrix: PathBuf,
    /// The DIC.
    pub dictionary: PathBuf,
    /// What is written: XLSX if that is its extension, and otherwise WKS.
    pub worksheet: PathBuf,
}

/// The names of a tableau, with those that the dump adds.
struct DumpLabels {
    headings: Vec<String>,
    rows: Vec<String>,
}

impl Dump {
    /// The files with this name under TMP, or those that `/VM` writes.
    pub fn named(name: Option<&str>) -> Result<Self> {
        let folder = dos::temporary_folder()?;
        let file = |stem: &str, extension| -> Result<PathBuf> {
            let stem = stem.strip_suffix(".VMM").or(stem.strip_suffix(".vmm")).unwrap_or(stem);
            Ok(dos::in_any_case(
                &folder.join(dos::host_path(&format!("{stem}.{extension}"))?),
            ))
        };
        let (stem, dump_stem) = (name.unwrap_or(STEM), name.unwrap_or("$LP"));
        Ok(Self {
            matrix: file(stem, "VMM")?,
            dictionary: file(stem, "DIC")?,
            worksheet: file(dump_stem, "WKS")?,
        })
    }

    /// Writes the worksheet: the names across the top, the objective row, and a row for each basic variable.
    pub fn write(&self) -> Result<()> {
        if let Some(missing) = [&self.matrix, &self.dictionary].into_iter().find(|path| !path.exists()) {
            let message = format!(
                "FILE NOT FOUND: {}. Solve a model with lp261 /VM /T first.",
                missing.display()
            );
            return Err(Error::new(ErrorKind::Io, message));
        }
        output::check_output(&self.worksheet, &[&self.matrix, &self.dictionary])?;
        let labels = read_labels(&self.dictionary)?;
        let is_xlsx = self
            .worksheet
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"));
        let (rows, columns) = (labels.rows.len() + 1, labels.headings.len());
        let (most_rows, most_columns) = if is_xlsx { XLSX_SIZE } else { WKS_SIZE };
        if rows > most_rows || columns > most_columns {
            let advice = if is_xlsx {
                ""
            } else {
                " Write an .xlsx instead, with sheetlp dump -o."
            };
            let message = format!(
                "the tableau needs {rows} rows of {columns} columns, and {} can have {most_rows} of {most_columns}.{advice}",
                self.worksheet.display()
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let bytes = if is_xlsx {
            self.as_xlsx(&labels)
        } else {
            self.as_wks(&labels)
        }?;
        output::write_output(&self.worksheet, &bytes)
    }

    fn as_wks(&self, labels: &DumpLabels) -> Result<Vec<u8>> {
        let mut sheet = Worksheet::new(&vec![14; labels.headings.len()]);
        sheet.label(&labels.headings[0], Justify::Left);
        for heading in labels.headings[1..].iter() {
            sheet.label(heading, Justify::Right);
        }
        self.for_each_row(labels, |row, numbers| {
            sheet.end_row();
            sheet.label(&labels.rows[row], Justify::Left);
            for &number in numbers.iter() {
                worksheet::number(&mut sheet, number);
            }
            Ok(())
        })?;
        sheet.finish()
    }

    fn as_xlsx(&self, labels: &DumpLabels) -> Result<Vec<u8>> {
        let failure =
            |cause: XlsxError| Error::new(ErrorKind::Unsupported, format!("{}: {cause}", self.worksheet.display()));
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_name("Tableau").map_err(failure)?;
        sheet
            .set_freeze_panes(1, 1)
            .and_then(|sheet| sheet.write_row(0, 0, &labels.headings))
            .map_err(failure)?;
        self.for_each_row(labels, |row, numbers| {
            let labelled = sheet.write(row as u32 + 1, 0, &labels.rows[row]);
            labelled
                .and_then(|sheet| sheet.write_row(row as u32 + 1, 1, numbers.iter().copied()))
                .map(drop)
                .map_err(failure)
        })?;
        workbook.save_to_buffer().map_err(failure)
    }

    /// Gives each row's entries and right-hand side, once they have been held against the dictionary.
    fn for_each_row(&self, labels: &DumpLabels, mut visit: impl FnMut(usize, &[f64]) -> Result<()>) -> Result<()> {
        let (matrix, dictionary) = (self.matrix.display(), self.dictionary.display());
        let unreadable = |cause| Error::new(ErrorKind::Io, format!("CANNOT OPEN INPUT: {matrix}: {cause}."));
        let mismatch = |what: String| {
            Error::input(format!(
                "{matrix} does not go with {dictionary}: {what}. Solve the model again."
            ))
        };
        let file = File::open(&self.matrix).map_err(unreadable)?;
        let mut bytes = vec![0; size_of::<f64>() * labels.headings.len()];
        let (length, expected) = (
            file.metadata().map_err(unreadable)?.len(),
            bytes.len() as u64 * labels.rows.len() as u64,
        );
        if length != expected {
            return Err(mismatch(format!("it has {length} bytes, and should have {expected}")));
        }
        let mut reader = BufReader::new(file);
        for (row, label) in labels.rows.iter().enumerate() {
            reader.read_exact(&mut bytes).map_err(unreadable)?;
            let (chunks, _) = bytes.as_chunks();
            let numbers: Vec<f64> = chunks.iter().map(|&number| f64::from_le_bytes(number)).collect();
            let is_named = row == 0 || labels.headings.get(numbers[0] as usize) == Some(label);
            if !is_named || !numbers[1..].iter().all(|number| number.is_finite()) {
                return Err(mismatch(format!("its row {} is not that of {label}", row + 1)));
            }
            visit(row, &numbers[1..])?;
        }
        Ok(())
    }
}

fn read_labels(path: &Path) -> Result<DumpLabels> {
    let file = path.display();
    parse_labels(&dos::read_text(path)?).ok_or_else(|| {
        Error::input(format!(
            "{file} is no dictionary of a tableau. One has CON and RHS with their counts, {BASIS} and a name for each \
             row, and {COLUMN_NAMES} and a name for each column, a line to each."
        ))
    })
}

fn parse_labels(text: &str) -> Option<DumpLabels> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let (counts, rest) = lines.split_at(lines.iter().position(|&line| line == BASIS)?);
    let count = |key| {
        counts
            .iter()
            .find_map(|line| line.strip_prefix(key)?.trim().parse::<usize>().ok())
    };
    let (basis, rest) = rest[1..].split_at_checked(count("CON")?)?;
    let columns = rest
        .strip_prefix(&[COLUMN_NAMES])?
        .get(..count("RHS")?.checked_sub(1)?)?;
    let owned = |parts: &[&[&str]]| parts.concat().into_iter().map(str::to_owned).collect();
    Some(DumpLabels {
        headings: owned(&[&[BASIS], columns, &["RHS"]]),
        rows: owned(&[&["FUNCTION"], basis]),
    })
}
