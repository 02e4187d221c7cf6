//! The kinds of a batch's results, and their extensions.

use std::path::Path;

use crate::base::error::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ResultsFormat {
    JsonLines,
    Csv,
    Text,
    Xlsx,
    Wks,
}

const EXTENSIONS: [(&str, ResultsFormat); 7] = [
    ("jsonl", ResultsFormat::JsonLines),
    ("ndjson", ResultsFormat::JsonLines),
    ("json", ResultsFormat::JsonLines),
    ("csv", ResultsFormat::Csv),
    ("txt", ResultsFormat::Text),
    ("xlsx", ResultsFormat::Xlsx),
    ("wks", ResultsFormat::Wks),
];

impl ResultsFormat {
    pub fn from_path(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        let known = EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
        known.map(|&(_, format)| format).ok_or_else(|| {
            let names = EXTENSIONS.map(|(name, _)| format!(".{name}")).join(", ");
            let message = format!(
                "{}: the extension names no kind of results. Use one of {names}",
                path.display()
            );
            Error::new(ErrorKind::Argument, message)
        })
    }
}
