//! The text languages in which a model may be written.

mod algebra;
mod cplex;
mod detect;
pub(crate) mod encoding;
pub(crate) mod lp261;
mod lp_solve;
pub(crate) mod mps;
mod number;
mod sets;
mod signs;
mod source;
mod wording;

pub(crate) use detect::detect;

use crate::error::Result;
use crate::model::Model;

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
