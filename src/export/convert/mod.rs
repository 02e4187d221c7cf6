//! From a model to a file in any format that can hold it.

mod format;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

pub use format::ModelFormat;

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files;
use crate::base::memory;
use crate::base::memory::needs;
use crate::export::table::write_csv;
use crate::export::table::write_xlsx;
use crate::formats::draft::Draft;
use crate::formats::{self, Language};
use crate::model::Model;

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
    claim_text(&model, format);
    let mut draft = Draft::new(model)?;
    let bytes = match format {
        ModelFormat::Mps => formats::write(Language::Mps, &mut draft)?.into(),
        ModelFormat::CplexLp => formats::write(Language::CplexLp, &mut draft)?.into(),
        ModelFormat::LpSolve => formats::write(Language::LpSolve, &mut draft)?.into(),
        ModelFormat::Lp261 => formats::write(Language::Lp261, &mut draft)?.into(),
        ModelFormat::Csv => write_csv(&mut draft)?,
        ModelFormat::Xlsx => write_xlsx(&mut draft)?,
    };
    Ok((bytes, draft.notes))
}

/// Claims the memory for a draft and its text, which doubles as it grows.
fn claim_text(model: &Model, format: ModelFormat) {
    let needs::Size { members, entries } = model.size();
    let names = |column: usize| {
        let own = model.variables[column].name.len();
        model
            .columns
            .line(column)
            .map(move |(row, _)| (own + model.constraints[row].name.len()) as u64)
    };
    let beside_numbers = || {
        (0..model.variables.len())
            .flat_map(names)
            .sum::<u64>()
            .try_into()
            .unwrap_or(usize::MAX)
    };
    let (text, per_entry) = match format {
        ModelFormat::Csv => (needs::each(model.variables.len(), model.constraints.len()), 150),
        ModelFormat::Xlsx => (0, 400),
        _ => (beside_numbers(), 120),
    };
    let parts = [
        needs::each(text, 3),
        needs::each(model.name_bytes(), 12),
        needs::each(
            members,
            if matches!(format, ModelFormat::Mps | ModelFormat::CplexLp | ModelFormat::LpSolve) {
                300
            } else {
                600
            },
        ),
        needs::each(entries, per_entry),
    ];
    memory::claim(parts.into_iter().fold(0, usize::saturating_add));
}

fn pack(bytes: &[u8]) -> io::Result<Vec<u8>> {
    memory::claim(bytes.len());
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}
