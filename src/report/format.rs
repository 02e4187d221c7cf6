//! The kinds of report, and their extensions.

use std::path::Path;

use crate::base::error::{Error, ErrorKind, Result};

/// A kind of report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned text, for a person: `.txt`.
    Text,
    /// JSON, for a program: `.json`.
    Json,
    /// One table of comma-separated values: `.csv`.
    Csv,
    /// An Excel workbook: `.xlsx`.
    Xlsx,
    /// A Lotus 1-2-3 release 1A worksheet: `.wks`.
    Wks,
    /// One page for a browser, with no other file: `.html`.
    Html,
}

const EXTENSIONS: [(&str, Format); 6] = [
    ("txt", Format::Text),
    ("json", Format::Json),
    ("csv", Format::Csv),
    ("xlsx", Format::Xlsx),
    ("wks", Format::Wks),
    ("html", Format::Html),
];

impl Format {
    /// The format that the extension of a path names, in either case. The error lists the known ones.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default();
        let known = EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
        known.map(|&(_, format)| format).ok_or_else(|| {
            let names = EXTENSIONS.map(|(name, _)| format!(".{name}")).join(", ");
            let message = format!(
                "{}: the extension names no kind of report. Use one of {names}",
                path.display()
            );
            Error::new(ErrorKind::Argument, message)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extension_counts_in_either_case() {
        assert_eq!(Format::from_path("OUT.WKS"), Ok(Format::Wks));
        assert_eq!(Format::from_path("plans/q1.v2.xlsx"), Ok(Format::Xlsx));
    }

    #[test]
    fn an_unknown_extension_is_answered_with_the_known_ones() {
        for path in ["out.pdf", "out"] {
            let message = Format::from_path(path).unwrap_err().to_string();
            assert!(
                message.starts_with(path) && message.ends_with(".txt, .json, .csv, .xlsx, .wks, .html"),
                "{message}"
            );
        }
    }
}
