//! Where a model came from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::cells::{Inputs, Origin};
use crate::workbook::book::Workbook;

/// The file, text or live cells that a model was read from. It is parsed once: saving and scenarios use what is here.
#[derive(Debug, Default)]
pub(crate) struct Source {
    /// What messages call it.
    pub name: String,
    pub path: Option<FilePath>,
    /// `None` for a text language, and for delimited text that was read as a table.
    pub workbook: Option<Arc<Workbook>>,
    /// The cell of each variable and constraint, if the model is made of decision cells and formulas.
    pub origin: Option<Origin>,
    /// The unpacked workbook file, which saving an answer copies. Empty if there is no `origin`.
    pub bytes: Vec<u8>,
}

#[derive(Debug)]
pub(crate) struct FilePath {
    /// As the user wrote it, for messages.
    pub given: PathBuf,
    /// Still the same file after a host has changed its working folder.
    pub absolute: PathBuf,
}

impl FilePath {
    pub fn new(path: &Path) -> Self {
        Self {
            given: path.to_owned(),
            absolute: std::path::absolute(path).unwrap_or_else(|_| path.to_owned()),
        }
    }
}

impl Source {
    /// A source of which only the name is known.
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            ..Self::default()
        }
    }

    /// The input cells of a model that was made of cells.
    pub fn inputs(&self) -> Option<Inputs<'_>> {
        self.origin.as_ref()?.inputs(self.workbook.as_deref()?)
    }
}
