//! The answer, for people and for programs.

mod format;

pub use format::Format;

use crate::analysis::Analysis;
use crate::error::{Error, ErrorKind, Result};
use crate::model::Model;
use crate::solver::Solution;

/// All that a report tells.
#[derive(Clone, Copy)]
pub(crate) struct Findings<'a> {
    pub model: &'a Model,
    pub solution: &'a Solution,
    /// Prices and ranges are reported only when this is there.
    pub analysis: Option<&'a Analysis>,
    pub warnings: &'a [String],
}

/// The whole report, as the bytes of a file. An error's message leaves it to the caller to name that file.
pub(crate) fn render(_findings: &Findings, format: Format) -> Result<Vec<u8>> {
    Err(Error::new(ErrorKind::Unsupported, format!("{format:?} reports cannot be written yet")))
}

/// The text report for a terminal: shortened for a large model, and without the warnings, which go elsewhere.
pub(crate) fn summary(findings: &Findings) -> String {
    format!("{:?}\n", findings.solution.status)
}
