//! The formats in which a model can be written, and their names and extensions.

use std::path::Path;
use std::str::FromStr;

use crate::base::error::{Error, ErrorKind, Result};

/// A format in which a model can be written. It is parsed from its name, which is given with each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelFormat {
    /// `mps`: free MPS, which is also fixed MPS if its names and numbers fit. The extension is `.mps`.
    Mps,
    /// `cplex`: CPLEX LP. The extension is `.lp`.
    CplexLp,
    /// `lp_solve`: the LP format of lp_solve. It has no extension of its own.
    LpSolve,
    /// `lp261`: the LP 2.61 language. The extensions are `.ilp` and `.mlp`.
    Lp261,
    /// `csv`: the table layout, as comma-separated values. The extension is `.csv`.
    Csv,
    /// `xlsx`: the table layout, in an Excel workbook. The extension is `.xlsx`.
    Xlsx,
}

pub(super) const NAMES: [(&str, ModelFormat); 6] = [
    ("mps", ModelFormat::Mps),
    ("cplex", ModelFormat::CplexLp),
    ("lp_solve", ModelFormat::LpSolve),
    ("lp261", ModelFormat::Lp261),
    ("csv", ModelFormat::Csv),
    ("xlsx", ModelFormat::Xlsx),
];

const EXTENSIONS: [(&str, ModelFormat); 6] = [
    ("mps", ModelFormat::Mps),
    ("lp", ModelFormat::CplexLp),
    ("ilp", ModelFormat::Lp261),
    ("mlp", ModelFormat::Lp261),
    ("csv", ModelFormat::Csv),
    ("xlsx", ModelFormat::Xlsx),
];

impl ModelFormat {
    /// The format that the extension of a path names, in either case and before any `.gz`.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let unpacked = if is_packed(path) {
            Path::new(path.file_stem().unwrap_or_default())
        } else {
            path
        };
        let extension = unpacked.extension().unwrap_or_default();
        let known = EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
        known.map(|&(_, format)| format).ok_or_else(|| {
            let names = EXTENSIONS.map(|(name, _)| format!(".{name}")).join(", ");
            let message = format!(
                "{}: the extension names no format for a model. Use one of {names}, or name the format",
                path.display()
            );
            Error::new(ErrorKind::Argument, message)
        })
    }
}

impl FromStr for ModelFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = NAMES.iter().find(|(known, _)| name.eq_ignore_ascii_case(known));
        known.map(|&(_, format)| format).ok_or_else(|| {
            let names = NAMES.map(|(name, _)| name).join(", ");
            Error::new(
                ErrorKind::Argument,
                format!("\"{name}\" names no format for a model. Use one of {names}"),
            )
        })
    }
}

/// Whether a path asks for gzip.
pub(super) fn is_packed(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}
