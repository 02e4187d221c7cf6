//! From a model to a file in any format that can hold it.

mod format;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

pub use format::ModelFormat;

use crate::error::{Error, ErrorKind, Result};
use crate::formats::draft::Draft;
use crate::formats::{self, Language};
use crate::model::Model;
use crate::{files, sheet};

/// Writes the file, all at once or not at all. Returns what had to be restated for the format.
pub(crate) fn write(model: Model, path: &Path, format: ModelFormat) -> Result<Vec<String>> {
    let placed = |message: &dyn std::fmt::Display| format!("{}: {message}", path.display());
    let (mut bytes, notes) = render(model, format).map_err(|fault| Error::new(fault.kind(), placed(&fault)))?;
    if format::is_packed(path) {
        bytes = pack(&bytes).map_err(|cause| Error::new(ErrorKind::Io, placed(&cause)))?;
    }
    files::replace(path, &bytes)?;
    Ok(notes.iter().map(|note| placed(note)).collect())
}

fn render(model: Model, format: ModelFormat) -> Result<(Vec<u8>, Vec<String>)> {
    let mut draft = Draft::new(model)?;
    let bytes = match format {
        ModelFormat::Mps => formats::write(Language::Mps, &mut draft)?.into(),
        ModelFormat::CplexLp => formats::write(Language::CplexLp, &mut draft)?.into(),
        ModelFormat::LpSolve => formats::write(Language::LpSolve, &mut draft)?.into(),
        ModelFormat::Lp261 => formats::write(Language::Lp261, &mut draft)?.into(),
        ModelFormat::Csv => sheet::write_csv(&mut draft)?,
        ModelFormat::Xlsx => sheet::write_xlsx(&mut draft)?,
    };
    Ok((bytes, draft.notes))
}

fn pack(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}
