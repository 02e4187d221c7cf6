//! A model on its way into a format: restated where the format lacks a feature, and never changed in meaning.

mod names;
mod restate;

pub(crate) use names::NameRules;

use super::wording::{counted, quoted};
use crate::base::error::{Error, ErrorKind, Result};
use crate::model::{Constraint, Model, Relation, SparseMatrix};

pub(crate) struct Draft {
    /// Its matrix is empty: the coefficients are in `rows`.
    pub model: Model,
    /// For each constraint, pairs of a variable and its coefficient, by ascending variable.
    pub rows: Vec<Vec<(usize, f64)>>,
    /// What was restated, in words for the user.
    pub notes: Vec<String>,
}

impl Draft {
    pub fn new(mut model: Model) -> Result<Self> {
        if model.variables.is_empty() {
            return Err(Error::new(
                ErrorKind::Unsupported,
                "the model has no variables, so there is nothing to write.",
            ));
        }
        let by_rows = std::mem::take(&mut model.columns).transposed(model.constraints.len());
        let rows = (0..by_rows.line_count())
            .map(|row| by_rows.line(row).collect())
            .collect();
        let words = model
            .title
            .split(|c: char| c.is_whitespace() || c.is_control())
            .filter(|word| !word.is_empty());
        model.title = words.collect::<Vec<_>>().join(" ");
        names::shorten(&mut model.title);
        Ok(Self {
            model,
            rows,
            notes: Vec::new(),
        })
    }

    /// The coefficients, with a line for each variable.
    pub fn columns(&self) -> SparseMatrix {
        let mut by_rows = SparseMatrix::default();
        for row in self.rows.iter() {
            by_rows.push_line(row.iter().copied());
        }
        by_rows.transposed(self.model.variables.len())
    }

    /// Refuses semi-continuous variables and sets, for a format that has neither.
    pub fn refuse_semis_and_sets(&self, format: &str) -> Result<()> {
        let semi = self.model.variables.iter().find(|variable| variable.kind.is_semi());
        let what = match (semi, self.model.sets.first()) {
            (Some(variable), _) => format!("the semi-continuous variable {}", quoted(&variable.name)),
            (_, Some(set)) => format!("the special ordered set {}", quoted(&set.name)),
            _ => return Ok(()),
        };
        let message = format!("{format} cannot hold {what}. Write MPS, CPLEX LP or lp_solve LP instead.");
        Err(Error::new(ErrorKind::Unsupported, message))
    }

    /// Notes what was done to the named things, if there are any.
    fn note(&mut self, done: &str, noun: &str, names: &[String]) {
        if let Some(first) = names.first() {
            self.notes.push(format!(
                "{done}: {}, starting with {}.",
                counted(names.len(), noun),
                quoted(first)
            ));
        }
    }
}

/// Whether a constraint has two finite sides that differ.
pub(crate) fn is_range(constraint: &Constraint) -> bool {
    constraint.lower.is_finite() && constraint.upper.is_finite() && constraint.lower != constraint.upper
}

/// The relation and the right-hand side of a constraint that is no range. One with no side is at most infinite.
pub(crate) fn one_side(constraint: &Constraint) -> (Relation, f64) {
    if constraint.lower == constraint.upper {
        (Relation::Equal, constraint.lower)
    } else if constraint.lower.is_finite() {
        (Relation::AtLeast, constraint.lower)
    } else {
        (Relation::AtMost, constraint.upper)
    }
}
