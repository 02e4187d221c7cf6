//! MPS, with fields between blanks (free) or in set columns (fixed).

mod bounds;
mod columns;
mod fields;
mod positions;
mod reader;
mod rows;
mod section;
mod sets;
#[cfg(test)]
mod tests;
mod writer;

pub(super) use writer::write;

use super::{number, wording};
use crate::base::error::{Error, ErrorKind, Result};
use crate::model::{Loaded, is_coefficient};
use fields::Layout;
use reader::Reader;

/// Reads an MPS text. Messages call it `file`.
///
/// Nothing in a file says which layout it has. The free one is tried first, and is strict about the count of fields,
/// so that a name with a space in it fails there. If both fail, the one that got further knows the real fault.
pub(crate) fn read(text: &str, file: &str) -> Result<Loaded> {
    // A model that is copied from a web page has no-break spaces for its blanks.
    read_any_layout(text, file).or_else(|error| {
        if text.contains('\u{A0}') {
            read_any_layout(&text.replace('\u{A0}', " "), file)
        } else {
            Err(error)
        }
    })
}

fn read_any_layout(text: &str, file: &str) -> Result<Loaded> {
    let free = match Reader::new(text, file, Layout::Free).read() {
        Ok(loaded) => return Ok(loaded),
        Err(failure) => failure,
    };
    Reader::new(text, file, Layout::Fixed).read().map_err(|fixed| {
        let (line, fault) = if fixed.0 > free.0 { fixed } else { free };
        Error::new(fault.kind(), format!("{file}:{line}: {fault}"))
    })
}

fn unsupported(what: &str) -> Error {
    Error::new(
        ErrorKind::Unsupported,
        format!("{what} cannot be solved. Restate the model with linear rows and integer columns."),
    )
}

/// A number that may be infinite.
#[inline]
fn any_number(field: &str) -> Result<f64> {
    number::parse(field).ok_or_else(|| {
        let hint = if field.contains(',') {
            " Write it with a decimal point and no commas."
        } else {
            ""
        };
        Error::input(format!("{} is not a number.{hint}", wording::quoted(field)))
    })
}

#[inline]
fn finite_number(field: &str) -> Result<f64> {
    match any_number(field)? {
        value if is_coefficient(value) => Ok(value),
        _ => Err(Error::input(format!(
            "{} is infinite, and a coefficient must be of a size below 1e30.",
            wording::quoted(field)
        ))),
    }
}

#[cold]
fn unknown<'a>(what: &str, name: &str, section: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let hint = wording::suggestion(name, known).unwrap_or_default();
    Error::input(format!(
        "{what} {} is not in the {section} section.{hint}",
        wording::quoted(name)
    ))
}
