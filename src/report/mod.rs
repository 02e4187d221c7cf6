//! The answer, for people and for programs. [`render`] is the entry.
//!
//! `ReportData` → `document` (tables that know no format) → `text`, `csv` or `html`; or on through `grid` (rows of
//! cells) → `xlsx`, `wks` or a host's `cells`. Only `json` goes straight from the `ReportData` to bytes, since it must
//! keep up with the solver.

pub(crate) mod cells;
pub(crate) mod chart;
pub(crate) mod csv;
mod data;
pub(crate) mod digits;
pub(crate) mod document;
pub(crate) mod explanation;
mod format;
pub(crate) mod grid;
pub(crate) mod html;
mod json;
mod kinds;
pub(crate) mod listing;
mod svg;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod text;
pub(crate) mod wks;
pub(crate) mod wording;
pub(crate) mod xlsx;

use chart::{Chart, Curve};
pub(crate) use data::ReportData;
use document::Document;
pub(crate) use explanation::{cure, notes as advice};
pub use format::Format;
pub(crate) use grid::Role;
use listing::Extent;
pub(crate) use wording::{goal, outcome, progress};

use crate::analysis::RhsCurve;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::memory::needs;
use crate::solver::Status;

/// Claims the memory for the whole report. A grid of cells takes as much as text.
pub(crate) fn claim_memory(data: &ReportData, format: Format) {
    let ReportData { model, explanation, .. } = *data;
    let members = model.full.size().members;
    let limits = explanation.map_or(0, |explanation| {
        explanation
            .conflict
            .as_ref()
            .map_or(0, |conflict| conflict.limits.len())
            + explanation
                .relaxation
                .as_ref()
                .map_or(0, |relaxation| relaxation.changes.len())
    });
    let plans = explanation
        .and_then(|explanation| explanation.optima.as_ref())
        .map_or(0, |optima| optima.plans.len() + 3);
    // The rows, the cells in each, and how many of those are names.
    let (rows, cells, names) = match data.solution.status {
        Status::Infeasible => (limits, 6, 2),
        _ if data.analysis.is_some() => (members, 12 + plans, 4),
        _ => (members, 5, 1),
    };
    let cells = needs::each(rows, cells);
    let text = needs::each(rows, names * model.full.name_bytes().div_ceil(members.max(1)));
    memory::claim_transient(match format {
        Format::Xlsx => needs::workbook_report(cells, text),
        Format::Json => needs::report(cells, text) / 2,
        _ => needs::report(cells, text),
    });
}

/// The whole report, as the bytes of a file. An error's message leaves it to the caller to name that file.
pub(crate) fn render(data: &ReportData, format: Format) -> Result<Vec<u8>> {
    let document = || Document::new(data, Extent::Entire);
    match format {
        Format::Text => Ok(text::render(&document()).into_bytes()),
        Format::Json => json::render(data),
        Format::Csv => csv::render(data, &document()),
        Format::Xlsx => xlsx::render(&document()),
        Format::Wks => wks::render(&document()),
        Format::Html => {
            let charts: Vec<_> = data.curves.iter().map(|curve| rhs_chart(data, curve)).collect();
            Ok(html::render(&document(), &charts).into_bytes())
        }
    }
}

fn rhs_chart(data: &ReportData, curve: &RhsCurve) -> Chart {
    let name = data.model.constraint(curve.constraint).name;
    let (from, to) = curve.ends;
    Chart {
        subject: table::harmless(format!("Right side of {name}").into()).into_owned(),
        span: curve.ends,
        curves: vec![Curve::of_pieces(&curve.pieces)],
        present: Some(from.midpoint(to)),
    }
}

/// The text report for a terminal: shortened for a large model, and without the warnings, which go elsewhere.
pub(crate) fn summary(data: &ReportData) -> String {
    text::render(&Document::new(&ReportData { warnings: &[], ..*data }, Extent::Brief))
}
