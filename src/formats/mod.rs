//! The text languages in which a model may be written.

mod algebra;
mod code_page;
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
#[cfg(test)]
mod testing;
mod wording;

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

pub(crate) use detect::detect;
pub(crate) use number::spelled;

use crate::base::error::Result;
use crate::base::memory;
use crate::base::memory::needs;
use crate::model::Loaded;
use draft::Draft;

/// A text language for models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Lp261,
    Mps,
    CplexLp,
    LpSolve,
}

/// Reads decoded text. Messages call it `file`.
pub(crate) fn read(language: Language, text: &str, file: &str) -> Result<Loaded> {
    let text = &*composed(text);
    match language {
        Language::Lp261 => lp261::read(text, file),
        Language::Mps => mps::read(text, file),
        Language::CplexLp => cplex::read(text, file),
        Language::LpSolve => lp_solve::read(text, file),
    }
}

/// An accent may be part of its letter or follow it. Two such spellings look alike, and must be one name.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) {
        return Cow::Borrowed(text);
    }
    memory::claim(needs::each(text.len(), 3));
    Cow::Owned(text.nfc().collect())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_the_same_however_its_accents_are_stored() {
        for (language, text) in [
            (Language::CplexLp, "max\n für + कुर्सी\nst\n c: fu\u{308}r <= 1\nend"),
            (Language::LpSolve, "max: für + कुर्सी; c: fu\u{308}r <= 1;"),
            (
                Language::Lp261,
                "VAR: 2 LTE: 1 GTE: 0 EQU: 0 FUNCTION: MAX: für + कुर्सी\nc fu\u{308}r <= 1",
            ),
            (
                Language::Mps,
                "ROWS\n L c\nCOLUMNS\n fu\u{308}r c 1\n कुर्सी c 1\nBOUNDS\n UP für 1\nENDATA",
            ),
        ] {
            let model = read(language, text, "m").unwrap().model;
            assert_eq!(
                model
                    .variables
                    .iter()
                    .map(|variable| &variable.name)
                    .collect::<Vec<_>>(),
                ["für", "कुर्सी"]
            );
        }
    }
}
