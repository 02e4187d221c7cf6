//! What a reader returns.

use super::{Model, UserView};

/// A model that was read, and what the user should know about how it was read.
#[derive(Debug)]
pub(crate) struct Loaded<Source = ()> {
    /// The full model, with any auxiliary variables.
    pub model: Model,
    pub view: UserView,
    pub warnings: Vec<String>,
    /// What the reader knows of where the model came from: nothing for a text, the cells for a workbook.
    pub source: Source,
}

impl Loaded {
    /// A model that its user sees in full.
    pub fn new(model: Model, warnings: Vec<String>) -> Self {
        Self {
            model,
            view: UserView::default(),
            warnings,
            source: (),
        }
    }
}

impl<Source> Loaded<Source> {
    pub fn map_source<Other>(self, convert: impl FnOnce(Source) -> Other) -> Loaded<Other> {
        Loaded {
            model: self.model,
            view: self.view,
            warnings: self.warnings,
            source: convert(self.source),
        }
    }
}
