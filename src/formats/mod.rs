//! The text languages in which a model may be written.

mod algebra;
mod cplex;
mod detect;
pub(crate) mod draft;
pub(crate) mod encoding;
mod lines;
pub(crate) mod lp261;
mod lp_solve;
pub(crate) mod mps;
mod number;
mod sets;
mod signs;
mod source;
mod wording;

pub(crate) use detect::detect;
pub(crate) use number::spelled;

use crate::error::Result;
use crate::model::Model;
use draft::Draft;

/// A model that was read, and what the user should know about how it was read.
#[derive(Debug)]
pub(crate) struct Parsed {
    pub model: Model,
    pub warnings: Vec<String>,
}

/// A text language for models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Lp261,
    Mps,
    CplexLp,
    LpSolve,
}

/// Reads decoded text. Messages call it `file`.
pub(crate) fn read(language: Language, text: &str, file: &str) -> Result<Parsed> {
    match language {
        Language::Lp261 => lp261::read(text, file),
        Language::Mps => mps::read(text, file),
        Language::CplexLp => cplex::read(text, file),
        Language::LpSolve => lp_solve::read(text, file),
    }
}

/// Restates the draft as far as the language needs, and returns its text.
pub(crate) fn write(language: Language, draft: &mut Draft) -> Result<String> {
    match language {
        Language::Lp261 => lp261::write(draft),
        Language::Mps => Ok(mps::write(draft)),
        Language::CplexLp => Ok(cplex::write(draft)),
        Language::LpSolve => Ok(lp_solve::write(draft)),
    }
}
