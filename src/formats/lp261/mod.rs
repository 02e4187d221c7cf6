//! The language of LP 2.61: declarations, then an objective, then constraints.

mod codes;
mod constraints;
mod declarations;
mod objective;
mod terms;
#[cfg(test)]
mod tests;
mod tokens;
mod writer;

use std::path::Path;

pub(super) use writer::write;

use super::Parsed;
use super::source::{Source, place_in_file};
use crate::error::Result;
use crate::model::{Kind, Model};
use declarations::Integers;
use terms::Parser;

/// Reads a text file, whose name is also the title if it declares none.
pub(crate) fn read(text: &str, file: &str) -> Result<Parsed> {
    let mut parsed = read_lines(text, &place_in_file(text, file))?;
    if parsed.model.title.is_empty() {
        parsed.model.title = Path::new(file).file_name().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(parsed)
}

/// Reads lines from anywhere. `place` renders a line (from 0) and a byte offset in it as the start of a message.
pub(crate) fn read_lines(text: &str, place: &dyn Fn(usize, usize) -> String) -> Result<Parsed> {
    let mut parser = Parser::new(Source { text, place });
    let declarations = declarations::read(&mut parser)?;
    let mut objective = objective::read(&mut parser, declarations.variables)?;
    let (mut constraints, rows) = constraints::read(&mut parser, &objective, declarations.constraints)?;

    let is_whole = |name: &str| declarations.integers == Integers::Marked && is_marked(name);
    for variable in &mut objective.variables {
        if declarations.integers == Integers::All || is_whole(&variable.name) {
            variable.kind = Kind::Integer;
        }
    }
    for constraint in &mut constraints {
        constraint.whole_slack =
            is_whole(&constraint.name) && constraint.lower.is_finite() != constraint.upper.is_finite();
    }
    let model = Model {
        title: declarations.title.into(),
        objective_name: "FUNCTION".into(),
        sense: declarations.sense,
        offset: 0.0,
        columns: rows.transposed(objective.variables.len()),
        variables: objective.variables,
        constraints,
        sets: Vec::new(),
    };
    Ok(Parsed { model, warnings: parser.warnings })
}

/// Whether a name makes its variable or its slack integer under MIXED:.
fn is_marked(name: &str) -> bool {
    name.starts_with(|first| matches!(first, 'I'..='N'))
}
