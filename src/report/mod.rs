//! The answer, for people and for programs.
//!
//! `document` builds it once as neutral tables, `grid` lays those out as rows of cells, and each output has a small
//! renderer. Only JSON goes straight from the `ReportData` to bytes, since it must keep up with the solver.

pub(crate) mod batch;
pub(crate) mod cells;
mod chart;
mod csv;
mod digits;
mod document;
mod format;
mod grid;
mod html;
mod json;
mod kinds;
mod listing;
mod sweep;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod why;
mod wks;
mod wording;
mod xlsx;

use std::borrow::Cow;

use document::Document;
pub use format::Format;
pub(crate) use grid::Role;
use listing::Extent;
pub(crate) use sweep::{lay_out as lay_out_sweep, verdict as sweep_verdict};
pub(crate) use why::{cure, notes as advice};
pub(crate) use wording::{goal, outcome, progress};

use crate::analysis::{Analysis, Explanation};
use crate::error::Result;
use crate::memory::{self, needs};
use crate::model::{Member, Model, Relation};
use crate::series::Sweep;
use crate::sheet::Origin;
use crate::solver::{Solution, Status};

/// All that a report tells.
#[derive(Clone, Copy)]
pub(crate) struct ReportData<'a> {
    pub model: &'a Model,
    pub solution: &'a Solution,
    /// Prices and ranges are reported only when this is there.
    pub analysis: Option<&'a Analysis>,
    pub explanation: Option<&'a Explanation>,
    /// What a page draws: right-hand sides, each with its present value in the middle.
    pub curves: &'a [Sweep],
    pub warnings: &'a [String],
    /// The cells of a model that was made of cells.
    pub origin: Option<&'a Origin>,
}

impl<'a> ReportData<'a> {
    /// A variable's name; for a constraint, `+name` for its surplus or `-name` for its slack.
    pub fn name_of(&self, member: Member) -> Cow<'a, str> {
        match member {
            Member::Variable(column) => Cow::Borrowed(&self.model.variables[column].name),
            Member::Constraint(row) => {
                let sign = if self.relation(row) == Relation::AtLeast { '+' } else { '-' };
                Cow::Owned(format!("{sign}{}", self.model.constraints[row].name))
            }
        }
    }

    /// How a constraint's activity must stand to the side that counts as its right-hand side.
    fn relation(&self, row: usize) -> Relation {
        let constraint = &self.model.constraints[row];
        if constraint.lower == constraint.upper {
            Relation::Equal
        } else if constraint.rhs(self.solution.activities[row]) == constraint.lower {
            Relation::AtLeast
        } else {
            Relation::AtMost
        }
    }
}

/// Claims the memory for the whole report. A grid of cells takes as much as text.
pub(crate) fn claim_memory(data: &ReportData, format: Format) {
    let (model, why) = (data.model, data.explanation);
    let members = model.size().members;
    let limits = why.map_or(0, |why| {
        why.conflict.as_ref().map_or(0, |conflict| conflict.limits.len())
            + why.relaxation.as_ref().map_or(0, |relaxation| relaxation.changes.len())
    });
    let plans = why.and_then(|why| why.optima.as_ref()).map_or(0, |optima| optima.plans.len() + 3);
    // The rows, the cells in each, and how many of those are names.
    let (rows, cells, names) = match data.solution.status {
        Status::Infeasible => (limits, 6, 2),
        _ if data.analysis.is_some() => (members, 12 + plans, 4),
        _ => (members, 5, 1),
    };
    let cells = needs::each(rows, cells);
    let text = needs::each(rows, names * model.name_bytes().div_ceil(members.max(1)));
    memory::claim_transient(match format {
        Format::Xlsx => needs::workbook_report(cells, text),
        Format::Json => needs::report(cells, text) / 2,
        _ => needs::report(cells, text),
    });
}

/// The whole report, as the bytes of a file. An error's message leaves it to the caller to name that file.
pub(crate) fn render(data: &ReportData, format: Format) -> Result<Vec<u8>> {
    let document = || Document::new(data, Extent::Whole);
    match format {
        Format::Text => Ok(text::render(&document()).into_bytes()),
        Format::Json => json::render(data),
        Format::Csv => csv::render(data, &document()),
        Format::Xlsx => xlsx::render(&document()),
        Format::Wks => wks::render(&document()),
        Format::Html => {
            let charts: Vec<_> = data.curves.iter().map(|sweep| chart::Chart::of(sweep).with_middle_marked()).collect();
            Ok(html::render(&document(), &charts).into_bytes())
        }
    }
}

/// The text report for a terminal: shortened for a large model, and without the warnings, which go elsewhere.
pub(crate) fn summary(data: &ReportData) -> String {
    text::render(&Document::new(&ReportData { warnings: &[], ..*data }, Extent::Brief))
}
